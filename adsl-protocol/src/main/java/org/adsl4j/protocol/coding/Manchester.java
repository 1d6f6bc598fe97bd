package org.adsl4j.protocol.coding;

import org.adsl4j.protocol.Decoded;

/** The line code of the M band: 1 is sent as 01, and 0 as 10 (C.2.1). A chip is an array element, 0 or 1. */
public final class Manchester {
    private static final int CHIPS_PER_BYTE = 16;

    private Manchester() {}

    public static byte[] encode(byte[] bytes) {
        byte[] bits = Bits.unpack(bytes);
        byte[] chips = new byte[2 * bits.length];
        for (int i = 0; i < bits.length; i++) {
            chips[2 * i] = (byte) (1 - bits[i]);
            chips[2 * i + 1] = bits[i];
        }
        return chips;
    }

    public static Decoded<byte[]> decode(byte[] chips) {
        if (chips.length % CHIPS_PER_BYTE != 0) {
            return Decoded.invalid("C.2.1", chips.length + " chips are not a whole number of bytes");
        }
        byte[] bits = new byte[chips.length / 2];
        for (int i = 0; i < bits.length; i++) {
            bits[i] = chips[2 * i + 1];
            if ((bits[i] & ~1) != 0 || chips[2 * i] != 1 - bits[i]) {
                return Decoded.invalid("C.2.1", "the chips of bit " + i + " are neither 01 nor 10");
            }
        }
        return Decoded.valid(Bits.pack(bits, 0, bits.length / 8));
    }
}
