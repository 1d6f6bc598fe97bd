package org.adsl4j.formats.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.radio.iq.SampleFormat;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;

/** Writes samples bare, as a SigMF pair, or as a SigMF archive, according to the name's ending. */
public final class RecordingWriter implements Closeable {
    private static final String DESCRIPTION = "Synthetic ADS-L 4 SRD-860 signals";
    private static final int MOST_ANNOTATIONS = 200_000;

    private final SampleFormat format;
    private final Tuning tuning;
    private final OutputStream data;
    private final Optional<OutputStream> description;
    private final Optional<Path> archivedData;
    private final String base;
    private final List<Annotation> annotations = new ArrayList<>();
    private Optional<Instant> start;
    private boolean hasSamples;

    /** Creates a file; it is the caller's place to refuse one that exists. */
    public interface Creator {
        OutputStream create(String name) throws IOException;
    }

    private RecordingWriter(String name, RecordingInfo info, Creator creator) throws IOException {
        format = info.format().orElse(SampleFormat.CU8);
        tuning = info.tuning();
        start = info.start();
        base = name.replaceFirst("(?i)\\.sigmf(-data|-meta)?$", "");
        if (base.equals(name)) {
            description = Optional.empty();
            archivedData = Optional.empty();
            data = creator.create(name);
            return;
        }
        Sigmf.datatype(format);
        boolean isArchive = name.length() == base.length() + ".sigmf".length();
        description = Optional.of(creator.create(isArchive ? name : base + Sigmf.META));
        // A tar entry begins with its length, so the samples wait in a file beside the archive.
        archivedData = isArchive
                ? Optional.of(
                        Files.createTempFile(Path.of(name).toAbsolutePath().getParent(), "adsl", ".part"))
                : Optional.empty();
        data = isArchive ? Files.newOutputStream(archivedData.orElseThrow()) : creator.create(base + Sigmf.DATA);
    }

    /** Whether the name's ending is that of a recording. */
    public static boolean suits(String name) {
        return (RecordingName.parse(name).format().isPresent() && !name.endsWith(".gz"))
                || name.matches("(?i).*\\.sigmf(-data|-meta)?");
    }

    public static RecordingWriter create(String name, RecordingInfo info, Creator creator) throws IOException {
        return new RecordingWriter(name, info, creator);
    }

    public Tuning tuning() {
        return tuning;
    }

    public void startsAt(Instant time) {
        start = Optional.of(time);
    }

    public void write(float[] iq, int samples) throws IOException {
        hasSamples |= samples > 0;
        data.write(format.encode(iq, samples));
    }

    public void writeAll(SampleSource source) throws IOException {
        float[] iq = new float[1 << 15];
        for (int samples = source.read(iq); samples >= 0; samples = source.read(iq)) {
            write(iq, samples);
        }
    }

    /** Notes in a SigMF recording where a frame lies. Frames come in the order of their starts. */
    public void annotate(Frame frame, double startSeconds) {
        if (description.isPresent()) {
            annotate(Annotation.of(frame.channel(), frame.packet(), startSeconds, frame.airtime()));
        }
    }

    /** The same for any signal. */
    public void annotate(Annotation annotation) {
        if (description.isPresent() && annotations.size() < MOST_ANNOTATIONS) {
            annotations.add(annotation);
        }
    }

    @Override
    public void close() throws IOException {
        data.close();
        if (description.isEmpty()) {
            return;
        }
        byte[] meta = (Sigmf.describe(DESCRIPTION, format, tuning, start, annotations) + "\n").getBytes(UTF_8);
        try (OutputStream out = description.get()) {
            if (!hasSamples) {
                return;
            } else if (archivedData.isPresent()) {
                Sigmf.archive(out, String.valueOf(Path.of(base).getFileName()), meta, archivedData.get());
            } else {
                out.write(meta);
            }
        } finally {
            if (archivedData.isPresent()) {
                Files.deleteIfExists(archivedData.get());
            }
        }
    }
}
