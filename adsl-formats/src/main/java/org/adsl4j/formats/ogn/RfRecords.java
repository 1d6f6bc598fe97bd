package org.adsl4j.formats.ogn;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.radio.iq.Tuning;

/** Reads the records of OGN's radio program, as its release 0.3.3 writes them. It computes nothing, so it is quick. */
public final class RfRecords {
    private static final int STREAM_MARK = 0x254F7D04;
    private static final int SAVED_MARK = 0x254F7D01;
    private static final int HEADER_BYTES = 64;
    private static final int CORRECTION_BYTES = 8;
    private static final int LONGEST_NAME = 32;
    private static final int LONGEST_ROW = 1 << 16;

    /** A second and a half at the highest rate. */
    private static final int MOST_BYTES = 256 << 20;

    private static final int HUNTED_BYTES = 1 << 16;

    /** How a record of spectra begins. Twelve bytes of samples are never the same. */
    private static final byte[] SPECTRA = "\u0004}O%Spectra\0".getBytes(US_ASCII);

    private static final boolean[] IS_LETTER = new boolean[256];

    static {
        for (byte letter : SPECTRA) {
            IS_LETTER[letter] = true;
        }
    }

    private final PushbackInputStream stream;
    private final DataInputStream in;
    private final Runnable onCut;
    private boolean isKnownStream;

    public RfRecords(InputStream in) {
        this(in, () -> {});
    }

    /**
     * ogn-rf cuts a slot short when a client is slow, and goes on with the next record. Such a slot is left out, and with it
     * the one that ran into it. {@code onCut} is called for each.
     */
    public RfRecords(InputStream in, Runnable onCut) {
        stream = new PushbackInputStream(in, HUNTED_BYTES);
        this.in = new DataInputStream(stream);
        this.onCut = onCut;
    }

    /** Whether a file begins as those of {@code RF.OGN.SaveRawData} or a saved stream do. */
    public static boolean begins(byte[] start) {
        int mark = start.length < Integer.BYTES ? 0 : littleEndian(start).getInt();
        return mark == SAVED_MARK || mark == STREAM_MARK;
    }

    /**
     * The next slot, or empty at the end.
     *
     * @param room gives an array of at least so many bytes
     * @throws BadInputException for a stream of another kind or version
     */
    public Optional<RfSlot> next(IntFunction<byte[]> room) throws IOException {
        while (true) {
            try {
                Optional<RfSlot> slot = record(room);
                if (slot.isEmpty()
                        || !isKnownStream
                        || indexOfSpectra(slot.get().content(), slot.get().bytes()) < 0) {
                    return slot;
                }
                onCut.run();
            } catch (BadInputException e) {
                if (!isKnownStream || !skipToSpectra()) {
                    throw e;
                }
                onCut.run();
            }
        }
    }

    /** Returns whether such a record begins within the longest slot. */
    private boolean skipToSpectra() throws IOException {
        byte[] chunk = new byte[HUNTED_BYTES];
        for (long skipped = 0; skipped < MOST_BYTES; skipped += HUNTED_BYTES) {
            int length = in.readNBytes(chunk, 0, chunk.length);
            int at = indexOfSpectra(chunk, length);
            if (at < 0 && length < chunk.length) {
                throw new EOFException();
            }
            int kept = at < 0 ? length - SPECTRA.length : at;
            stream.unread(chunk, kept, length - kept);
            if (at >= 0) {
                return true;
            }
        }
        return false;
    }

    /** Any run of the pattern's length holds one of every twelfth byte, so the others are looked at only beside a letter of it. */
    private static int indexOfSpectra(byte[] bytes, int length) {
        for (int probe = SPECTRA.length - 1; probe < length; probe += SPECTRA.length) {
            for (int back = IS_LETTER[bytes[probe] & 0xFF] ? SPECTRA.length - 1 : -1; back >= 0; back--) {
                int at = probe - back;
                if (bytes[at] == SPECTRA[0]
                        && at + SPECTRA.length <= length
                        && Arrays.equals(bytes, at, at + SPECTRA.length, SPECTRA, 0, SPECTRA.length)) {
                    return at;
                }
            }
        }
        return -1;
    }

    private Optional<RfSlot> record(IntFunction<byte[]> room) throws IOException {
        for (byte[] mark = in.readNBytes(Integer.BYTES); mark.length > 0; mark = in.readNBytes(Integer.BYTES)) {
            if (mark.length < Integer.BYTES) {
                throw new EOFException();
            } else if (!begins(mark)) {
                throw unknown("a record begins with " + HexFormat.of().formatHex(mark));
            } else if (littleEndian(mark).getInt() == SAVED_MARK) {
                return Optional.of(samples(header(), room));
            }
            String name = name();
            if (name.equals("Spectra")) {
                RfSlot slot = spectra(header(), room);
                isKnownStream = true;
                return Optional.of(slot);
            } else if (!name.equals("FreqCorr")) {
                throw unknown("it has a record named " + SafeText.quoted(name));
            }
            in.skipNBytes(CORRECTION_BYTES);
        }
        return Optional.empty();
    }

    private RfSlot spectra(ByteBuffer header, IntFunction<byte[]> room) throws IOException {
        int values = header.getInt(4);
        int rowLength = header.getInt(8);
        if (Integer.bitCount(rowLength) != 1
                || rowLength < 4
                || rowLength > LONGEST_ROW
                || values < rowLength
                || values % rowLength != 0) {
            throw unknown("its header gives " + values + " values in rows of " + rowLength);
        }
        return slot(header, header.getDouble(24) * rowLength / 2, rowLength, 2L * Float.BYTES * values, room);
    }

    private RfSlot samples(ByteBuffer header, IntFunction<byte[]> room) throws IOException {
        return slot(header, header.getDouble(24), 0, header.getInt(4), room);
    }

    private RfSlot slot(ByteBuffer header, double rateHz, int rowLength, long bytes, IntFunction<byte[]> room)
            throws IOException {
        double centerHz = header.getDouble(16);
        double seconds = header.getDouble(32);
        if (!(centerHz > 20e6
                        && centerHz < 2e9
                        && rateHz >= Tuning.MIN_RATE_HZ
                        && rateHz <= Tuning.MAX_RATE_HZ
                        && Math.abs(seconds) < 1e10)
                || bytes < 0
                || bytes > MOST_BYTES) {
            throw unknown("its header holds no sensible frequency, rate and length");
        }
        byte[] content = room.apply((int) bytes);
        in.readFully(content, 0, (int) bytes);
        return new RfSlot(
                new Tuning(Math.rint(rateHz), centerHz),
                Instant.ofEpochSecond(Integer.toUnsignedLong(header.getInt(40)))
                        .plus(Math.round(1e6 * seconds), ChronoUnit.MICROS),
                header.getInt(44),
                1e6 * (header.get(1) & 0xFF),
                rowLength,
                content,
                (int) bytes);
    }

    private ByteBuffer header() throws IOException {
        byte[] header = new byte[HEADER_BYTES];
        in.readFully(header);
        ByteBuffer fields = littleEndian(header);
        if (IntStream.rangeClosed(0, HEADER_BYTES - Integer.BYTES).anyMatch(at -> fields.getInt(at) == STREAM_MARK)) {
            throw unknown("another record begins within a header");
        }
        return fields;
    }

    private String name() throws IOException {
        ByteArrayOutputStream name = new ByteArrayOutputStream();
        for (int letter = in.readUnsignedByte();
                letter != 0 && name.size() < LONGEST_NAME;
                letter = in.readUnsignedByte()) {
            name.write(letter);
        }
        return name.toString(US_ASCII);
    }

    private static ByteBuffer littleEndian(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static BadInputException unknown(String symptom) {
        return new BadInputException(
                "this is not ogn-rf's stream of spectra, or is that of a version that adsl4j does not know (" + symptom
                        + "); version 0.3.3 works");
    }
}
