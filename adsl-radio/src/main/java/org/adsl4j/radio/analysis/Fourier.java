package org.adsl4j.radio.analysis;

import org.adsl4j.radio.internal.dsp.Fft;
import org.adsl4j.radio.internal.dsp.Signal;

/** The discrete Fourier transform of one size, a power of two from 4. For one thread at a time. */
public final class Fourier {
    private final Fft fft;
    private final Signal in;
    private final Signal out;

    public Fourier(int size) {
        if (size < 4 || Integer.bitCount(size) != 1) {
            throw new IllegalArgumentException("the size must be a power of two from 4, not " + size);
        }
        fft = new Fft(size);
        in = new Signal(size);
        out = new Signal(size);
    }

    /** Replaces pairs of I and Q by their forward transform, unscaled and with the zero frequency first. */
    public void transform(float[] iq) {
        for (int n = 0; n < in.length(); n++) {
            in.re[n] = iq[2 * n];
            in.im[n] = iq[2 * n + 1];
        }
        fft.transform(in, out);
        for (int n = 0; n < out.length(); n++) {
            iq[2 * n] = out.re[n];
            iq[2 * n + 1] = out.im[n];
        }
    }
}
