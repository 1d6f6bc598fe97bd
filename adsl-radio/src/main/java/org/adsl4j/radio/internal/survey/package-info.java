/** Makes the survey, from glimpses of the input and of each cleaned band, and from what the cleaners report. */
@NullMarked
package org.adsl4j.radio.internal.survey;

import org.jspecify.annotations.NullMarked;
