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
    private static final double RIDGE = 0.01;

    private final int taps;
    private final int count;

    /** The normal equations: a row has a tap's products with every tap, and last with the samples. */
    private final double[][] re;

    private final double[][] im;
    private final boolean[] isTaken;
    private final Signal gains;
    private double unexplained;
    private int copies;

    /** Sample n is explained by the replica's elements from n to n + taps - 1; the last of them is tap 0. */
    EchoFit(Signal samples, Signal replica, int taps) {
        this.taps = taps;
        count = samples.length();
        re = new double[taps][taps + 1];
        im = new double[taps][taps + 1];
        isTaken = new boolean[taps];
        gains = new Signal(taps);
        for (int tap = 0; tap < taps; tap++) {
            multiply(replica, tap, samples, 0, taps);
            multiply(replica, tap, replica, taps - 1, 0);
            shiftProducts(replica, tap);
        }
        for (int tap = 0; tap < taps; tap++) {
            re[tap][tap] += RIDGE;
        }
        unexplained = samples.energy(0, count);
        for (int tap = bestTap(); tap >= 0; tap = bestTap()) {
            take(tap);
        }
    }

    Signal gains() {
        return gains;
    }

    /** The power in a sample that the copies do not explain. */
    float leftPower() {
        return (float) (leftEnergy() / (count - copies));
    }

    int strongestTap() {
        int strongest = 0;
        for (int tap = 1; tap < taps; tap++) {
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

    /** Puts a tap's product with the other signal, from its element {@code first} on, in a column of the tap's row. */
    private void multiply(Signal replica, int tap, Signal other, int first, int column) {
        double sumRe = 0;
        double sumIm = 0;
        for (int n = 0, at = taps - 1 - tap; n < count; n++, at++) {
            sumRe += replica.re[at] * other.re[first + n] + replica.im[at] * other.im[first + n];
            sumIm += replica.re[at] * other.im[first + n] - replica.im[at] * other.re[first + n];
        }
        re[tap][column] = sumRe;
        im[tap][column] = sumIm;
    }

    /** Two taps have the product of the two before them, but for one element at each end. */
    private void shiftProducts(Signal replica, int tap) {
        float[] x = replica.re;
        float[] y = replica.im;
        int a = taps - 1 - tap;
        for (int other = 1, b = taps - 2; other <= tap; other++, b--) {
            re[tap][other] = re[tap - 1][other - 1]
                    + (x[a] * x[b] + y[a] * y[b])
                    - (x[a + count] * x[b + count] + y[a + count] * y[b + count]);
            im[tap][other] = im[tap - 1][other - 1]
                    + (x[a] * y[b] - y[a] * x[b])
                    - (x[a + count] * y[b + count] - y[a + count] * x[b + count]);
        }
        for (int other = 0; other < tap; other++) {
            re[other][tap] = re[tap][other];
            im[other][tap] = -im[tap][other];
        }
    }

    /** The tap that explains most of what is left, or -1 if none is worth taking. */
    private int bestTap() {
        int best = -1;
        double most = copies == 0 ? 0 : SIGNIFICANT * leftEnergy() / count;
        for (int tap = 0; tap < taps && copies < MOST_COPIES; tap++) {
            if (!isTaken[tap] && explainedBy(tap) > most) {
                best = tap;
                most = explainedBy(tap);
            }
        }
        return best;
    }

    private double explainedBy(int tap) {
        return (re[tap][taps] * re[tap][taps] + im[tap][taps] * im[tap][taps]) / re[tap][tap];
    }

    /** A step of Gauss-Jordan elimination. The rows that have been taken then give the gains. */
    private void take(int pivot) {
        unexplained -= explainedBy(pivot);
        isTaken[pivot] = true;
        copies++;
        for (int tap = 0; tap < taps; tap++) {
            if (tap != pivot) {
                eliminate(tap, pivot);
            }
            if (isTaken[tap]) {
                gains.re[tap] = (float) (re[tap][taps] / re[tap][tap]);
                gains.im[tap] = (float) (im[tap][taps] / re[tap][tap]);
            }
        }
    }

    private void eliminate(int row, int pivot) {
        double[] rowRe = re[row];
        double[] rowIm = im[row];
        double[] pivotRe = re[pivot];
        double[] pivotIm = im[pivot];
        double factorRe = rowRe[pivot] / pivotRe[pivot];
        double factorIm = rowIm[pivot] / pivotRe[pivot];
        for (int i = 0; i < rowRe.length; i++) {
            rowRe[i] -= factorRe * pivotRe[i] - factorIm * pivotIm[i];
            rowIm[i] -= factorRe * pivotIm[i] + factorIm * pivotRe[i];
        }
    }

    /** The ridge's own share is no part of the samples. */
    private double leftEnergy() {
        return Math.max(0, unexplained - RIDGE * gains.energy(0, taps));
    }
}
