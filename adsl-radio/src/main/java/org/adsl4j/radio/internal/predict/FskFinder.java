package org.adsl4j.radio.internal.predict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.budget.Work;
import org.adsl4j.radio.internal.demod.Alignment;
import org.adsl4j.radio.internal.demod.FskBurst;
import org.adsl4j.radio.internal.detect.FaintSearch;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Resampler;

/** Measures a weak LDR or HDR burst once for each sender whose carrier is near, with that sender's own deviation. */
final class FskFinder implements Finder {
    /** How well a search for the known chips gives the carrier. */
    private static final double LDR_SPREAD_HZ = 40;

    private static final double HDR_SPREAD_HZ = 1000;
    private static final double LEAST_NATS = 11;

    /** The measure of fit suffers from any error in a sender's deviation, so it counts for little. */
    private static final double TRUST = 0.25;

    private static final double LEAST_WEIGHT = 0.1;

    private final Channel channel;
    private final double carrierHz;
    private final Resampler resampler;
    private final Budget budget;

    private record Fit(Track track, WeakFsk burst, double weight, double nats) {}

    FskFinder(Baseband band, Channel channel, Budget budget) {
        this.budget = budget;
        this.channel = channel;
        carrierHz = channel.frequencyHz() - band.centerHz();
        resampler = FskBurst.resampler(band, channel);
    }

    @Override
    public List<Suspect> suspects(FaintSearch.Trace trace, List<Track> due) {
        List<Fit> fits = new ArrayList<>();
        for (FaintSearch.Start start : trace.starts()) {
            for (Track track : due) {
                double weight = Finder.weightOf(
                        track, start.frequencyHz() - carrierHz, channel == Channel.HDR ? HDR_SPREAD_HZ : LDR_SPREAD_HZ);
                if (weight > 0) {
                    budget.spend(Work.LOOK, 1);
                    // HDR's known chips are too few to give the carrier, so that is the sender's own.
                    double frequencyHz = channel == Channel.HDR ? carrierHz + track.offsetHz() : start.frequencyHz();
                    WeakFsk burst = new WeakFsk(
                            resampler,
                            new Alignment(
                                    start.opening(),
                                    start.sample(),
                                    2 * resampler.step(),
                                    frequencyHz,
                                    track.deviationScale()),
                            track.headers.usual());
                    fits.add(new Fit(track, burst, weight, burst.presenceNats()));
                }
            }
        }
        Optional<Fit> best =
                fits.stream().max(Comparator.comparingDouble(Fit::nats)).filter(fit -> fit.nats >= LEAST_NATS);
        return fits.stream()
                .filter(fit -> best.filter(likeliest ->
                                Math.abs(likeliest.burst.alignment().start()
                                                - fit.burst.alignment().start())
                                        < 1)
                        .isPresent())
                .map(fit -> new Suspect(
                        fit.track,
                        List.of(fit.burst),
                        fit.weight * Math.max(LEAST_WEIGHT, Math.exp(TRUST * (fit.nats - best.orElseThrow().nats)))))
                .toList();
    }
}
