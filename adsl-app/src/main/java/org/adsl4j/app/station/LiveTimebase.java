package org.adsl4j.app.station;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.adsl4j.radio.receive.Timebase;

/**
 * Dates a live stream's samples by this computer's clock. Samples can only arrive late, so the earliest arrivals of the
 * last seconds tell when the stream began; following them also takes up the dongle's clock error.
 */
final class LiveTimebase implements Timebase {
    private static final double WINDOW_SECONDS = 4;
    private static final double SETTLING_SECONDS = 0.5;
    private static final double MOST_AHEAD_SECONDS = 0.5;

    private final boolean isRadio;
    private final long beganNanos = System.nanoTime();
    private Instant earlier = Instant.MAX;
    private Instant current = Instant.MAX;
    private double windowEnd = WINDOW_SECONDS;
    private volatile Optional<Instant> origin = Optional.empty();

    /** A pipe may hold a recording, so it gets times only while it runs no faster than the clock. */
    LiveTimebase(boolean isRadio) {
        this.isRadio = isRadio;
    }

    void arrived(double signalSeconds) {
        if (signalSeconds > windowEnd) {
            earlier = current;
            current = Instant.MAX;
            windowEnd = signalSeconds + WINDOW_SECONDS;
        }
        Instant implied = Instant.now().minusNanos((long) (signalSeconds * 1e9));
        current = implied.isBefore(current) ? implied : current;
        double elapsed = (System.nanoTime() - beganNanos) / 1e9;
        boolean keepsTime = isRadio
                || (signalSeconds > SETTLING_SECONDS
                        && signalSeconds < 1.001 * elapsed + Math.min(MOST_AHEAD_SECONDS, elapsed / 4));
        origin = keepsTime
                ? Optional.of((current.isBefore(earlier) ? current : earlier).truncatedTo(ChronoUnit.MICROS))
                : Optional.empty();
    }

    boolean isRealTime() {
        return origin.isPresent();
    }

    @Override
    public Optional<Instant> timeAt(double offsetSeconds) {
        return origin.flatMap(start -> Timebase.startingAt(start).timeAt(offsetSeconds));
    }
}
