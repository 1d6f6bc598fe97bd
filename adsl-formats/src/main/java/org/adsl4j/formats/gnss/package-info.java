/** Position sources. {@link org.adsl4j.formats.gnss.GnssReader} is the entry point. */
@NullMarked
package org.adsl4j.formats.gnss;

import org.jspecify.annotations.NullMarked;
