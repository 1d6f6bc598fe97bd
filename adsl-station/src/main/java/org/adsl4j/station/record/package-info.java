/** Keeps excerpts of the raw samples around packets and failed bursts. */
@NullMarked
package org.adsl4j.station.record;

import org.jspecify.annotations.NullMarked;
