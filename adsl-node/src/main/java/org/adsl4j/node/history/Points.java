package org.adsl4j.node.history;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.payload.Position;

/** Arithmetic on points. What is not known is NaN, with which every comparison is false. */
final class Points {
    private static final long STANDING_SECONDS = 30;

    private Points() {}

    /** The height at which an aircraft stood up to that second. */
    static double heightUpTo(long second, Trail trail) {
        return median(trail.between(second - STANDING_SECONDS, second, 5), Points::height);
    }

    static double height(Point point) {
        return point.altitudeHaeMetres().orElse(Double.NaN);
    }

    static double speed(Point point) {
        return point.speedMetresPerSecond().orElse(Double.NaN);
    }

    static double seconds(Point from, Point to) {
        return Moment.secondsBetween(from.time(), to.time());
    }

    static double metres(Position from, Position to) {
        return Offset.between(from, to).length();
    }

    static Point last(List<Point> points) {
        return points.get(points.size() - 1);
    }

    static double median(List<Point> points, ToDoubleFunction<Point> value) {
        double[] known = points.stream()
                .mapToDouble(value)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        return known.length == 0 ? Double.NaN : known[known.length / 2];
    }

    /** The longest time from one point to another with a condition that holds at both and between them. */
    static double longestSeconds(List<Point> points, Predicate<Point> holds) {
        double longest = 0;
        int first = 0;
        for (int i = 0; i < points.size(); i++) {
            if (holds.test(points.get(i))) {
                longest = Math.max(longest, seconds(points.get(first), points.get(i)));
            } else {
                first = i + 1;
            }
        }
        return longest;
    }
}
