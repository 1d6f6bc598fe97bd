/** When a participant may send: slots, listening before talking, and airtime (C.5, D.3). */
@NullMarked
package org.adsl4j.node.access;

import org.jspecify.annotations.NullMarked;
