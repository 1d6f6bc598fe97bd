package org.adsl4j.radio.internal.repair;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.RemoteId;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;

/**
 * Tells a real packet from the random bytes into which descrambling turns a wrong one. Its evidence is log2 of a
 * likelihood ratio, made of distributions that each sum to at most 1; the bound on false packets rests on that.
 */
public final class Plausibility {
    private static final double KM_PER_DEGREE = 111.2;

    /** The radio horizon of an aircraft at 12 km. */
    private static final double HORIZON_KM = 450;

    private static final double NEAR_KM = 10;
    private static final int REMEMBERED_POSITIONS = 15;
    private static final int REMEMBERED_SENDERS = 512;
    private static final double KNOWN_SENDER_SHARE = 0.3;

    private final Optional<Position> station;
    private final Set<Address> senders =
            Collections.newSetFromMap(new BoundedMap<>(REMEMBERED_SENDERS, Age.SINCE_LAST_PUT));
    private final Deque<Position> heard = new ArrayDeque<>();
    private Optional<Position> middleOfHeard = Optional.empty();

    /** Without a station, the middle of the aircraft heard lately stands in for it. */
    public Plausibility(Optional<Position> station) {
        this.station = station;
    }

    /** Notes a packet that was delivered. */
    public void learn(Packet packet) {
        packet.message().toOptional().ifPresent(message -> senders.add(message.sender()));
        if (station.isEmpty()) {
            packet.payload(Traffic.class).flatMap(Traffic::position).ifPresent(this::remember);
            packet.payload(TrafficUplink.class)
                    .flatMap(uplink -> uplink.targets().get(0).traffic().position())
                    .ifPresent(this::remember);
        }
    }

    /** In bits; minus infinity for a packet that cannot be read. */
    public double evidence(Packet packet, Optional<Instant> time) {
        Optional<Message> readable = packet.message().toOptional();
        if (readable.isEmpty()) {
            return Double.NEGATIVE_INFINITY;
        }
        Message message = readable.get();
        Payload payload = message.payload();
        double evidence =
                log2(256 * typeShare(payload)) + ofSender(message.sender()) + log2(message.isRelayed() ? 0.2 : 1.8);
        if (payload instanceof Traffic traffic) {
            evidence += ofTraffic(traffic) + ofTimestamp(traffic, time);
        } else if (payload instanceof Status status) {
            evidence += FieldPrior.evidence(PayloadPriors.STATUS, status) + ofReservedBytes(status.toBytes());
        } else if (payload instanceof TrafficUplink uplink) {
            for (TrafficUplink.Target target : uplink.targets()) {
                evidence += log2(tableRatio(target.address())) + ofTraffic(target.traffic());
            }
        } else if (payload instanceof FisbUplink fisb) {
            evidence += FieldPrior.evidence(PayloadPriors.FISB, fisb);
        }
        return evidence;
    }

    /**
     * Whether descrambled data can have evidence above zero, which takes a known type or a known sender. That rules out
     * 97 % of wrong words before they are decoded.
     */
    boolean mayBePlausible(byte[] data) {
        return switch (data[0]) {
            case Traffic.TYPE, Status.TYPE, TrafficUplink.TYPE, FisbUplink.TYPE, RemoteId.TYPE, OgnDiagnostics.TYPE ->
                true;
            default -> senders.contains(senderOf(data));
        };
    }

    /** The table has the 6 bits after the type, and the address the next 24 (F.2.2). */
    private static Address senderOf(byte[] data) {
        int bits = (data[1] & 0xFF) | (data[2] & 0xFF) << 8 | (data[3] & 0xFF) << 16 | data[4] << 24;
        return new Address(bits & 0x3F, (bits >>> 6) & 0xFFFFFF);
    }

    public static double log2(double value) {
        return Math.log(value) / Math.log(2);
    }

    /** The share of a type among the payloads of its length. */
    private static double typeShare(Payload payload) {
        boolean fillsLdr = payload.length() == Payload.LDR_BYTES;
        boolean isShort = fillsLdr || payload.length() == Status.BYTES;
        if (payload instanceof Traffic) {
            return 0.88;
        } else if (payload instanceof Status) {
            return fillsLdr ? 0.04 : 0.88;
        } else if (payload instanceof TrafficUplink || payload instanceof FisbUplink) {
            return isShort ? 0.005 : 0.45;
        } else if (payload instanceof OgnDiagnostics || payload instanceof RemoteId) {
            return 0.025;
        }
        return 0.02 / 256;
    }

    private double ofSender(Address sender) {
        double known = senders.contains(sender) ? 0x1p30 / senders.size() : 0;
        return log2((1 - KNOWN_SENDER_SHARE) * tableRatio(sender) + KNOWN_SENDER_SHARE * known);
    }

    /** Five tables are in wide use, and manufacturers' pages are handed out from the first (F.2.2). */
    private static double tableRatio(Address address) {
        int page = address.table() - Address.TABLE_FIRST_MANUFACTURER;
        return 64 * (address.hasReservedTable() ? 0.001 : page < 0 ? 0.17 : 0.14 / ((page + 1) * (page + 2)));
    }

    private double ofTraffic(Traffic traffic) {
        return FieldPrior.evidence(PayloadPriors.TRAFFIC, traffic) + ofPosition(traffic);
    }

    /** Aircraft are heard about equally often at every range out to the horizon, so their density falls as 1/r. */
    private double ofPosition(Traffic traffic) {
        Optional<Position> position = traffic.position();
        if (position.isEmpty()) {
            boolean saysNoFix =
                    traffic.code(Traffic.LATITUDE) == 0x800000 && traffic.code(Traffic.LONGITUDE) == 0x800000;
            return saysNoFix ? log2(0.02 * 0x1p48) : Double.NEGATIVE_INFINITY;
        }
        Optional<Position> centre = station.or(() -> middleOfHeard);
        if (centre.isEmpty()) {
            return log2(0.98);
        }
        double kmPerDegreeEast =
                KM_PER_DEGREE * Math.cos(Math.toRadians(centre.get().latitudeDegrees()));
        double north = (position.get().latitudeDegrees() - centre.get().latitudeDegrees()) * KM_PER_DEGREE;
        double east = Math.IEEEremainder(
                        position.get().longitudeDegrees() - centre.get().longitudeDegrees(), 360)
                * kmPerDegreeEast;
        double range = Math.sqrt(north * north + east * east);
        double density = range > HORIZON_KM ? 0 : 1 / (2 * Math.PI * HORIZON_KM * Math.max(NEAR_KM, range));
        return log2(0.04 + 0.94 * density * 180 * KM_PER_DEGREE * 360 * kmPerDegreeEast);
    }

    /** A fix is at most half a second old (G.1.16); the rest allows for buffers, relays and a clock that is wrong. */
    private static double ofTimestamp(Traffic traffic, Optional<Instant> time) {
        int code = traffic.code(Traffic.TIMESTAMP);
        if (code >= 60) {
            return log2(64 * 0.005);
        }
        if (time.isEmpty()) {
            return log2(64 * 0.98 / 60);
        }
        int quartersOld = Math.floorMod(Math.floorDiv(time.get().toEpochMilli(), 250) - code + 1, 60) - 1;
        return log2(64 * (0.18 / 60 + (quartersOld < 5 ? 0.8 / 6 : 0)));
    }

    /** Most senders leave reserved bits and padding at zero, though B.6 and D.1.2 let them hold anything. */
    private static double ofReservedBytes(byte[] status) {
        int first = Status.RESERVED.offset() / 8;
        for (int i = first; i < status.length; i++) {
            if (status[i] != 0) {
                return log2(0.15);
            }
        }
        return log2(0.85) + 8 * (status.length - first);
    }

    private void remember(Position position) {
        heard.addLast(position);
        if (heard.size() > REMEMBERED_POSITIONS) {
            heard.removeFirst();
        }
        middleOfHeard =
                Optional.of(new Position(median(Position::latitudeDegrees), median(Position::longitudeDegrees)));
    }

    private double median(ToDoubleFunction<Position> coordinate) {
        double[] values = new double[heard.size()];
        int count = 0;
        for (Position position : heard) {
            values[count++] = coordinate.applyAsDouble(position);
        }
        Arrays.sort(values);
        return values[count / 2];
    }
}
