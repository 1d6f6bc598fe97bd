/** Decides what a band leaves undone when there is more work than time. */
@NullMarked
package org.adsl4j.radio.internal.budget;

import org.jspecify.annotations.NullMarked;
