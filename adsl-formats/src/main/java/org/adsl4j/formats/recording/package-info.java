/** Recordings of I/Q samples as other programs write them. */
@NullMarked
package org.adsl4j.formats.recording;

import org.jspecify.annotations.NullMarked;
