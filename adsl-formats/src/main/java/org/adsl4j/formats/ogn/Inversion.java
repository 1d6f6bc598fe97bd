package org.adsl4j.formats.ogn;

import java.nio.FloatBuffer;
import org.adsl4j.radio.analysis.Fourier;

/**
 * Turns a slot's spectra back into samples. They were taken under a sine window that overlaps by half, so the same window
 * and a sum undo them exactly.
 */
final class Inversion {
    /** OGN works in the dongle's steps, and we in shares of its full scale. */
    private static final double FULL_SCALE = 128;

    private final int size;
    private final Fourier fourier;
    private final float[] window;
    private final float[] row;
    private final float[] tail;

    Inversion(int size) {
        this.size = size;
        fourier = new Fourier(size);
        window = new float[size];
        for (int n = 0; n < size; n++) {
            // The alternating sign swaps the spectrum's halves back.
            window[n] = (float) ((n % 2 == 0 ? 1 : -1) * Math.sin(Math.PI * n / size) / Math.sqrt(size) / FULL_SCALE);
        }
        row = new float[2 * size];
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
            float re = row[2 * k];
            row[2 * k] = finite(row[2 * k + 1]);
            row[2 * k + 1] = finite(re);
        }
        fourier.transform(row);
        int half = size / 2;
        for (int n = 0; n < half; n++) {
            iq[2 * n] = tail[2 * n] + window[n] * row[2 * n + 1];
            iq[2 * n + 1] = tail[2 * n + 1] + window[n] * row[2 * n];
            tail[2 * n] = window[half + n] * row[size + 2 * n + 1];
            tail[2 * n + 1] = window[half + n] * row[size + 2 * n];
        }
    }

    private static float finite(float value) {
        return Math.abs(value) < 1e9f ? value : 0;
    }
}
