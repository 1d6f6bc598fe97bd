package org.adsl4j.radio.analysis;

import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Phasor;
import org.adsl4j.radio.internal.dsp.Resampler;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Smoothing;

/** A short run of complex samples that never changes. It counts time in samples, and frequency in cycles a sample. */
public final class Clip {
    private final Signal samples;

    private Clip(Signal samples) {
        this.samples = samples;
    }

    /** A copy of these pairs of I and Q. */
    public static Clip of(float[] iq) {
        Signal samples = new Signal(iq.length / 2);
        for (int n = 0; n < samples.length(); n++) {
            samples.re[n] = iq[2 * n];
            samples.im[n] = iq[2 * n + 1];
        }
        return new Clip(samples);
    }

    public int length() {
        return samples.length();
    }

    public float re(int at) {
        return samples.re[at];
    }

    public float im(int at) {
        return samples.im[at];
    }

    public float power(int at) {
        return samples.power(at);
    }

    /** The sum of the powers of so many samples. */
    public float energy(int from, int count) {
        return samples.energy(from, count);
    }

    public Clip part(int from, int count) {
        Signal part = new Signal(count);
        System.arraycopy(samples.re, from, part.re, 0, count);
        System.arraycopy(samples.im, from, part.im, 0, count);
        return new Clip(part);
    }

    /**
     * The band of a width of at most 1 around a frequency, moved to zero and sampled anew: {@code count} times, from
     * {@code start} on and {@code spacing} apart. The filter is {@code span / width} long. Beyond the clip lies silence.
     */
    public Clip tuned(double frequency, double width, int span, double start, double spacing, int count) {
        if (!(width > 0 && width <= 1 && span > 0 && spacing > 0)) {
            throw new IllegalArgumentException("width, span and spacing must be above 0, and the width at most 1");
        }
        Baseband band = new Baseband(1, 0, 0, length() / 4 + 1);
        band.append(samples);
        Signal tuned = new Signal(count);
        new Resampler(band, width, span).read(start, spacing, frequency, 0, tuned, 0, count);
        return new Clip(tuned);
    }

    /** Each sample turned back by its own angle. */
    public Clip turnedBack(float[] radians) {
        Signal turned = new Signal(length());
        for (int n = 0; n < length(); n++) {
            turned.setTurnedBack(n, re(n), im(n), Phasor.index(radians[n]));
        }
        return new Clip(turned);
    }

    /** The radians by which each sample has turned from the one before; 0 for the first. */
    public float[] turns() {
        float[] turns = new float[length()];
        for (int n = 1; n < turns.length; n++) {
            turns[n] = Phasor.angle(re(n) * re(n - 1) + im(n) * im(n - 1), im(n) * re(n - 1) - re(n) * im(n - 1));
        }
        return turns;
    }

    /** Each sample averaged with its neighbours, by weights that fall to nothing about {@code reach} samples away. */
    public Clip smoothed(int reach) {
        return new Clip(samples.smoothed(reach));
    }

    /** The same average of a real value for each sample, such as its power or its turn. */
    public static float[] smoothed(float[] values, int reach) {
        float[] result = new float[values.length];
        Smoothing.triangular(values, result, reach);
        return result;
    }
}
