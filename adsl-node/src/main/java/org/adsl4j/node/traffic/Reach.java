package org.adsl4j.node.traffic;

import org.adsl4j.node.access.Moment;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Aircraft.Sighting;
import org.adsl4j.protocol.payload.Position;

/** Whether an aircraft can have got from one sighting to another. */
final class Reach {
    private static final double FASTEST_METRES_PER_SECOND = 350;
    private static final double STEEPEST_METRES_PER_SECOND = 150;

    /** For GNSS error, and for the latency of other systems' targets. */
    private static final double SLACK_METRES = 300;

    private static final double COURSE_SLACK_METRES = 50;

    /** Two g, as in a steep turn. */
    private static final double HARDEST_METRES_PER_SECOND_SQUARED = 20;

    private static final double MOST_GAINED_METRES_PER_SECOND = 40;
    private static final double VELOCITY_WEIGHT_SECONDS = 2;
    private static final double SILENCE_WEIGHT_METRES_PER_SECOND = 3;

    private Reach() {}

    /** Negative if the second is the earlier. Timestamps are exact but repeat; the times of validity pick the cycle. */
    static double secondsBetween(Sighting from, Sighting to) {
        double roughly = Moment.secondsBetween(from.validAt(), to.validAt());
        double stamped = to.timestampSeconds().orElse(Double.NaN)
                - from.timestampSeconds().orElse(Double.NaN);
        return Double.isNaN(stamped)
                ? roughly
                : stamped + ClockError.CYCLE_SECONDS * Math.rint((roughly - stamped) / ClockError.CYCLE_SECONDS);
    }

    /** Whether any usual aircraft could, or one as fast as both sightings say. */
    static boolean isPossible(Sighting from, Sighting to) {
        double seconds = longestSecondsBetween(from, to);
        double fastest = Math.max(FASTEST_METRES_PER_SECOND, Math.min(speedOf(from), speedOf(to)));
        return metresBetween(from.position(), to.position()) <= SLACK_METRES + fastest * seconds
                && !(Math.abs(rise(from, to)) > SLACK_METRES + STEEPEST_METRES_PER_SECOND * seconds);
    }

    /** Whether this aircraft could, from the velocity that it had. That is far less. */
    static boolean keepsCourse(Sighting from, Sighting to) {
        return keepsCourse(from, to, COURSE_SLACK_METRES);
    }

    /** Whether two sightings, of which one may come by another system, can be of one aircraft. */
    static boolean isSameFlight(Sighting from, Sighting to) {
        return keepsCourse(from, to, SLACK_METRES);
    }

    /** Whether the velocity has changed no more than it can. One that is not given has not. */
    static boolean keepsVelocity(Sighting from, Sighting to) {
        return !hasVelocity(from)
                || !hasVelocity(to)
                || to.fix().velocity().minus(from.fix().velocity()).length()
                        <= HARDEST_METRES_PER_SECOND_SQUARED * (1 + longestSecondsBetween(from, to));
    }

    /**
     * How badly one sighting continues another, to choose among several that it could. Where two tracks cross, velocity and
     * height tell them apart, and a track that has long been silent predicts little.
     */
    static double misfitMetres(Sighting from, Sighting to) {
        double seconds = secondsBetween(from, to);
        Offset velocity = from.fix().velocity();
        double offHeight = rise(from, to) - from.fix().climbMetresPerSecond().orElse(0) * seconds;
        return Offset.roughlyBetween(from.position(), to.position())
                        .minus(velocity.times(seconds))
                        .length()
                + (Double.isNaN(offHeight) ? 0 : Math.abs(offHeight))
                + to.fix().velocity().minus(velocity).length() * VELOCITY_WEIGHT_SECONDS
                + Math.max(0, Math.abs(seconds) - 1) * SILENCE_WEIGHT_METRES_PER_SECOND;
    }

    private static boolean keepsCourse(Sighting from, Sighting to, double slackMetres) {
        if (!hasVelocity(from)) {
            return isPossible(from, to);
        }
        double seconds = secondsBetween(from, to);
        double longest = longestSecondsBetween(from, to);
        Offset velocity = from.fix().velocity();
        double freedom = slackMetres
                + Math.min(
                        HARDEST_METRES_PER_SECOND_SQUARED * longest * longest / 2,
                        (2 * velocity.length() + MOST_GAINED_METRES_PER_SECOND) * longest);
        double climb = from.fix().climbMetresPerSecond().orElse(0);
        return Offset.roughlyBetween(from.position(), to.position())
                                .minus(velocity.times(seconds))
                                .length()
                        <= freedom
                && !(Math.abs(rise(from, to) - climb * seconds) > freedom);
    }

    /** On a flat map, which is good enough for a limit and much quicker than a geodesic. */
    static double metresBetween(Position from, Position to) {
        return Offset.roughlyBetween(from, to).length();
    }

    /** A speed without a track is no velocity, unless the aircraft stands still. */
    private static boolean hasVelocity(Sighting seen) {
        return seen.fix().speedMetresPerSecond().isPresent()
                && (seen.fix().trackDegrees().isPresent() || speedOf(seen) == 0);
    }

    private static double speedOf(Sighting seen) {
        return seen.fix().speedMetresPerSecond().orElse(0);
    }

    private static double longestSecondsBetween(Sighting from, Sighting to) {
        return Math.abs(secondsBetween(from, to)) + (from.isDated() && to.isDated() ? 0 : Dating.OLDEST_COPY_SECONDS);
    }

    private static double rise(Sighting from, Sighting to) {
        return to.fix().altitudeHaeMetres().orElse(Double.NaN)
                - from.fix().altitudeHaeMetres().orElse(Double.NaN);
    }
}
