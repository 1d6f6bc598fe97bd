package org.adsl4j.protocol.coding;

import org.adsl4j.protocol.FaultException;

/** One row of a layout table: where a field lies in a block of bytes, its name and its clause. */
public final class Field {
    private final int offset;
    private final int width;
    private final boolean topBitFirst;
    private final String name;
    private final String clause;

    private Field(int offset, int width, boolean topBitFirst, String name, String clause) {
        if (offset < 0 || width < 1 || width > 31) {
            throw new IllegalArgumentException("a field has an offset from 0 and 1 to 31 bits");
        }
        this.offset = offset;
        this.width = width;
        this.topBitFirst = topBitFirst;
        this.name = name;
        this.clause = clause;
    }

    /** A field packed as B.3 says: bit 0 is the least significant bit of byte 0. */
    public static Field at(int offset, int width, String name, String clause) {
        return new Field(offset, width, false, name, clause);
    }

    /** A field packed as UAT does (G.4): bit 0 is the most significant bit of byte 0. */
    public static Field fromTopAt(int offset, int width, String name, String clause) {
        return new Field(offset, width, true, name, clause);
    }

    public int offset() {
        return offset;
    }

    public int width() {
        return width;
    }

    public String name() {
        return name;
    }

    public String clause() {
        return clause;
    }

    /** The same field in a block that begins {@code bits} later. */
    public Field shifted(int bits) {
        return new Field(offset + bits, width, topBitFirst, name, clause);
    }

    /** The largest code that fits. */
    public int maxCode() {
        return (int) ((1L << width) - 1);
    }

    public int read(byte[] block) {
        long window = 0;
        for (int i = firstByte(); i <= lastByte(); i++) {
            window |= (block[i] & 0xFFL) << windowPosition(i);
        }
        return (int) (window >>> windowShift()) & maxCode();
    }

    /** Reads the field as a two's complement number. */
    public int readSigned(byte[] block) {
        return read(block) << (32 - width) >> (32 - width);
    }

    /** Sets the field and leaves every other bit as it is. Refuses a code that does not fit. */
    public void write(byte[] block, int code) {
        if (code < 0 || code > maxCode()) {
            throw new FaultException(clause, name + " is " + code + ", but must be 0 to " + maxCode());
        }
        long change = (long) (code ^ read(block)) << windowShift();
        for (int i = firstByte(); i <= lastByte(); i++) {
            block[i] ^= (byte) (change >>> windowPosition(i));
        }
    }

    /** The field's content in {@code block}, with what it means there. */
    public Explained explain(byte[] block, String meaning) {
        String digits = Integer.toBinaryString(read(block));
        return new Explained(name, offset, width, "0".repeat(width - digits.length()) + digits, meaning, clause);
    }

    private int firstByte() {
        return offset / 8;
    }

    private int lastByte() {
        return (offset + width - 1) / 8;
    }

    private int windowPosition(int index) {
        return 8 * (topBitFirst ? lastByte() - index : index - firstByte());
    }

    private int windowShift() {
        return topBitFirst ? 8 * (lastByte() + 1) - offset - width : offset % 8;
    }

    @Override
    public String toString() {
        return name + " (" + clause + ")";
    }
}
