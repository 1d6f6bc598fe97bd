/** Bit packing, checksums, scrambling and line codes. */
@NullMarked
package org.adsl4j.protocol.coding;

import org.jspecify.annotations.NullMarked;
