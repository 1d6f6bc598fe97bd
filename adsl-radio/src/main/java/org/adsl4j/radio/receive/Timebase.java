package org.adsl4j.radio.receive;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;

/** Tells the UTC time of a place in the stream. It is asked from the receiver's own threads. */
@FunctionalInterface
public interface Timebase {
    /** For a stream whose time is not known. */
    Timebase UNKNOWN = offsetSeconds -> Optional.empty();

    Optional<Instant> timeAt(double offsetSeconds);

    /** For a recording whose first sample was taken at this time. */
    static Timebase startingAt(Instant start) {
        return offsetSeconds -> Optional.of(start.plus(Math.round(offsetSeconds * 1e6), ChronoUnit.MICROS));
    }
}
