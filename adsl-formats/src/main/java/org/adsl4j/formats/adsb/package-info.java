/** ADS-L values in the terms of ADS-B, which most other formats borrow. */
@NullMarked
package org.adsl4j.formats.adsb;

import org.jspecify.annotations.NullMarked;
