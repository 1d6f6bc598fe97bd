/** Turns soft bits into a packet, or refuses to. Not API. */
@NullMarked
package org.adsl4j.radio.internal.repair;

import org.jspecify.annotations.NullMarked;
