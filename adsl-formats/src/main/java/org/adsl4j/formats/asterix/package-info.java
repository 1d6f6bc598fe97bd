/** EUROCONTROL ASTERIX. */
@NullMarked
package org.adsl4j.formats.asterix;

import org.jspecify.annotations.NullMarked;
