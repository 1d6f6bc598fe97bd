/** Turns a burst into soft bits, and takes a decoded one out of the samples. Not API. */
@NullMarked
package org.adsl4j.radio.internal.demod;

import org.jspecify.annotations.NullMarked;
