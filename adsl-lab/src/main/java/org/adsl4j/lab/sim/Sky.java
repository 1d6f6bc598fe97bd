package org.adsl4j.lab.sim;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Sender;
import org.adsl4j.node.access.Slot;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.node.beacon.Beacon;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;

/**
 * Aircraft around a ground station, each running a {@link Beacon} over one shared medium. The bursts come out in the
 * order of their starts, and the same seed gives the same ones.
 */
public final class Sky implements Iterator<Sky.Burst> {
    public static final int MOST_AIRCRAFT = 5000;

    /** Air-to-air delivery is counted within this range, which is where it keeps aircraft apart. */
    public static final double NEARBY_METRES = 3000;

    private static final double LONGEST_BURST_SECONDS = 0.05;
    private static final double GNSS_DELAY_SECONDS = 0.06;

    private final Settings settings;
    private final SplittableRandom random;
    private final Fleet fleet;
    private final List<Node> nodes = new ArrayList<>();
    private final PriorityQueue<Node> agenda = new PriorityQueue<>(
            Comparator.<Node, Instant>comparing(node -> node.wake).thenComparing(node -> node.index));
    private final Deque<OnAir> recent = new ArrayDeque<>();
    private final Deque<OnAir> unjudged = new ArrayDeque<>();
    private final Deliveries toStation = new Deliveries();
    private final Deliveries airToAir = new Deliveries();
    private final Map<Channel, Double> airtimeSeconds = new EnumMap<>(Channel.class);
    private double nowSeconds;
    private long forced;

    /** The station stands in the middle, and {@code seconds} may be infinite. */
    public record Settings(
            int aircraft,
            double seconds,
            double radiusMetres,
            Position station,
            double stationHaeMetres,
            Instant start,
            List<Band> bands,
            long seed) {
        public Settings {
            if (aircraft < 1
                    || aircraft > MOST_AIRCRAFT
                    || !(seconds > 0)
                    || !(radiusMetres >= 100 && radiusMetres <= 500e3)
                    || bands.isEmpty()) {
                throw new IllegalArgumentException("a sky has 1 to " + MOST_AIRCRAFT
                        + " aircraft, a radius of 0.1 to 500 km, a band, and a duration above 0");
            }
            bands = List.copyOf(bands);
        }

        public Settings with(int count, double duration) {
            return new Settings(count, duration, radiusMetres, station, stationHaeMetres, start, bands, seed);
        }
    }

    /** A transmission as it reaches the station. {@code isHeard} is the verdict of a receiver without cancellation. */
    public record Burst(Transmission transmission, double seconds, double snrDb, double offsetHz, boolean isHeard) {
        static final double LOUDEST_DB = 38;

        /** In noise of this deviation. The nearest aircraft are turned down, as a station's gain control would. */
        public Emission toEmission(Tuning tuning, double noiseRms) {
            return asItArrives(Emission.of(transmission.frame(), seconds), tuning, noiseRms);
        }

        Emission asItArrives(Emission sent, Tuning tuning, double noiseRms) {
            return sent.withOffset(offsetHz)
                    .withPhase(seconds * 1e6)
                    .withAmplitude(Mixer.amplitudeFor(
                            Math.min(LOUDEST_DB - (transmission.frame().channel() == Channel.HDR ? 6 : 0), snrDb),
                            transmission.frame().channel(),
                            noiseRms,
                            tuning));
        }

        public Reception toReception() {
            return transmission.toReception().toBuilder()
                    .offsetSeconds(seconds)
                    .snrDb(snrDb)
                    .frequencyOffsetHz(offsetHz)
                    .build();
        }
    }

    private record OnAir(Node from, Offset place, double height, Transmission transmission, double start, double end) {
        double levelAt(Offset listener, double listenerHeight) {
            return Radio.level(place.minus(listener), height, listenerHeight);
        }

        boolean isOn(Channel channel) {
            return transmission.frame().channel().frequencyHz() == channel.frequencyHz();
        }
    }

    /** An aircraft, or without a flight, a sender at the station. */
    private final class Node {
        final int index = nodes.size();
        final double offsetHz = random.nextGaussian(0, 4000);
        final Sender sender;
        final Optional<Flight> flight;
        Instant fixTime = settings.start;
        Instant wake = settings.start;

        Node(Sender sender, Optional<Flight> flight) {
            this.sender = sender;
            this.flight = flight;
        }

        Offset place() {
            return flight.isPresent() ? flight.get().place() : new Offset(2000, 0);
        }

        double height() {
            return flight.isPresent() ? flight.get().height() : 10;
        }
    }

    public Sky(Settings settings) {
        this.settings = settings;
        random = new SplittableRandom(settings.seed);
        fleet = new Fleet(settings, random);
        for (int i = 0; i < settings.aircraft; i++) {
            Beacon beacon = new Beacon(fleet.beaconSettingsOf(i), random.split());
            add(new Node(beacon, Optional.of(fleet.launchNext())));
        }
    }

    /** Adds a sender on the ground near the station, such as an uplink. Call it before the first burst is taken. */
    public void addGroundSender(Sender sender) {
        add(new Node(sender, Optional.empty()));
    }

    /**
     * Flies the aircraft through so many seconds that end at the start, and hands on what the station would have heard of
     * their positions. It is many times faster than the bursts, as it leaves out the beacons and the collisions. Call it
     * before the first burst is taken.
     */
    public void flyBefore(int seconds, Consumer<Reception> heard) {
        fleet.flyBefore(seconds, heard);
    }

    /** Declares an emergency on board the aircraft with this index. */
    public void declare(int aircraft, Emergency emergency) {
        ((Beacon) nodes.get(aircraft).sender).setEmergency(emergency);
    }

    @Override
    public boolean hasNext() {
        while (nowSeconds < settings.seconds && (unjudged.isEmpty() || unjudged.getFirst().end > nowSeconds)) {
            act(agenda.remove());
        }
        return !unjudged.isEmpty();
    }

    @Override
    public Burst next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        OnAir burst = unjudged.removeFirst();
        while (recent.getFirst().start < burst.start - LONGEST_BURST_SECONDS) {
            recent.removeFirst();
        }
        Frame frame = burst.transmission.frame();
        boolean isTraffic = frame.packet().payload(Traffic.class).isPresent();
        List<OnAir> overlapping = recent.stream()
                .filter(other -> !other.equals(burst) && other.start < burst.end && other.end > burst.start)
                .toList();
        deliverNearby(burst, overlapping, isTraffic);
        double level = burst.levelAt(Offset.ZERO, 0) + random.nextGaussian(0, Radio.FADING_DB);
        boolean isHeard = isHeard(burst, level, overlapping, Offset.ZERO, 0, Radio.STATION_NEEDS_SNR_DB);
        if (isTraffic) {
            toStation.add(burst.from.index, burst.start, isHeard);
        }
        return new Burst(
                burst.transmission, burst.start, Radio.snrDb(level, frame.channel()), burst.from.offsetHz, isHeard);
    }

    public Deliveries toStation() {
        return toStation;
    }

    public Deliveries airToAir() {
        return airToAir;
    }

    /** The airtime on the channel as a share of the Direct slot's time. Above 1, bursts must overlap. */
    public double load(Channel channel) {
        double slotShare = (Slot.DIRECT.endMillis() - Slot.DIRECT.startMillis()) / 1e3;
        return airtimeSeconds.getOrDefault(channel, 0.0) / (Math.min(nowSeconds, settings.seconds) * slotShare);
    }

    public long forcedTransmissions() {
        return forced;
    }

    private void add(Node node) {
        nodes.add(node);
        agenda.add(node);
    }

    private void act(Node node) {
        Moment now = Moment.of(node.wake);
        nowSeconds = Moment.secondsBetween(settings.start, node.wake);
        if (nowSeconds >= settings.seconds) {
            return;
        }
        Duration gnssDelay = Duration.ofNanos((long) (GNSS_DELAY_SECONDS * 1e9));
        if (node.flight.isPresent() && !node.wake.isBefore(node.fixTime.plus(gnssDelay))) {
            node.flight.get().step();
            ((Beacon) node.sender)
                    .onFix(node.flight.get().fix(node.fixTime, settings.station, settings.stationHaeMetres), now);
            node.fixTime = node.fixTime.plusMillis((long) (Flight.STEP_SECONDS * 1000));
        }
        node.sender
                .poll(now, (channel, listening) -> isBusy(node, channel, listening))
                .ifPresent(transmission -> {
                    double seconds = (double) transmission.frame().airtime().toNanos() / 1e9;
                    OnAir burst = new OnAir(
                            node, node.place(), node.height(), transmission, nowSeconds, nowSeconds + seconds);
                    recent.addLast(burst);
                    unjudged.addLast(burst);
                    airtimeSeconds.merge(transmission.frame().channel(), seconds, Double::sum);
                    forced += transmission.forced() ? 1 : 0;
                });
        Instant poll = node.sender.nextPoll(now).utc();
        Instant fix = node.fixTime.plus(gnssDelay);
        node.wake = node.flight.isPresent() && fix.isBefore(poll) ? fix : poll;
        agenda.add(node);
    }

    /** A burst that began while the node was already listening is noticed too late. */
    private boolean isBusy(Node node, Channel channel, Duration listening) {
        double listenedFrom = nowSeconds - (double) listening.toNanos() / 1e9;
        return sum(
                        recent.stream()
                                .filter(other -> other.start < listenedFrom && other.end > listenedFrom)
                                .toList(),
                        channel,
                        node.place(),
                        node.height())
                > Radio.BUSY;
    }

    private void deliverNearby(OnAir burst, List<OnAir> overlapping, boolean isTraffic) {
        for (Node listener : nodes) {
            double range = burst.place.minus(listener.place()).length();
            if (range > 2 * NEARBY_METRES
                    || listener.equals(burst.from)
                    || !(listener.sender instanceof Beacon beacon)) {
                continue;
            }
            double level = burst.levelAt(listener.place(), listener.height()) + random.nextGaussian(0, Radio.FADING_DB);
            boolean isHeard = overlapping.stream().noneMatch(other -> other.from.equals(listener))
                    && isHeard(
                            burst,
                            level,
                            overlapping,
                            listener.place(),
                            listener.height(),
                            Radio.AIRCRAFT_NEEDS_SNR_DB);
            if (isHeard) {
                beacon.onPacket(burst.transmission.frame().packet(), Moment.of(burst.transmission.time()));
            }
            long link = (long) burst.from.index * MOST_AIRCRAFT + listener.index;
            if (range > NEARBY_METRES) {
                airToAir.part(link);
            } else if (isTraffic) {
                airToAir.add(link, burst.start, isHeard);
            }
        }
    }

    private static boolean isHeard(
            OnAir burst, double level, List<OnAir> overlapping, Offset place, double height, double neededSnrDb) {
        Channel channel = burst.transmission.frame().channel();
        return Radio.snrDb(level, channel) >= neededSnrDb
                && level >= sum(overlapping, channel, place, height) + Radio.CAPTURE_DB;
    }

    private static double sum(List<OnAir> bursts, Channel channel, Offset place, double height) {
        double milliwatts = 0;
        for (OnAir burst : bursts) {
            milliwatts += burst.isOn(channel) ? Math.pow(10, burst.levelAt(place, height) / 10) : 0;
        }
        return 10 * Math.log10(milliwatts);
    }
}
