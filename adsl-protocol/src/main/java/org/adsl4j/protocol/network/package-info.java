/** Packets: header, scrambling, parity and signature (subpart E). */
@NullMarked
package org.adsl4j.protocol.network;

import org.jspecify.annotations.NullMarked;
