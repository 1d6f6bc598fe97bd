package org.adsl4j.node.traffic;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.Aircraft.Path;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Traffic;

/** Says, by this station's clock, when the Traffic payloads of one packet were true. */
final class Dating {
    /** An uplink sends nothing older (G.3). */
    static final int OLDEST_COPY_SECONDS = 10;

    /** G.1.16 allows half a second; devices in the field take longer. */
    private static final double OLDEST_PUNCTUAL_SECONDS = 2.5;

    private static final double EARLIEST_PUNCTUAL_SECONDS = 0.1;

    /** A clock's error is learnt only to within the time that a sender may take. */
    private static final double CLOCK_DOUBT_SECONDS = 1;

    private static final double SAME_LAG_SECONDS = 1.25;

    private final Instant heard;
    private final Instant now;
    private final Optional<ClockError> clockError;

    /** What an aircraft's own timestamps have been like. */
    record Habit(Instant lastPunctual, double lastTimestamp, double lastLagSeconds) {
        static final Habit UNKNOWN = new Habit(Instant.EPOCH, Double.NaN, Double.NaN);

        Habit shifted(Duration step) {
            return new Habit(lastPunctual.plus(step), lastTimestamp, lastLagSeconds + Moment.seconds(step));
        }
    }

    /** {@code clockError} is empty for a clock that is known to be right. */
    Dating(Instant heard, Instant now, Optional<ClockError> clockError) {
        this.heard = heard;
        this.now = now;
        this.clockError = clockError;
    }

    Instant heard() {
        return heard;
    }

    /** As the timestamp reads, whatever the clock's error. */
    Instant fixTime(Traffic traffic, Path path) {
        return (path == Path.DIRECT ? traffic.fixTime(heard) : traffic.fixTimeOfCopy(heard)).orElse(heard);
    }

    /** Also learns from it what the clock and the aircraft's timestamps are like. */
    Instant ofOwnWord(Aircraft one, Traffic traffic) {
        if (traffic.timestampSeconds().isEmpty()) {
            return heard;
        }
        double lag = Moment.secondsBetween(traffic.fixTime(heard).orElseThrow(), heard);
        clockError.ifPresent(error -> error.add(one.address(), lag));
        Instant stamped = corrected(traffic.fixTime(byGnss(heard)).orElseThrow());
        Habit before = one.habit;
        boolean isPunctual = isPunctual(stamped);
        one.habit = new Habit(
                isPunctual ? heard : before.lastPunctual,
                traffic.timestampSeconds().getAsDouble(),
                lag);
        if (isPunctual) {
            return stamped.isAfter(now) ? now : stamped;
        }
        // Otherwise it is an old packet that somebody has sent again.
        return hasWrongClock(before, one.habit) ? heard : asPast(traffic);
    }

    /** Empty if its age is unknown. */
    Optional<Instant> ofCopy(Address aircraft, Traffic traffic) {
        return traffic.timestampSeconds().isPresent()
                        && clockError.map(error -> error.holdsFor(aircraft)).orElse(true)
                ? Optional.of(asPast(traffic))
                : Optional.empty();
    }

    /** A copy of unknown age counts as the oldest that it can be. */
    Instant ofUndatedCopy() {
        return heard.minusSeconds(OLDEST_COPY_SECONDS);
    }

    private boolean isPunctual(Instant stamped) {
        return Moment.secondsBetween(stamped, heard) <= OLDEST_PUNCTUAL_SECONDS
                && Moment.secondsBetween(now, stamped)
                        <= (clockError.isPresent() ? CLOCK_DOUBT_SECONDS : EARLIEST_PUNCTUAL_SECONDS);
    }

    /** A sender that has not been punctual, and is off by the same each time, has its own idea of the time. */
    private boolean hasWrongClock(Habit before, Habit after) {
        return before.lastPunctual.isBefore(heard.minus(TrafficPicture.EXPIRY))
                && before.lastTimestamp != after.lastTimestamp
                && Math.abs(Math.IEEEremainder(after.lastLagSeconds - before.lastLagSeconds, ClockError.CYCLE_SECONDS))
                        <= SAME_LAG_SECONDS;
    }

    private Instant asPast(Traffic traffic) {
        Instant stamped = corrected(traffic.fixTimeOfCopy(byGnss(heard)).orElseThrow());
        return stamped.isAfter(now) ? now : stamped;
    }

    private Instant byGnss(Instant byClock) {
        return byClock.minusNanos(errorNanos());
    }

    private Instant corrected(Instant byGnss) {
        return byGnss.plusNanos(errorNanos());
    }

    private long errorNanos() {
        return clockError.isEmpty() ? 0 : Math.round(1e9 * clockError.get().seconds());
    }
}
