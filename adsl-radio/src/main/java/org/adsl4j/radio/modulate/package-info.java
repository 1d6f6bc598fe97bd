/** Frames to samples (subpart C), and the channel model: faulty senders, their paths and the band's other users. */
@NullMarked
package org.adsl4j.radio.modulate;

import org.jspecify.annotations.NullMarked;
