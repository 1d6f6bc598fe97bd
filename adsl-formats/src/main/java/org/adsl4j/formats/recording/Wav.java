package org.adsl4j.formats.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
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

    private final InputStream in;
    private long position;
    private long riffLength;
    private long longLength;
    private RecordingInfo info = RecordingInfo.NOTHING;
    private Optional<Auxi> auxi = Optional.empty();

    /** The file's size, if known, tells a length that was never filled in from a large one. */
    private final OptionalLong fileBytes;

    private Wav(InputStream in, OptionalLong fileBytes) {
        this.in = in;
        this.fileBytes = fileBytes;
    }

    static boolean begins(byte[] start) {
        return new String(start, ISO_8859_1).matches("(?s)(RIFF|RF64|BW64)....WAVE.*");
    }

    /** Whether a file that begins so says that more chunks follow its samples, and has no auxi before them. */
    static boolean mayEndWithAuxi(byte[] start) {
        try {
            Wav wav = new Wav(new ByteArrayInputStream(start), OptionalLong.empty());
            return begins(start) && wav.mayEndWithAuxi(wav.findSamples());
        } catch (IOException | BadInputException reportedWhenItIsRead) {
            return false;
        }
    }

    /** A chunk after the samples can be read beforehand only if the file can be opened {@code again}. */
    static Contents open(
            InputStream in,
            OptionalLong fileBytes,
            Optional<Opener> again,
            RecordingInfo given,
            Optional<Instant> named)
            throws IOException {
        Wav wav = new Wav(in, fileBytes);
        OptionalLong bytes = wav.findSamples();
        Contents contents = new Contents(in, wav.info, bytes);
        Optional<Auxi> auxi = wav.auxi;
        if (wav.mayEndWithAuxi(bytes) && again.isPresent()) {
            try (InputStream rest = again.get().open()) {
                auxi = new Wav(rest, fileBytes).findAuxiFrom(wav.position + padded(bytes.getAsLong()));
            }
        }
        return auxi.map(chunk -> chunk.addTo(contents, given, named)).orElse(contents);
    }

    /** Reads up to the first sample, and returns how many bytes of samples there are. */
    private OptionalLong findSamples() throws IOException {
        riffLength = Integer.toUnsignedLong(take(12).getInt(4));
        for (int chunks = 0; chunks < MAX_CHUNKS; chunks++) {
            ByteBuffer header = take(8);
            long length = lengthOf(header);
            if (idOf(header).equals("data")) {
                if (info.format().isEmpty()) {
                    throw new BadInputException("the WAV file gives no format before its samples");
                }
                long rest = fileBytes.orElse(0) - position;
                boolean isFilledIn = length > 0
                        && (length < UNKNOWN_FROM || (length <= rest && rest - length < MAX_HEADER_CHUNK_BYTES));
                long bytes = longLength > 0 ? longLength : isFilledIn ? length : rest;
                return bytes >= 0 ? OptionalLong.of(bytes) : OptionalLong.empty();
            }
            readChunk(header);
        }
        throw new BadInputException("the WAV file has no samples among its first " + MAX_CHUNKS + " chunks");
    }

    private boolean mayEndWithAuxi(OptionalLong samples) {
        return auxi.isEmpty()
                && samples.isPresent()
                && fileBytes.orElse(8 + riffLength) - position - 8 > samples.getAsLong();
    }

    private Optional<Auxi> findAuxiFrom(long offset) throws IOException {
        try {
            in.skipNBytes(offset);
            for (int chunks = 0; chunks < MAX_CHUNKS && auxi.isEmpty(); chunks++) {
                readChunk(take(8));
            }
            return auxi;
        } catch (EOFException | BadInputException hasNone) {
            return Optional.empty();
        }
    }

    private void readChunk(ByteBuffer header) throws IOException {
        long length = lengthOf(header);
        if (length > MAX_HEADER_CHUNK_BYTES) {
            in.skipNBytes(padded(length));
            position += padded(length);
            return;
        }
        ByteBuffer chunk = take((int) padded(length));
        String id = idOf(header);
        if (id.equals("ds64") && length >= 16) {
            riffLength = chunk.getLong(0);
            longLength = chunk.getLong(8);
        } else if (id.equals("fmt ") && length >= 16) {
            info = format(chunk);
        } else if (id.equals("auxi")) {
            auxi = Optional.of(new Auxi(chunk));
        }
    }

    private static String idOf(ByteBuffer header) {
        return ISO_8859_1.decode(header.slice(0, 4)).toString();
    }

    private static long lengthOf(ByteBuffer header) {
        return Integer.toUnsignedLong(header.getInt(4));
    }

    private static long padded(long length) {
        return length + length % 2;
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

    private ByteBuffer take(int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        position += count;
        if (bytes.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
