/** Where transmissions go: a log, a recording or a radio. */
@NullMarked
package org.adsl4j.station.send;

import org.jspecify.annotations.NullMarked;
