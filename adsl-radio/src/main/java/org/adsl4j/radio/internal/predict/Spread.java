package org.adsl4j.radio.internal.predict;

/** Learns how far one sender's quantity strays from its forecast. That grows with a power of the time. */
final class Spread {
    private static final double LEAST_WEIGHT = 0.07;

    /** One surprise may say that the variance is so many times larger, and no more. */
    private static final double MOST_SURPRISE = 12;

    private final double power;
    private double variance;
    private int count;

    /** {@code usual} is the standard deviation after one second, before anything is known of the sender. */
    Spread(double usual, double power) {
        this.power = power;
        variance = usual * usual;
    }

    /** The standard deviation, with that of the last value's rounding to this step. */
    double after(double seconds, double step) {
        return Math.sqrt(variance * Math.pow(seconds, 2 * power) + step * step / 12);
    }

    double inStepsAfter(double seconds, double step) {
        return after(seconds, step) / step;
    }

    void learn(double error, double seconds, double step) {
        double usual = after(seconds, step);
        double square = Math.min(error * error, MOST_SURPRISE * usual * usual);
        // The error holds two roundings. A little of them is left in, so that the variance cannot reach zero.
        double seen = Math.max(square - step * step / 6, step * step / 48) / Math.pow(seconds, 2 * power);
        variance += Math.max(LEAST_WEIGHT, 1.0 / (++count + 2)) * (seen - variance);
    }
}
