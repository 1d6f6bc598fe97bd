package org.adsl4j.radio.internal.detect;

import org.adsl4j.radio.internal.dsp.Baseband;

/** Finds the places where a band's power steps up. */
final class Onsets {
    private static final double CELL_SECONDS = 80e-6;

    /** As long as the shortest burst. */
    private static final int LONG_CELLS = 8;

    /** For a burst that closely follows another. */
    private static final int SHORT_CELLS = 2;

    private static final int PEAK_CELLS = 2;

    private final Baseband band;
    private final double longRise;
    private final double shortRise;
    private final int cell;

    /** Is told of each step, and of the power that it adds. */
    interface Listener {
        void found(long sample, double power);
    }

    /** The power must rise by one ratio over the length of a short burst, or by the other over a quarter of that. */
    Onsets(Baseband band, double longRise, double shortRise) {
        this.band = band;
        this.longRise = longRise;
        this.shortRise = shortRise;
        cell = 2 * band.samplesIn(CELL_SECONDS / 2);
    }

    void scan(long from, long to, Listener listener) {
        int margin = LONG_CELLS + PEAK_CELLS;
        long firstCell = Math.floorDiv(from + cell - 1, cell) - margin;
        int cells = (int) (Math.floorDiv(to + cell - 1, cell) + margin - firstCell);
        double[] totals = new double[cells + 1];
        for (int i = 0; i < cells; i++) {
            totals[i + 1] = totals[i] + band.samples().energy((int) ((firstCell + i) * cell - band.first()), cell);
        }
        double[] rises = new double[cells + 1];
        for (int i = LONG_CELLS; i <= cells - LONG_CELLS; i++) {
            rises[i] = Math.max(rise(totals, i, LONG_CELLS) / longRise, rise(totals, i, SHORT_CELLS) / shortRise);
        }
        for (int i = margin; i < cells - margin; i++) {
            if (rises[i] > 1 && isPeak(rises, i)) {
                double added = Math.max(0, totals[i + LONG_CELLS] - 2 * totals[i] + totals[i - LONG_CELLS]);
                listener.found((firstCell + i) * cell, added / (LONG_CELLS * cell));
            }
        }
    }

    /** How far from a step a change of the samples can change it. */
    int reach() {
        return (LONG_CELLS + PEAK_CELLS) * cell;
    }

    private static double rise(double[] totals, int at, int cells) {
        return (totals[at + cells] - totals[at]) / (totals[at] - totals[at - cells] + Float.MIN_NORMAL);
    }

    private static boolean isPeak(double[] values, int at) {
        for (int away = 1; away <= PEAK_CELLS; away++) {
            if (values[at - away] >= values[at] || values[at + away] > values[at]) {
                return false;
            }
        }
        return true;
    }
}
