/** Helpers for files, ports and connections. They are not API. */
@NullMarked
package org.adsl4j.station.internal.io;

import org.jspecify.annotations.NullMarked;
