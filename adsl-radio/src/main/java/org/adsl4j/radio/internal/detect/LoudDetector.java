package org.adsl4j.radio.internal.detect;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.demod.Burst;
import org.adsl4j.radio.internal.demod.FskBurst;
import org.adsl4j.radio.internal.demod.LoudBurst;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Resampler;
import org.adsl4j.radio.internal.dsp.Signal;

/**
 * Finds the loud bursts that the other detectors have left in the band, by their power alone, which neither echoes nor
 * a poor transmitter can hide. Its candidates come last, so a burst that was heard has been taken out before its turn.
 */
final class LoudDetector implements Detector {
    private static final double LONG_RISE = 1.5;
    private static final double SHORT_RISE = 4;

    /** By then the other detectors have had their look at a burst. */
    private static final double WAIT_SECONDS = 4e-3;

    /** How far a step may lie from the burst's start. */
    private static final double SLACK_SECONDS = 0.2e-3;

    private static final double MEASURED_SECONDS = 0.5e-3;

    /** A channel's own power must rise by this ratio, and by this share of what the band's does. */
    private static final double CHANNEL_RISE = 2.2;

    /** An echo skews the mean frequency, so the search is centred only this far towards it. */
    private static final double OFFSET_TRUST = 0.6;

    private static final double CHANNEL_SHARE = 0.3;
    private static final double MIN_SYNC_SHARE = 0.17;
    private static final double RUNNER_UP = 0.7;

    /** An HDR burst has far less than this of its power within LDR's channel. */
    private static final double NARROW_SHARE = 0.85;

    private final Baseband band;
    private final Onsets onsets;
    private final int wait;
    private final Map<Channel, Search> searches = new EnumMap<>(Channel.class);

    private final Footprints footprints;
    private final Budget budget;

    private record Search(Resampler resampler, SyncSearch sync) {}

    LoudDetector(Baseband band, List<Channel> channels, CellEnergies cells, Footprints footprints, Budget budget) {
        this.footprints = footprints;
        this.budget = budget;
        this.band = band;
        onsets = new Onsets(cells, LONG_RISE, SHORT_RISE);
        wait = band.samplesIn(WAIT_SECONDS);
        for (Channel channel : channels) {
            Resampler resampler = FskBurst.resampler(band, channel);
            searches.put(channel, new Search(resampler, SyncSearch.ofLoud(channel, resampler)));
        }
    }

    /** An anchor lies a fixed time after the power rises. */
    @Override
    public void scan(long from, long to, Consumer<Candidate> found) {
        onsets.scan(from - wait, to - wait, (sample, power) -> {
            for (Channel channel : searches.keySet()) {
                if (!footprints.cover(channel, sample)) {
                    found.accept(new Candidate(
                            this, channel, sample + wait, channel.frequencyHz() - band.centerHz(), power));
                }
            }
        });
    }

    @Override
    public int scanReach() {
        return wait + onsets.reach();
    }

    @Override
    public boolean measuresCarrier() {
        return false;
    }

    @Override
    public List<Burst> acquire(Candidate candidate) {
        Channel channel = candidate.channel();
        Search search = requireNonNull(searches.get(channel));
        long onset = candidate.anchor() - wait;

        double frequencyHz = frequencyHz(channel, onset);
        if (shareOfRise(channel, onset) < CHANNEL_SHARE
                || (channel == Channel.HDR && shareOfRise(Channel.LDR, onset) > NARROW_SHARE)) {
            return List.of();
        }
        // Devices send from the shortest preamble to about twice the specified one.
        double sparePreamble = 3.0 * channel.preamblePairs() / channel.chipsPerSecond();
        List<SyncSearch.Match> matches = search.sync.search(
                (double) onset - band.samplesIn(SLACK_SECONDS),
                Math.max((double) onset + band.samplesIn(sparePreamble), search.sync.endOfLead(onset, frequencyHz))
                        + band.samplesIn(SLACK_SECONDS),
                frequencyHz,
                MIN_SYNC_SHARE);
        List<LoudBurst> bursts = new ArrayList<>();
        for (SyncSearch.Match match : matches) {
            if (match.share() > RUNNER_UP * matches.get(0).share()) {
                bursts.addAll(LoudBurst.readings(
                        match.opening(), search.resampler, match.start(), match.frequencyHz(), budget));
            }
        }
        return LoudBurst.worthReading(bursts);
    }

    /** How much of the band's rise lies in a channel, or 0 unless that channel's own power rises clearly. */
    private double shareOfRise(Channel channel, long onset) {
        Resampler resampler = requireNonNull(searches.get(channel)).resampler;
        double frequencyHz = frequencyHz(channel, onset);
        int length = band.samplesIn(MEASURED_SECONDS);
        int gap = band.samplesIn(SLACK_SECONDS / 2);
        int count = (int) (length / resampler.step());
        double before = resampler
                        .read((double) onset - gap - length, count, frequencyHz)
                        .energy(0, count)
                / count;
        double after = resampler.read((double) onset + gap, count, frequencyHz).energy(0, count) / count;
        int at = (int) (onset - band.first());
        double inBand =
                (band.samples().energy(at + gap, length) - band.samples().energy(at - gap - length, length)) / length;
        return after > CHANNEL_RISE * before ? (after - before) / Math.max(inBand, Float.MIN_NORMAL) : 0;
    }

    /** LDR is too narrow to be searched over every offset at once, but its preamble's mean frequency is its carrier. */
    private double frequencyHz(Channel channel, long onset) {
        double channelHz = channel.frequencyHz() - band.centerHz();
        if (channel != Channel.LDR) {
            return channelHz;
        }
        int lag = (int) (band.sampleRateHz() / (3 * MAX_OFFSET_HZ));
        Signal samples = new Signal(band.samplesIn(2 * MEASURED_SECONDS));
        band.mixDown(onset + band.samplesIn(SLACK_SECONDS), samples.length(), channelHz, (double) onset, samples);
        return channelHz + OFFSET_TRUST * samples.turn(lag) / (2 * Math.PI * lag) * band.sampleRateHz();
    }
}
