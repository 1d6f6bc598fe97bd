/** Radios, recordings, packet logs and position sources. Begin with {@link org.adsl4j.station.source.Sources}. */
@NullMarked
package org.adsl4j.station.source;

import org.jspecify.annotations.NullMarked;
