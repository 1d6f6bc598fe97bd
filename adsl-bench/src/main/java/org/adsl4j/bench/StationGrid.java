package org.adsl4j.bench;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.adsl4j.formats.json.StationMessage;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.network.Heartbeat;
import org.adsl4j.node.network.Stamp;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.link.SampleTime;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;

/** Stations 30 km apart, with 20 aircraft for each. The three nearest hear an aircraft, and one aircraft in a hundred lies. */
final class StationGrid {
    static final Instant START = Instant.parse("2026-07-01T12:00:00Z");

    private static final Position CORNER = new Position(44, 4);
    private static final double SPACING_METRES = 30_000;
    private static final double HEIGHT_METRES = 1500;
    private static final int BATCHES = 6;

    /** Java needs a while to reach its speed. */
    private static final double FILLING_SECONDS = 15;

    private final SplittableRandom random = new SplittableRandom(1);
    private final List<Site> sites;
    private final List<Craft> fleet;
    private final long[] sequences;

    @SuppressWarnings("ArrayRecordComponent") // It is only written out, and never compared.
    record Sent(double seconds, String station, int packets, byte[] message) {}

    private record Site(int index, Offset place, Position position, double ppm) {
        String name() {
            return "station" + index;
        }
    }

    private record Craft(Address address, Position start, Offset velocity, Offset lie, List<Site> hearers) {}

    StationGrid(int stations) {
        int side = (int) Math.ceil(Math.sqrt(stations));
        sequences = new long[stations];
        sites = IntStream.range(0, stations)
                .mapToObj(i -> {
                    Offset place = new Offset(Math.floorDiv(i, side), i % side)
                            .times(SPACING_METRES)
                            .plus(anywhere(4000));
                    return new Site(i, place, place.from(CORNER), random.nextDouble(-30, 30));
                })
                .toList();
        fleet = IntStream.range(0, 20 * stations)
                .mapToObj(i -> {
                    Offset place = sites.get(i % stations).place.plus(anywhere(SPACING_METRES / 2));
                    return new Craft(
                            Address.icao(0x100000 + i),
                            place.from(CORNER),
                            anywhere(40),
                            random.nextInt(100) == 0 ? Offset.toward(random.nextDouble(360), 8000) : Offset.ZERO,
                            sites.stream()
                                    .sorted(Comparator.comparingDouble(
                                            site -> site.place.minus(place).length()))
                                    .limit(3)
                                    .toList());
                })
                .toList();
    }

    /** In the order of their sending, Each station gathers its packets for a tenth of a second. */
    List<Sent> messagesOf(int second) {
        List<Sent> messages = new ArrayList<>();
        sites.stream()
                .filter(site -> second == 0 || (second + site.index) % Heartbeat.INTERVAL.toSeconds() == 0)
                .forEach(site -> messages.add(heartbeat(site, second)));
        for (int tenth = 0; tenth < BATCHES; tenth++) {
            Map<Site, List<String>> lines = new LinkedHashMap<>();
            for (int i = tenth; i < fleet.size() * Math.min(1, (second + 1) / FILLING_SECONDS); i += BATCHES) {
                send(fleet.get(i), second, second + 0.45 + 0.09 * (tenth + (double) i / fleet.size()), lines);
            }
            double seconds = second + 0.45 + 0.09 * (tenth + 1);
            lines.forEach((site, batch) -> {
                messages.add(new Sent(
                        seconds,
                        site.name(),
                        batch.size(),
                        StationMessage.ofPackets(batch, new Stamp("run", sequences[site.index], at(seconds), 0))));
                sequences[site.index] += batch.size();
            });
        }
        return messages;
    }

    private Sent heartbeat(Site site, int second) {
        Fix place = Fix.builder(START, site.position).altitudeHaeMetres(0).build();
        return new Sent(
                second,
                site.name(),
                0,
                StationMessage.ofHeartbeat(
                        new Heartbeat(
                                Heartbeat.State.RUNNING, Optional.of(place), "bench", OptionalDouble.of(-45), 0, false),
                        Optional.of(new Stamp("run", sequences[site.index], at(second), 0))));
    }

    private void send(Craft craft, int second, double seconds, Map<Site, List<String>> lines) {
        double fixed = Math.floor(4 * seconds) / 4;
        Packet packet = Packet.of(Message.of(
                craft.address,
                Fix.builder(
                                at(fixed),
                                craft.velocity.times(fixed).plus(craft.lie).from(craft.start))
                        .altitudeHaeMetres(HEIGHT_METRES)
                        .velocity(craft.velocity)
                        .climbMetresPerSecond(0)
                        .horizontalAccuracyMetres(8)
                        .build()
                        .toTraffic()
                        .category(Category.GLIDER)
                        .flightState(FlightState.AIRBORNE)
                        .build()));
        Position truth = craft.velocity.times(seconds).from(craft.start);
        for (Site site : craft.hearers) {
            double metres = Math.hypot(Offset.between(site.position, truth).length(), HEIGHT_METRES)
                    + random.nextGaussian(0, 15);
            Reception reception = Reception.builder(packet)
                    .channel(second % 2 == 0 ? Channel.M1 : Channel.M2)
                    .time(at(seconds))
                    .offsetSeconds(seconds)
                    .snrDb(20)
                    .levelDbfs(-30)
                    .frequencyOffsetHz(100)
                    .sampleTime(new SampleTime(
                            "run", Math.round((seconds + metres / 299_792_458) * (1e9 + 1e3 * site.ppm)), 50))
                    .build();
            lines.computeIfAbsent(site, absent -> new ArrayList<>())
                    .add(StationMessage.lineOf(Report.of(reception), site.name()));
        }
    }

    private Offset anywhere(double most) {
        return new Offset(random.nextDouble(-most, most), random.nextDouble(-most, most));
    }

    private static Instant at(double seconds) {
        return START.plusNanos(Math.round(seconds * 1e9));
    }
}
