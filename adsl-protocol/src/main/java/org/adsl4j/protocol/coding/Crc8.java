package org.adsl4j.protocol.coding;

/** The extra checksum of an LDR frame (D.1.2). */
public final class Crc8 {
    private static final int POLYNOMIAL = 0x107;
    private static final int INITIAL = 0x71;

    private Crc8() {}

    /** The checksum of the first {@code length} bytes. */
    public static int of(byte[] bytes, int length) {
        int crc = INITIAL;
        for (int i = 0; i < length; i++) {
            crc ^= bytes[i] & 0xFF;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc << 1) ^ ((crc & 0x80) == 0 ? 0 : POLYNOMIAL);
            }
        }
        return crc;
    }
}
