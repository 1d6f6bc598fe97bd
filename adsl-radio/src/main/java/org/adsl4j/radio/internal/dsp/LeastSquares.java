package org.adsl4j.radio.internal.dsp;

/** Fits observations as a weighted sum of four terms. */
public final class LeastSquares {
    private static final int TERMS = 4;

    private final double[] products = new double[TERMS * TERMS];
    private final double[] targets = new double[TERMS];

    public void add(double observed, double a, double b, double c, double d) {
        products[0] += a * a;
        products[1] += a * b;
        products[2] += a * c;
        products[3] += a * d;
        products[5] += b * b;
        products[6] += b * c;
        products[7] += b * d;
        products[10] += c * c;
        products[11] += c * d;
        products[15] += d * d;
        targets[0] += a * observed;
        targets[1] += b * observed;
        targets[2] += c * observed;
        targets[3] += d * observed;
    }

    /** Pulls one coefficient toward zero: the weight is the observations' variance over the coefficient's. */
    public void restrain(int term, double weight) {
        products[term * TERMS + term] += weight;
    }

    /** The coefficients; 0 for a term that the observations say nothing about. It can be called once. */
    public double[] solve() {
        for (int row = 0; row < TERMS; row++) {
            double pivot = products[row * TERMS + row];
            for (int below = row + 1; below < TERMS && pivot > 0; below++) {
                double factor = products[row * TERMS + below] / pivot;
                for (int column = below; column < TERMS; column++) {
                    products[below * TERMS + column] -= factor * products[row * TERMS + column];
                }
                targets[below] -= factor * targets[row];
            }
        }
        double[] solution = new double[TERMS];
        for (int row = TERMS - 1; row >= 0; row--) {
            double rest = targets[row];
            for (int column = row + 1; column < TERMS; column++) {
                rest -= products[row * TERMS + column] * solution[column];
            }
            double pivot = products[row * TERMS + row];
            solution[row] = pivot > 0 ? rest / pivot : 0;
        }
        return solution;
    }
}
