package org.adsl4j.radio.iq;

import java.io.Closeable;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** Where samples come from: a recording, a radio or a simulation. */
public interface SampleSource extends Closeable {
    Tuning tuning();

    /** Waits for samples and puts them at the start of {@code iq}. Returns how many pairs, or -1 at the end. */
    int read(float[] iq) throws IOException;

    /** Whether samples are known to be missing just before those of the last {@link #read}, which may have given none. */
    default boolean followsGap() {
        return false;
    }

    /** How many pairs there are in all, if that is known. */
    default OptionalLong length() {
        return OptionalLong.empty();
    }

    /** The time of the first sample, if the source states it. */
    default Optional<Instant> start() {
        return Optional.empty();
    }

    /** The time of the sample so far into the stream, if the source states it. Any thread may ask. */
    default Optional<Instant> timeAt(double offsetSeconds) {
        return start().map(start -> start.plus(Math.round(offsetSeconds * 1e6), ChronoUnit.MICROS));
    }

    /** What the user should be told once the end is reached, such as that the data was cut off. */
    default List<String> warnings() {
        return List.of();
    }

    @Override
    default void close() throws IOException {}
}
