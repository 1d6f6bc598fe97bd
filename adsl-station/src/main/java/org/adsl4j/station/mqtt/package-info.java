/** Stations that publish to a broker, and the process that merges them. */
@NullMarked
package org.adsl4j.station.mqtt;

import org.jspecify.annotations.NullMarked;
