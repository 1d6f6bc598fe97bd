package org.adsl4j.node.history;

import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.payload.Position;

/** Finds in the positions that an aircraft was on the ground, where its stretches leave that open or deny it. */
record GroundEvidence(Kind kind, Trail trail) {
    private static final double WALKING_METRES_PER_SECOND = 1.8;
    private static final double WALKING_CLIMB_METRES_PER_SECOND = 0.5;
    private static final double TAXIING_METRES_PER_SECOND = 15;

    /** A receiver's noise, and the slope of a runway. */
    private static final double LEVEL_METRES = 15;

    private static final double SPOT_METRES = 150;
    private static final double AIRFIELD_METRES = 4000;

    /** Poor fixes come a few at a time. */
    private static final double GLITCH_SECONDS = 8;

    /** A device that wrongly says "airborne" has noticed by then. */
    private static final double HOVER_SECONDS = 200;

    private static final long LONGEST_TAXI_SECONDS = 30 * 60;
    private static final long STANDING_SECONDS = 30;
    private static final long MOST_POINTS = 60;

    /** A tug is hooked up again within less than the minute of rest that shows other landings. */
    boolean isBackWhereItStood(Stretch stood, Stretch rest) {
        return kind == Kind.AEROPLANE
                && stood.end().isPresent()
                && rest.end().isPresent()
                && Points.metres(stood.end().get().position(), rest.end().get().position()) < AIRFIELD_METRES
                && Math.abs(Points.heightUpTo(stood.lastSecond(), trail)
                                - Points.median(
                                        trail.between(rest.firstSecond(), rest.lastSecond(), 5), Points::height))
                        < 2 * LEVEL_METRES;
    }

    /**
     * Whether what looks like a flight was a walk, a taxi run or a few poor fixes.
     *
     * @param stood the stretch on the ground before it
     * @param landed the one after it
     */
    boolean refutes(Optional<Stretch> stood, List<Stretch> aloft, Optional<Stretch> landed) {
        long first = aloft.get(0).firstSecond();
        long last = landed.map(Stretch::firstSecond)
                .orElse(aloft.stream().mapToLong(Stretch::lastSecond).max().orElseThrow());
        long step = 1 + (last - first) / MOST_POINTS;
        if (aloft.stream().noneMatch(one -> one.activity() == Activity.FLYING)) {
            return landed.isPresent() || keepsToGroundPace(trail.between(first, last, step));
        } else if (last - first > LONGEST_TAXI_SECONDS || hasSilence(aloft, last) || goesFar(aloft)) {
            return false;
        }
        List<Point> points = trail.between(first, last, step);
        if (points.isEmpty() || (landed.isEmpty() && !isTooSlowToFly(Points.last(points)))) {
            return false;
        }
        double before = stood.filter(one -> first - one.lastSecond() <= Stretch.LONGEST_SILENCE_SECONDS)
                .map(one -> Points.heightUpTo(one.lastSecond(), trail))
                .orElse(isSlow(points.get(0)) ? Points.height(points.get(0)) : Double.NaN);
        double after = Points.median(
                trail.between(
                        last,
                        Math.min(
                                last + STANDING_SECONDS,
                                landed.map(Stretch::lastSecond).orElse(last)),
                        5),
                Points::height);
        return staysDown(points, before, after);
    }

    private boolean staysDown(List<Point> points, double heightBefore, double heightAfter) {
        Position end = Points.last(points).position();
        boolean leavesSpot =
                Points.longestSeconds(points, one -> Points.metres(end, one.position()) > SPOT_METRES) > GLITCH_SECONDS;
        double highSeconds = Points.longestSeconds(
                points,
                one -> Math.abs(Points.height(one) - heightAfter) > LEVEL_METRES
                        && !(Math.abs(Points.height(one) - heightBefore) <= LEVEL_METRES));
        if (kind == Kind.HOVERING) {
            return !leavesSpot
                    && highSeconds <= GLITCH_SECONDS
                    && Points.seconds(points.get(0), Points.last(points)) < HOVER_SECONDS;
        } else if (leavesSpot) {
            // A paraglider soars a dune at the height of its launch, and cannot taxi.
            return kind != Kind.FOOT_LAUNCHED
                    && Math.abs(heightBefore - heightAfter) < 2 * LEVEL_METRES
                    && highSeconds == 0;
        }
        return highSeconds < Stretch.LONGEST_SILENCE_SECONDS
                && !(kind == Kind.FOOT_LAUNCHED
                        && Points.median(points, Points::speed) > WALKING_METRES_PER_SECOND
                        && Points.seconds(points.get(0), Points.last(points)) > Stretch.LONGEST_SILENCE_SECONDS);
    }

    private boolean keepsToGroundPace(List<Point> points) {
        double pace = kind == Kind.AEROPLANE ? TAXIING_METRES_PER_SECOND : WALKING_METRES_PER_SECOND;
        if (!(Points.median(points, Points::speed) < pace)) {
            return false;
        }
        // A balloon drifts as slowly as a pilot walks.
        double share = kind == Kind.HOVERING ? 0 : 1;
        for (Point from : points) {
            for (Point to : points) {
                double seconds = share * Points.seconds(from, to);
                if (to.time().isAfter(from.time())
                        && Math.abs(Points.height(to) - Points.height(from))
                                > 2 * LEVEL_METRES + WALKING_CLIMB_METRES_PER_SECOND * seconds) {
                    return false;
                }
            }
        }
        Point first = points.get(0);
        return points.stream()
                .allMatch(one -> Points.metres(first.position(), one.position())
                        < SPOT_METRES + share * pace * Points.seconds(first, one));
    }

    /** An aeroplane may taxi out of hearing, or be switched off before it has stood for long. */
    private boolean isTooSlowToFly(Point point) {
        return kind == Kind.AEROPLANE ? Points.speed(point) < TAXIING_METRES_PER_SECOND / 2 : isSlow(point);
    }

    private static boolean isSlow(Point point) {
        return Points.speed(point) < WALKING_METRES_PER_SECOND;
    }

    private static boolean hasSilence(List<Stretch> aloft, long lastSecond) {
        long until = aloft.get(0).firstSecond();
        for (Stretch one : aloft) {
            if (one.firstSecond() - until > Stretch.LONGEST_SILENCE_SECONDS
                    || one.end().isEmpty()) {
                return true;
            }
            until = Math.max(until, one.lastSecond());
        }
        return lastSecond - until > Stretch.LONGEST_SILENCE_SECONDS;
    }

    /** That settles most flights without a look at their positions. */
    private static boolean goesFar(List<Stretch> aloft) {
        List<Position> ends = aloft.stream()
                .filter(one -> one.lastSecond() - one.firstSecond() > GLITCH_SECONDS)
                .flatMap(one -> one.end().stream())
                .map(Stretch.End::position)
                .toList();
        return ends.stream().anyMatch(end -> Points.metres(ends.get(0), end) > AIRFIELD_METRES);
    }
}
