package org.adsl4j.formats.ogn;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.IntFunction;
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

    private final DataInputStream in;

    public RfRecords(InputStream in) {
        this.in = new DataInputStream(in);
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
                return Optional.of(spectra(header(), room));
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
        return littleEndian(header);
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
