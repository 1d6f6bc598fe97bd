package org.adsl4j.formats.gnss;

import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.jspecify.annotations.Nullable;

/** Draws a smooth curve through a log's sparse points, and gives a fix with velocity at every quarter second of it. */
final class QuarterSeconds {
    /** A longer gap, or a faster leg, is not flown through: what happened there is unknown. */
    private static final double LONGEST_LEG_SECONDS = 15;

    private static final double FASTEST_METRES_PER_SECOND = 300;

    private final FixListener listener;
    private @Nullable Fix before;
    private @Nullable Fix from;
    private @Nullable Fix to;

    QuarterSeconds(FixListener listener) {
        this.listener = listener;
    }

    void add(Fix point) {
        Fix latest = to != null ? to : from;
        if (latest != null) {
            double seconds = Moment.secondsBetween(latest.time(), point.time());
            if (seconds == 0) {
                return;
            }
            if (seconds < 0
                    || seconds > LONGEST_LEG_SECONDS
                    || velocity(latest, point).length() > FASTEST_METRES_PER_SECOND) {
                flush();
                listener.lost();
            }
        }
        if (from == null) {
            from = point;
            return;
        }
        if (to != null) {
            fly(from, to, point, false);
            before = from;
            from = to;
        }
        to = point;
    }

    /** Ends the curve at its last point. A point that stands alone may be a glitch, and is dropped. */
    void flush() {
        if (from != null && to != null) {
            fly(from, to, to, true);
        }
        before = null;
        from = null;
        to = null;
    }

    /** A cubic whose slope at each end is that between the neighbouring points. */
    private void fly(Fix start, Fix end, Fix after, boolean includesEnd) {
        Fix previous = before == null ? start : before;
        double seconds = Moment.secondsBetween(start.time(), end.time());
        Offset mean = velocity(start, end);
        Offset leaving = velocity(previous, end);
        Offset arriving = velocity(start, after);
        double climb = (end.altitudeHaeMetres().orElse(Double.NaN)
                        - start.altitudeHaeMetres().orElse(Double.NaN))
                / seconds;
        for (int quarter = 0; quarter < 4 * seconds + (includesEnd ? 1 : 0); quarter++) {
            double u = quarter / (4 * seconds);
            Offset way = mean.times(u * u * (3 - 2 * u))
                    .plus(leaving.times(u * (1 - u) * (1 - u)))
                    .plus(arriving.times(u * u * (u - 1)));
            listener.fix(start.movedTo(
                            start.time().plusMillis(250L * quarter),
                            way.times(seconds).from(start.position()))
                    .altitudeHaeMetres(start.altitudeHaeMetres().orElse(Double.NaN) + climb * u * seconds)
                    .climbMetresPerSecond(climb)
                    .velocity(mean.times(6 * u * (1 - u))
                            .plus(leaving.times((1 - u) * (1 - 3 * u)))
                            .plus(arriving.times(u * (3 * u - 2))))
                    .build());
        }
    }

    private static Offset velocity(Fix start, Fix end) {
        return Offset.between(start.position(), end.position())
                .times(1 / Moment.secondsBetween(start.time(), end.time()));
    }
}
