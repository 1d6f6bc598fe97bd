package org.adsl4j.radio.internal.dsp;

/** Local averages and peaks of a sequence. */
public final class Smoothing {
    private Smoothing() {}

    /** Averages with weights that fall to nothing about {@code reach} places to each side. */
    public static void triangular(float[] values, float[] result, int reach) {
        float[] once = new float[values.length];
        box(values, once, reach / 2);
        box(once, result, reach / 2);
    }

    /** Where the parabola through three equally spaced values peaks, in steps from the middle one. */
    public static double peakOffset(double before, double middle, double after) {
        double curvature = before - 2 * middle + after;
        return curvature < 0 ? Math.max(-0.5, Math.min(0.5, (before - after) / (2 * curvature))) : 0;
    }

    private static void box(float[] values, float[] result, int half) {
        double sum = 0;
        int count = 0;
        for (int i = -half; i < values.length; i++) {
            if (i + half < values.length) {
                sum += values[i + half];
                count++;
            }
            if (i > half) {
                sum -= values[i - half - 1];
                count--;
            }
            if (i >= 0) {
                result[i] = (float) sum / count;
            }
        }
    }
}
