package org.adsl4j.formats.recording;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.formats.text.Times;
import org.adsl4j.radio.iq.SampleFormat;
import org.adsl4j.radio.iq.Tuning;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;

/** SigMF 1.2: bare samples, and JSON that describes them, as two files or as one tar archive. */
final class Sigmf {
    static final String META = ".sigmf-meta";
    static final String DATA = ".sigmf-data";

    private static final int MAX_META_BYTES = 64 << 20;
    private static final Map<String, SampleFormat> DATATYPES = Map.of(
            "cu8",
            SampleFormat.CU8,
            "ci8",
            SampleFormat.CS8,
            "ci16_le",
            SampleFormat.CS16,
            "ci32_le",
            SampleFormat.CS32,
            "cf32_le",
            SampleFormat.CF32);

    private Sigmf() {}

    static String datatype(SampleFormat format) {
        return DATATYPES.entrySet().stream()
                .filter(entry -> entry.getValue() == format)
                .findAny()
                .orElseThrow(() -> new BadInputException("SigMF has no " + format.label()))
                .getKey();
    }

    static String describe(
            String description,
            SampleFormat format,
            Tuning tuning,
            Optional<Instant> start,
            List<Annotation> annotations) {
        double rate = tuning.sampleRateHz();
        return JsonOut.object(json -> json.object(
                        "global",
                        global -> global.text("core:datatype", datatype(format))
                                .text("core:version", "1.2.5")
                                .number("core:sample_rate", rate, 3)
                                .text("core:recorder", "adsl4j")
                                .text("core:description", description))
                .objects("captures", List.of(tuning), (capture, band) -> {
                    capture.integer("core:sample_start", 0).number("core:frequency", band.centerHz(), 3);
                    start.ifPresent(time -> capture.text("core:datetime", Times.format(time)));
                })
                .objects("annotations", annotations, (note, annotation) -> {
                    note.integer("core:sample_start", Math.round(annotation.startSeconds() * rate))
                            .integer(
                                    "core:sample_count",
                                    Math.round((annotation.endSeconds() - annotation.startSeconds()) * rate))
                            .number("core:freq_lower_edge", annotation.lowHz(), 0)
                            .number("core:freq_upper_edge", annotation.highHz(), 0)
                            .text("core:label", annotation.label())
                            .text("core:comment", annotation.comment());
                }));
    }

    static void archive(OutputStream out, String name, byte[] meta, Path data) throws IOException {
        TarArchiveOutputStream tar = new TarArchiveOutputStream(out, UTF_8.name());
        tar.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
        tar.setBigNumberMode(TarArchiveOutputStream.BIGNUMBER_POSIX);
        tar.putArchiveEntry(entry(name + "/" + name + META, meta.length));
        tar.write(meta);
        tar.closeArchiveEntry();
        tar.putArchiveEntry(entry(name + "/" + name + DATA, Files.size(data)));
        Files.copy(data, tar);
        tar.closeArchiveEntry();
        tar.finish();
    }

    /** Opens a pair by either of its files. */
    static Contents openPair(Path file) throws IOException {
        String base = String.valueOf(file.getFileName()).replaceFirst("(?i)\\.sigmf-(data|meta)(\\.gz)?$", "");
        Description description;
        try (InputStream in = Recordings.unpacked(sibling(file, base + META))) {
            description = read(in);
        }
        Path data = sibling(file, description.dataset.orElse(base + DATA));
        return description.around(
                Recordings.unpacked(data), Recordings.plainSize(data).orElse(-1));
    }

    /** When the file's first sample was taken, by each capture that has a time, which is that of its own first sample. */
    private static List<Instant> startsBy(List<JsonObject> captures, JsonObject global) {
        double rateHz =
                global.number("core:sample_rate").filter(rate -> rate > 0).orElse(Double.POSITIVE_INFINITY);
        double offset = global.number("core:offset").orElse(0.0);
        return captures.stream()
                .flatMap(capture -> {
                    double samplesBefore =
                            Math.max(0, capture.number("core:sample_start").orElse(0.0) - offset);
                    return capture.parsed("core:datetime", Times::parse).stream()
                            .map(time -> time.minusNanos(Math.round(1e9 * samplesBefore / rateHz)));
                })
                .toList();
    }

    record Description(
            RecordingInfo info, Optional<String> dataset, int headerBytes, int trailingBytes, boolean hasBreak) {
        Contents around(InputStream data, long bytes) throws IOException {
            data.skipNBytes(headerBytes);
            return new Contents(
                            data,
                            info,
                            bytes < 0
                                    ? OptionalLong.empty()
                                    : OptionalLong.of(Math.max(0, bytes - headerBytes - trailingBytes)))
                    .warning(hasBreak, "there is a break between its captures, so its times are not used");
        }
    }

    static Description read(InputStream in) throws IOException {
        JsonObject meta = JsonObject.parseWithout("annotations", TextLines.readerOf(in), MAX_META_BYTES);
        JsonObject global = meta.object("global").orElseThrow(JsonObject.missing("global"));
        String datatype = global.text("core:datatype").orElseThrow(JsonObject.missing("core:datatype"));
        SampleFormat format = DATATYPES.get(datatype.replaceFirst("8_[lb]e$", "8"));
        if (format == null || global.integer("core:num_channels").orElse(1) != 1) {
            throw new BadInputException(
                    "SigMF of the type " + SafeText.quoted(datatype) + " is not supported; it must be one channel of "
                            + String.join(", ", new TreeSet<>(DATATYPES.keySet())));
        }
        List<JsonObject> captures = meta.objects("captures");
        if (captures.stream()
                        .flatMap(capture -> capture.number("core:frequency").stream())
                        .distinct()
                        .count()
                > 1) {
            throw new BadInputException("the recording changes its frequency, which is not supported");
        }
        Optional<JsonObject> first = captures.stream().findFirst();
        if (captures.stream()
                .skip(1)
                .anyMatch(later -> later.integer("core:header_bytes").orElse(0) > 0)) {
            throw new BadInputException("the recording has a header between its samples, which is not supported");
        }
        List<Instant> starts = startsBy(captures, global);
        boolean hasBreak =
                !starts.isEmpty() && Collections.min(starts).plusSeconds(1).isBefore(Collections.max(starts));
        return new Description(
                new RecordingInfo(
                        Optional.of(format),
                        global.number("core:sample_rate"),
                        first.flatMap(capture -> capture.number("core:frequency")),
                        starts.stream().findFirst().filter(any -> !hasBreak)),
                global.text("core:dataset"),
                Math.max(
                        0,
                        first.flatMap(capture -> capture.integer("core:header_bytes"))
                                .orElse(0)),
                Math.max(0, global.integer("core:trailing_bytes").orElse(0)),
                hasBreak);
    }

    /** Only files in the same folder, in any letter case, and compressed or not. The exact name goes first. */
    private static Path sibling(Path file, String name) throws IOException {
        try (Stream<Path> siblings =
                Files.list(requireNonNull(file.toAbsolutePath().getParent()))) {
            return siblings.filter(path -> String.valueOf(path.getFileName())
                            .replaceFirst("(?i)\\.gz$", "")
                            .equalsIgnoreCase(name))
                    .min(Comparator.comparing((Path path) ->
                                    !String.valueOf(path.getFileName()).startsWith(name))
                            .thenComparing(Comparator.naturalOrder()))
                    .orElseThrow(() -> new BadInputException("the SigMF pair lacks " + SafeText.printable(name)));
        }
    }

    private static TarArchiveEntry entry(String name, long size) {
        TarArchiveEntry entry = new TarArchiveEntry(name);
        entry.setSize(size);
        return entry;
    }
}
