package org.adsl4j.radio.internal.dsp;

/** Complex samples, with the real and imaginary parts in arrays of their own. */
public final class Signal {
    public final float[] re;
    public final float[] im;

    public Signal(int length) {
        re = new float[length];
        im = new float[length];
    }

    public int length() {
        return re.length;
    }

    public float power(int at) {
        return re[at] * re[at] + im[at] * im[at];
    }

    /** The sum of the powers of an even number of samples. */
    public float energy(int from, int count) {
        float evenRe = count % 2 == 0 ? 0 : power(from + count - 1);
        float evenIm = 0;
        float oddRe = 0;
        float oddIm = 0;
        for (int i = from; i < from + count - 1; i += 2) {
            evenRe += re[i] * re[i];
            evenIm += im[i] * im[i];
            oddRe += re[i + 1] * re[i + 1];
            oddIm += im[i + 1] * im[i + 1];
        }
        return evenRe + evenIm + oddRe + oddIm;
    }

    /** Stores x + jy turned back by the angle of a {@link Phasor} index. */
    public void setTurnedBack(int at, float x, float y, int angle) {
        float cos = Phasor.cos(angle);
        float sin = Phasor.sin(angle);
        re[at] = x * cos + y * sin;
        im[at] = y * cos - x * sin;
    }

    /** The mean angle by which the signal turns in so many samples. */
    public double turn(int lag) {
        double sumRe = 0;
        double sumIm = 0;
        for (int i = lag; i < length(); i++) {
            sumRe += re[i] * re[i - lag] + im[i] * im[i - lag];
            sumIm += im[i] * re[i - lag] - re[i] * im[i - lag];
        }
        return Math.atan2(sumIm, sumRe);
    }

    /** Each value averaged with its neighbours, as in {@link Smoothing#triangular}. */
    public Signal smoothed(int reach) {
        Signal result = new Signal(length());
        Smoothing.triangular(re, result.re, reach);
        Smoothing.triangular(im, result.im, reach);
        return result;
    }
}
