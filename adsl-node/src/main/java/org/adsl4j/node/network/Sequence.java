package org.adsl4j.node.network;

import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Which of a run's numbered packets have come. */
final class Sequence {
    private static final int MOST_GAPS = 16;

    /** From the first missing number to the one after the last. */
    private final NavigableMap<Long, Long> gaps = new TreeMap<>();

    private long next;
    private long missing;

    Sequence(long next) {
        this.next = next;
    }

    /** Returns whether the number comes for the first time. */
    boolean take(long number) {
        if (number >= next) {
            missing += number - next;
            addGap(next, number);
            next = number + 1;
            return true;
        }
        Map.Entry<Long, Long> gap = gaps.floorEntry(number);
        if (gap == null || number >= gap.getValue()) {
            return false;
        }
        gaps.remove(gap.getKey());
        addGap(gap.getKey(), number);
        addGap(number + 1, gap.getValue());
        missing--;
        return true;
    }

    long next() {
        return next;
    }

    long missing() {
        return missing;
    }

    private void addGap(long from, long to) {
        if (from < to) {
            gaps.put(from, to);
        }
        if (gaps.size() > MOST_GAPS) {
            gaps.pollFirstEntry();
        }
    }
}
