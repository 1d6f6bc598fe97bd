package org.adsl4j.station.web;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.SignatureState;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;

/** One run's sky: aircraft on known paths, and everything that the band and a forger make of their packets. */
final class TestSky {
    static final int SECONDS = 45;
    static final Position SITE = new Position(47.5, 8.5);

    private static final Instant START = Instant.parse("2026-07-01T23:59:40Z");
    private static final Address UPLINK_STATION = Address.ogn(1);

    /** Further than two of them fly, so that every position shown belongs to one aircraft, whatever it is called. */
    private static final double SPACING_METRES = 14_000;

    final List<Sender> senders = new ArrayList<>();
    final List<Arrival> arrivals = new ArrayList<>();
    private final SplittableRandom random;

    record Sender(Address address, Flight flight, Emergency emergency) {}

    /** {@code ownWordOf} is set for an aircraft's own packet, heard when it was sent. */
    record Arrival(double seconds, Message message, SignatureState signature, Optional<Sender> ownWordOf) {}

    TestSky(SplittableRandom random) {
        this.random = random;
        int count = random.nextInt(1, 6);
        for (int i = 0; i < count; i++) {
            int value = random.nextInt(3) == 0 ? 0x3D0000 : 0x3D0001 + i;
            Sender sender = new Sender(
                    new Address(Address.TABLE_ICAO + i, value),
                    Flight.random(Offset.toward(72 * i, SPACING_METRES).from(SITE), random),
                    random.nextInt(4) == 0 ? Emergency.MEDICAL : Emergency.NONE);
            senders.add(sender);
            send(sender, value == 0x3D0000);
        }
        arrivals.sort(Comparator.comparingDouble(Arrival::seconds));
    }

    static Instant timeAt(double seconds) {
        return START.plusNanos(Math.round(1e9 * seconds));
    }

    private void send(Sender sender, boolean mayShareItsBits) {
        double heard = pick(0, 0.3, 0.7, 1, 1);
        double repeated = pick(0, 0, 0.2);
        double relayed = pick(0, 0, 0.3, 1);
        double uplinked = pick(0, 0, 0.5, 1);
        SignatureState signature = random.nextInt(3) == 0 ? SignatureState.VALID : SignatureState.NONE;
        Address inUplink =
                random.nextBoolean() && !mayShareItsBits ? new Address(0, sender.address.value()) : sender.address;
        boolean isOtherSystem = random.nextBoolean();
        double undated = pick(0, 0, 0, 0.3);
        double quarter = random.nextInt(4) / 4.0;
        int silentFrom = random.nextInt(2 * SECONDS);
        double forgeFrom = Double.POSITIVE_INFINITY;
        for (int second = 0; second < SECONDS; second++) {
            double fixed = second + quarter;
            Traffic traffic = trafficOf(sender, fixed).build();
            Message own = Message.of(sender.address, traffic);
            double sent = fixed + random.nextDouble(0.05, 0.95);
            if (happens(heard) && (second < silentFrom || second > silentFrom + 14)) {
                arrivals.add(new Arrival(sent, own, signature, Optional.of(sender)));
                if (signature == SignatureState.VALID && happens(0.1)) {
                    forgeNearby(sender, fixed, sent);
                }
                forgeFrom = Math.min(forgeFrom, sent + 1);
                if (happens(repeated)) {
                    add(
                            sent + random.nextDouble(0, 11),
                            own,
                            signature == SignatureState.VALID ? SignatureState.STALE : signature);
                }
            }
            if (happens(relayed)) {
                add(fixed + random.nextDouble(0.3, 12.5), own.relayed(), SignatureState.NONE);
            }
            if (happens(uplinked)) {
                Traffic.Builder copy = isOtherSystem ? asAnotherSystemGivesIt(sender, fixed) : traffic.toBuilder();
                if (happens(undated)) {
                    copy.code(Traffic.TIMESTAMP, 63);
                }
                Payload uplink = TrafficUplink.of(List.of(new TrafficUplink.Target(inUplink, copy.build())));
                add(fixed + random.nextDouble(0.5, 10), Message.of(UPLINK_STATION, uplink), SignatureState.NONE);
            }
        }
        forge(sender, signature, forgeFrom);
    }

    /** Right after a signed packet, with one thing wrong that is within any aircraft's reach. */
    private void forgeNearby(Sender victim, double fixed, double sent) {
        double at = Math.max(fixed + 0.25, Math.floor(4 * sent) / 4);
        Traffic.Builder lie = trafficOf(victim, at);
        switch (random.nextInt(4)) {
            case 0 -> lie.position(Offset.toward(90, 250).from(victim.flight.at(at)));
            case 1 -> lie.speedMetresPerSecond(200);
            case 2 -> lie.code(Traffic.ALTITUDE, Traffic.ALTITUDE.maxCode());
            default -> lie = Traffic.builder().emergency(Emergency.DOWNED);
        }
        add(
                Math.max(at, sent) + 0.01,
                Message.of(victim.address, lie.build()),
                random.nextBoolean() ? SignatureState.NONE : SignatureState.INVALID);
    }

    /** Nothing can unmask a forger who keeps on with an aircraft that does not sign, so that gets one packet only. */
    private void forge(Sender victim, SignatureState signs, double from) {
        int count = signs == SignatureState.VALID ? random.nextInt(10) : random.nextInt(2);
        double first = Math.ceil(from) + random.nextInt(20);
        for (int i = 0; i < count && Double.isFinite(from); i++) {
            Traffic far = trafficOf(victim, first + i)
                    .position(Offset.toward(0, 60_000).from(victim.flight.at(first + i)))
                    .build();
            add(
                    first + i + 0.4,
                    Message.of(victim.address, far),
                    random.nextBoolean() ? SignatureState.NONE : SignatureState.INVALID);
        }
        double at = random.nextInt(SECONDS);
        Traffic abroad = trafficOf(victim, at)
                .position(-20, 40)
                .emergency(Emergency.NONE)
                .build();
        add(at + 0.4, Message.of(Address.flarm(0xABC000 + senders.size()), abroad), SignatureState.NONE);
    }

    private static Traffic.Builder trafficOf(Sender sender, double seconds) {
        return sender.flight
                .fixAt(seconds)
                .toTraffic()
                .flightState(FlightState.AIRBORNE)
                .category(Category.GLIDER)
                .emergency(sender.emergency);
    }

    private static Traffic.Builder asAnotherSystemGivesIt(Sender sender, double seconds) {
        return sender.flight.fixAt(seconds + 0.25).toBuilder()
                .altitudeHaeMetres(Double.NaN)
                .build()
                .toTraffic();
    }

    private void add(double seconds, Message message, SignatureState signature) {
        arrivals.add(new Arrival(seconds, message, signature, Optional.empty()));
    }

    private boolean happens(double chance) {
        return random.nextDouble() < chance;
    }

    private double pick(double... values) {
        return values[random.nextInt(values.length)];
    }
}
