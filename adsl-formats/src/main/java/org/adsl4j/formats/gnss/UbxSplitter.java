package org.adsl4j.formats.gnss;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.function.Consumer;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.payload.Position;

/** Takes u-blox's binary frames out of a stream, hands on those that are NAV-PVT, and lets the text between them pass. */
final class UbxSplitter extends InputStream {
    private static final int SYNC_1 = 0xB5;
    private static final int SYNC_2 = 0x62;
    private static final int MAX_PAYLOAD_BYTES = 8192;
    private static final int SHORTEST_PVT_BYTES = 84;
    private static final int DATE_TIME_RESOLVED = 7;

    private final BufferedInputStream in;
    private final Consumer<ByteBuffer> onPvt;
    private final Runnable onOther;
    private boolean isWithinLine;

    UbxSplitter(BufferedInputStream in, Consumer<ByteBuffer> onPvt, Runnable onOther) {
        this.onOther = onOther;
        this.in = in;
        this.onPvt = onPvt;
    }

    /** Empty unless the receiver has a satellite fix and is sure of the time. */
    static Optional<Fix> decodePvt(ByteBuffer pvt) {
        int type = pvt.get(20);
        boolean isGood = (pvt.get(11) & DATE_TIME_RESOLVED) == DATE_TIME_RESOLVED
                && (pvt.get(21) & 1) != 0
                && type >= 2
                && type <= 4;
        // Bit 0 of the third flags marks the position as invalid.
        if (!isGood || (pvt.get(78) & 1) != 0) {
            return Optional.empty();
        }
        try {
            Instant time = LocalDateTime.of(
                            pvt.getShort(4), pvt.get(6), pvt.get(7), pvt.get(8), pvt.get(9), pvt.get(10))
                    .toInstant(ZoneOffset.UTC)
                    .plusNanos(pvt.getInt(16));
            return Optional.of(Fix.builder(time, new Position(pvt.getInt(28) * 1e-7, pvt.getInt(24) * 1e-7))
                    .altitudeHaeMetres(type == 2 ? Double.NaN : pvt.getInt(32) / 1e3)
                    .climbMetresPerSecond(type == 2 ? Double.NaN : -pvt.getInt(56) / 1e3)
                    .speedMetresPerSecond(pvt.getInt(60) / 1e3)
                    .trackDegrees(pvt.getInt(64) * 1e-5)
                    .horizontalAccuracyMetres(GnssReader.RADIAL_95 * pvt.getInt(40) / 1e3)
                    .verticalAccuracyMetres(GnssReader.LINEAR_95 * pvt.getInt(44) / 1e3)
                    .velocityAccuracyMetresPerSecond(GnssReader.RADIAL_95 * pvt.getInt(68) / 1e3)
                    .build());
        } catch (DateTimeException | IllegalArgumentException leapSecondOrNonsense) {
            return Optional.empty();
        }
    }

    /** A frame ends a line that has begun, so that no sentence is joined across it. It makes no empty line. */
    @Override
    public int read() throws IOException {
        int next = in.read();
        while (next == SYNC_1 && takeFrame()) {
            next = isWithinLine ? '\n' : in.read();
        }
        isWithinLine = next != '\n' && next != '\r';
        return next;
    }

    /** Stops at each line end, which keeps sentences and frames in their order. */
    @Override
    public int read(byte[] bytes, int from, int length) throws IOException {
        int count = 0;
        for (int next = 0; count < length && next != '\n' && next != '\r'; count++) {
            next = read();
            if (next < 0) {
                return count == 0 ? -1 : count;
            }
            bytes[from + count] = (byte) next;
        }
        return count;
    }

    private boolean takeFrame() throws IOException {
        in.mark(MAX_PAYLOAD_BYTES + 8);
        byte[] header = in.read() == SYNC_2 ? in.readNBytes(4) : new byte[0];
        int length = header.length < 4 ? Integer.MAX_VALUE : (header[2] & 0xFF) | (header[3] & 0xFF) << 8;
        byte[] rest = length <= MAX_PAYLOAD_BYTES ? in.readNBytes(length + 2) : new byte[0];
        if (rest.length - 2 != length || !checksumHolds(Bits.join(header, rest))) {
            in.reset();
            return false;
        }
        if (header[0] == 0x01 && header[1] == 0x07 && length >= SHORTEST_PVT_BYTES) {
            onPvt.accept(ByteBuffer.wrap(rest).order(ByteOrder.LITTLE_ENDIAN));
        } else {
            onOther.run();
        }
        return true;
    }

    private static boolean checksumHolds(byte[] frame) {
        int a = 0;
        int b = 0;
        for (int i = 0; i < frame.length - 2; i++) {
            a += frame[i];
            b += a;
        }
        return (byte) a == frame[frame.length - 2] && (byte) b == frame[frame.length - 1];
    }
}
