package org.adsl4j.radio.internal.dsp;

/** Cosine and sine from a table, with an error 60 dB down. */
public final class Phasor {
    private static final int SIZE = 4096;
    private static final float[] COS = new float[SIZE];

    /** Keeps the index positive, so that the cast rounds the same way on both sides of zero. */
    private static final double BIAS = 0x1p40 + 0.5;

    static {
        for (int i = 0; i < SIZE; i++) {
            COS[i] = (float) Math.cos(2 * Math.PI * i / SIZE);
        }
    }

    private Phasor() {}

    /** The argument for {@link #cos} and {@link #sin}. */
    public static int index(double radians) {
        return (int) (long) (radians * (SIZE / (2 * Math.PI)) + BIAS);
    }

    /** An angle as a fraction of 2^32, in which sums wrap round by themselves. */
    public static int fixed(double radians) {
        return (int) (long) (radians * (0x1p32 / (2 * Math.PI)));
    }

    public static int indexOfFixed(int angle) {
        return (angle + (1 << 19)) >>> 20;
    }

    /** The angle of a complex number in radians, within 0.0002. */
    public static float angle(float re, float im) {
        float x = Math.abs(re);
        float y = Math.abs(im);
        float ratio = (y - x) / (y + x + Float.MIN_NORMAL);
        float square = ratio * ratio;
        float inQuadrant = (float) (Math.PI / 4)
                + ratio * (0.999215f + square * (-0.321182f + square * (0.146277f - square * 0.038993f)));
        return Math.copySign(re < 0 ? (float) Math.PI - inQuadrant : inQuadrant, im);
    }

    public static float cos(int index) {
        return COS[index & (SIZE - 1)];
    }

    public static float sin(int index) {
        return COS[(index - SIZE / 4) & (SIZE - 1)];
    }
}
