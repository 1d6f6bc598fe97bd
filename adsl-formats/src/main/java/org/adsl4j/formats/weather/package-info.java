/** Weather for the uplink: dump978's lines, and METAR and TAF as text. */
@NullMarked
package org.adsl4j.formats.weather;

import org.jspecify.annotations.NullMarked;
