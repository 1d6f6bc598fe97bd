package org.adsl4j.node.traffic;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.adsl4j.node.access.Moment;

/** The time of day: the computer's, unless a GNSS receiver shows that to be wrong. A cockpit often has no other clock. */
final class StationClock {
    /** A fix arrives at most this long after its time, so a computer that is less ahead of the fixes may be right. */
    private static final double LONGEST_DELAY_SECONDS = 0.7;

    private static final double SHORTEST_DELAY_SECONDS = -0.05;

    /** How fast the steady clock may drift from UTC once the fixes have stopped. */
    private static final double MOST_DRIFT = 100e-6;

    private static final double SAME_TIME_SECONDS = 1.5;
    private static final int REMEMBERED_FIXES = 8;

    /** Each fix's own time, at the steady reading of its arrival. */
    private volatile List<Moment> fixes = List.of();

    void onFix(Instant time, Moment arrival) {
        fixes = Stream.concat(
                        fixes.stream().skip(fixes.size() / REMEMBERED_FIXES),
                        Stream.of(new Moment(time, arrival.steady())))
                .toList();
    }

    Viewpoint.TimeSource source() {
        return fixes.isEmpty() ? Viewpoint.TimeSource.COMPUTER : Viewpoint.TimeSource.GNSS;
    }

    /** A computer that agrees with the fixes is preferred, as it has none of their delay. */
    Moment read(Moment computer) {
        List<Moment> known = fixes;
        Optional<Instant> byFixes = byFixes(known, computer);
        if (byFixes.isEmpty()) {
            return computer;
        }
        double ahead = Moment.secondsBetween(byFixes.get(), computer.utc());
        double drift = MOST_DRIFT
                * (double) computer.since(known.get(known.size() - 1)).toSeconds();
        boolean agrees = ahead >= SHORTEST_DELAY_SECONDS - drift && ahead <= LONGEST_DELAY_SECONDS + drift;
        return agrees ? computer : new Moment(byFixes.get(), computer.steady());
    }

    /** A fix can only arrive late, so the quickest tells most, of those that agree with the newest confirmed one. */
    private static Optional<Instant> byFixes(List<Moment> fixes, Moment computer) {
        if (fixes.isEmpty()) {
            return Optional.empty();
        }
        List<Instant> times = fixes.stream().map(fix -> carried(fix, computer)).toList();
        int confirmed = times.size() - 1;
        while (confirmed > 0 && !agree(times.get(confirmed), times.get(confirmed - 1))) {
            confirmed--;
        }
        int anchor = confirmed;
        return times.stream().filter(time -> agree(time, times.get(anchor))).max(Comparator.naturalOrder());
    }

    /** One fix with a wrong time must not set the clock. */
    private static boolean agree(Instant one, Instant other) {
        return Math.abs(Moment.secondsBetween(one, other)) <= SAME_TIME_SECONDS;
    }

    private static Instant carried(Moment fix, Moment now) {
        return fix.utc().plus(now.since(fix));
    }
}
