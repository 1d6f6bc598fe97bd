/** What else is on the band, as the receiver finds it. */
@NullMarked
package org.adsl4j.radio.survey;

import org.jspecify.annotations.NullMarked;
