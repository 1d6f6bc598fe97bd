package org.adsl4j.radio.receive;

/**
 * Keeps the work in step with the signal's length, so that a jammer cannot stall the receiver. It counts
 * estimated time and not the clock's: the same samples then always give the same packets.
 */
final class WorkBudget {
    static final double SECONDS_PER_ACQUISITION = 70e-6;
    static final double SECONDS_PER_BYTE = 4e-6;
    static final double SECONDS_PER_PATTERN = 4e-9;

    /** How long a quiet spell may be saved up, for the crowd at the start of a slot. */
    private static final double SAVED_SIGNAL_SECONDS = 0.4;

    private final double weight;
    private Effort effort = Effort.FULL;
    private double seconds;

    private WorkBudget(double weight) {
        this.weight = weight;
        seconds = capacity();
    }

    static WorkBudget forCandidates() {
        return new WorkBudget(1);
    }

    /** The cleaners have a budget of their own, so that no interferer can take the decoder's. */
    static WorkBudget forCleaning() {
        return new WorkBudget(0.5);
    }

    /** So has the adaptive path, which a crowd of collisions would keep busy in vain. */
    static WorkBudget forLastResort() {
        return new WorkBudget(0.4);
    }

    void grant(double signalSeconds, Effort current) {
        effort = current;
        seconds = Math.min(capacity(), seconds + signalSeconds * weight * effort.coreShare());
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
        return SAVED_SIGNAL_SECONDS * weight * effort.coreShare();
    }
}
