package org.adsl4j.radio.internal.demod;

/** Adds probabilities that are held as natural logarithms, from a table. It errs upward, by 0.0001 at most. */
final class LogSum {
    private static final int STEPS_PER_NAT = 32;
    private static final int MOST_NATS = 14;
    private static final float[] EXCESS = new float[MOST_NATS * STEPS_PER_NAT + 2];

    static {
        for (int step = 0; step < EXCESS.length; step++) {
            EXCESS[step] = (float) Math.log1p(Math.exp(-(double) step / STEPS_PER_NAT));
        }
    }

    private LogSum() {}

    /** By how much the sum exceeds the larger of two terms that lie so far apart. */
    static double excess(double apartNats) {
        double position = (apartNats < MOST_NATS ? apartNats : MOST_NATS) * STEPS_PER_NAT;
        int step = (int) position;
        return EXCESS[step] + (position - step) * (EXCESS[step + 1] - EXCESS[step]);
    }
}
