/** Frames to samples (subpart C). */
@NullMarked
package org.adsl4j.radio.modulate;

import org.jspecify.annotations.NullMarked;
