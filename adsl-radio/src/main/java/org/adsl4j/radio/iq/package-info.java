/** I/Q samples in files and streams. Samples are floats, I then Q, with full scale at 1. */
@NullMarked
package org.adsl4j.radio.iq;

import org.jspecify.annotations.NullMarked;
