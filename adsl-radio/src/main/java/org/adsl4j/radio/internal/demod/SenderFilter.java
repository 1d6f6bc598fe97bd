package org.adsl4j.radio.internal.demod;

/**
 * A Kalman filter for all that a poor transmitter gets wrong, each of which shows as an error of phase. Angles are in
 * radians, and time is in chips.
 */
final class SenderFilter {
    static final int PHASE = 0;
    static final int FREQUENCY = 1;

    /** How far one chip turns the phase. */
    static final int DEVIATION = 2;

    /** How much the pulse shape takes off a corner of the phase, a quarter chip from it. */
    static final int ROUNDING = 3;

    /** How far the chips lag behind the nominal clock, and by how much more with each chip. */
    static final int DELAY = 4;

    static final int SLOWNESS = 5;
    private static final int SIZE = 6;

    private final double[] values = new double[SIZE];
    private final double[] covariances = new double[SIZE * SIZE];
    private final double[] links = new double[SIZE];

    double get(int quantity) {
        return values[quantity];
    }

    void suppose(int quantity, double value, double spread) {
        values[quantity] = value;
        covariances[quantity * SIZE + quantity] = spread * spread;
    }

    void copy(SenderFilter other) {
        System.arraycopy(other.values, 0, values, 0, SIZE);
        System.arraycopy(other.covariances, 0, covariances, 0, SIZE * SIZE);
    }

    /** Takes in an error of phase, given its precision and how it depends on three of the quantities. */
    void correct(double error, double precision, double byDeviation, double byRounding, double byDelay) {
        for (int i = 0; i < SIZE; i++) {
            links[i] = covariances[PHASE * SIZE + i]
                    + byDeviation * covariances[DEVIATION * SIZE + i]
                    + byRounding * covariances[ROUNDING * SIZE + i]
                    + byDelay * covariances[DELAY * SIZE + i];
        }
        double variance =
                links[PHASE] + byDeviation * links[DEVIATION] + byRounding * links[ROUNDING] + byDelay * links[DELAY];
        double weight = precision / (1 + precision * variance);
        for (int i = 0; i < SIZE; i++) {
            double gain = links[i] * weight;
            values[i] += gain * error;
            for (int j = 0; j < SIZE; j++) {
                covariances[i * SIZE + j] -= gain * links[j];
            }
        }
    }

    /** Moves on by a chip of level 1 or -1. The chip's own turn is the replica's affair; only its doubt is added. */
    void advance(int level, double phaseNoise, double frequencyNoise) {
        values[PHASE] += values[FREQUENCY];
        values[DELAY] += values[SLOWNESS];
        for (int i = 0; i < SIZE; i++) {
            covariances[PHASE * SIZE + i] +=
                    covariances[FREQUENCY * SIZE + i] + level * covariances[DEVIATION * SIZE + i];
            covariances[DELAY * SIZE + i] += covariances[SLOWNESS * SIZE + i];
        }
        for (int row = 0; row < SIZE * SIZE; row += SIZE) {
            covariances[row + PHASE] += covariances[row + FREQUENCY] + level * covariances[row + DEVIATION];
            covariances[row + DELAY] += covariances[row + SLOWNESS];
        }
        covariances[PHASE * SIZE + PHASE] += phaseNoise;
        covariances[FREQUENCY * SIZE + FREQUENCY] += frequencyNoise;
    }
}
