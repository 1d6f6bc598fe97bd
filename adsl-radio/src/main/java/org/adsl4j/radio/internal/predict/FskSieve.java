package org.adsl4j.radio.internal.predict;

import org.adsl4j.radio.internal.demod.ChipEdges;
import org.adsl4j.radio.internal.dsp.Phasor;

/**
 * Drops most wrong guesses at a GFSK burst's data after a word or two. A table has each byte's correlation, from the phase
 * at which the byte begins; the ones that went before say what that phase is.
 */
final class FskSieve {
    private static final int ENTRIES = 512;

    /** The known chips give the phase for so many words. The later ones are judged by their strength alone. */
    private static final int COHERENT_WORDS = 2;

    /** What the data that was sent keeps of its correlation, when the phase is not quite known. */
    private static final double KEPT = 0.72;

    private static final double DEVIATIONS = 2.2;

    private final float[] re = new float[ENTRIES * Guesses.BYTES];
    private final float[] im = new float[re.length];
    private final float[] least = new float[Guesses.WORDS];
    private final int chipBefore;
    private final int anglePerChip;

    /** {@code level} is an edge's output in the data that was sent, and {@code noise} the deviation of each of its parts. */
    FskSieve(
            ChipEdges edges,
            int first,
            int chipBefore,
            double phase,
            double radiansPerEdge,
            double radiansPerChip,
            double level,
            double noise) {
        this.chipBefore = chipBefore;
        anglePerChip = Phasor.fixed(radiansPerChip);
        for (int at = 0; at < Guesses.BYTES; at++) {
            tabulate(edges, at, first + 8 * at, phase + 8 * at * radiansPerEdge, radiansPerEdge, radiansPerChip);
        }
        for (int word = 0; word < least.length; word++) {
            int chips = Integer.SIZE * (word < COHERENT_WORDS ? word + 1 : word + 1 - COHERENT_WORDS);
            least[word] = (float) Math.max(0, KEPT * level * chips - DEVIATIONS * noise * Math.sqrt(chips));
        }
    }

    boolean passes(Guesses batch, int guess) {
        float sumRe = 0;
        float sumIm = 0;
        int angle = 0;
        int before = chipBefore;
        for (int word = 0; word < Guesses.WORDS; word++) {
            int value = batch.words[word][guess];
            for (int at = 4 * word; at < 4 * word + 4; at++, value >>>= 8) {
                int entry = ENTRIES * at + (before << 8 | (value & 0xFF));
                float cos = Phasor.cos(Phasor.indexOfFixed(angle));
                float sin = Phasor.sin(Phasor.indexOfFixed(angle));
                sumRe += re[entry] * cos + im[entry] * sin;
                sumIm += im[entry] * cos - re[entry] * sin;
                angle += (2 * Integer.bitCount(value & 0xFF) - 8) * anglePerChip;
                before = value & 1;
            }
            if (word < COHERENT_WORDS
                    ? sumRe < least[word]
                    : sumRe * sumRe + sumIm * sumIm < least[word] * least[word]) {
                return false;
            }
            if (word == COHERENT_WORDS - 1) {
                sumRe = 0;
                sumIm = 0;
            }
        }
        return true;
    }

    /** An entry's index is the chip before and then the byte. The table grows by one chip at a time, from the back. */
    private void tabulate(
            ChipEdges edges, int at, int first, double phase, double radiansPerEdge, double radiansPerChip) {
        int base = ENTRIES * at;
        for (int chip = 0; chip < 8; chip++) {
            for (int longer = (4 << chip) - 1; longer >= 0; longer--) {
                int ones = Integer.bitCount(longer >> 1 & ((1 << chip) - 1));
                int angle = Phasor.index(phase + chip * radiansPerEdge + (2 * ones - chip) * radiansPerChip);
                re[base + longer] = re[base + (longer >> 1)] + edges.along(first + chip, longer & 3, angle);
                im[base + longer] = im[base + (longer >> 1)] + edges.across(first + chip, longer & 3, angle);
            }
        }
    }
}
