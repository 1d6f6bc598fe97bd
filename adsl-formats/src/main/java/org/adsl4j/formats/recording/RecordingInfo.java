package org.adsl4j.formats.recording;

import java.time.Instant;
import java.util.Optional;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.radio.iq.SampleFormat;
import org.adsl4j.radio.iq.Tuning;

/** What flags, a header or a file's name say about a recording. Each of them may leave things open. */
public record RecordingInfo(
        Optional<SampleFormat> format, Optional<Double> rateHz, Optional<Double> centerHz, Optional<Instant> start) {
    public static final RecordingInfo NOTHING =
            new RecordingInfo(Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

    public RecordingInfo withStart(Instant time) {
        return new RecordingInfo(format, rateHz, centerHz, Optional.of(time));
    }

    /** This, with its gaps filled from a source that counts for less. */
    public RecordingInfo or(RecordingInfo other) {
        return new RecordingInfo(
                format.or(other::format),
                rateHz.or(other::rateHz),
                centerHz.or(other::centerHz),
                start.or(other::start));
    }

    /** Refuses with the flags that are needed. */
    public Tuning tuning() {
        if (rateHz.isEmpty() || centerHz.isEmpty()) {
            throw new BadInputException(
                    rateHz.isPresent()
                            ? "its centre frequency is unknown; give --center, such as --center 868.85M"
                            : centerHz.isPresent()
                                    ? "its sample rate is unknown; give --rate, such as --rate 2M"
                                    : "its sample rate and centre frequency are unknown; give both, such as --rate 2M --center 868.85M");
        }
        return new Tuning(rateHz.get(), centerHz.get());
    }
}
