package org.adsl4j.station.history;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Decides which dates a history believes. The clock may be wrong, and so may any row, so each is held against the hours
 * that were written to last. Hours count from 1970.
 */
final class Chronology {
    /** A clock that is wrong for less than a day cannot have dated so many hours. */
    static final int WITNESSES = 24;

    /** Wrong hours are forgotten in turn, so that a fault that comes back at each start does not add up. */
    static final int REMEMBERED = 36;

    private static final long HOURS_A_DAY = 24;

    private final List<Long> recent;
    private final long clock;

    /** How an hour stands to those that were written before it. */
    enum Order {
        IN_ORDER,

        /** The clock was ahead, or it is behind. */
        CLOCK_WENT_BACK,

        /** It is earlier than others that the clock bears out. */
        OLD_LOG
    }

    /** @param recentHours in the order in which they were last written to */
    Chronology(List<Long> recentHours, Instant now) {
        recent = new ArrayList<>(recentHours);
        clock = hourOf(now.getEpochSecond());
    }

    static long hourOf(long second) {
        return Math.floorDiv(second, 3600);
    }

    List<Long> recentHours() {
        return List.copyOf(recent);
    }

    /** Takes an hour that is being written to. An old log is no witness of the time, so its hours are not remembered. */
    Order add(long hour) {
        // Merged stations' packets straddle the turn of an hour.
        Order order = recent.stream()
                .filter(other -> other > hour + 1)
                .min(Comparator.naturalOrder())
                .map(later -> later <= clock ? Order.OLD_LOG : Order.CLOCK_WENT_BACK)
                .orElse(Order.IN_ORDER);
        if (order != Order.OLD_LOG) {
            recent.remove(Long.valueOf(hour));
            recent.add(hour);
            recent.subList(0, Math.max(0, recent.size() - REMEMBERED)).clear();
        }
        return order;
    }

    /** What is earlier has surely reached that age. It is empty until enough hours have been written. */
    Optional<Long> firstKeptHour(Duration age) {
        return witnessedHour()
                .map(hour -> Math.min(hour, clock))
                .map(hour -> Math.floorDiv(60 * hour - age.toMinutes(), 60));
    }

    /** Nothing that is truly dated is later, even if the clock is behind. */
    long lastPossibleHour() {
        return recent.stream().reduce(clock, Math::max);
    }

    /** What is later cannot be an aircraft's last position. A clock that is some hours behind must not hide a true one. */
    long lastCredibleHour() {
        boolean isClockBehind = witnessedHour().filter(hour -> hour > clock).isPresent();
        return (isClockBehind ? lastPossibleHour() : clock) + HOURS_A_DAY;
    }

    private Optional<Long> witnessedHour() {
        return recent.stream()
                .sorted(Comparator.reverseOrder())
                .skip(WITNESSES - 1)
                .findFirst();
    }
}
