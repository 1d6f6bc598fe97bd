package org.adsl4j.app.options;

import java.time.Instant;
import java.util.Optional;
import org.adsl4j.formats.recording.RecordingInfo;
import org.adsl4j.formats.recording.RecordingName;
import org.adsl4j.radio.iq.SampleFormat;
import org.adsl4j.radio.iq.Tuning;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that describe a stream of samples. */
public final class TuningOptions {
    @Option(
            names = "--rate",
            paramLabel = "R",
            converter = Converters.InHertz.class,
            description = "Sample rate, 250k to 10M.")
    @Nullable
    Double rateHz;

    @Option(
            names = "--center",
            paramLabel = "F",
            converter = Converters.InHertz.class,
            description = "Centre frequency, such as 868.85M.")
    @Nullable
    Double centerHz;

    @Option(
            names = "--format",
            paramLabel = "NAME",
            description = "cu8, cs8, cs16 or cf32. Default: the file's ending, else cu8.")
    @Nullable
    public SampleFormat format;

    RecordingInfo given(Optional<Instant> start) {
        return new RecordingInfo(
                Optional.ofNullable(format), Optional.ofNullable(rateHz), Optional.ofNullable(centerHz), start);
    }

    /** For samples that are made or asked for: the flags, then the name, then a tuning that covers all channels. */
    public RecordingInfo chosen(String name) {
        return given(Optional.empty())
                .or(RecordingName.parse(name.substring(name.lastIndexOf('/') + 1)))
                .or(new RecordingInfo(
                        Optional.of(SampleFormat.CU8), Optional.of(Tuning.ALL_CHANNELS.sampleRateHz()),
                        Optional.of(Tuning.ALL_CHANNELS.centerHz()), Optional.empty()));
    }
}
