/** Hears a known aircraft's packets where they are too weak to read, by trying the payloads that it is likely to send next. */
@NullMarked
package org.adsl4j.radio.internal.predict;

import org.jspecify.annotations.NullMarked;
