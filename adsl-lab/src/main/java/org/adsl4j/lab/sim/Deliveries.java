package org.adsl4j.lab.sim;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;

/** How well Traffic packets got through to one kind of listener. */
public final class Deliveries {
    private static final int LONGEST_COUNTED_TENTHS = 1200;

    private final Map<Long, Double> lastHeard = new HashMap<>();
    private final long[] gapsByTenth = new long[LONGEST_COUNTED_TENTHS + 1];
    private final DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
    private long sent;
    private long delivered;

    Deliveries() {}

    /** A link is one sender and one listener. */
    void add(long link, double seconds, boolean isHeard) {
        sent++;
        if (isHeard) {
            delivered++;
            Double last = lastHeard.put(link, seconds);
            if (last != null) {
                gaps.accept(seconds - last);
                gapsByTenth[(int) Math.min(LONGEST_COUNTED_TENTHS, Math.ceil(10 * (seconds - last)))]++;
            }
        }
    }

    /** The two have parted, so the time until they meet again is no gap. */
    void part(long link) {
        lastHeard.remove(link);
    }

    /** Empty if nothing was sent. */
    public OptionalDouble share() {
        return sent == 0 ? OptionalDouble.empty() : OptionalDouble.of((double) delivered / sent);
    }

    public OptionalDouble meanGapSeconds() {
        return gaps.getCount() == 0 ? OptionalDouble.empty() : OptionalDouble.of(gaps.getAverage());
    }

    /** The share of the gaps between updates that are longer than this. */
    public double shareOfGapsOver(int seconds) {
        return (double) Arrays.stream(gapsByTenth).skip(10L * seconds + 1).sum()
                / (double) Math.max(1, gaps.getCount());
    }

    /** The gap between updates that this share of them stays within, to a tenth of a second. */
    public OptionalDouble gapSeconds(double share) {
        long count = 0;
        for (int tenths = 0; tenths < gapsByTenth.length && gaps.getCount() > 0; tenths++) {
            count += gapsByTenth[tenths];
            if ((double) count >= share * (double) gaps.getCount()) {
                return OptionalDouble.of(tenths == LONGEST_COUNTED_TENTHS ? gaps.getMax() : tenths / 10.0);
            }
        }
        return OptionalDouble.empty();
    }
}
