package org.adsl4j.radio.internal.clean;

import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Fft;
import org.adsl4j.radio.internal.dsp.Phasor;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Smoothing;

/**
 * Subtracts a loud signal of constant envelope. A weak signal beside it ripples the sum's amplitude and its phase by
 * equal amounts. The ripple of the amplitude is therefore all the weak signal's, and its spectrum tells how much of the
 * phase is too: a Wiener filter takes that part, and the rest of the phase is the loud signal's own.
 */
final class Envelope {
    private static final int SIZE = 512;
    private static final int HOP = SIZE / 2;
    private static final int SMOOTHED_BINS = 16;
    private static final int LEVEL_REACH_CELLS = 8;

    private final Baseband band;
    private final Fft fft = new Fft(SIZE);
    private final Signal frame = new Signal(SIZE);
    private final Signal spectrum = new Signal(SIZE);
    private final float[] window = new float[SIZE];
    private final float[] ripplePowers = new float[HOP];
    private final float[] phasePowers = new float[HOP];

    Envelope(Baseband band) {
        this.band = band;
        for (int i = 0; i < SIZE; i++) {
            window[i] = (float) Math.sin(Math.PI * (i + 0.5) / SIZE);
        }
    }

    /** Takes the sender's amplitude in each cell from a position on. Returns its mean frequency. */
    double subtract(long from, float[] cellLevels, int cell) {
        Signal samples = band.samples();
        int first = (int) (from - band.first());
        int length = cellLevels.length * cell;
        float[] levels = new float[cellLevels.length];
        Smoothing.triangular(cellLevels, levels, LEVEL_REACH_CELLS);
        float[] ripple = new float[length];
        float[] turns = new float[length];
        for (int i = 0; i < length; i++) {
            int n = first + i;
            ripple[i] = (float) Math.sqrt(samples.power(n)) / levels[i / cell] - 1;
            turns[i] = i == 0
                    ? 0
                    : Phasor.angle(
                            samples.re[n] * samples.re[n - 1] + samples.im[n] * samples.im[n - 1],
                            samples.im[n] * samples.re[n - 1] - samples.re[n] * samples.im[n - 1]);
        }
        float meanTurn = Smoothing.mean(turns, 0, length);
        float[] across = new float[length];
        for (int start = -HOP; start < length; start += HOP) {
            addWeakPhase(ripple, turns, meanTurn, start, across);
        }
        for (int i = 0; i < length; i++) {
            int angle = Phasor.index(across[i]);
            float scale = 1 / (1 + ripple[i] + 1e-6f);
            float re = 1 - scale * Phasor.cos(angle);
            float im = scale * Phasor.sin(angle);
            int n = first + i;
            float oldRe = samples.re[n];
            samples.re[n] = oldRe * re - samples.im[n] * im;
            samples.im[n] = oldRe * im + samples.im[n] * re;
        }
        return meanTurn / (2 * Math.PI) * band.sampleRateHz();
    }

    /** One frame of the Wiener filter. The ripple and the phase's steps share a transform as its two parts. */
    private void addWeakPhase(float[] ripple, float[] turns, float meanTurn, int start, float[] across) {
        for (int i = 0; i < SIZE; i++) {
            boolean isInside = start + i > 0 && start + i < ripple.length;
            frame.re[i] = isInside ? window[i] * ripple[start + i] : 0;
            frame.im[i] = isInside ? window[i] * (turns[start + i] - meanTurn) : 0;
        }
        fft.transform(frame, spectrum);
        for (int k = 1; k < HOP; k++) {
            float sumRe = spectrum.re[k] + spectrum.re[SIZE - k];
            float sumIm = spectrum.im[k] - spectrum.im[SIZE - k];
            float turnRe = spectrum.im[k] + spectrum.im[SIZE - k];
            float turnIm = spectrum.re[SIZE - k] - spectrum.re[k];
            // Summing the steps divides their spectrum by 1 - exp(-jw).
            int angle = Phasor.index(Math.PI * k / SIZE);
            float cotangent = Phasor.cos(angle) / Phasor.sin(angle);
            frame.re[k] = (turnRe + turnIm * cotangent) / 2;
            frame.im[k] = (turnIm - turnRe * cotangent) / 2;
            ripplePowers[k] = sumRe * sumRe + sumIm * sumIm;
            phasePowers[k] = frame.power(k);
        }
        ripplePowers[0] = 0;
        phasePowers[0] = phasePowers[1];
        Smoothing.triangular(ripplePowers, ripplePowers, SMOOTHED_BINS);
        Smoothing.triangular(phasePowers, phasePowers, SMOOTHED_BINS);
        for (int k = 0; k < SIZE; k++) {
            float gain = k == 0 || k >= HOP ? 0 : Math.min(1, ripplePowers[k] / (phasePowers[k] + Float.MIN_NORMAL));
            frame.re[k] *= gain / SIZE;
            frame.im[k] *= -gain / SIZE;
        }
        fft.transform(frame, spectrum);
        for (int i = Math.max(0, -start); i < Math.min(SIZE, across.length - start); i++) {
            across[start + i] += window[i] * spectrum.re[i];
        }
    }
}
