package org.adsl4j.node.locate;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.PositionCheck;
import org.adsl4j.node.traffic.PositionCheck.Verdict;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.link.SampleTime;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/** Stations with poor clocks, aircraft that may lie, and a locator that hears of them. */
final class Region {
    static final Instant START = Instant.parse("2026-07-01T12:00:00Z");

    final Locator locator = new Locator();
    final Random random;
    final Position home;
    final List<Receiver> stations = new ArrayList<>();
    final List<Craft> fleet = new ArrayList<>();
    final List<Told> told = new ArrayList<>();
    double noiseMetres = 15;
    double heardShare = 0.95;
    private final List<Delivery> underway = new ArrayList<>();
    private int second;

    record Spot(Offset place, double height) {}

    record Told(int second, PositionCheck check) {}

    private record Delivery(double seconds, Report report) {}

    final class Receiver {
        final String name = "station" + stations.size();
        final Spot spot;
        final double ppm = 60 * random.nextGaussian();
        final double ppmPerSecond = 0.005 * random.nextGaussian();
        final double timeOfDayError = 0.15 * random.nextGaussian();
        final Map<Craft, Double> detourMetres = new HashMap<>();
        Offset misplacement = Offset.ZERO;
        double delaySeconds = 0.05 + 0.3 * random.nextDouble();
        double lossesPerSecond;
        long nanos = (long) (random.nextDouble() * 1e15);

        Receiver(Spot spot) {
            this.spot = spot;
        }

        void hear(Craft craft, Packet packet, Spot from, double sent) {
            nanos -= random.nextDouble() < lossesPerSecond / fleet.size()
                    ? (long) Math.pow(10, 2.5 + 4 * random.nextDouble())
                    : 0;
            double metres = distance(from, spot)
                    + detourMetres.getOrDefault(craft, 0.0)
                    + noiseMetres * random.nextGaussian() * (random.nextInt(50) == 0 ? 10 : 1);
            double arrival = sent + metres / 299_792_458;
            long counted = nanos + Math.round(arrival * (1e9 + 1e3 * (ppm + ppmPerSecond * arrival / 2)));
            Reception reception = Reception.builder(packet)
                    .channel(second % 2 == 0 ? Channel.M1 : Channel.M2)
                    .time(at(arrival + timeOfDayError))
                    .sampleTime(new SampleTime("run", counted, noiseMetres / 0.3))
                    .build();
            Fix site = Fix.builder(START, spot.place.plus(misplacement).from(home))
                    .altitudeHaeMetres(spot.height)
                    .build();
            underway.add(new Delivery(
                    arrival + delaySeconds,
                    Report.of(reception).withStation(name).withSite(site)));
        }
    }

    final class Craft {
        Address address = Address.icao(0x4B0000 + fleet.size());
        DoubleFunction<Spot> truth;
        DoubleFunction<Spot> claim;
        UnaryOperator<Message> change = message -> message;
        int losesFixAt = Integer.MAX_VALUE;
        int everySeconds = 1;

        Craft(DoubleFunction<Spot> track) {
            truth = track;
            claim = track;
        }

        List<PositionCheck> checks() {
            return told.stream()
                    .map(Told::check)
                    .filter(check -> check.address().equals(address))
                    .toList();
        }

        Optional<Verdict> verdict() {
            return checks().stream().reduce((earlier, later) -> later).flatMap(PositionCheck::verdict);
        }

        boolean wasEver(Verdict verdict) {
            return checks().stream().anyMatch(check -> check.verdict().equals(Optional.of(verdict)));
        }

        double errorMetres(PositionCheck.Located located) {
            return Offset.between(
                            located.position(),
                            truth.apply(Moment.secondsBetween(START, located.time()))
                                    .place
                                    .from(home))
                    .length();
        }

        private void send() {
            double fixed = second + 0.25;
            double sent = fixed + 0.2 + 0.29 * random.nextDouble();
            Spot said = claim.apply(fixed);
            Position position = said.place.from(home);
            Offset velocity = Offset.between(
                            position, claim.apply(fixed + 0.1).place.from(home))
                    .times(10);
            Traffic traffic = second >= losesFixAt
                    ? Traffic.builder().build()
                    : Fix.builder(at(fixed), position)
                            .altitudeHaeMetres(said.height)
                            .velocity(velocity)
                            .horizontalAccuracyMetres(8)
                            .build()
                            .toTraffic()
                            .build();
            Packet packet = Packet.of(change.apply(Message.of(address, traffic)));
            stations.stream()
                    .filter(station -> random.nextDouble() < heardShare)
                    .forEach(station -> station.hear(this, packet, truth.apply(sent), sent));
        }
    }

    Region(long seed) {
        random = new Random(seed);
        random.nextDouble();
        home = new Position(140 * random.nextDouble() - 70, random.nextBoolean() ? 179.95 : 8.5);
    }

    /** Stations in a ring, and one near its middle if there are five or more. */
    Region withStations(int count, double radiusMetres) {
        int inRing = count < 5 ? count : count - 1;
        for (int i = 0; i < count; i++) {
            addStation(Offset.toward(
                    360.0 * i / inRing + 10 * random.nextGaussian(), i < inRing ? radiusMetres : radiusMetres / 6));
        }
        return this;
    }

    Receiver addStation(Offset place) {
        stations.add(new Receiver(new Spot(place, 400 + 500 * random.nextDouble())));
        return stations.get(stations.size() - 1);
    }

    Region withAircraft(int count, double radiusMetres) {
        for (int i = 0; i < count; i++) {
            addAircraft(anywhere(radiusMetres));
        }
        return this;
    }

    /** It circles, tightly as in a thermal or so widely that it flies straight. */
    Craft addAircraft(Offset start) {
        double speed = 10 + 60 * random.nextDouble();
        double radius = speed * (random.nextBoolean() ? 4 : 400);
        double bearing = 360 * random.nextDouble();
        double height = 1000 + 2000 * random.nextDouble();
        Offset centre = start.minus(Offset.toward(bearing, radius));
        fleet.add(new Craft(seconds -> new Spot(
                centre.plus(Offset.toward(bearing + Math.toDegrees(seconds * speed / radius), radius)),
                height + seconds)));
        return fleet.get(fleet.size() - 1);
    }

    /** It claims a flight, and sends from a mast. */
    Craft addLiar(Offset claimed, Offset mast) {
        Craft liar = addAircraft(claimed);
        liar.truth = seconds -> new Spot(mast, 700);
        return liar;
    }

    Offset anywhere(double radiusMetres) {
        return Offset.toward(360 * random.nextDouble(), radiusMetres * Math.sqrt(random.nextDouble()));
    }

    Region run(int seconds) {
        double phase = random.nextDouble();
        for (int end = second + seconds; second < end; second++) {
            fleet.stream().filter(craft -> second % craft.everySeconds == 0).forEach(Craft::send);
            underway.sort(Comparator.comparingDouble(Delivery::seconds));
            while (!underway.isEmpty() && underway.get(0).seconds < second + phase) {
                Delivery next = underway.remove(0);
                locator.onReport(next.report, Moment.of(at(next.seconds)));
            }
            locator.poll(Moment.of(at(second + phase))).forEach(check -> told.add(new Told(second, check)));
        }
        return this;
    }

    private static Instant at(double seconds) {
        return START.plus(Duration.ofNanos((long) (seconds * 1e9)));
    }

    /** By the geodesic and the law of cosines, and so by other means than the locator's. */
    private double distance(Spot one, Spot other) {
        Position from = one.place.from(home);
        double radius = 6_380_000;
        double half = Offset.between(from, other.place.from(home)).length() / radius / 2;
        return Math.sqrt(Math.pow(one.height - other.height, 2)
                + 4 * (radius + one.height) * (radius + other.height) * Math.pow(Math.sin(half), 2));
    }
}
