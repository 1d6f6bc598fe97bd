package org.adsl4j.protocol.fisb;

import java.util.Arrays;
import org.adsl4j.protocol.FaultException;

/** Writes fields one after another. */
final class BitWriter {
    private byte[] bytes = new byte[32];
    private int position;

    BitWriter write(int width, int value) {
        if (value >>> width != 0) {
            throw new FaultException("G.4", value + " does not fit a FIS-B field of " + width + " bits");
        }
        bytes = position + width <= 8 * bytes.length ? bytes : Arrays.copyOf(bytes, 2 * bytes.length);
        for (int bit = width - 1; bit >= 0; bit--, position++) {
            bytes[position >> 3] |= (byte) ((value >> bit & 1) << (7 - (position & 7)));
        }
        return this;
    }

    BitWriter writeFlag(boolean value) {
        return write(1, value ? 1 : 0);
    }

    /** From the next whole byte on. */
    BitWriter writeBytes(byte[] values) {
        write(-position & 7, 0);
        for (byte value : values) {
            write(8, value & 0xFF);
        }
        return this;
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes, (position + 7) / 8);
    }
}
