package org.adsl4j.radio.internal.clean;

import java.util.Arrays;
import java.util.function.Consumer;
import org.adsl4j.radio.internal.dsp.Channelizer;
import org.adsl4j.radio.survey.Interferer;

/**
 * Blanks clicks in the input, where they are shortest: the channel filter would spread each over several chips. While
 * there are none it only samples the input, since a click that is rare enough to be missed hits few packets.
 */
public final class ImpulseCleaner {
    private static final double CELL_SECONDS = 4e-6;
    private static final int FEWEST_CELL_SAMPLES = 6;

    /** A click lasts at most so many cells, and is compared with as many on either side. The shortest burst has 150. */
    private static final int MOST_CELLS = 8;

    /** Noise never gets this far above its surroundings. */
    private static final float RISE = 6;

    /** Nor does the beat of a few signals get this far. */
    private static final float CERTAIN_RISE = 40;

    private static final float NARROW_LIKENESS = 0.8f;

    /** The cells beside a click's peak belong to it while they are this far above its surroundings. */
    private static final float SKIRT_RISE = 2.2f;

    private static final int SAMPLED_PARTS = 8;
    private static final double WATCHFUL_SECONDS = 10;

    private final Channelizer channelizer;
    private final Consumer<Finding> found;
    private final int cell;
    private final float[] energies;
    private long watchfulUntil;

    public ImpulseCleaner(Channelizer channelizer, Consumer<Finding> found) {
        this.channelizer = channelizer;
        this.found = found;
        cell = Math.max(FEWEST_CELL_SAMPLES, (int) Math.round(CELL_SECONDS * channelizer.sampleRateHz()));
        energies = new float[channelizer.input().length / 2 / cell];
    }

    /** The channelizer's block must be full, and ends at {@code until}. */
    public void clean(long until) {
        long first = until - channelizer.input().length / 2;
        boolean isWatchful = first < watchfulUntil;
        if (blank(first, isWatchful ? energies.length : energies.length / SAMPLED_PARTS)) {
            watchfulUntil = until + (long) (WATCHFUL_SECONDS * channelizer.sampleRateHz());
            if (!isWatchful) {
                blank(first, energies.length);
            }
        }
    }

    private boolean blank(long first, int cells) {
        measure(channelizer.input(), cells);
        boolean hasBlanked = false;
        // A click in the last cells is seen again at the start of the next block, which overlaps this one.
        for (int at = 2; at < cells - 2; at++) {
            if (energies[at] > RISE / 2 * Math.min(energies[at - 2], energies[Math.max(0, at - MOST_CELLS / 2)])) {
                hasBlanked |= blankIfClick(first, at, cells);
            }
        }
        return hasBlanked;
    }

    private void measure(float[] iq, int cells) {
        for (int c = 0, at = 0; c < cells; c++) {
            float re = 0;
            float im = 0;
            for (int end = at + 2 * cell; at < end; at += 2) {
                re += iq[at] * iq[at];
                im += iq[at + 1] * iq[at + 1];
            }
            energies[c] = re + im;
        }
    }

    private boolean blankIfClick(long first, int peak, int cells) {
        float before = usual(Math.max(0, peak - 1 - MOST_CELLS), peak - 1);
        if (energies[peak] < RISE * before) {
            return false;
        }
        float around =
                Math.max(before, usual(Math.min(cells - 1, peak + MOST_CELLS), Math.min(cells, peak + 2 * MOST_CELLS)));
        if (!(energies[peak] > RISE * around && around > 0)) {
            return false;
        }
        if (energies[peak] < CERTAIN_RISE * around && isNarrow(peak)) {
            return false;
        }
        int from = energies[peak - 1] > SKIRT_RISE * around ? peak - 1 : peak;
        int to = peak + 1;
        while (to < cells && energies[to] > SKIRT_RISE * around) {
            if (++to - from > MOST_CELLS) {
                return false;
            }
        }
        blankSamples(first, Math.max(0, from - 1) * cell, Math.min(cells, to + 1) * cell, around / cell);
        Arrays.fill(energies, from, to, around);
        return true;
    }

    /** A click fills the input's band. A peak in the beat of a few signals turns evenly from sample to sample. */
    private boolean isNarrow(int peak) {
        float[] iq = channelizer.input();
        float re = 0;
        float im = 0;
        for (int at = 2 * peak * cell; at < 2 * (peak + 1) * cell; at += 2) {
            re += iq[at + 2] * iq[at] + iq[at + 3] * iq[at + 1];
            im += iq[at + 3] * iq[at] - iq[at + 2] * iq[at + 1];
        }
        return Math.sqrt(re * re + im * im) > NARROW_LIKENESS * energies[peak];
    }

    /** Blanks the run of samples whose removal does the most good. */
    private void blankSamples(long first, int from, int to, float usualPower) {
        float[] iq = channelizer.input();
        int bestFrom = from;
        int bestTo = from;
        float best = 0;
        float sum = 0;
        for (int n = from, runFrom = from; n < to; n++) {
            sum += iq[2 * n] * iq[2 * n] + iq[2 * n + 1] * iq[2 * n + 1] - 3 * usualPower;
            if (sum <= 0) {
                sum = 0;
                runFrom = n + 1;
            } else if (sum > best) {
                best = sum;
                bestFrom = runFrom;
                bestTo = n + 1;
            }
        }
        Arrays.fill(iq, 2 * bestFrom, 2 * bestTo, 0);
        double power = best / Math.max(1, bestTo - bestFrom) + 2 * usualPower;
        found.accept(new Finding(
                Interferer.IMPULSES, (double) (first + bestFrom), (double) (first + bestTo), 0, power, false));
    }

    /** The mean of these cells without the strongest two, which may be another click. */
    private float usual(int from, int to) {
        float sum = 0;
        float most = 0;
        float second = 0;
        for (int c = from; c < to; c++) {
            sum += energies[c];
            second = Math.max(second, Math.min(most, energies[c]));
            most = Math.max(most, energies[c]);
        }
        return to - from > 4 ? 1.15f * (sum - most - second) / (to - from - 2) : 1.5f * sum / (to - from);
    }
}
