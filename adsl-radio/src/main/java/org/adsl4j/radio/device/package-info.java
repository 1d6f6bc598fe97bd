/** Radios, through their native libraries. The system property {@code adsl.library.NAME} names another file for one. */
@NullMarked
package org.adsl4j.radio.device;

import org.jspecify.annotations.NullMarked;
