package org.adsl4j.protocol.fisb;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adsl4j.protocol.Decoded;

/** One information frame of an uplink's application data. */
public final class InfoFrame {
    public static final int TYPE_APDU = 0;
    public static final int HEADER_BYTES = 2;

    private final int type;
    private final byte[] data;

    public InfoFrame(int type, byte[] data) {
        this.type = type;
        this.data = data.clone();
    }

    /** The frames up to the padding. One that runs past the end is a fault, and costs only itself. */
    public static List<Decoded<InfoFrame>> readAll(byte[] applicationData) {
        List<Decoded<InfoFrame>> frames = new ArrayList<>();
        for (int at = 0; at + HEADER_BYTES <= applicationData.length; ) {
            int length = (applicationData[at] & 0xFF) << 1 | (applicationData[at + 1] & 0xFF) >> 7;
            int end = at + HEADER_BYTES + length;
            if (length == 0) {
                break;
            }
            frames.add(
                    end > applicationData.length
                            ? Decoded.invalid(
                                    "G.4", "an information frame of " + length + " bytes runs past the payload's end")
                            : Decoded.valid(new InfoFrame(
                                    applicationData[at + 1] & 0x0F,
                                    Arrays.copyOfRange(applicationData, at + HEADER_BYTES, end))));
            at = end;
        }
        return frames;
    }

    public int type() {
        return type;
    }

    public byte[] data() {
        return data.clone();
    }

    public byte[] toBytes() {
        return new BitWriter()
                .write(9, data.length)
                .write(3, 0)
                .write(4, type)
                .writeBytes(data)
                .toBytes();
    }
}
