package org.adsl4j.protocol.coding;

import java.util.Arrays;

/** Bytes as they go on the air: one array element, 0 or 1, for each bit, top bit of each byte first (B.3). */
public final class Bits {
    private Bits() {}

    public static byte[] unpack(byte[] bytes) {
        byte[] bits = new byte[8 * bytes.length];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = (byte) ((bytes[i / 8] >> (7 - i % 8)) & 1);
        }
        return bits;
    }

    /** Packs {@code count} bytes from the bits that begin at index {@code from}. */
    public static byte[] pack(byte[] bits, int from, int count) {
        byte[] bytes = new byte[count];
        for (int i = 0; i < 8 * count; i++) {
            bytes[i / 8] |= (byte) (bits[from + i] << (7 - i % 8));
        }
        return bytes;
    }

    /** In how many bits two blocks differ, over the length of the shorter. */
    public static int distance(byte[] a, byte[] b) {
        int distance = 0;
        for (int i = 0; i < Math.min(a.length, b.length); i++) {
            distance += Integer.bitCount((a[i] ^ b[i]) & 0xFF);
        }
        return distance;
    }

    /** The arrays one after another. */
    public static byte[] join(byte[]... parts) {
        byte[] joined = {};
        for (byte[] part : parts) {
            joined = Arrays.copyOf(joined, joined.length + part.length);
            System.arraycopy(part, 0, joined, joined.length - part.length, part.length);
        }
        return joined;
    }
}
