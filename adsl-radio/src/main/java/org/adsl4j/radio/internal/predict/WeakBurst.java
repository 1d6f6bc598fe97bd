package org.adsl4j.radio.internal.predict;

import org.adsl4j.radio.internal.demod.Alignment;

/** One place in the band where a Traffic packet may lie that is too weak to read. It has been measured without any guess. */
interface WeakBurst {

    Alignment alignment();

    /** About how many bits of evidence the data that was sent would get. */
    double expectedBits();

    /** The first of the scrambled guesses from this one on that is worth a closer look, or the batch's count. */
    int nextLikely(Guesses batch, int from);

    /**
     * Log2 of how much likelier this scrambled data is than random bytes. Whatever the samples hold, two to that power has a
     * mean of at most 1 over all data.
     */
    double evidenceBits(byte[] scrambled);

    /** {@link #evidenceBits} is as much work as so many guesses. */
    int guessesPerEvidence();

    /** Log2 of the likelihood of a word with its header and parity, up to a constant that may depend on the data. */
    double fitBits(byte[] packet);

    /** How many of the packet's bits a plain reading gets wrong. */
    int wrongBits(byte[] packet);
}
