/** The parts of the driver for Semtech's SX1262: its boards, its wires on Linux, its commands, and ADS-L in its terms. */
@NullMarked
package org.adsl4j.radio.internal.sx1262;

import org.jspecify.annotations.NullMarked;
