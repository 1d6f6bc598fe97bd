/** The ground station: sources in, one picture, feeds out. */
@NullMarked
package org.adsl4j.app.station;

import org.jspecify.annotations.NullMarked;
