/** Finds bursts and where their sync words lie. Not API. */
@NullMarked
package org.adsl4j.radio.internal.detect;

import org.jspecify.annotations.NullMarked;
