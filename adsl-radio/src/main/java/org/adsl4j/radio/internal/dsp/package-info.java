/** Signal processing that knows nothing of ADS-L. Not API. */
@NullMarked
package org.adsl4j.radio.internal.dsp;

import org.jspecify.annotations.NullMarked;
