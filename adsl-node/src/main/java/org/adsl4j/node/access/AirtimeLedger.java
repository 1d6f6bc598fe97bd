package org.adsl4j.node.access;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;

/** The airtime spent on one band in the last hour. */
final class AirtimeLedger {
    private static final Duration HOUR = Duration.ofHours(1);

    private final Deque<Entry> entries = new ArrayDeque<>();
    private Duration total = Duration.ZERO;

    private record Entry(Moment end, Duration airtime) {}

    void add(Moment start, Duration airtime) {
        entries.addLast(new Entry(start.plus(airtime), airtime));
        total = total.plus(airtime);
    }

    void removeLast() {
        total = total.minus(entries.removeLast().airtime);
    }

    Duration spent(Moment now) {
        while (!entries.isEmpty() && now.since(entries.getFirst().end).compareTo(HOUR) >= 0) {
            total = total.minus(entries.removeFirst().airtime);
        }
        return total;
    }
}
