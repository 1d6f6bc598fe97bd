package org.adsl4j.radio.receive;

/** How hard the receiver searches. A live one steps down when it falls behind, and up again when it has caught up. */
public enum Effort {
    FULL(0.5, 400_000),
    REDUCED(0.12, 10_000),
    /** No search for repairs, no adaptive path, and only the strongest candidates. */
    MINIMAL(0.03, 0);

    private final double coreShare;
    private final long patterns;

    Effort(double coreShare, long patterns) {
        this.coreShare = coreShare;
        this.patterns = patterns;
    }

    /** How much of a desktop core the candidates of one band may take. */
    double coreShare() {
        return coreShare;
    }

    /** How many error patterns one repair may try. */
    long patterns() {
        return patterns;
    }
}
