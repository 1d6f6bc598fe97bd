package org.adsl4j.formats.ogn;

import java.nio.FloatBuffer;
import org.adsl4j.radio.internal.dsp.Fft;
import org.adsl4j.radio.internal.dsp.Signal;

/**
 * Turns a slot's spectra back into samples. They were taken under a sine window that overlaps by half, so the same window
 * and a sum undo them exactly.
 */
final class Inversion {
    /** OGN works in the dongle's steps, and we in shares of its full scale. */
    private static final double FULL_SCALE = 128;

    private final int size;
    private final Fft fft;
    private final float[] window;
    private final float[] row;
    private final Signal spectrum;
    private final Signal frame;
    private final float[] tail;

    Inversion(int size) {
        this.size = size;
        fft = new Fft(size);
        window = new float[size];
        for (int n = 0; n < size; n++) {
            // The alternating sign swaps the spectrum's halves back.
            window[n] = (float) ((n % 2 == 0 ? 1 : -1) * Math.sin(Math.PI * n / size) / Math.sqrt(size) / FULL_SCALE);
        }
        row = new float[2 * size];
        spectrum = new Signal(size);
        frame = new Signal(size);
        tail = new float[size];
    }

    int size() {
        return size;
    }

    /** Takes the next row, and gives the half row of samples that it completes. The first row of a slot completes none. */
    void add(FloatBuffer rows, float[] iq) {
        rows.get(row);
        // With real and imaginary parts exchanged, the forward transform is the inverse one.
        for (int k = 0; k < size; k++) {
            spectrum.im[k] = finite(row[2 * k]);
            spectrum.re[k] = finite(row[2 * k + 1]);
        }
        fft.transform(spectrum, frame);
        int half = size / 2;
        for (int n = 0; n < half; n++) {
            iq[2 * n] = tail[2 * n] + window[n] * frame.im[n];
            iq[2 * n + 1] = tail[2 * n + 1] + window[n] * frame.re[n];
            tail[2 * n] = window[half + n] * frame.im[half + n];
            tail[2 * n + 1] = window[half + n] * frame.re[half + n];
        }
    }

    private static float finite(float value) {
        return Math.abs(value) < 1e9f ? value : 0;
    }
}
