package org.adsl4j.radio.internal.survey;

import java.util.Arrays;

/** One quantity over the last two seconds, read at even intervals. */
final class Readings {
    static final double SECONDS = 2;

    private static final int KEPT = (int) Math.round(SECONDS / Glimpse.LONGEST_SECONDS);

    private final float[] values = new float[KEPT];
    private long count;

    /** A glimpse that stands for longer is more likely to hold a time of reading. */
    void add(Glimpse glimpse, double value) {
        while ((count + 0.5) * Glimpse.LONGEST_SECONDS < glimpse.endSeconds()) {
            values[(int) (count++ % KEPT)] = (float) value;
        }
    }

    boolean isEmpty() {
        return count == 0;
    }

    boolean isFull() {
        return count >= KEPT;
    }

    /** From the lowest up. */
    float[] sorted() {
        float[] sorted = Arrays.copyOf(values, (int) Math.min(count, KEPT));
        Arrays.sort(sorted);
        return sorted;
    }

    /** The value that this part of the sorted readings lies under. */
    static float quantile(float[] sorted, double part) {
        return sorted[(int) (part * sorted.length)];
    }
}
