package org.adsl4j.formats.recording;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalLong;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.radio.iq.SampleFormat;

/** SDRangel's own format: a header of 32 bytes, then 16-bit samples, or 24-bit samples in 32. */
final class Sdriq {
    static final int HEADER_BYTES = 32;

    /** Older versions count the start in seconds, and newer ones in milliseconds. */
    private static final long MILLISECONDS_FROM = 100_000_000_000L;

    private Sdriq() {}

    /** The header is known by its checksum. */
    static boolean begins(byte[] start) {
        java.util.zip.CRC32 crc = new java.util.zip.CRC32();
        crc.update(start, 0, Math.min(start.length, HEADER_BYTES - 4));
        return start.length >= HEADER_BYTES
                && (int) crc.getValue() == littleEndian(start).getInt(HEADER_BYTES - 4);
    }

    static Contents open(InputStream in, OptionalLong fileBytes) throws IOException {
        ByteBuffer header = littleEndian(in.readNBytes(HEADER_BYTES));
        long start = header.getLong(12);
        int bits = header.getInt(20);
        if (bits != 16 && bits != 24) {
            throw new BadInputException("an SDRangel file has samples of 16 or 24 bits, not " + bits);
        }
        RecordingInfo info = new RecordingInfo(
                Optional.of(bits == 16 ? SampleFormat.CS16 : SampleFormat.CS32),
                Optional.of((double) header.getInt(0)),
                Optional.of((double) header.getLong(4)),
                start <= 0 || start > 40 * MILLISECONDS_FROM
                        ? Optional.empty()
                        : Optional.of(Instant.ofEpochMilli(start < MILLISECONDS_FROM ? 1000 * start : start)));
        return new Contents(
                in, info, fileBytes.isPresent() ? OptionalLong.of(fileBytes.getAsLong() - HEADER_BYTES) : fileBytes);
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
