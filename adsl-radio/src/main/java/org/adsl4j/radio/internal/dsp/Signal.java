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

    public Signal copy(int from, int count) {
        Signal copy = new Signal(count);
        System.arraycopy(re, from, copy.re, 0, count);
        System.arraycopy(im, from, copy.im, 0, count);
        return copy;
    }

    /** Adds a multiple of the other signal, from this element on. */
    public void add(Signal other, int from, float factor) {
        for (int i = 0; i < other.length(); i++) {
            re[from + i] += factor * other.re[i];
            im[from + i] += factor * other.im[i];
        }
    }

    public float power(int at) {
        return re[at] * re[at] + im[at] * im[at];
    }

    /** The sum of the powers of so many samples. */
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
        Signal sum = lagProduct(lag);
        return Math.atan2(sum.im[0], sum.re[0]);
    }

    /** How nearly the signal repeats itself after so many samples, but for its phase: from 0 to 1. */
    public double likeness(int lag) {
        return Math.sqrt(lagProduct(lag).power(0)) / (energy(lag, length() - lag) + Float.MIN_NORMAL);
    }

    private Signal lagProduct(int lag) {
        float sumRe = 0;
        float sumIm = 0;
        for (int i = lag; i < length(); i++) {
            sumRe += re[i] * re[i - lag] + im[i] * im[i - lag];
            sumIm += im[i] * re[i - lag] - re[i] * im[i - lag];
        }
        Signal sum = new Signal(1);
        sum.re[0] = sumRe;
        sum.im[0] = sumIm;
        return sum;
    }

    /** Each value averaged with its neighbours, as in {@link Smoothing#triangular}. */
    public Signal smoothed(int reach) {
        Signal result = new Signal(length());
        Smoothing.triangular(re, result.re, reach);
        Smoothing.triangular(im, result.im, reach);
        return result;
    }
}
