package org.adsl4j.radio.internal.clean;

import org.adsl4j.radio.internal.dsp.Signal;

/** Fits a cubic to a tone that has been brought to zero frequency, and keeps only the terms that stand out. */
final class SlowGain {
    private static final int TERMS = 4;

    /** A term counts from this many times the energy that the other signals would give it. */
    private static final float SIGNIFICANT = 4;

    private SlowGain() {}

    /** Replaces these samples by their fit. */
    static void fit(Signal tone, int from, int to) {
        int count = to - from;
        float step = 2f / count;
        Signal terms = new Signal(TERMS);
        float[] norms = new float[TERMS];
        float[] shapes = new float[TERMS];
        for (int n = from; n < to; n++) {
            legendre((n - from + 0.5f) * step - 1, shapes);
            for (int term = 0; term < TERMS; term++) {
                terms.re[term] += shapes[term] * tone.re[n];
                terms.im[term] += shapes[term] * tone.im[n];
                norms[term] += shapes[term] * shapes[term];
            }
        }
        float rest = tone.energy(from, count);
        for (int term = 0; term < TERMS; term++) {
            rest -= terms.power(term) / (norms[term] + Float.MIN_NORMAL);
        }
        float chance = SIGNIFICANT * Math.max(0, rest) / Math.max(1, count - TERMS);
        for (int term = 0; term < TERMS; term++) {
            float energy = terms.power(term) / norms[term];
            float kept = term == 0 ? 1 : energy > chance && count > 4 * TERMS ? 1 - chance / energy : 0;
            terms.re[term] *= kept / (norms[term] + Float.MIN_NORMAL);
            terms.im[term] *= kept / (norms[term] + Float.MIN_NORMAL);
        }
        for (int n = from; n < to; n++) {
            legendre((n - from + 0.5f) * step - 1, shapes);
            tone.re[n] = terms.re[0] + terms.re[1] * shapes[1] + terms.re[2] * shapes[2] + terms.re[3] * shapes[3];
            tone.im[n] = terms.im[0] + terms.im[1] * shapes[1] + terms.im[2] * shapes[2] + terms.im[3] * shapes[3];
        }
    }

    private static void legendre(float x, float[] shapes) {
        shapes[0] = 1;
        shapes[1] = x;
        shapes[2] = 1.5f * x * x - 0.5f;
        shapes[3] = (2.5f * x * x - 1.5f) * x;
    }
}
