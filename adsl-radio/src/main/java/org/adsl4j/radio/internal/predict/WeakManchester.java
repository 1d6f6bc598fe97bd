package org.adsl4j.radio.internal.predict;

import java.util.stream.IntStream;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.radio.internal.demod.Alignment;

/** A weak burst on the M band. Its pilot gives the phase, so each bit has odds of its own. */
final class WeakManchester implements WeakBurst {
    /** The length byte and the header come before the data. */
    private static final int DATA_START = 16;

    static final int WORD_BITS = 8 + 8 * Frame.LDR_PACKET_BYTES;

    /** The data that was sent is given up once in a few hundred times at each word. */
    private static final double SIFTING_DEVIATIONS = 2.7;

    private final Alignment alignment;

    /** Log2 of twice the probability of each bit's being 0, and of its being 1. */
    private final float[] bitEvidence = new float[2 * WORD_BITS];

    private final float[] byteEvidence = new float[256 * Guesses.BYTES];
    private final float[] least = new float[Guesses.WORDS];
    private final double expectedBits;

    /** {@code odds} has the natural logarithm of the odds of a 1, for each bit from the length byte on. */
    WeakManchester(Alignment alignment, float[] odds) {
        this.alignment = alignment;
        double mean = 0;
        double variance = 0;
        for (int bit = 0; bit < WORD_BITS; bit++) {
            double one = 1 / (1 + Math.exp(-odds[bit]));
            bitEvidence[2 * bit + 1] = (float) (Math.log(2 * one) / Math.log(2));
            bitEvidence[2 * bit] = bitEvidence[2 * bit + 1] - (float) (odds[bit] / Math.log(2));
            int inData = bit - DATA_START;
            if (inData >= 0 && inData < 8 * Guesses.BYTES) {
                mean += one * bitEvidence[2 * bit + 1] + (1 - one) * bitEvidence[2 * bit];
                variance += one * (1 - one) * Math.pow(odds[bit] / Math.log(2), 2);
                // The odds may be too bold, so a part of the mean is let off as well.
                least[inData / Integer.SIZE] = (float) (0.7 * mean - SIFTING_DEVIATIONS * Math.sqrt(variance));
            }
        }
        expectedBits = mean;
        for (int at = 0; at < Guesses.BYTES; at++) {
            tabulate(at);
        }
    }

    @Override
    public Alignment alignment() {
        return alignment;
    }

    @Override
    public double expectedBits() {
        return expectedBits;
    }

    @Override
    public int nextLikely(Guesses batch, int from) {
        int[] firstWords = batch.words[0];
        float firstLeast = least[0];
        for (int guess = from; guess < batch.count; guess++) {
            float evidence = evidenceOf(firstWords[guess], 0);
            if (evidence >= firstLeast && holdsUp(batch, guess, evidence)) {
                return guess;
            }
        }
        return batch.count;
    }

    @Override
    public int guessesPerEvidence() {
        return 10;
    }

    @Override
    public double evidenceBits(byte[] scrambled) {
        double evidence = 0;
        for (int at = 0; at < scrambled.length; at++) {
            evidence += byteEvidence[256 * at + (scrambled[at] & 0xFF)];
        }
        return evidence;
    }

    @Override
    public double fitBits(byte[] packet) {
        byte[] word = Framing.wrap(alignment.channel(), packet);
        double fit = 0;
        for (int bit = 0; bit < WORD_BITS; bit++) {
            // Every header has the same data.
            bit += bit == DATA_START ? 8 * Guesses.BYTES : 0;
            fit += bitEvidence[2 * bit + ((word[bit >> 3] >> (7 - (bit & 7))) & 1)];
        }
        return fit;
    }

    @Override
    public int wrongBits(byte[] packet) {
        byte[] bits = Bits.unpack(Framing.wrap(alignment.channel(), packet));
        return (int) IntStream.range(0, WORD_BITS)
                .filter(bit -> bitEvidence[2 * bit + bits[bit]] < 0)
                .count();
    }

    private boolean holdsUp(Guesses batch, int guess, float ofFirstWord) {
        float evidence = ofFirstWord;
        for (int word = 1; word < Guesses.WORDS; word++) {
            evidence += evidenceOf(batch.words[word][guess], word);
            if (evidence < least[word]) {
                return false;
            }
        }
        return true;
    }

    private float evidenceOf(int value, int word) {
        int base = 1024 * word;
        return (byteEvidence[base + (value & 0xFF)] + byteEvidence[base + 256 + (value >>> 8 & 0xFF)])
                + (byteEvidence[base + 512 + (value >>> 16 & 0xFF)] + byteEvidence[base + 768 + (value >>> 24)]);
    }

    /** A byte is sent from its top bit down. Each bit doubles the part of the table that is done. */
    private void tabulate(int at) {
        int base = 256 * at;
        for (int low = 0; low < 8; low++) {
            int bit = DATA_START + 8 * at + 7 - low;
            for (int value = 0; value < 1 << low; value++) {
                byteEvidence[base + (1 << low) + value] = byteEvidence[base + value] + bitEvidence[2 * bit + 1];
                byteEvidence[base + value] += bitEvidence[2 * bit];
            }
        }
    }
}
