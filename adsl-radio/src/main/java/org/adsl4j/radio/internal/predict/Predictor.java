package org.adsl4j.radio.internal.predict;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.radio.internal.demod.Alignment;
import org.adsl4j.radio.internal.demod.FskBurst;
import org.adsl4j.radio.internal.detect.FaintSearch;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Resampler;
import org.adsl4j.radio.internal.repair.Repairer;
import org.jspecify.annotations.Nullable;

/**
 * Hears the next Traffic packets of the senders that one band has heard, where they are too weak to read. Scrambling makes
 * every wrong guess an unrelated word, so the samples pick out the packet that was sent, or none. docs/receiver.md has the
 * bound on false packets.
 */
public final class Predictor {
    /** A sender's next fix is at least a quarter second later, and comes a little after that. */
    private static final double SHORTEST_SILENCE_SECONDS = 0.15;

    private static final int MOST_TRACKS = 1000;
    private static final double OFFSET_DEVIATIONS = 3.5;

    /** How well a search of LDR's or HDR's known chips gives the carrier. */
    private static final double LDR_OFFSET_SPREAD_HZ = 40;

    private static final double HDR_OFFSET_SPREAD_HZ = 1000;
    private static final double LEAST_KNOWN_NATS = 8;

    private static final double GUESSES_PER_SECOND = 1.2e6;
    private static final double SAVED_GUESSES = 4e6;

    /** One burst may take this share of the guesses that have been saved up. */
    private static final double SHARE_FOR_A_BURST = 0.3;

    /** Each of the two bands has half of the false packets that the bound allows in a second. */
    private static final double RISK_PER_SECOND = 0.5;

    private static final double RISK_FOR_A_BURST = 1.0 / 16;

    private final Baseband band;
    private final double thresholdBits;
    private final List<Channel> channels;
    private final Map<Sender, Track> tracks = new LinkedHashMap<>();
    private @Nullable Tools tools;
    private double guesses = SAVED_GUESSES;
    private double risk;

    /** The two M channels are one modulation, between which a sender alternates. */
    private record Sender(Address address, int chipsPerSecond) {}

    /** A packet that was found by its forecast. */
    public record Prediction(Packet packet, Channel channel, Alignment alignment, int wrongBits) {}

    /** What the search needs of the lane that it runs in. */
    public interface Host {
        /** The time of a band position, on any clock that runs steadily. */
        double secondsAt(double position);

        /** Whether a packet that was heard on this channel covers the band position. */
        boolean hasHeard(Channel channel, double position);

        void deliver(Prediction prediction);
    }

    /** Made when the first sender can be predicted, so that a band of strangers pays nothing. */
    private final class Tools {
        final Guesses batch = new Guesses();
        final Map<Channel, FaintSearch> searches = FaintSearch.of(band, channels);
        final ManchesterFinder finder = new ManchesterFinder(band);
        final Map<Channel, Resampler> resamplers = new EnumMap<>(Channel.class);
    }

    public Predictor(Baseband band, List<Channel> channels) {
        this(band, channels, Repairer.THRESHOLD_BITS);
    }

    /** A lower threshold makes false packets common enough to count. */
    public Predictor(Baseband band, List<Channel> channels, double thresholdBits) {
        this.band = band;
        this.channels = List.copyOf(channels);
        this.thresholdBits = thresholdBits;
    }

    /** Notes a packet that was delivered, however it was heard. */
    public void learn(Packet packet, Channel channel, double seconds, double frequencyHz, double deviationScale) {
        Optional<Message> message = packet.message().toOptional().filter(read -> !read.isRelayed());
        if (message.isEmpty() || message.get().payload(Traffic.class).isEmpty()) {
            return;
        }
        Sender sender = new Sender(message.get().sender(), channel.chipsPerSecond());
        Track known = tracks.remove(sender);
        if (!canBeFollowed(packet)) {
            return;
        }
        double offsetHz = band.centerHz() + frequencyHz - channel.frequencyHz();
        if (known == null || Math.abs(known.rhythm.silenceAt(seconds)) > Rhythm.LONGEST_SILENCE_SECONDS) {
            known = new Track(packet, seconds, offsetHz, deviationScale);
        } else {
            known.learn(packet, seconds, offsetHz, deviationScale);
        }
        tracks.put(sender, known);
        if (tracks.size() > MOST_TRACKS) {
            tracks.remove(tracks.keySet().iterator().next());
        }
    }

    /**
     * Searches what the detectors and the cleaners have left between two band positions.
     *
     * @param effort from 0 to 1, by which the guesses are rationed
     */
    public void search(long from, long to, double effort, Host host) {
        double seconds = (double) (to - from) / band.sampleRateHz();
        guesses = Math.min(SAVED_GUESSES * effort, guesses + GUESSES_PER_SECOND * effort * seconds);
        risk = Math.min(RISK_PER_SECOND, risk + RISK_PER_SECOND * seconds);
        double now = host.secondsAt((double) to);
        tracks.values().removeIf(track -> Math.abs(track.rhythm.silenceAt(now)) > Rhythm.LONGEST_SILENCE_SECONDS);
        for (Channel channel : channels) {
            List<Track> due = dueOn(channel, now);
            if (!due.isEmpty() && guesses > 0) {
                Tools ready = tools != null ? tools : new Tools();
                tools = ready;
                double carrierHz = channel.frequencyHz() - band.centerHz();
                Objects.requireNonNull(ready.searches.get(channel))
                        .scan(
                                from,
                                to,
                                due.stream()
                                        .mapToDouble(track -> carrierHz + track.offsetHz())
                                        .toArray(),
                                trace -> {
                                    if (!host.hasHeard(channel, trace.middle())) {
                                        attempt(channel, trace, ready, host);
                                    }
                                });
            }
        }
    }

    /** Unscrambled, a wrong guess is nearly the right one, and the samples could not tell them apart. */
    private static boolean canBeFollowed(Packet packet) {
        Traffic traffic = packet.payload(Traffic.class).orElseThrow();
        return packet.header().keyIndex() == NetworkHeader.KEY_PUBLIC
                && packet.header().version() <= 1
                && packet.clearData().orElseThrow().length == Guesses.BYTES
                && traffic.position().isPresent()
                && traffic.timestampSeconds().isPresent();
    }

    private List<Track> dueOn(Channel channel, double seconds) {
        List<Track> due = new ArrayList<>();
        tracks.forEach((sender, track) -> {
            if (sender.chipsPerSecond == channel.chipsPerSecond()
                    && track.isPredictable()
                    && track.rhythm.silenceAt(seconds) > SHORTEST_SILENCE_SECONDS) {
                due.add(track);
            }
        });
        return due;
    }

    private void attempt(Channel channel, FaintSearch.Trace trace, Tools ready, Host host) {
        double seconds = host.secondsAt(trace.middle());
        List<WeakBurst> shared =
                channel.isMBand() ? ready.finder.readings(channel, trace.middle(), trace.frequencyHz()) : List.of();
        if (channel.isMBand() && shared.isEmpty()) {
            return;
        }
        double heardHz = band.centerHz()
                - channel.frequencyHz()
                + (shared.isEmpty()
                        ? trace.frequencyHz()
                        : shared.get(0).alignment().frequencyHz());
        double share = RISK_FOR_A_BURST * risk;
        Search search = new Search(ready.batch, thresholdBits - Math.log(share) / Math.log(2));
        for (Track track : dueOn(channel, seconds)) {
            double spreadHz = Math.hypot(
                    track.offsetSpreadHz(), channel == Channel.HDR ? HDR_OFFSET_SPREAD_HZ : LDR_OFFSET_SPREAD_HZ);
            double deviations = (heardHz - track.offsetHz()) / spreadHz;
            List<Rhythm.Step> steps =
                    Math.abs(deviations) < OFFSET_DEVIATIONS ? track.rhythm.stepsAt(seconds) : List.of();
            List<WeakBurst> readings =
                    steps.isEmpty() || channel.isMBand() ? shared : fskReadings(channel, trace, track, ready);
            for (Rhythm.Step step : readings.isEmpty() ? List.<Rhythm.Step>of() : steps) {
                search.add(track, step, readings, 1 / (1 + Math.pow(deviations / 2, 4)));
            }
        }
        if (!search.isEmpty()) {
            risk -= share;
            guesses -= (double) search.run((long) (SHARE_FOR_A_BURST * guesses));
            search.hit()
                    .ifPresent(hit -> host.deliver(new Prediction(
                            hit.packet(),
                            channel,
                            hit.burst().alignment(),
                            hit.burst().wrongBits(hit.packet().toBytes()))));
        }
    }

    /** HDR's known chips are too few to give the carrier, so that is the sender's own. */
    private List<WeakBurst> fskReadings(Channel channel, FaintSearch.Trace trace, Track track, Tools ready) {
        Resampler resampler = ready.resamplers.computeIfAbsent(channel, each -> FskBurst.resampler(band, each));
        double frequencyHz = channel == Channel.HDR
                ? channel.frequencyHz() - band.centerHz() + track.offsetHz()
                : trace.frequencyHz();
        return trace.starts().stream()
                .map(start -> new WeakFsk(
                        channel,
                        resampler,
                        new Alignment(start, 2 * resampler.step(), frequencyHz, track.deviationScale()),
                        track.header()))
                .filter(burst -> burst.knownNats() > LEAST_KNOWN_NATS)
                .max(Comparator.comparingDouble(WeakFsk::knownNats))
                .map(List::<WeakBurst>of)
                .orElse(List.of());
    }
}
