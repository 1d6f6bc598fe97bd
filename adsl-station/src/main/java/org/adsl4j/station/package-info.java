/** A running station: sources deliver to it, and it hands packets and its picture to feeds. Begin with {@link org.adsl4j.station.Station}. */
@NullMarked
package org.adsl4j.station;

import org.jspecify.annotations.NullMarked;
