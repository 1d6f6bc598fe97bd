package org.adsl4j.node.network;

import java.time.Duration;
import java.time.Instant;
import java.util.OptionalDouble;
import org.adsl4j.node.access.Moment;

/**
 * How far a station's clock is from the hub's. A message's lag is the hub's steady reading less the station's time of sending.
 * One lag cannot tell a slow clock from a backlog. But a backlog comes faster than it was sent, so its lag falls, while that
 * of live messages stays level. The lowest level lag gives the offset, and whatever lies above it is delay.
 */
final class StationClock {
    private static final double LEVEL_WITHIN_SECONDS = 0.5;
    private static final double LEVEL_FOR_SECONDS = 3;
    private static final double LEVEL_LAPSES_SECONDS = 8;

    /** Two clocks that agree so well are both taken to be right, and a lag that falls no further was only a slow start. */
    private static final double AGREEMENT_SECONDS = 2;

    /** More than any computer's crystal drifts. */
    private static final double DRIFT = 200e-6;

    private static final double LEAST_STEP_SECONDS = 0.3;

    private final Evidence evidence;
    private double floor = Double.NaN;
    private double floorWhenFound;
    private double level = Double.NaN;
    private double levelSince;
    private double levelMetAt;
    private double lag = Double.NaN;
    private double sampledAt;
    private double correction;

    /** What the times of sending are taken from. */
    enum Evidence {
        /** They are exact, and a station says when its clock is set, so a lag that has risen is always delay. */
        STAMPS(LEAST_STEP_SECONDS, Double.POSITIVE_INFINITY),
        /** They are early by the receiver's delay, and a lag that stays higher may mean that the clock was set back. */
        PACKET_TIMES(2, 20);

        /** A smaller offset may be the way's delay, and a correction would spoil a clock that is right. */
        final double leastOffsetSeconds;

        final double levelToRiseSeconds;

        Evidence(double leastOffsetSeconds, double levelToRiseSeconds) {
            this.leastOffsetSeconds = leastOffsetSeconds;
            this.levelToRiseSeconds = levelToRiseSeconds;
        }
    }

    /** @param presumed the correction to go by until the offset is known */
    StationClock(Evidence evidence, Duration presumed) {
        this.evidence = evidence;
        correction = Moment.seconds(presumed);
    }

    void onMessage(Instant sent, Moment now) {
        boolean isFirst = Double.isNaN(lag);
        double steady = Moment.seconds(now.steady());
        lag = steady - Moment.secondsBetween(Instant.EPOCH, sent);
        floor += DRIFT * (steady - sampledAt);
        sampledAt = steady;
        double levelSeconds = followLevel(steady);
        boolean hasRisen = lag > floor + AGREEMENT_SECONDS;
        if (isKnown() && !hasRisen) {
            floor = Math.min(floor, lag);
            level = Double.NaN;
        } else if (levelSeconds >= (hasRisen ? evidence.levelToRiseSeconds : LEVEL_FOR_SECONDS)
                || (isFirst && Math.abs(Moment.secondsBetween(sent, now.utc())) < AGREEMENT_SECONDS)) {
            floor = Math.min(level, lag);
            floorWhenFound = floor;
        }
        if (isKnown()) {
            follow(-offsetAt(floor, now));
        } else if (Double.isNaN(floor) && offsetAt(lag, now) + correction > AGREEMENT_SECONDS) {
            // No message comes before it was sent, so the clock is at least so far ahead.
            correction = -offsetAt(lag, now);
        }
    }

    /** Whether the last message can be dated. One that came sooner than was thought possible puts that in doubt. */
    boolean isKnown() {
        return !Double.isNaN(floor) && lag >= floorWhenFound - AGREEMENT_SECONDS;
    }

    /** What to add to the station's times. It changes in rare steps, so that the times between packets are kept. */
    Duration correction() {
        return Duration.ofMillis(Math.round(correction * 1000));
    }

    /** How far the station's clock is ahead. */
    OptionalDouble offsetSeconds(Moment now) {
        return Double.isNaN(floor) ? OptionalDouble.empty() : OptionalDouble.of(offsetAt(floor, now));
    }

    /** Returns how long the lag has been level. A message that was held up neither proves the level nor ends it. */
    private double followLevel(double steady) {
        boolean isAbove = lag > level + LEVEL_WITHIN_SECONDS;
        if (isAbove && steady - levelMetAt < LEVEL_LAPSES_SECONDS) {
            return 0;
        } else if (isAbove || Double.isNaN(level) || lag < level - LEVEL_WITHIN_SECONDS) {
            level = lag;
            levelSince = steady;
        }
        levelMetAt = steady;
        return steady - levelSince;
    }

    private void follow(double needed) {
        if (Math.abs(needed) < evidence.leastOffsetSeconds / 2) {
            correction = 0;
        } else if (Math.abs(needed - correction)
                > (correction == 0 ? evidence.leastOffsetSeconds : LEAST_STEP_SECONDS)) {
            correction = needed;
        }
    }

    private static double offsetAt(double undelayedLag, Moment now) {
        return Moment.seconds(now.steady()) - undelayedLag - Moment.secondsBetween(Instant.EPOCH, now.utc());
    }
}
