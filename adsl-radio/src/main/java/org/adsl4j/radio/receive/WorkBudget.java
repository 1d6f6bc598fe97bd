package org.adsl4j.radio.receive;

/**
 * Keeps the work on candidates in step with the signal's length, so that a jammer cannot stall the receiver. It counts
 * estimated time and not the clock's: the same samples then always give the same packets.
 */
final class WorkBudget {
    static final double SECONDS_PER_ACQUISITION = 70e-6;
    static final double SECONDS_PER_BYTE = 4e-6;
    static final double SECONDS_PER_PATTERN = 4e-9;

    /** How long a quiet spell may be saved up, for the crowd at the start of a slot. */
    private static final double SAVED_SIGNAL_SECONDS = 0.4;

    private Effort effort = Effort.FULL;
    private double seconds = capacity();

    void grant(double signalSeconds, Effort current) {
        effort = current;
        seconds = Math.min(capacity(), seconds + signalSeconds * effort.coreShare());
    }

    void spend(double workSeconds) {
        seconds -= workSeconds;
    }

    boolean isSpent() {
        return seconds <= 0;
    }

    /** Repairs get shallower as the budget runs down, long before any candidate is skipped. */
    long patterns() {
        double left = Math.max(0, Math.min(1, 2.5 * seconds / capacity() - 0.5));
        return (long) (effort.patterns() * left * left * left);
    }

    private double capacity() {
        return SAVED_SIGNAL_SECONDS * effort.coreShare();
    }
}
