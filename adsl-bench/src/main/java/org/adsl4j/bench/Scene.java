package org.adsl4j.bench;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.lab.sim.Impairments;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.radio.modulate.Waveform;
import org.adsl4j.radio.receive.Receiver;
import org.adsl4j.radio.receive.Timebase;

/** The channel model: bursts from random senders in white noise or on an impaired band, quantised to 8 bits, and what a receiver makes of them. */
public final class Scene {
    static final Position STATION = new Position(-33.4, 150.9);
    static final Instant START = Instant.parse("2027-02-03T04:05:06Z");

    private static final double NOISE_RMS = 3.0 / 128;
    private static final double MAX_RANGE_KM = 150;
    private static final int LOUD_AT_FIRST = 3;
    private static final int LOUD_EVERY = 6;

    private final Tuning tuning;
    private final Impairments impairments;
    private final SplittableRandom random;
    private final long noiseSeed;
    private final List<Emission> emissions = new ArrayList<>();
    private final List<Frame> sent = new ArrayList<>();
    private final List<Frame> uncounted = new ArrayList<>();
    private double seconds;

    /** What was heard of the frames that were sent, by their index, and what was heard that nobody sent. */
    public record Score(BitSet heard, List<Frame> sent, int falsePackets, int repeats, long skippedCandidates) {
        public double share() {
            return (double) heard.cardinality() / sent.size();
        }

        /** Not a number if nothing was sent on the channel. */
        public double share(Channel channel) {
            return (double) heardOn(channel) / sentOn(channel);
        }

        long heardOn(Channel channel) {
            return heard.stream().filter(i -> sent.get(i).channel() == channel).count();
        }

        long sentOn(Channel channel) {
            return sent.stream().filter(frame -> frame.channel() == channel).count();
        }
    }

    /** A range of times or of levels. */
    public record Span(double from, double to) {}

    /** How far a transmitter may be off. */
    public record Faults(double offsetHz, double deviation, double clockPpm, double driftHzPerMs) {
        public static final Faults GOOD = new Faults(12e3, 0, 10, 0);
        public static final Faults CHEAP = new Faults(30e3, 0.1, 100, 30);
    }

    public Scene(Tuning tuning, long seed) {
        this(tuning, seed, Impairments.NONE);
    }

    /** The neighbours are there from the first sample to the last, and every burst has the flaws. */
    public Scene(Tuning tuning, long seed, Impairments impairments) {
        this.tuning = tuning;
        this.impairments = impairments;
        noiseSeed = impairments.neighbours().isEmpty() ? 0 : seed << 20;
        random = new SplittableRandom(seed);
    }

    /** So many Traffic packets one after another, or with {@code targets} above 0, uplinks. */
    public Scene addSeries(Channel channel, int targets, double snrDb, Faults faults, int count) {
        for (int i = 0; i < count; i++) {
            double at = seconds + random.nextDouble(1e-3, 4e-3);
            add(Frame.of(channel, message(at, targets)), at, snrDb, faults);
        }
        return this;
    }

    /**
     * Traffic packets that take the channels in turn, closely but without overlapping each other.
     *
     * @param keyIndex 0 scrambles them, and 3 does not
     */
    public Scene addStream(List<Channel> channels, int keyIndex, Span time, Span snrDb) {
        double at = time.from + random.nextDouble(1e-3);
        for (int i = 0; at < time.to; i++) {
            Packet packet = Packet.builder(message(at, 0)).keyIndex(keyIndex).build();
            Frame frame = Frame.of(channels.get(i % channels.size()), packet);
            add(frame, at, random.nextDouble(snrDb.from, snrDb.to), Faults.GOOD);
            at += frame.airtime().toNanos() / 1e9 + random.nextDouble(1e-3, 4e-3);
        }
        return this;
    }

    /** Aircraft that cannot hear each other, each sending once a second in the Direct slot on the M band. */
    public Scene addCrowd(int aircraft, int wholeSeconds) {
        double first = Math.ceil(seconds);
        for (int i = 0; i < aircraft * wholeSeconds; i++) {
            double at = first + Math.floorDiv(i, aircraft) + random.nextDouble(0.45, 0.995);
            add(
                    Frame.of(i % 2 == 0 ? Channel.M1 : Channel.M2, message(at, 0)),
                    at,
                    random.nextDouble(8, 30),
                    Faults.GOOD);
        }
        return this;
    }

    /**
     * Aircraft that send once a second, in turn on these channels. The first few packets of each are loud, and after that one in
     * {@link #LOUD_EVERY}; only the others count as sent.
     */
    public Scene addTracked(List<Channel> channels, int aircraft, int wholeSeconds, double snrDb) {
        double first = Math.ceil(seconds);
        for (int n = 0; n < aircraft; n++) {
            Pilot pilot = new Pilot(traffic(first).position().orElseThrow(), random);
            Address address = address();
            double offsetHz = within(Faults.GOOD.offsetHz);
            for (int second = 0; second < wholeSeconds; second++) {
                Traffic fix = pilot.fixAt(second)
                        .fixTime(START.plusSeconds((long) first + second))
                        .build();
                Frame frame = Frame.of(channels.get((n + second) % channels.size()), Message.of(address, fix));
                boolean isLoud = second < LOUD_AT_FIRST || second % LOUD_EVERY == 0;
                (isLoud ? uncounted : sent).add(frame);
                double at = first
                        + second
                        + 0.45
                        + 0.54 * ((n + 7 * second) % aircraft + random.nextDouble(0.3)) / aircraft;
                emit(
                        frame.channel(),
                        frame.chips(),
                        at,
                        isLoud ? 15 : snrDb,
                        Faults.GOOD,
                        () -> offsetHz + 80 * random.nextGaussian());
            }
        }
        return this;
    }

    /** Bursts with the preamble, sync word and first bytes of a Traffic packet, and then random ones. */
    public Scene addHopeless(int count, double perSecond) {
        double first = seconds;
        for (int i = 0; i < count; i++) {
            Channel channel = List.of(Channel.values()).get(i % Channel.values().length);
            byte[] packet = new byte[Frame.LDR_PACKET_BYTES];
            random.nextBytes(packet);
            packet[0] = 0;
            byte[] chips = Framing.chips(channel, channel.preamblePairs(), Framing.wrap(channel, packet), new byte[0]);
            emit(channel, chips, first + (i + 1) / perSecond, random.nextDouble(1, 12), Faults.GOOD);
        }
        return this;
    }

    public Scene addSilence(double silentSeconds) {
        seconds += silentSeconds;
        return this;
    }

    public double seconds() {
        return seconds + 0.01;
    }

    /** The capture, made as it is read. */
    public SampleSource samples() {
        emissions.sort(Comparator.comparingDouble(Emission::startSeconds));
        Mixer mixer = impairments.mix(tuning, emissions.iterator(), seconds(), NOISE_RMS, noiseSeed + emissions.size());
        return new SampleSource() {
            @Override
            public Tuning tuning() {
                return tuning;
            }

            @Override
            public int read(float[] iq) {
                int samples = mixer.read(iq);
                for (int i = 0; i < 2 * samples; i++) {
                    iq[i] = Math.max(-128, Math.min(127, Math.round(iq[i] * 128))) / 128f;
                }
                return samples;
            }
        };
    }

    /** Blind, the receiver is told neither where nor when it is. */
    public Score receive(boolean blind) throws IOException {
        Receiver.Builder settings = Receiver.builder(tuning);
        if (!blind) {
            settings.station(STATION).timebase(Timebase.startingAt(START));
        }
        List<Reception> receptions = new ArrayList<>();
        Receiver receiver = settings.build(receptions::add);
        try (receiver) {
            receiver.acceptAll(samples());
        }
        Set<String> loud = uncounted.stream()
                .map(frame -> frame.channel() + frame.packet().toHex())
                .collect(Collectors.toSet());
        receptions.removeIf(reception -> loud.contains(
                reception.channel().orElseThrow() + reception.packet().toHex()));
        Map<String, Integer> indices = new HashMap<>();
        sent.forEach(frame -> indices.put(frame.channel() + frame.packet().toHex(), indices.size()));
        BitSet heard = new BitSet();
        int falsePackets = 0;
        for (Reception reception : receptions) {
            Integer index = indices.get(
                    reception.channel().orElseThrow() + reception.packet().toHex());
            if (index == null) {
                falsePackets++;
            } else {
                heard.set(index);
            }
        }
        return new Score(
                heard,
                List.copyOf(sent),
                falsePackets,
                receptions.size() - falsePackets - heard.cardinality(),
                receiver.skippedCandidates());
    }

    /** From a sender that has not been heard before. */
    Message message(double at, int targets) {
        List<TrafficUplink.Target> uplinked = Stream.generate(() -> new TrafficUplink.Target(address(), traffic(at)))
                .limit(targets)
                .toList();
        return Message.of(address(), targets == 0 ? traffic(at) : TrafficUplink.of(uplinked));
    }

    private void add(Frame frame, double at, double snrDb, Faults faults) {
        sent.add(frame);
        emit(frame.channel(), frame.chips(), at, snrDb, faults);
    }

    private void emit(Channel channel, byte[] chips, double at, double snrDb, Faults faults) {
        emit(channel, chips, at, snrDb, faults, () -> within(faults.offsetHz));
    }

    private void emit(Channel channel, byte[] chips, double at, double snrDb, Faults faults, DoubleSupplier offsetHz) {
        Waveform waveform = Waveform.of(channel)
                .withClockError(within(faults.clockPpm))
                .withDeviationTimes(1 + within(faults.deviation));
        Emission emission = impairments
                .send(chips, waveform, channel.frequencyHz() + offsetHz.getAsDouble(), at, random)
                .withAmplitude(Mixer.amplitudeFor(snrDb, channel, NOISE_RMS, tuning))
                .withPhase(within(Math.PI));
        double drift = 1000 * within(faults.driftHzPerMs);
        emissions.add(drift == 0 ? emission : emission.withDrift(drift));
        seconds = Math.max(seconds, emission.endSeconds());
    }

    private Address address() {
        return new Address(
                random.nextInt(Address.TABLE_ICAO, Address.TABLE_FIRST_MANUFACTURER + 1), random.nextInt(1 << 24));
    }

    private Traffic traffic(double at) {
        double degrees = MAX_RANGE_KM / 111 * Math.sqrt(random.nextDouble());
        double bearing = within(Math.PI);
        return Traffic.builder()
                .fixTime(START.plusMillis(250 * (long) (at * 4)))
                .flightState(FlightState.AIRBORNE)
                .category(List.of(Category.values()).get(random.nextInt(1, Category.RESERVED.code())))
                .emergency(Emergency.NONE)
                .position(
                        STATION.latitudeDegrees() + degrees * Math.cos(bearing),
                        STATION.longitudeDegrees()
                                + degrees * Math.sin(bearing) / Math.cos(Math.toRadians(STATION.latitudeDegrees())))
                .altitudeHaeMetres(random.nextDouble(100, 7000))
                .speedMetresPerSecond(random.nextDouble(3, 110))
                .climbMetresPerSecond(within(8))
                .trackDegrees(random.nextDouble(360))
                .horizontalAccuracyMetres(random.nextDouble(1, 40))
                .verticalAccuracyMetres(random.nextDouble(2, 60))
                .velocityAccuracyMetresPerSecond(random.nextDouble(5))
                .build();
    }

    private double within(double limit) {
        return limit * (2 * random.nextDouble() - 1);
    }
}
