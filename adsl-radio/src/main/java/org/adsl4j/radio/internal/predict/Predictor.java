package org.adsl4j.radio.internal.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.budget.Step;
import org.adsl4j.radio.internal.demod.Alignment;
import org.adsl4j.radio.internal.detect.FaintSearch;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.jspecify.annotations.Nullable;

/**
 * Hears the next Traffic packets of the senders that one band has heard, where they are too weak to read. Scrambling makes
 * every wrong guess an unrelated word, so the samples pick out the packet that was sent, or none. docs/receiver.md has the
 * bound on false packets.
 */
public final class Predictor {
    /** A sender's next fix is at least a quarter second later, and comes a little after that. */
    private static final double SHORTEST_SILENCE_SECONDS = 0.15;

    /** By then the cleaners have had their first look. */
    private static final double WAIT_SECONDS = 0.025;

    private static final int MOST_TRACKS = 1000;

    /** Each of the two bands has half of the false packets that the bound allows in a second. */
    private static final double RISK_PER_SECOND = 0.5;

    private static final double RISK_FOR_A_BURST = 1.0 / 16;

    private final Baseband band;
    private final double thresholdBits;
    private final List<Channel> channels;
    private final Map<Sender, Track> tracks = new BoundedMap<>(MOST_TRACKS, Age.SINCE_LAST_PUT);
    private final Map<Sender, Stranger> strangers = new BoundedMap<>(MOST_TRACKS, Age.SINCE_LAST_PUT);
    private final Budget budget;
    private @Nullable Tools tools;

    private double risk;
    private long searched;

    /** The two M channels are one modulation, between which a sender alternates. */
    private record Sender(Address address, int chipsPerSecond) {
        // Written out for the same reason as in Address.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Sender sender
                    && sender.address.equals(address)
                    && sender.chipsPerSecond == chipsPerSecond;
        }

        @Override
        public int hashCode() {
            return 31 * address.hashCode() + chipsPerSecond;
        }
    }

    /** A packet that continues no track. Many senders are never heard again, so a track begins only with the second. */
    private record Stranger(Packet packet, double seconds, double offsetHz, double deviationScale) {
        Track toTrack() {
            return new Track(packet, seconds, offsetHz, deviationScale);
        }
    }

    /** A packet that was found by its forecast. */
    public record Prediction(Packet packet, Alignment alignment, int wrongBits) {}

    /** What the search needs of the lane that it runs in. */
    public interface Host {
        /** The time of a band position, on any clock that runs steadily. */
        double secondsAt(double position);

        /** Whether a burst that was taken out of this channel covers the band position. Its remains look like a faint one. */
        boolean hasHeard(Channel channel, double position);

        void deliver(Prediction prediction);
    }

    /** Made when the first sender can be predicted, so that a band of strangers pays nothing. */
    private final class Tools {
        final Guesses batch = new Guesses();
        final Map<Channel, FaintSearch> searches = FaintSearch.of(band, channels);
        final Map<Channel, Finder> finders = channels.stream()
                .collect(Collectors.toMap(
                        channel -> channel,
                        channel -> channel.isMBand()
                                ? new ManchesterFinder(band, channel, budget)
                                : new FskFinder(band, channel, budget)));
    }

    /** A lower threshold makes false packets common enough to count. */
    public Predictor(Baseband band, List<Channel> channels, double thresholdBits, Budget budget) {
        this.budget = budget;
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
        if (!canBeFollowed(packet)) {
            tracks.remove(sender);
            strangers.remove(sender);
            return;
        }
        double offsetHz = band.centerHz() + frequencyHz - channel.frequencyHz();
        int timestamp = packet.payload(Traffic.class).orElseThrow().code(Traffic.TIMESTAMP);
        Predicate<Track> isContinued = track -> track.rhythm.isContinuedBy(seconds, timestamp);
        Optional<Stranger> first = Optional.ofNullable(strangers.remove(sender));
        Optional<Track> known = Optional.ofNullable(tracks.get(sender))
                .filter(isContinued)
                .or(() -> first.map(Stranger::toTrack).filter(isContinued));
        if (known.isPresent()) {
            known.get().learn(packet, seconds, offsetHz, deviationScale);
            tracks.put(sender, known.get());
        } else {
            strangers.put(sender, new Stranger(packet, seconds, offsetHz, deviationScale));
        }
    }

    /** Searches what is new of the samples that the detectors have finished with, as far back as they are kept. */
    public void searchUntil(long oldest, long finished, Host host) {
        int reach = band.samplesIn(FaintSearch.REACH_SECONDS);
        long from = Math.max(searched, oldest + reach);
        long to = Math.max(from, Math.min(finished, band.end() - band.samplesIn(WAIT_SECONDS)) - reach);
        searched = to;
        double seconds = (double) (to - from) / band.sampleRateHz();
        risk = Math.min(RISK_PER_SECOND, risk + RISK_PER_SECOND * seconds);
        double now = host.secondsAt((double) to);
        tracks.values().removeIf(track -> Math.abs(track.rhythm.silenceAt(now)) > Rhythm.LONGEST_SILENCE_SECONDS);
        for (Channel channel : channels) {
            List<Track> due = dueOn(channel, now);
            if (!due.isEmpty()) {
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
                                    if (!host.hasHeard(channel, trace.middle()) && budget.allows(Step.PREDICT)) {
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
        double share = RISK_FOR_A_BURST * risk;
        Search search = new Search(ready.batch, budget, thresholdBits, share);
        for (Finder.Suspect suspect :
                Objects.requireNonNull(ready.finders.get(channel)).suspects(trace, dueOn(channel, seconds))) {
            suspect.track().rhythm.stepsAt(seconds).forEach(step -> search.add(suspect, step));
        }
        if (!search.isEmpty()) {
            risk -= share;
            search.run();
            search.hit().ifPresent(hit -> take(hit, host));
        }
    }

    /** Data whose header is in doubt is not delivered, but it keeps the track alive. */
    private void take(Search.Hit hit, Host host) {
        WeakBurst burst = hit.burst();
        Alignment found = burst.alignment();
        if (hit.choice().isCertain()) {
            host.deliver(new Prediction(
                    hit.choice().packet(),
                    found,
                    burst.wrongBits(hit.choice().packet().toBytes())));
        } else {
            learn(
                    hit.choice().packet(),
                    found.channel(),
                    host.secondsAt(found.start()),
                    found.frequencyHz(),
                    found.deviationScale());
        }
    }
}
