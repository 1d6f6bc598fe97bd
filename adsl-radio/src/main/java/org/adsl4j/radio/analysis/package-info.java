/** What other modules need to examine samples and payloads for themselves, apart from the receiver. */
@NullMarked
package org.adsl4j.radio.analysis;

import org.jspecify.annotations.NullMarked;
