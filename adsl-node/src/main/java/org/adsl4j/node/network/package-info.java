/** What a hub decides about its stations: whose packets it takes, what time they have, and which are late or came before. */
@NullMarked
package org.adsl4j.node.network;

import org.jspecify.annotations.NullMarked;
