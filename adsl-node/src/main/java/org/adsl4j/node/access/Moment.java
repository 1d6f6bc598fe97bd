package org.adsl4j.node.access;

import java.time.Duration;
import java.time.Instant;

/**
 * Now, on two clocks. UTC places the slots and dates the fixes, and may jump. The steady clock, such as {@link
 * System#nanoTime}, measures every wait, so that no jump can shorten one.
 */
public record Moment(Instant utc, Duration steady) {
    /** For a clock that never jumps. */
    public static Moment of(Instant utc) {
        return new Moment(utc, Duration.between(Instant.EPOCH, utc));
    }

    public Moment plus(Duration time) {
        return new Moment(utc.plus(time), steady.plus(time));
    }

    /** By the steady clock; negative if the other is later. */
    public Duration since(Moment other) {
        return steady.minus(other.steady);
    }

    public boolean isBefore(Moment other) {
        return steady.compareTo(other.steady) < 0;
    }

    public Moment orLater(Moment other) {
        return isBefore(other) ? other : this;
    }

    public static double seconds(Duration time) {
        return (double) time.getSeconds() + time.getNano() / 1e9;
    }

    /** From one instant to another, in seconds. */
    public static double secondsBetween(Instant from, Instant to) {
        return (double) (to.getEpochSecond() - from.getEpochSecond()) + (to.getNano() - from.getNano()) / 1e9;
    }
}
