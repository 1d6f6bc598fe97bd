/** The FLARM data port's sentences, for glide computers. */
@NullMarked
package org.adsl4j.formats.flarm;

import org.jspecify.annotations.NullMarked;
