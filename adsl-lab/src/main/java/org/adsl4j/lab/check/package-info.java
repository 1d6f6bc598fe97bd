/** Judges a transmitter against the specification. {@link org.adsl4j.lab.check.Checker} is the entry point. */
@NullMarked
package org.adsl4j.lab.check;

import org.jspecify.annotations.NullMarked;
