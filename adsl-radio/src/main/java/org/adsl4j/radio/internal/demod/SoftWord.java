package org.adsl4j.radio.internal.demod;

import java.util.List;

/** What the samples say about a word: a probability for each value that it may have, before any parity is applied. */
public interface SoftWord {
    /** The likeliest value. */
    byte[] bytes();

    /** The ways in which {@link #bytes} may be wrong, in any order. Their costs add up, or nearly so. */
    List<ErrorEvent> events();

    /** The probability that the word begins with the first {@code bits} of these bytes, as a logarithm. */
    double log2Probability(byte[] word, int bits);
}
