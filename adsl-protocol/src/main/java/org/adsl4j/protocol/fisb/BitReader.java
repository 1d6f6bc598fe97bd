package org.adsl4j.protocol.fisb;

import java.util.Arrays;
import java.util.function.Function;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.FaultException;

/** Reads fields one after another, and turns a read past the end into a fault. */
final class BitReader {
    private final byte[] bytes;
    private int position;

    private BitReader(byte[] bytes) {
        this.bytes = bytes;
    }

    static <T> Decoded<T> decode(byte[] bytes, Function<BitReader, T> reading) {
        try {
            return Decoded.valid(reading.apply(new BitReader(bytes)));
        } catch (FaultException e) {
            return new Decoded.Invalid<>(e.fault());
        }
    }

    int read(int width) {
        require(width);
        int value = 0;
        for (int end = position + width; position < end; position++) {
            value = value << 1 | (bytes[position >> 3] >> (7 - (position & 7)) & 1);
        }
        return value;
    }

    int readSigned(int width) {
        return read(width) << (Integer.SIZE - width) >> (Integer.SIZE - width);
    }

    boolean readFlag() {
        return read(1) == 1;
    }

    /** From the next whole byte on. */
    byte[] readBytes(int count) {
        position = (position + 7) & ~7;
        require(8 * count);
        position += 8 * count;
        return Arrays.copyOfRange(bytes, position / 8 - count, position / 8);
    }

    int bytesLeft() {
        return bytes.length - (position + 7) / 8;
    }

    private void require(int bits) {
        if (bits < 0 || position + bits > 8 * bytes.length) {
            throw new FaultException("G.4", "the FIS-B data ends in the middle of a field");
        }
    }
}
