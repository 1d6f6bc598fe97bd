/** Shared with the other modules, and not API. */
@NullMarked
package org.adsl4j.radio.device.internal;

import org.jspecify.annotations.NullMarked;
