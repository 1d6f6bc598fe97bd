package org.adsl4j.formats.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.OptionalLong;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.radio.iq.SampleFormat;

/** I/Q in a two-channel WAV or RF64 file. */
final class Wav {
    private static final int MAX_HEADER_CHUNK_BYTES = 1 << 20;
    private static final int MAX_CHUNKS = 1000;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;

    /** A program that was stopped, or that wrote to a pipe, leaves a length of 0 or of about the largest number. */
    private static final long UNKNOWN_FROM = 0x7FFF_0000L;

    private Wav() {}

    static boolean begins(byte[] start) {
        return new String(start, ISO_8859_1).matches("(?s)(RIFF|RF64|BW64)....WAVE.*");
    }

    /** The file's size, if known, tells a length that was never filled in from a large one. */
    static Contents open(InputStream in, OptionalLong fileBytes) throws IOException {
        in.skipNBytes(12);
        long position = 12;
        long longLength = 0;
        RecordingInfo info = RecordingInfo.NOTHING;
        for (int chunks = 0; chunks < MAX_CHUNKS; chunks++) {
            ByteBuffer header = take(in, 8);
            String id = ISO_8859_1.decode(header.slice(0, 4)).toString();
            long length = Integer.toUnsignedLong(header.getInt(4));
            position += 8;
            if (id.equals("data") && info.format().isPresent()) {
                long rest = fileBytes.orElse(0) - position;
                boolean isFilledIn = length > 0
                        && (length < UNKNOWN_FROM || (length <= rest && rest - length < MAX_HEADER_CHUNK_BYTES));
                long bytes = longLength > 0 ? longLength : isFilledIn ? length : rest;
                return new Contents(in, info, bytes >= 0 ? OptionalLong.of(bytes) : OptionalLong.empty());
            }
            long padded = length + length % 2;
            if (length > MAX_HEADER_CHUNK_BYTES) {
                in.skipNBytes(padded);
            } else {
                ByteBuffer chunk = take(in, (int) padded);
                longLength = id.equals("ds64") && length >= 16 ? chunk.getLong(8) : longLength;
                info = id.equals("fmt ") && length >= 16
                        ? format(chunk).or(info)
                        : id.equals("auxi") && length >= 36 ? info.or(auxiliary(chunk)) : info;
            }
            position += padded;
        }
        throw new BadInputException("the WAV file has no samples among its first " + MAX_CHUNKS + " chunks");
    }

    private static RecordingInfo format(ByteBuffer chunk) {
        int declared = chunk.getShort(0) & 0xFFFF;
        int coding = declared == EXTENSIBLE && chunk.limit() >= 26 ? chunk.getShort(24) : declared;
        int bits = chunk.getShort(14);
        if (chunk.getShort(2) != 2) {
            throw new BadInputException(
                    "I/Q needs a WAV file of two channels, and this has " + chunk.getShort(2) + "; it may be audio");
        }
        Optional<SampleFormat> format = coding == FLOAT
                ? SampleFormat.named("cf" + bits)
                : coding == 1 ? SampleFormat.named(bits == 8 ? "cu8" : "cs" + bits) : Optional.empty();
        if (format.isEmpty()) {
            throw new BadInputException("WAV coding " + coding + " with " + bits
                    + " bits is not supported; use integers of 8 to 32 bits, or floats of 32");
        }
        return new RecordingInfo(
                format,
                Optional.of((double) Integer.toUnsignedLong(chunk.getInt(4))),
                Optional.empty(),
                Optional.empty());
    }

    /** Its start time is left out: programs write local time there without saying so. Some write XML instead. */
    private static RecordingInfo auxiliary(ByteBuffer chunk) {
        boolean isBinary = chunk.getShort(0) < 2200 && chunk.getShort(0) >= 0 && chunk.get(0) != '<';
        double hertz = (double) Integer.toUnsignedLong(chunk.getInt(32));
        return new RecordingInfo(
                Optional.empty(),
                Optional.empty(),
                isBinary && hertz > 0 ? Optional.of(hertz) : Optional.empty(),
                Optional.empty());
    }

    private static ByteBuffer take(InputStream in, int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
