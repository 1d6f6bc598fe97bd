package org.adsl4j.radio.internal.demod;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A word whose bits go wrong one by one. */
public final class IndependentBits implements SoftWord {
    /** No bit is surer than this: a click of interference can flip any. */
    private static final float MAX_COST = 18;

    private static final double LOG2_E = 1 / Math.log(2);

    private final byte[] bytes;
    private final float[] costs;
    private final int known;
    private double @Nullable [] likeliestUpTo;

    /** Takes for each bit the natural logarithm of the odds that it is 1. */
    public IndependentBits(float[] odds, Prefix prefix) {
        bytes = new byte[odds.length / 8];
        costs = new float[odds.length];
        known = prefix.length();
        for (int i = 0; i < odds.length; i++) {
            int bit = i < known ? prefix.bit(i) : odds[i] > 0 ? 1 : 0;
            bytes[i >> 3] |= (byte) (bit << (7 - (i & 7)));
            float cost = (float) (Math.abs(odds[i]) * LOG2_E);
            costs[i] = i < known ? Float.POSITIVE_INFINITY : cost > MAX_COST ? MAX_COST : cost;
        }
    }

    @Override
    public byte[] bytes() {
        return bytes.clone();
    }

    @Override
    public List<ErrorEvent> events() {
        List<ErrorEvent> events = new ArrayList<>(costs.length);
        for (int i = known; i < costs.length; i++) {
            events.add(new ErrorEvent(i, 1, costs[i]));
        }
        return events;
    }

    @Override
    public double log2Probability(byte[] word, int bits) {
        if (likeliestUpTo == null) {
            likeliestUpTo = new double[costs.length + 1];
            for (int i = 0; i < costs.length; i++) {
                likeliestUpTo[i + 1] = likeliestUpTo[i] - LogSum.excess(costs[i] / LOG2_E) * LOG2_E;
            }
        }
        double sum = likeliestUpTo[bits];
        for (int i = 0; 8 * i < bits; i++) {
            for (int rest = (word[i] ^ bytes[i]) & 0xFF; rest != 0; rest &= rest - 1) {
                int bit = 8 * i + 7 - Integer.numberOfTrailingZeros(rest);
                sum -= bit < bits ? costs[bit] : 0;
            }
        }
        return sum;
    }
}
