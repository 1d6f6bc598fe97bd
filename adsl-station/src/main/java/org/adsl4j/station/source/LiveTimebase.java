package org.adsl4j.station.source;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.node.access.Moment;
import org.adsl4j.radio.receive.Timebase;
import org.adsl4j.station.Clocks;

/**
 * Dates a live stream's samples. Samples can only arrive late, so the earliest arrivals of the last seconds tell when the
 * stream began; following them also takes up the dongle's clock error. That is kept on the steady clock, so a packet's
 * time follows at once when the time of day is set.
 */
final class LiveTimebase implements Timebase {
    private static final double WINDOW_SECONDS = 4;
    private static final double SETTLING_SECONDS = 0.5;
    private static final double MOST_AHEAD_SECONDS = 0.5;

    /** What a pipe's writer may have kept back while this program was starting. */
    private static final double LONGEST_BACKLOG_SECONDS = 10;

    /** A stream keeps time if two windows agree so well on when it began. */
    private static final double STEADY_SECONDS = 0.03;

    private final Clocks clocks;
    private final Test keepsTime;
    private final Moment began;

    /** When the stream began, in seconds after {@link #began}, by the last window and by this one. */
    private double earlier = Double.POSITIVE_INFINITY;

    private double current = Double.POSITIVE_INFINITY;
    private double backlogSeconds;
    private double windowEnd = WINDOW_SECONDS;
    private volatile OptionalDouble origin = OptionalDouble.empty();

    private interface Test {
        boolean holds(double signalSeconds, double elapsedSeconds);
    }

    private LiveTimebase(Clocks clocks, Test keepsTime) {
        this.clocks = clocks;
        this.keepsTime = keepsTime;
        began = clocks.now();
    }

    static LiveTimebase ofRadio(Clocks clocks) {
        return new LiveTimebase(clocks, (signal, elapsed) -> true);
    }

    /** A pipe may hold a recording, so it gets times only while it runs no faster than the clock, but for a backlog. */
    static LiveTimebase ofPipe(Clocks clocks) {
        return new LiveTimebase(
                clocks,
                (signal, elapsed) -> signal > SETTLING_SECONDS
                        && signal < 1.001 * elapsed + Math.min(MOST_AHEAD_SECONDS, elapsed / 4));
    }

    void arrived(double signalSeconds) {
        if (signalSeconds > windowEnd) {
            if (Math.abs(current - earlier) < STEADY_SECONDS && -current < LONGEST_BACKLOG_SECONDS) {
                backlogSeconds = Math.max(backlogSeconds, -current);
            }
            earlier = current;
            current = Double.POSITIVE_INFINITY;
            windowEnd = signalSeconds + WINDOW_SECONDS;
        }
        double elapsed = Moment.seconds(clocks.now().since(began));
        current = Math.min(current, elapsed - signalSeconds);
        origin = keepsTime.holds(signalSeconds, elapsed + backlogSeconds)
                ? OptionalDouble.of(Math.min(current, earlier))
                : OptionalDouble.empty();
    }

    boolean isRealTime() {
        return origin.isPresent();
    }

    @Override
    public Optional<Instant> timeAt(double offsetSeconds) {
        OptionalDouble start = origin;
        if (start.isEmpty()) {
            return Optional.empty();
        }
        Moment now = clocks.now();
        double ago = Moment.seconds(now.since(began)) - start.getAsDouble() - offsetSeconds;
        return Optional.of(now.utc().minusNanos(Math.round(1e9 * ago)).truncatedTo(ChronoUnit.MICROS));
    }
}
