package org.adsl4j.radio.internal.survey;

/** The spectrum of a tenth of a millisecond or so, which stands for the stream from one time up to another. */
record Glimpse(double startSeconds, double endSeconds, Powers powers) {
    /** No glimpse stands for longer. */
    static final double LONGEST_SECONDS = 0.008;

    double seconds() {
        return endSeconds - startSeconds;
    }
}
