package org.adsl4j.protocol.network;

import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.coding.ReedSolomon;

/** How a packet is protected (E.3). */
public enum Parity {
    /** A 24-bit checksum (E.3.1). */
    CRC(Crc24.BYTES),
    /** Reed-Solomon parity, which repairs up to 16 bytes (E.3.2). */
    FEC(ReedSolomon.PARITY_BYTES);

    private final int bytes;

    Parity(int bytes) {
        this.bytes = bytes;
    }

    public int bytes() {
        return bytes;
    }
}
