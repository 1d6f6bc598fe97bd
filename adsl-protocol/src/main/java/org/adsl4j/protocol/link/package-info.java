/** The channels (subpart C) and the frames that carry a packet on them (subpart D). */
@NullMarked
package org.adsl4j.protocol.link;

import org.jspecify.annotations.NullMarked;
