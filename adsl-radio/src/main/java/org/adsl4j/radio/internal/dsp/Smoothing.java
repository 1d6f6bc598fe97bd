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

    public static float mean(float[] values, int from, int count) {
        float even = 0;
        float odd = count % 2 == 0 ? 0 : values[from + count - 1];
        for (int i = from; i < from + count - 1; i += 2) {
            even += values[i];
            odd += values[i + 1];
        }
        return (even + odd) / count;
    }

    private static void box(float[] values, float[] result, int half) {
        int length = values.length;
        float[] padded = new float[length + 2 * half + 1];
        System.arraycopy(values, 0, padded, half + 1, length);
        int width = 2 * half + 1;
        float share = 1f / width;
        double sum = 0;
        for (int i = 0; i < width; i++) {
            sum += padded[i];
        }
        for (int i = 0; i < length; i++) {
            sum += (double) padded[i + width] - padded[i];
            result[i] = (float) sum * share;
        }
        // Near the ends fewer values went in.
        for (int i = 0; i < length; i = i + 1 == half ? Math.max(half, length - half) : i + 1) {
            result[i] *= (float) width / (Math.min(length - 1 - i, half) + Math.min(i, half) + 1);
        }
    }
}
