package org.adsl4j.lab.sim;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.adsl4j.formats.json.StationMessage;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.network.Heartbeat;
import org.adsl4j.node.network.Stamp;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.link.SampleTime;
import org.adsl4j.protocol.network.Packet;

/** One station of a {@link SimulatedNetwork}, with a cheap dongle's crystal. */
final class SimulatedStation {
    private static final double LIGHT_METRES_PER_SECOND = 299_792_458;
    private static final double EARTH_RADIUS_METRES = 6_380_000;
    private static final double TIMING_NOISE_NANOS = 50;
    private static final double WORST_CRYSTAL_PPM = 60;
    private static final String RUN = "simulated";

    private final String name;
    private final Fix site;
    private final double groundHaeMetres;
    private final Duration clockAhead;
    private final RandomGenerator random;
    private final Heartbeat heartbeat;
    private final double crystalRate;
    private final long firstSampleNanos;
    private final PriorityQueue<Heard> unsent = new PriorityQueue<>(Comparator.comparing(Heard::time));
    private Instant nextHeartbeat = Instant.MIN;
    private long sequence;

    private record Heard(Instant time, String line) {}

    /** Its crystal's count begins at the time of the site's fix. */
    SimulatedStation(
            String name,
            Fix site,
            double groundHaeMetres,
            int clockAheadSeconds,
            String version,
            RandomGenerator random) {
        this.name = name;
        this.site = site;
        this.groundHaeMetres = groundHaeMetres;
        this.random = random;
        clockAhead = Duration.ofSeconds(clockAheadSeconds);
        crystalRate = 1 + 1e-6 * random.nextDouble(-WORST_CRYSTAL_PPM, WORST_CRYSTAL_PPM);
        firstSampleNanos = random.nextLong(Duration.ofHours(1).toNanos());
        heartbeat = new Heartbeat(
                Heartbeat.State.RUNNING,
                Optional.of(site),
                version,
                OptionalDouble.of(random.nextDouble(-46, -38)),
                0,
                true);
    }

    String name() {
        return name;
    }

    /** The fix says where and when the packet truly left. */
    void hear(Packet packet, Channel channel, Fix from) {
        Offset apart = Offset.between(site.position(), from.position());
        double level = Radio.level(apart, heightOf(from), heightOf(site)) + random.nextGaussian(0, Radio.FADING_DB);
        double snrDb = Radio.snrDb(level, channel);
        if (snrDb < Radio.STATION_NEEDS_SNR_DB) {
            return;
        }
        double seconds =
                Moment.secondsBetween(site.time(), from.time()) + metresTo(from, apart) / LIGHT_METRES_PER_SECOND;
        long counted = Math.round(1e9 * seconds * crystalRate + random.nextGaussian(0, TIMING_NOISE_NANOS));
        Reception reception = Reception.builder(packet)
                .channel(channel)
                .time(from.time().plus(clockAhead))
                .sampleTime(new SampleTime(RUN, firstSampleNanos + counted, TIMING_NOISE_NANOS))
                .snrDb(Math.min(Sky.Burst.LOUDEST_DB, snrDb))
                .build();
        unsent.add(new Heard(
                from.time(), StationMessage.lineOf(Report.of(reception).asReplay(), name)));
    }

    /** Sends a heartbeat if one is due, and what it has heard until now. */
    void publish(Instant now, Consumer<byte[]> hub) {
        Stamp stamp = new Stamp(RUN, sequence, now.plus(clockAhead), 0);
        if (!now.isBefore(nextHeartbeat)) {
            nextHeartbeat = now.plus(Heartbeat.INTERVAL);
            hub.accept(StationMessage.ofHeartbeat(heartbeat, Optional.of(stamp)));
        }
        List<String> lines = new ArrayList<>();
        while (!unsent.isEmpty() && !unsent.element().time.isAfter(now)) {
            lines.add(unsent.remove().line);
        }
        if (!lines.isEmpty()) {
            sequence += lines.size();
            hub.accept(StationMessage.ofPackets(lines, stamp));
        }
    }

    private double heightOf(Fix fix) {
        return fix.altitudeHaeMetres().orElseThrow() - groundHaeMetres;
    }

    /** In a straight line, which grows longer than the way on the ellipsoid with the altitude of its ends. */
    private double metresTo(Fix sender, Offset apart) {
        double here = EARTH_RADIUS_METRES + site.altitudeHaeMetres().orElseThrow();
        double there = EARTH_RADIUS_METRES + sender.altitudeHaeMetres().orElseThrow();
        return Math.hypot(
                there - here, 2 * Math.sqrt(here * there) * Math.sin(apart.length() / EARTH_RADIUS_METRES / 2));
    }
}
