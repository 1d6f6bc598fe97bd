package org.adsl4j.formats.gnss;

import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.jspecify.annotations.Nullable;

/**
 * Leaves out the points in which a recorder, for want of a new fix, repeats its last position. They differ from a true
 * standstill in that the next position shows the aircraft to have gone on meanwhile.
 */
final class Stalls {
    /** A position's last digit is nearly 2 m, so anything slower repeats it honestly. */
    private static final double MOVING_METRES_PER_SECOND = 2;

    private static final int MOST_REPEATS = 60;

    private final FixOutlet outlet;
    private final QuarterSeconds curve;
    private final List<Fix> repeats = new ArrayList<>();
    private @Nullable Fix last;
    private Motion motion = Motion.UNKNOWN;

    private enum Motion {
        UNKNOWN,
        MOVING,
        STANDING
    }

    Stalls(FixOutlet outlet, QuarterSeconds curve) {
        this.outlet = outlet;
        this.curve = curve;
    }

    void add(Fix point) {
        if (last != null && point.time().isAfter(last.time())) {
            if (motion != Motion.STANDING
                    && point.position().equals(last.position())
                    && repeats.size() < MOST_REPEATS) {
                repeats.add(point);
                return;
            }
            double metres = Offset.between(last.position(), point.position()).length();
            boolean hasGoneOn = metres > MOVING_METRES_PER_SECOND * Moment.secondsBetween(last.time(), point.time());
            motion = hasGoneOn ? Motion.MOVING : Motion.STANDING;
            settleRepeats(hasGoneOn);
        } else {
            settleRepeats(false);
        }
        last = point;
        curve.add(point);
    }

    /** No later position tells, but a single repeat is too little to show that an aircraft has stopped. */
    void flush() {
        settleRepeats(motion == Motion.MOVING && repeats.size() == 1);
        curve.flush();
        last = null;
        motion = Motion.UNKNOWN;
    }

    private void settleRepeats(boolean areStalled) {
        if (!areStalled) {
            repeats.forEach(curve::add);
        } else if (!repeats.isEmpty()) {
            outlet.note(
                    "the B record of %s repeats the position before it while the aircraft moves; such records are left out",
                    GnssReader.clock(LocalTime.ofInstant(repeats.get(0).time(), ZoneOffset.UTC)));
        }
        repeats.clear();
    }
}
