package org.adsl4j.radio.internal.survey;

import java.util.ArrayDeque;
import java.util.Deque;

/** How much time a set of intervals covers, with overlaps counted once. It is quick if they come roughly in order. */
final class Coverage {
    private final Deque<Interval> intervals = new ArrayDeque<>();
    private final Deque<Interval> later = new ArrayDeque<>();
    private double horizon = Double.NEGATIVE_INFINITY;
    private double total;
    private double forgotten;

    private record Interval(double start, double end) {}

    /** The part that lies in forgotten time is left out, as it may have been counted. */
    void add(double from, double to) {
        double start = Math.max(from, horizon);
        double end = to;
        if (!(start < end)) {
            return;
        }
        while (!intervals.isEmpty() && intervals.getLast().start > end) {
            later.push(intervals.removeLast());
        }
        double counted = 0;
        while (!intervals.isEmpty() && intervals.getLast().end >= start) {
            Interval overlapped = intervals.removeLast();
            counted += overlapped.end - overlapped.start;
            start = Math.min(start, overlapped.start);
            end = Math.max(end, overlapped.end);
        }
        intervals.addLast(new Interval(start, end));
        total += Math.max(0, end - start - counted);
        while (!later.isEmpty()) {
            intervals.addLast(later.pop());
        }
    }

    void forgetBefore(double seconds) {
        horizon = Math.max(horizon, seconds);
        while (!intervals.isEmpty() && intervals.getFirst().start < horizon) {
            Interval first = intervals.removeFirst();
            forgotten += Math.min(first.end, horizon) - first.start;
            if (first.end > horizon) {
                intervals.addFirst(new Interval(horizon, first.end));
            }
        }
    }

    double totalSeconds() {
        return total;
    }

    /** Without the time that has been forgotten. */
    double recentSeconds() {
        return intervals.isEmpty() ? 0 : Math.max(0, total - forgotten);
    }
}
