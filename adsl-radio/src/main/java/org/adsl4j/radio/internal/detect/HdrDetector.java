package org.adsl4j.radio.internal.detect;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.demod.Burst;
import org.adsl4j.radio.internal.demod.FskBurst;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Resampler;

/** Finds HDR bursts where the band's power steps up. They fill the band, so there is no line to look for. */
final class HdrDetector implements Detector {
    private static final Channel HDR = Channel.HDR;

    /** Noise alone rises by this ratio a few times a second. */
    private static final double LONG_RISE = 1.38;

    private static final double SHORT_RISE = 2.2;
    private static final int SYNC_CHIPS = 32;
    private static final double MIN_SYNC_SHARE = 0.23;

    /** A burst with so many times the noise's power fits far better, unless it is of another kind or needs the adaptive path. */
    private static final double LOUD_RISE = 2;

    private static final double MIN_LOUD_SYNC_SHARE = 0.45;

    private final Baseband band;
    private final Resampler resampler;
    private final SyncSearch sync;
    private final Onsets onsets;
    private final DoubleSupplier noiseDensity;

    HdrDetector(Baseband band, CellEnergies cells, DoubleSupplier noiseDensity) {
        this.noiseDensity = noiseDensity;
        this.band = band;
        resampler = FskBurst.resampler(band, HDR);
        sync = SyncSearch.ofSteady(HDR, resampler, SYNC_CHIPS, MAX_OFFSET_HZ);
        onsets = new Onsets(cells, LONG_RISE, SHORT_RISE);
    }

    /** An anchor is where the power rises. */
    @Override
    public void scan(long from, long to, Consumer<Candidate> found) {
        double frequencyHz = HDR.frequencyHz() - band.centerHz();
        onsets.scan(from, to, (sample, power) -> found.accept(new Candidate(this, HDR, sample, frequencyHz, power)));
    }

    @Override
    public int scanReach() {
        return onsets.reach();
    }

    @Override
    public boolean measuresCarrier() {
        return false;
    }

    @Override
    public List<Burst> acquire(Candidate candidate) {
        boolean isLoud = candidate.power() > LOUD_RISE * noiseDensity.getAsDouble() * band.sampleRateHz();
        return sync
                .searchAfter(candidate.anchor(), candidate.frequencyHz(), isLoud ? MIN_LOUD_SYNC_SHARE : MIN_SYNC_SHARE)
                .stream()
                .limit(1)
                .map(match -> match.burst(resampler, noiseDensity.getAsDouble()))
                .toList();
    }
}
