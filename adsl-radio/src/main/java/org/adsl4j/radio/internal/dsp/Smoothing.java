package org.adsl4j.radio.internal.dsp;

/** Local averages and peaks of a sequence. */
public final class Smoothing {
    private Smoothing() {}

    /** Averages with weights that fall to nothing about {@code reach} places to each side. */
    public static void triangular(float[] values, float[] result, int reach) {
        int length = values.length;
        int width = reach / 2 * 2 + 1;
        float[] padded = new float[length + 3 * width];
        System.arraycopy(values, 0, padded, 2 * width, length);
        // The weights' second difference has only three terms, so two running sums give the average.
        double slope = 0;
        double sum = 0;
        for (int i = 0; i < width - 1; i++) {
            slope += padded[i + 2 * width];
            sum += slope;
        }
        int whole = width * width;
        float share = 1f / whole;
        for (int i = 0, at = width - 1; i < length; i++, at++) {
            slope += ((double) padded[at + 2 * width] + padded[at]) - 2.0 * padded[at + width];
            sum += slope;
            result[i] = (float) sum * share;
        }
        // Near the ends fewer values went in.
        for (int i = 0; i < length; i = i + 1 == width ? Math.max(width, length - width) : i + 1) {
            result[i] *= (float) whole / (whole - weightBeyond(width, i) - weightBeyond(width, length - 1 - i));
        }
    }

    /** Where the parabola through three equally spaced values peaks, in steps from the middle one. */
    public static double peakOffset(double before, double middle, double after) {
        double curvature = before - 2 * middle + after;
        return curvature < 0 ? Math.max(-0.5, Math.min(0.5, (before - after) / (2 * curvature))) : 0;
    }

    public static float mean(float[] values, int from, int count) {
        float even = 0;
        float odd = count % 2 == 0 ? 0 : values[from + count - 1];
        for (int i = from; i < from + count - 1; i += 2) {
            even += values[i];
            odd += values[i + 1];
        }
        return (even + odd) / count;
    }

    private static int weightBeyond(int width, int places) {
        int missing = Math.max(0, width - 1 - places);
        return missing * (missing + 1) / 2;
    }
}
