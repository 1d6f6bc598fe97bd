/** APRS as the Open Glider Network uses it. */
@NullMarked
package org.adsl4j.formats.aprs;

import org.jspecify.annotations.NullMarked;
