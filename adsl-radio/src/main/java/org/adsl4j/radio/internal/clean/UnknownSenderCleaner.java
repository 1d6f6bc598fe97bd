package org.adsl4j.radio.internal.clean;

import java.util.Arrays;
import org.adsl4j.radio.internal.budget.Step;
import org.adsl4j.radio.internal.budget.Work;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.survey.Interferer;

/**
 * Removes any loud sender of constant envelope, such as a meter, with no knowledge of its modulation. That costs a packet
 * beneath it up to 3 dB, so it comes last, after the packets that can be read as they are.
 */
public final class UnknownSenderCleaner {
    private static final int CELL = 32;
    private static final float QUIET = -1;

    /** The level is the median of so many cells to each side, which keeps a burst's edges sharp. */
    private static final int MEDIAN_REACH = 5;

    /** Noise can turn the phase of a weaker sender round, and such a one does little harm. */
    private static final double LEAST_POWER_OVER_NOISE = 4;

    /** The envelope's variance over its square: 0.27 for noise, and less the more one sender prevails. */
    private static final float MOST_RIPPLE = 0.13f;

    /** What is much weaker than a sender close by may be a packet whose other end that sender covers. */
    private static final double CLOSE_BY_SECONDS = 8e-3;

    private static final float SHARE_OF_LOUDEST = 0.6f;
    private static final double MARGIN_SECONDS = 1e-3;
    private static final double SHORTEST_SECONDS = 0.6e-3;

    private final Baseband band;
    private final Leftovers leftovers;
    private final Host host;
    private final Envelope envelope;
    private long doneUntil;
    private float lastLevel;

    public UnknownSenderCleaner(Baseband band, Leftovers leftovers, Host host) {
        this.leftovers = leftovers;
        this.band = band;
        this.host = host;
        envelope = new Envelope(band);
    }

    public void search() {
        int margin = band.samplesIn(MARGIN_SECONDS);
        for (Leftovers.Stretch stretch : leftovers.loud()) {
            long from = Math.max(doneUntil, stretch.from() - margin);
            if (from < stretch.to() && host.budget().allows(Step.CLEAN)) {
                clean(from, stretch.to() + margin, leftovers.noisePower());
            }
        }
    }

    private void clean(long from, long to, double noisePower) {
        int closeBy = band.samplesIn(CLOSE_BY_SECONDS) / CELL;
        int cells = (int) (to - from) / CELL;
        float[] levels = levels(from, cells + closeBy, (float) Math.sqrt(LEAST_POWER_OVER_NOISE * noisePower));
        float[] followed = new float[levels.length];
        for (int c = 0; c < levels.length; c++) {
            followed[c] = Math.max(0, levels[c]);
        }
        spareWeaker(levels, followed, 1, from == doneUntil ? lastLevel : 0);
        spareWeaker(levels, followed, -1, 0);
        for (int first = 0, end; first < cells; first = end + 1) {
            end = first;
            while (end < cells && followed[end] > 0) {
                end++;
            }
            long start = from + (long) first * CELL;
            if ((end - first) * CELL > (start == doneUntil ? 0 : band.samplesIn(SHORTEST_SECONDS))) {
                remove(start, Arrays.copyOfRange(followed, first, end));
            }
        }
    }

    /** Goes through the cells in one direction, and spares what follows close upon something much louder. */
    private void spareWeaker(float[] levels, float[] followed, int direction, float loudestBefore) {
        int closeBy = band.samplesIn(CLOSE_BY_SECONDS) / CELL;
        float loudest = loudestBefore;
        int since = 0;
        for (int c = direction > 0 ? 0 : levels.length - 1; c >= 0 && c < levels.length; c += direction) {
            if (levels[c] == QUIET || levels[c] >= loudest || ++since > closeBy) {
                loudest = levels[c];
                since = 0;
            } else if (levels[c] < SHARE_OF_LOUDEST * loudest) {
                followed[c] = 0;
            } else {
                since = 0;
            }
        }
    }

    private void remove(long from, float[] levels) {
        int length = levels.length * CELL;
        host.budget().spend(Work.SAMPLE, 3 * length);
        double frequencyHz = envelope.subtract(from, levels, CELL);
        lastLevel = levels[levels.length / 2];
        host.found(new Finding(
                Interferer.UNKNOWN,
                (double) from,
                (double) (from + length),
                frequencyHz,
                lastLevel * lastLevel,
                from == doneUntil));
        doneUntil = from + length;
        host.changed(Removal.ofAnything(from, doneUntil));
    }

    /** The amplitude in each cell, or {@link #QUIET}, or 0 where no one sender prevails. */
    private float[] levels(long from, int cells, float least) {
        Signal samples = band.samples();
        float[] means = new float[cells];
        float[] ripples = new float[cells];
        for (int c = 0, n = (int) (from - band.first()); c < cells; c++) {
            float sum = Float.MIN_NORMAL;
            float squares = 0;
            for (int end = n + CELL; n < end; n++) {
                sum += (float) Math.sqrt(samples.power(n));
                squares += samples.power(n);
            }
            means[c] = sum / CELL;
            ripples[c] = squares / sum * CELL / sum - 1;
        }
        float[] levels = new float[cells];
        float[] sorted = new float[2 * MEDIAN_REACH + 1];
        for (int c = 0; c < cells; c++) {
            float level = median(means, c, sorted);
            levels[c] = level < least ? QUIET : median(ripples, c, sorted) < MOST_RIPPLE ? level : 0;
        }
        return levels;
    }

    private static float median(float[] values, int at, float[] sorted) {
        int from = Math.max(0, Math.min(values.length - sorted.length, at - MEDIAN_REACH));
        System.arraycopy(values, from, sorted, 0, sorted.length);
        Arrays.sort(sorted);
        return sorted[MEDIAN_REACH];
    }
}
