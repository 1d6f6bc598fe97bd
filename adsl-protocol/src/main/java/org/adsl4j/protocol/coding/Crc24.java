package org.adsl4j.protocol.coding;

/** The packet checksum (E.3.1), which is that of Mode S. */
public final class Crc24 {
    public static final int BYTES = 3;

    private static final int POLYNOMIAL = 0x1FFF409;
    private static final int[] TABLE = new int[256];

    static {
        for (int value = 0; value < TABLE.length; value++) {
            int crc = value << 16;
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc << 1) ^ ((crc & 0x800000) == 0 ? 0 : POLYNOMIAL);
            }
            TABLE[value] = crc;
        }
    }

    private Crc24() {}

    /** The checksum of the first {@code length} bytes. */
    public static int of(byte[] bytes, int length) {
        int crc = 0;
        for (int i = 0; i < length; i++) {
            crc = ((crc << 8) & 0xFFFFFF) ^ TABLE[((crc >>> 16) ^ bytes[i]) & 0xFF];
        }
        return crc;
    }

    /** Writes the checksum of all but the last three bytes into those three, top byte first. */
    public static void append(byte[] block) {
        int crc = of(block, block.length - BYTES);
        for (int i = 0; i < BYTES; i++) {
            block[block.length - 1 - i] = (byte) (crc >>> (8 * i));
        }
    }
}
