/** The ADS-L data: sender, payload types and their fields (subparts F and G). */
@NullMarked
package org.adsl4j.protocol.payload;

import org.jspecify.annotations.NullMarked;
