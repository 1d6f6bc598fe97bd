package org.adsl4j.formats.recording;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.adsl4j.formats.ogn.RfRecords;
import org.adsl4j.formats.ogn.RfSamples;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.radio.iq.SampleFormat;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.StreamSource;

/** Opens recordings. What the caller says overrides a header, and a header overrides the name. */
public final class Recordings {
    private static final byte[] GZIP = {0x1F, (byte) 0x8B, 0x08};

    /** How zip, bzip2, xz, Zstandard and 7-Zip begin. */
    private static final Pattern OTHER_PACKERS = Pattern.compile("504b0304|425a683.3141|fd377a58|28b52ffd|377abcaf");

    private Recordings() {}

    public static SampleSource open(Path file, RecordingInfo given) throws IOException {
        String name = String.valueOf(file.getFileName());
        String plainName = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        if (Files.isDirectory(file)) {
            throw new BadInputException("it is a folder, not a recording");
        }
        Contents contents;
        try {
            if (plainName.endsWith(".sigmf")) {
                contents = Sigmf.openArchive(() -> decompressed(Files.newInputStream(file)));
            } else if (plainName.endsWith(Sigmf.META) || plainName.endsWith(Sigmf.DATA)) {
                contents = Sigmf.openPair(file);
            } else if (isOfOgn(file)) {
                return RfSamples.of(decompressed(Files.newInputStream(file)));
            } else {
                contents = sniff(
                        openPlain(file),
                        Files.isRegularFile(file) ? OptionalLong.of(Files.size(file)) : OptionalLong.empty(),
                        plainName);
            }
        } catch (EOFException e) {
            throw new BadInputException("the recording ends before its first sample", e);
        }
        return source(contents, given.or(contents.info()).or(RecordingName.parse(name)));
    }

    /** For a pipe, which has no name. */
    public static SampleSource open(InputStream in, RecordingInfo given) throws IOException {
        try {
            InputStream plain = decompressed(in);
            if (RfRecords.begins(peek(plain, Integer.BYTES))) {
                return RfSamples.of(plain);
            }
            Contents contents = sniff(plain, OptionalLong.empty(), "");
            return source(contents, given.or(contents.info()));
        } catch (EOFException e) {
            throw new BadInputException("the recording ends before its first sample", e);
        }
    }

    /** The stream itself, or what it holds if it is gzip. Either can be marked and reset. */
    public static InputStream decompressed(InputStream in) throws IOException {
        InputStream buffered = in instanceof BufferedInputStream ? in : new BufferedInputStream(in);
        return Arrays.equals(peek(buffered, GZIP.length), GZIP)
                ? new BufferedInputStream(new GZIPInputStream(buffered, 1 << 16))
                : buffered;
    }

    public static byte[] peek(InputStream in, int count) throws IOException {
        in.mark(count);
        byte[] start = in.readNBytes(count);
        in.reset();
        return start;
    }

    /** A channel's stream cannot say how much a named pipe holds, which a buffered stream asks. */
    public static InputStream openPlain(Path file) throws IOException {
        return Files.exists(file) && !Files.isRegularFile(file)
                ? new FileInputStream(file.toFile())
                : Files.newInputStream(file);
    }

    private static boolean isOfOgn(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = decompressed(Files.newInputStream(file))) {
            return RfRecords.begins(in.readNBytes(Integer.BYTES));
        }
    }

    private static Contents sniff(InputStream raw, OptionalLong fileBytes, String name) throws IOException {
        try {
            InputStream buffered = raw instanceof BufferedInputStream ? raw : new BufferedInputStream(raw);
            OptionalLong bytes = Arrays.equals(peek(buffered, GZIP.length), GZIP) ? OptionalLong.empty() : fileBytes;
            InputStream in = decompressed(buffered);
            byte[] start = peek(in, Sdriq.HEADER_BYTES);
            if (Wav.begins(start)) {
                return Wav.open(in, bytes);
            } else if (Sdriq.begins(start)) {
                return Sdriq.open(in, bytes);
            } else if (OTHER_PACKERS.matcher(HexFormat.of().formatHex(start)).lookingAt()) {
                throw new BadInputException("it is packed with something other than gzip; unpack it first");
            } else if (name.endsWith(".wav") || name.endsWith(".sdriq")) {
                throw new BadInputException(
                        "its header is not that of a " + name.substring(name.lastIndexOf('.')) + " file");
            }
            return new Contents(in, RecordingInfo.NOTHING, bytes);
        } catch (IOException | IllegalArgumentException e) {
            raw.close();
            throw e;
        }
    }

    private static SampleSource source(Contents contents, RecordingInfo info) throws IOException {
        try {
            SampleFormat format = info.format().orElse(SampleFormat.CU8);
            OptionalLong bytes = contents.bytes();
            InputStream in = bytes.isEmpty()
                    ? contents.samples()
                    : org.apache.commons.io.input.BoundedInputStream.builder()
                            .setInputStream(contents.samples())
                            .setMaxCount(bytes.getAsLong())
                            .get();
            return new StreamSource(
                            in,
                            format,
                            info.tuning(),
                            bytes.isEmpty() ? bytes : OptionalLong.of(bytes.getAsLong() / format.bytesPerSample()),
                            info.start())
                    .warning(contents.warnings());
        } catch (IllegalArgumentException e) {
            contents.samples().close();
            throw e;
        }
    }
}
