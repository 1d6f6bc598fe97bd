/** Keeps excerpts of the raw samples around packets and failed bursts. */
@NullMarked
package org.adsl4j.app.record;

import org.jspecify.annotations.NullMarked;
