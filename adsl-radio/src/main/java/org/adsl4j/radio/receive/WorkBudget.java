package org.adsl4j.radio.receive;

import java.util.function.DoubleSupplier;

/**
 * Keeps the work in step with the signal's length, so that a jammer cannot stall the receiver. It counts
 * estimated time and not the clock's: the same samples then always give the same packets.
 */
final class WorkBudget {
    static final double SECONDS_PER_ACQUISITION = 70e-6;
    static final double SECONDS_PER_BYTE = 4e-6;
    static final double SECONDS_PER_PATTERN = 4e-9;

    /** Rebuilding and subtracting the burst of another system. */
    static final double SECONDS_PER_NEIGHBOUR = 150e-6;

    /** How much of a desktop core the candidates of one band may take, at full effort. */
    private static final double CORE_SHARE = 0.5;

    /** How many error patterns one repair may try, at full effort. */
    private static final double MOST_PATTERNS = 400_000;

    /** So short a search costs less than the burst's reading did, and saves a loud packet that another burst has grazed. */
    private static final double FEWEST_PATTERNS = 1000;

    /** How long a quiet spell may be saved up, for the crowd at the start of a slot. */
    private static final double SAVED_SIGNAL_SECONDS = 0.4;

    /**
     * How much a spent budget lends to the loudest candidates. It does not shrink with the effort, so that on a slow machine the
     * bar that they must clear holds still from slot to slot.
     */
    private static final double MOST_DEBT_SECONDS = 0.2;

    /** The bar begins about where a packet is barely heard: this is the noise of so many hertz. */
    private static final double LOWEST_BAR_HZ = 100e3;

    /** And it has risen by this ratio when no more is lent. */
    private static final double BAR_RANGE = 1e5;

    /** There is slack above this effort, while the budget is fuller than this. */
    private static final double SLACK_EFFORT = 0.5;

    private static final double SLACK_LEVEL = 0.2;

    private final double weight;
    private final double wasteSurcharge;
    private double effort = 1;
    private double seconds;

    private WorkBudget(double weight, double wasteSurcharge) {
        this.weight = weight;
        this.wasteSurcharge = wasteSurcharge;
        seconds = capacity();
    }

    /** Work in vain counts threefold: a band full of packets may take more than one full of damaged bursts. */
    static WorkBudget forCandidates() {
        return new WorkBudget(1, 2);
    }

    /** The cleaners have a budget of their own, so that no interferer can take the decoder's. */
    static WorkBudget forCleaning() {
        return new WorkBudget(0.5, 0);
    }

    /** So has the adaptive path, which a crowd of collisions would keep busy in vain. */
    static WorkBudget forLastResort() {
        return new WorkBudget(0.2, 0);
    }

    /** The effort is a share of the full one. */
    void grant(double signalSeconds, double current) {
        effort = current;
        seconds = Math.min(
                capacity(), Math.max(-1.5 * mostDebt(), seconds) + signalSeconds * weight * effort * CORE_SHARE);
    }

    void spend(double workSeconds) {
        seconds -= workSeconds;
    }

    double secondsLeft() {
        return seconds;
    }

    /** Notes that work which has been paid for gave nothing. A lower effort has less slack to take away. */
    void wasted(double workSeconds) {
        seconds -= effort * effort * wasteSurcharge * workSeconds;
    }

    boolean isMinimal() {
        return Effort.of(effort) == Effort.MINIMAL;
    }

    boolean isSpent() {
        return seconds <= 0;
    }

    /** Whether a candidate of this power gets its turn. A weak burst must not use up what a loud one needs a moment later. */
    boolean admits(double power, DoubleSupplier noiseDensity) {
        return seconds > -mostDebt() && power >= bar(noiseDensity);
    }

    /** The power that a candidate needs. It rises evenly in decibels as the debt grows. */
    double bar(DoubleSupplier noiseDensity) {
        return isSpent()
                ? noiseDensity.getAsDouble() * LOWEST_BAR_HZ * Math.pow(BAR_RANGE, Math.min(1, -seconds / mostDebt()))
                : 0;
    }

    /** Repairs get shallower as the budget runs down, long before any candidate is skipped. The depth is a share of the full one. */
    long patterns(double depth) {
        double left = Math.max(0, Math.min(1, 2.5 * seconds / capacity() - 0.5));
        return (long) Math.max(FEWEST_PATTERNS, MOST_PATTERNS * depth * effort * effort * left * left * left);
    }

    /** Whether there is time for work that mostly gives nothing, such as reading a burst whose sync word is doubtful. */
    boolean hasSlack() {
        return effort > SLACK_EFFORT && seconds > SLACK_LEVEL * capacity();
    }

    private double mostDebt() {
        return weight * MOST_DEBT_SECONDS;
    }

    /** A lower effort saves up for longer, as the slots are no less crowded. */
    private double capacity() {
        return SAVED_SIGNAL_SECONDS * weight * Math.sqrt(effort) * CORE_SHARE;
    }
}
