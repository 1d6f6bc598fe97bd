package org.adsl4j.radio.internal.detect;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.demod.FskBurst;
import org.adsl4j.radio.internal.demod.Opening;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Resampler;
import org.jspecify.annotations.Nullable;

/** Looks for a stretch of an HDR burst's length that has more power than those around it, and then for its sync word. */
final class FaintRise implements FaintSearch {
    private static final Channel HDR = Channel.HDR;
    private static final double BURST_SECONDS = 1.2e-3;
    private static final int CELLS = 12;

    /** The power is compared with that of so many bursts' lengths to each side. */
    private static final int SIDE_BURSTS = 3;

    /** Noise alone rises by this ratio a few times a second. */
    private static final double RISE = 1.16;

    private static final double SEARCHED_SECONDS = 0.3e-3;
    private static final double LEAST_SHARE = 0.1;
    private static final double RUNNER_UP = 0.7;

    private final Baseband band;
    private final Resampler resampler;
    private final int cell;
    private @Nullable SyncSearch sync;
    private double searchedHz;

    FaintRise(Baseband band) {
        this.band = band;
        resampler = FskBurst.resampler(band, HDR);
        cell = 2 * band.samplesIn(BURST_SECONDS / CELLS / 2);
    }

    @Override
    public void scan(long from, long to, double[] carriersHz, Consumer<Trace> found) {
        int side = SIDE_BURSTS * CELLS;
        int margin = side + CELLS;
        long firstCell = Math.floorDiv(from + cell - 1, cell) - margin;
        int cells = (int) (Math.floorDiv(to + cell - 1, cell) + margin + CELLS - firstCell);
        double[] totals = new double[cells + 1];
        for (int i = 0; i < cells; i++) {
            totals[i + 1] = totals[i] + band.samples().energy((int) ((firstCell + i) * cell - band.first()), cell);
        }
        double[] rises = new double[cells];
        for (int i = side; i + CELLS + side <= cells; i++) {
            double before = totals[i] - totals[i - side];
            double after = totals[i + CELLS + side] - totals[i + CELLS];
            // Another burst may lie to one side.
            double around = Math.min((before + after) / 2, 1.05 * Math.min(before, after));
            rises[i] = SIDE_BURSTS * (totals[i + CELLS] - totals[i]) / (around + Float.MIN_NORMAL);
        }
        for (int i = margin; i < cells - margin - CELLS; i++) {
            if (rises[i] > RISE && isPeak(rises, i)) {
                look((double) (firstCell + i) * cell, carriersHz, found);
            }
        }
    }

    private void look(double onset, double[] carriersHz, Consumer<Trace> found) {
        DoubleSummaryStatistics carriers = Arrays.stream(carriersHz).summaryStatistics();
        double reachHz = Math.min(Detector.MAX_OFFSET_HZ, (carriers.getMax() - carriers.getMin()) / 2);
        if (sync == null || Math.abs(reachHz - searchedHz) > 1000) {
            searchedHz = reachHz;
            sync = SyncSearch.ofSteady(HDR, resampler, Opening.HDR.length(), reachHz + 1000);
        }
        double slack = band.samplesIn(SEARCHED_SECONDS);
        List<SyncSearch.Match> matches =
                sync.search(onset - slack, onset + slack, (carriers.getMax() + carriers.getMin()) / 2, LEAST_SHARE);
        List<Start> starts = matches.stream()
                .filter(match -> match.share() > RUNNER_UP * matches.get(0).share())
                .map(match -> new Start(match.opening(), match.start(), match.frequencyHz()))
                .toList();
        found.accept(new Trace(onset + CELLS * cell / 2.0, starts));
    }

    private static boolean isPeak(double[] values, int at) {
        for (int away = 1; away <= CELLS / 2; away++) {
            if (values[at - away] >= values[at] || values[at + away] > values[at]) {
                return false;
            }
        }
        return true;
    }
}
