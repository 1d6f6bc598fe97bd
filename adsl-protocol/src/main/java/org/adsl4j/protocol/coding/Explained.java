package org.adsl4j.protocol.coding;

import java.util.HexFormat;

/**
 * One line of a bit-by-bit explanation.
 *
 * @param offset the first bit, counted in the block that the clause describes
 * @param bits the code in binary, top bit first; for a run of bytes, {@code 0x} and their hex digits
 */
public record Explained(String name, int offset, int width, String bits, String meaning, String clause) {
    /** Explains the bytes from {@code from} up to {@code to} as one item. */
    public static Explained bytes(String name, byte[] block, int from, int to, String meaning, String clause) {
        String hex = "0x" + HexFormat.of().formatHex(block, from, to);
        return new Explained(name, 8 * from, 8 * (to - from), hex, meaning, clause);
    }
}
