package org.adsl4j.radio.internal.demod;

import org.adsl4j.radio.internal.dsp.Signal;

/**
 * Explains samples as a few delayed copies of a replica. The known chips are too few to fit every delay, so delays are
 * taken one at a time, each the one that explains most of what is left (orthogonal least squares).
 */
final class EchoFit {
    private static final int MOST_COPIES = 7;

    /** A copy must explain this many times the power that is left in one sample. */
    private static final double SIGNIFICANT = 5;

    /** Keeps two delays that look nearly alike from getting huge gains of opposite sign. */
    private static final float RIDGE = 0.1f;

    private final int count;
    private final Signal gains;
    private final float leftPower;

    /** Sample n is explained by the replica's elements from n to n + taps - 1; the last of them is tap 0. */
    EchoFit(Signal samples, Signal replica, int taps) {
        count = samples.length();
        // Below its samples each column says what mix of taps it is. Those rows also make the ridge.
        Signal[] columns = new Signal[taps];
        for (int tap = 0; tap < taps; tap++) {
            columns[tap] = new Signal(count + taps);
            System.arraycopy(replica.re, taps - 1 - tap, columns[tap].re, 0, count);
            System.arraycopy(replica.im, taps - 1 - tap, columns[tap].im, 0, count);
            columns[tap].re[count + tap] = RIDGE;
        }
        Signal left = new Signal(count + taps);
        System.arraycopy(samples.re, 0, left.re, 0, count);
        System.arraycopy(samples.im, 0, left.im, 0, count);
        boolean[] isTaken = new boolean[taps];
        int copies = 0;
        while (copies < MOST_COPIES && takeBest(columns, isTaken, left, copies == 0 ? 0 : SIGNIFICANT)) {
            copies++;
        }
        gains = new Signal(taps);
        for (int tap = 0; tap < taps; tap++) {
            gains.re[tap] = -left.re[count + tap] / RIDGE;
            gains.im[tap] = -left.im[count + tap] / RIDGE;
        }
        leftPower = left.energy(0, count) / (count - copies);
    }

    Signal gains() {
        return gains;
    }

    /** The power in a sample that the copies do not explain. */
    float leftPower() {
        return leftPower;
    }

    int strongestTap() {
        int strongest = 0;
        for (int tap = 1; tap < gains.length(); tap++) {
            strongest = gains.power(tap) > gains.power(strongest) ? tap : strongest;
        }
        return strongest;
    }

    /** The first tap that has this share of the strongest one's power. */
    int firstTap(double share) {
        double least = share * gains.power(strongestTap());
        int tap = 0;
        while (gains.power(tap) < least) {
            tap++;
        }
        return tap;
    }

    private boolean takeBest(Signal[] columns, boolean[] isTaken, Signal left, double significance) {
        int best = -1;
        double most = significance * left.energy(0, count) / count;
        Signal gain = new Signal(1);
        for (int tap = 0; tap < columns.length; tap++) {
            double explained = isTaken[tap] ? 0 : project(left, columns[tap], gain);
            if (explained > most) {
                best = tap;
                most = explained;
            }
        }
        if (best < 0) {
            return false;
        }
        isTaken[best] = true;
        remove(left, columns[best], gain);
        for (int tap = 0; tap < columns.length; tap++) {
            if (!isTaken[tap]) {
                remove(columns[tap], columns[best], gain);
            }
        }
        return true;
    }

    /** Finds the gain at which a column is in a signal, and returns the energy that it explains. */
    private static double project(Signal signal, Signal column, Signal gain) {
        float re = 0;
        float im = 0;
        float energy = 0;
        for (int n = 0; n < column.length(); n++) {
            re += signal.re[n] * column.re[n] + signal.im[n] * column.im[n];
            im += signal.im[n] * column.re[n] - signal.re[n] * column.im[n];
            energy += column.power(n);
        }
        gain.re[0] = re / energy;
        gain.im[0] = im / energy;
        return gain.power(0) * energy;
    }

    private static void remove(Signal signal, Signal column, Signal gain) {
        project(signal, column, gain);
        float re = gain.re[0];
        float im = gain.im[0];
        for (int n = 0; n < column.length(); n++) {
            signal.re[n] -= re * column.re[n] - im * column.im[n];
            signal.im[n] -= re * column.im[n] + im * column.re[n];
        }
    }
}
