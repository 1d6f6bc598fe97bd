package org.adsl4j.radio.internal.dsp;

/**
 * The hot loops. Each uses one index into whole arrays and has a short body: the shape that HotSpot turns into SSE, AVX
 * or NEON instructions. KernelBenchmark shows whether it still does.
 *
 * <p>The Vector API is not used. On Java 17 with AVX2 it makes the transforms 1.4 to 1.9 times as fast, which saves only 1 %
 * of a core, while each kernel costs 0.2 to 0.8 s of CPU before it is compiled, and Java warns at every start.
 */
public final class RowKernels {
    private RowKernels() {}

    /** a, b = a + b, a - b. */
    public static void sumAndDifference(float[] a, float[] b) {
        for (int i = 0; i < a.length; i++) {
            float x = a[i];
            float y = b[i];
            a[i] = x + y;
            b[i] = x - y;
        }
    }

    /** Multiplies a complex row by cos + j sin. */
    public static void rotate(float[] re, float[] im, float cos, float sin) {
        for (int i = 0; i < re.length; i++) {
            float x = re[i];
            float y = im[i];
            re[i] = x * cos - y * sin;
            im[i] = x * sin + y * cos;
        }
    }

    /** result = factor * row. */
    public static void scale(float[] result, float[] row, float factor) {
        for (int i = 0; i < result.length; i++) {
            result[i] = row[i] * factor;
        }
    }

    /** sum += p * a + q * b. */
    public static void accumulate(float[] sum, float[] a, float p, float[] b, float q) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a[i] * p + b[i] * q;
        }
    }
}
