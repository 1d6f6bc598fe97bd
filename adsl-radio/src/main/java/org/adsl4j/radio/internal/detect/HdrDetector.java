package org.adsl4j.radio.internal.detect;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.demod.Burst;
import org.adsl4j.radio.internal.demod.FskBurst;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Resampler;

/** Finds HDR bursts where the band's power steps up. They fill the band, so there is no line to look for. */
public final class HdrDetector implements Detector {
    private static final Channel HDR = Channel.HDR;
    private static final double CELL_SECONDS = 80e-6;

    /** As long as the shortest burst. Noise alone rises by the given ratio a few times a second. */
    private static final int LONG_CELLS = 8;

    private static final double LONG_RISE = 1.38;

    /** For a burst that closely follows another. */
    private static final int SHORT_CELLS = 2;

    private static final double SHORT_RISE = 2.2;
    private static final int PEAK_CELLS = 2;
    private static final double SEARCHED_BEFORE_SECONDS = 0.2e-3;
    private static final double SEARCHED_AFTER_SECONDS = 0.4e-3;
    private static final int SYNC_CHIPS = 32;
    private static final double MIN_SYNC_SHARE = 0.23;
    private static final double RUNNER_UP = 0.8;

    private final Baseband band;
    private final Resampler resampler;
    private final SyncSearch sync;
    private final int cell;

    public HdrDetector(Baseband band) {
        this.band = band;
        resampler = FskBurst.resampler(band, HDR);
        sync = new SyncSearch(HDR, resampler, SYNC_CHIPS, MAX_OFFSET_HZ);
        cell = 2 * band.samplesIn(CELL_SECONDS / 2);
    }

    /** An anchor is where the power rises. */
    @Override
    public void scan(long from, long to, Consumer<Candidate> found) {
        int margin = LONG_CELLS + PEAK_CELLS;
        long firstCell = Math.floorDiv(from + cell - 1, cell) - margin;
        int cells = (int) (Math.floorDiv(to + cell - 1, cell) + margin - firstCell);
        double[] totals = new double[cells + 1];
        for (int i = 0; i < cells; i++) {
            totals[i + 1] = totals[i] + band.samples().energy((int) ((firstCell + i) * cell - band.first()), cell);
        }
        double[] rises = new double[cells + 1];
        for (int i = LONG_CELLS; i <= cells - LONG_CELLS; i++) {
            rises[i] = Math.max(rise(totals, i, LONG_CELLS) / LONG_RISE, rise(totals, i, SHORT_CELLS) / SHORT_RISE);
        }
        for (int i = margin; i < cells - margin; i++) {
            if (rises[i] > 1 && isPeak(rises, i)) {
                double added = Math.max(0, totals[i + LONG_CELLS] - 2 * totals[i] + totals[i - LONG_CELLS]);
                found.accept(new Candidate(
                        this,
                        HDR,
                        (firstCell + i) * cell,
                        HDR.frequencyHz() - band.centerHz(),
                        added / (LONG_CELLS * cell)));
            }
        }
    }

    @Override
    public int scanReach() {
        return (LONG_CELLS + PEAK_CELLS) * cell;
    }

    @Override
    public List<Burst> acquire(Candidate candidate) {
        double anchor = (double) candidate.anchor();
        List<SyncSearch.Match> matches = sync.search(
                anchor - band.samplesIn(SEARCHED_BEFORE_SECONDS),
                anchor + band.samplesIn(SEARCHED_AFTER_SECONDS),
                candidate.frequencyHz(),
                MIN_SYNC_SHARE,
                2);
        List<Burst> bursts = new ArrayList<>();
        for (SyncSearch.Match match : matches) {
            // Any narrow signal resembles the preamble, but resembles a bare carrier more.
            if (match.share() > match.carrierShare()
                    && match.share() > RUNNER_UP * matches.get(0).share()) {
                bursts.add(new FskBurst(
                        HDR, resampler, match.start(), match.frequencyHz(), FskBurst.snrOf(match.share())));
            }
        }
        return bursts;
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
