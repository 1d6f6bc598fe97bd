package org.adsl4j.radio.internal.predict;

import org.adsl4j.radio.internal.demod.ChipEdges;
import org.adsl4j.radio.internal.dsp.Phasor;

/**
 * Drops most wrong guesses at a GFSK burst's data after a word or two. A table has each byte's correlation, from the phase
 * at which the byte begins; the ones that went before say what that phase is.
 */
final class FskSieve {
    private static final int ENTRIES = 512;

    /** What the data that was sent keeps of its correlation, when the phase is not quite known. */
    private static final double KEPT = 0.75;

    private static final double DEVIATIONS = 2.2;

    private final float[] re = new float[ENTRIES * Guesses.BYTES];
    private final float[] im = new float[re.length];
    private final float leastOfFirst;
    private final float leastOfTwo;
    private final int chipBefore;
    private final int anglePerChip;

    /** {@code level} is an edge's output in the data that was sent, and {@code noise} the deviation of each of its parts. */
    FskSieve(
            ChipEdges edges,
            int first,
            int chipBefore,
            double phase,
            double radiansPerChip,
            double level,
            double noise) {
        this.chipBefore = chipBefore;
        anglePerChip = Phasor.fixed(radiansPerChip);
        for (int at = 0; at < Guesses.BYTES; at++) {
            tabulate(edges, at, first + 8 * at, phase, radiansPerChip);
        }
        leastOfFirst = least(Integer.SIZE, level, noise);
        leastOfTwo = least(2 * Integer.SIZE, level, noise);
    }

    /** The known chips give the phase for the first word. It drifts, so later ones are judged in pairs, by strength alone. */
    boolean passes(Guesses batch, int guess) {
        float lastRe = 0;
        float lastIm = 0;
        int angle = 0;
        int before = chipBefore;
        for (int word = 0; word < Guesses.WORDS; word++) {
            int value = batch.words[word][guess];
            float sumRe = 0;
            float sumIm = 0;
            for (int at = 4 * word; at < 4 * word + 4; at++, value >>>= 8) {
                int entry = ENTRIES * at + (before << 8 | (value & 0xFF));
                float cos = Phasor.cos(Phasor.indexOfFixed(angle));
                float sin = Phasor.sin(Phasor.indexOfFixed(angle));
                sumRe += re[entry] * cos + im[entry] * sin;
                sumIm += im[entry] * cos - re[entry] * sin;
                angle += (2 * Integer.bitCount(value & 0xFF) - 8) * anglePerChip;
                before = value & 1;
            }
            float bothRe = lastRe + sumRe;
            float bothIm = lastIm + sumIm;
            if (word == 0 ? sumRe < leastOfFirst : bothRe * bothRe + bothIm * bothIm < leastOfTwo * leastOfTwo) {
                return false;
            }
            lastRe = sumRe;
            lastIm = sumIm;
        }
        return true;
    }

    private static float least(int chips, double level, double noise) {
        return (float) Math.max(0, KEPT * level * chips - DEVIATIONS * noise * Math.sqrt(chips));
    }

    /** An entry's index is the chip before and then the byte. The table grows by one chip at a time, from the back. */
    private void tabulate(ChipEdges edges, int at, int first, double phase, double radiansPerChip) {
        int base = ENTRIES * at;
        for (int chip = 0; chip < 8; chip++) {
            for (int longer = (4 << chip) - 1; longer >= 0; longer--) {
                int ones = Integer.bitCount(longer >> 1 & ((1 << chip) - 1));
                int angle = Phasor.index(phase + (2 * ones - chip) * radiansPerChip);
                re[base + longer] = re[base + (longer >> 1)] + edges.along(first + chip, longer & 3, angle);
                im[base + longer] = im[base + (longer >> 1)] + edges.across(first + chip, longer & 3, angle);
            }
        }
    }
}
