/** Takes the band's other signals out of the samples, with one class for each kind. */
@NullMarked
package org.adsl4j.radio.internal.clean;

import org.jspecify.annotations.NullMarked;
