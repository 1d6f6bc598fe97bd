package org.adsl4j.node.history;

import java.util.ArrayList;
import java.util.List;
import org.adsl4j.node.geo.Offset;

/** What a tow and a winch launch look like in the first positions of a flight. */
final class Launches {
    /** How much of a flight is looked at. */
    static final long OPENING_SECONDS = 100;

    private static final double GRAVITY_METRES_PER_SECOND_SQUARED = 9.81;

    /** No tug and no glider's engine climbs like that. */
    private static final double WINCH_CLIMB_METRES_PER_SECOND = 6.5;

    private static final double STEEPEST_METRES_PER_SECOND = 25;
    private static final double WINCH_GAIN_METRES = 100;
    private static final double WINCH_BEGINS_BELOW_METRES = 200;
    private static final double RELEASED_CLIMB_METRES_PER_SECOND = 1;
    private static final double TREND_SECONDS = 8;

    /** A rope has 30 to 60 m. The rest is the error of two receivers. */
    private static final double LONGEST_ROPE_METRES = 130;

    private static final double SHORTEST_ROPE_METRES = 15;
    private static final double ROPE_HEIGHT_METRES = 45;
    private static final double TOW_SECONDS = 40;
    private static final double TOW_GAIN_METRES = 40;
    private static final int FEWEST_TOW_POINTS = 4;
    private static final double TOW_SHARE = 0.8;
    private static final double LONGEST_BRIDGE_SECONDS = 21;

    private Launches() {}

    /** The gain of height that did not come from speed, as it does in a pull-up after a low pass. */
    static double gainMetres(Point from, Point to) {
        double speedLoss = Math.pow(Points.speed(from), 2) - Math.pow(Points.speed(to), 2);
        return Points.height(to)
                - Points.height(from)
                - Math.max(0, speedLoss) / (2 * GRAVITY_METRES_PER_SECOND_SQUARED);
    }

    /** A steep climb from near the ground that ends at once, and whose height stays. */
    static boolean isWinch(List<Point> points, double groundMetres) {
        for (Point low : points) {
            if (Points.height(low) - groundMetres < WINCH_BEGINS_BELOW_METRES
                    && Points.height(low) - groundMetres > -ROPE_HEIGHT_METRES
                    && points.stream().anyMatch(high -> isSteep(low, high) && levelsOff(points, high))) {
                return true;
            }
        }
        return false;
    }

    /** Whether the one kept a rope's length behind the other, from where both were first heard, in a climb. */
    static boolean isTowed(List<Point> glider, List<Point> tug) {
        List<Point> onRope = new ArrayList<>();
        int compared = 0;
        for (int i = 0, next = 1; i < glider.size(); i++) {
            Point behind = glider.get(i);
            while (next < tug.size() && tug.get(next).time().isBefore(behind.time())) {
                next++;
            }
            if (next >= tug.size() || !bridges(tug.get(next - 1), tug.get(next), behind)) {
                continue;
            }
            compared++;
            if (isOnRope(behind, tug.get(next - 1), tug.get(next))) {
                onRope.add(behind);
                if (onRope.size() >= Math.max(FEWEST_TOW_POINTS, TOW_SHARE * compared)
                        && Points.seconds(onRope.get(0), behind) >= TOW_SECONDS
                        && Points.height(behind) - Points.height(onRope.get(0)) >= TOW_GAIN_METRES) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isSteep(Point low, Point high) {
        double seconds = Points.seconds(low, high);
        double gain = gainMetres(low, high);
        return seconds >= TREND_SECONDS
                && gain >= Math.max(WINCH_GAIN_METRES, WINCH_CLIMB_METRES_PER_SECOND * seconds)
                && gain <= STEEPEST_METRES_PER_SECOND * seconds;
    }

    private static boolean levelsOff(List<Point> points, Point top) {
        return points.stream()
                .filter(one -> Points.seconds(top, one) >= 2 * TREND_SECONDS)
                .findFirst()
                .map(later -> (Points.height(later) - Points.height(top)) / Points.seconds(top, later))
                .filter(climb ->
                        climb < RELEASED_CLIMB_METRES_PER_SECOND && climb > -3 * RELEASED_CLIMB_METRES_PER_SECOND)
                .isPresent();
    }

    private static boolean bridges(Point before, Point after, Point between) {
        return !before.time().isAfter(between.time()) && Points.seconds(before, after) <= LONGEST_BRIDGE_SECONDS;
    }

    private static boolean isOnRope(Point glider, Point tugBefore, Point tugAfter) {
        double share = Points.seconds(tugBefore, glider) / Points.seconds(tugBefore, tugAfter);
        Offset way = Offset.between(tugBefore.position(), tugAfter.position());
        Offset rope = Offset.between(glider.position(), tugBefore.position()).plus(way.times(share));
        double tugHeight = Points.height(tugBefore) + share * (Points.height(tugAfter) - Points.height(tugBefore));
        double ahead = rope.dot(way) / way.length();
        return rope.length() <= LONGEST_ROPE_METRES
                && ahead >= Math.max(SHORTEST_ROPE_METRES, rope.length() * Math.sqrt(0.5))
                && Math.abs(tugHeight - Points.height(glider)) <= ROPE_HEIGHT_METRES;
    }
}
