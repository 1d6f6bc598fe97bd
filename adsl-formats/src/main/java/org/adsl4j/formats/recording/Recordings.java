package org.adsl4j.formats.recording;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.adsl4j.radio.iq.SampleFormat;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.StreamSource;
import org.adsl4j.radio.iq.Tuning;

/** Opens recordings. What the caller says overrides a header, and a header overrides the name. */
public final class Recordings {
    private Recordings() {}

    public static SampleSource open(Path file, RecordingInfo given) throws IOException {
        RecordingInfo info = given.or(RecordingName.parse(String.valueOf(file.getFileName())));
        long bytes = Files.size(file);
        Tuning tuning = info.tuning();
        SampleFormat format = info.format().orElse(SampleFormat.CU8);
        OptionalLong length =
                Files.isRegularFile(file) ? OptionalLong.of(bytes / format.bytesPerSample()) : OptionalLong.empty();
        return new StreamSource(Files.newInputStream(file), format, tuning, length, info.start());
    }

    /** For a pipe, which has no name. */
    public static SampleSource open(InputStream in, RecordingInfo given) throws IOException {
        return new StreamSource(
                in, given.format().orElse(SampleFormat.CU8), given.tuning(), OptionalLong.empty(), given.start());
    }
}
