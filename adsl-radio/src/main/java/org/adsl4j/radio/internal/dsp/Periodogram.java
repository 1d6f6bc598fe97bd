package org.adsl4j.radio.internal.dsp;

/** The power of one Hann-windowed frame by frequency. */
public final class Periodogram {
    private final Fft fft;
    private final float[] window;
    private final Signal frame;
    private final Signal transformed;

    /** The size is a power of two from 4. */
    public Periodogram(int size) {
        fft = new Fft(size);
        window = new float[size];
        for (int i = 0; i < size; i++) {
            window[i] = 1 - Phasor.cos(Phasor.index(2 * Math.PI * i / size));
        }
        frame = new Signal(size);
        transformed = new Signal(size);
    }

    /** Of the pairs of I and Q from pair {@code first} on. */
    public float[] of(float[] iq, int first) {
        for (int i = 0; i < window.length; i++) {
            frame.re[i] = window[i] * iq[2 * (first + i)];
            frame.im[i] = window[i] * iq[2 * (first + i) + 1];
        }
        return powers();
    }

    public float[] of(Signal samples, int first) {
        for (int i = 0; i < window.length; i++) {
            frame.re[i] = window[i] * samples.re[first + i];
            frame.im[i] = window[i] * samples.im[first + i];
        }
        return powers();
    }

    /** From the lowest frequency up. They sum to the frame's mean power. */
    private float[] powers() {
        int size = window.length;
        fft.transform(frame, transformed);
        float scale = 1 / (1.5f * size * size);
        float[] powers = new float[size];
        for (int bin = 0; bin < size; bin++) {
            powers[bin] = scale * transformed.power(bin ^ (size / 2));
        }
        return powers;
    }
}
