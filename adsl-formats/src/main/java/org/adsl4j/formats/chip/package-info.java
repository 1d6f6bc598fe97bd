/** Packets as firmware and radio chips hold them. */
@NullMarked
package org.adsl4j.formats.chip;

import org.jspecify.annotations.NullMarked;
