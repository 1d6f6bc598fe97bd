package org.adsl4j.radio.internal.predict;

/**
 * Rations one band's guesses by their chance of being right, and the work that comes before them by its count. Good chances are nearly always taken, as an aircraft that is
 * missed twice is mostly lost. Long shots are paid from savings, which grow slowly, so they are for a band with few weak senders.
 */
final class GuessBudget {
    private static final double MOST_SAVED = 6e6;

    /** Up to here the savings are for good chances, and are filled quickly. */
    private static final double RESERVE = 1.5e6;

    private static final double RESERVE_PER_SECOND = 1.5e6;
    private static final double SAVINGS_PER_SECOND = 0.3e6;

    /** A guess must have a chance of two to the minus this: with nothing saved, with the reserve, and with all. */
    private static final double EMPTY_PRICE_BITS = 18;

    private static final double RESERVE_PRICE_BITS = 22;
    private static final double FULL_PRICE_BITS = 28;

    /** A preparation is one measurement of a burst, or one forecast. A burst needs some for each track that is near its carrier. */
    private static final double PREPARATIONS_PER_SECOND = 2000;

    private double saved = MOST_SAVED;
    private double preparations = PREPARATIONS_PER_SECOND;

    /** The effort is from 0 to 1. */
    void earn(double seconds, double effort) {
        double rate = saved < RESERVE ? RESERVE_PER_SECOND : SAVINGS_PER_SECOND;
        saved = Math.min(MOST_SAVED * effort, saved + rate * effort * seconds);
        double allowed = PREPARATIONS_PER_SECOND * effort;
        preparations = Math.min(allowed, preparations + allowed * seconds);
    }

    boolean isSpent() {
        return saved <= 0 || preparations <= 0;
    }

    double priceBits() {
        return saved < RESERVE
                ? EMPTY_PRICE_BITS + (RESERVE_PRICE_BITS - EMPTY_PRICE_BITS) * saved / RESERVE
                : RESERVE_PRICE_BITS
                        + (FULL_PRICE_BITS - RESERVE_PRICE_BITS) * (saved - RESERVE) / (MOST_SAVED - RESERVE);
    }

    /** A burst that cannot be guessed must leave the reserve to the others. */
    long mostForOneBurst() {
        return (long) (Math.min(saved, RESERVE) / 4 + Math.max(0, saved - RESERVE) / 2);
    }

    void spendOnPreparation() {
        preparations--;
    }

    void spend(long guesses) {
        saved -= (double) guesses;
    }
}
