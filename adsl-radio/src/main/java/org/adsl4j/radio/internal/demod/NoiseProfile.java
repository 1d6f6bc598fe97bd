package org.adsl4j.radio.internal.demod;

import org.adsl4j.radio.internal.dsp.Smoothing;

/** How noisy each bit of a burst is, judged by the part of the matched filter's output that holds no signal. */
final class NoiseProfile {
    private static final int REACH = 20;

    /** Steady noise stays within this ratio; beyond it, another burst covers part of this one. */
    private static final float STEADY_RATIO = 4.5f;

    private NoiseProfile() {}

    /** The variances, none below {@code floor}. */
    static float[] of(float[] noise, float floor) {
        float[] squares = new float[noise.length];
        float mean = 0;
        for (int i = 0; i < noise.length; i++) {
            squares[i] = noise[i] * noise[i];
            mean += squares[i] / noise.length;
        }
        float[] local = new float[noise.length];
        Smoothing.triangular(squares, local, REACH);
        float least = Float.MAX_VALUE;
        float most = 0;
        for (float variance : local) {
            least = variance < least ? variance : least;
            most = variance > most ? variance : most;
        }
        boolean isSteady = most < STEADY_RATIO * least;
        for (int i = 0; i < local.length; i++) {
            // The quietest places look quieter than they are, so every local value leans toward the others.
            local[i] = (isSteady ? mean : 0.85f * local[i] + 0.15f * (mean < 3 * least ? mean : 3 * least))
                    + floor
                    + Float.MIN_NORMAL;
        }
        return local;
    }
}
