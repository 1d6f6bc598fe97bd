/** Samples to packets. {@link org.adsl4j.radio.receive.Receiver} is the entry point. */
@NullMarked
package org.adsl4j.radio.receive;

import org.jspecify.annotations.NullMarked;
