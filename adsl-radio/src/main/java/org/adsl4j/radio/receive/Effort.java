package org.adsl4j.radio.receive;

/** How hard the receiver searches. A live one does less when it falls behind, and more again when it has caught up. */
public enum Effort {
    FULL,
    /** Prediction and deep repairs are the first to go; see {@link Receiver#skippedSteps}. */
    REDUCED,
    /** On a busy band, little is left but reading the strongest bursts. */
    MINIMAL;

    private static final double FULL_FROM = 0.9;
    private static final double REDUCED_FROM = 0.08;

    /** Names a share of the full effort, from 0 to 1. */
    static Effort of(double share) {
        return share >= FULL_FROM ? FULL : share >= REDUCED_FROM ? REDUCED : MINIMAL;
    }
}
