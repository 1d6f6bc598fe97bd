package org.adsl4j.node.traffic;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.adsl4j.protocol.payload.UnknownPayload;

/** One aircraft for each table and address, merged over channels, relays, uplinks and stations. For one thread at a time. */
public final class TrafficPicture {
    public static final int DEFAULT_CAPACITY = 50_000;
    public static final Duration EXPIRY = Duration.ofSeconds(60);

    private static final double FASTEST_METRES_PER_SECOND = 350;
    private static final double STEEPEST_METRES_PER_SECOND = 150;

    /** For GNSS error, and for the latency of other systems' targets. */
    private static final double SLACK_METRES = 300;

    private static final double METRES_PER_DEGREE = 111_200;
    private static final Duration LATEST_BY_OTHER_CLOCKS = Duration.ofSeconds(10);

    private final int capacity;
    private final Set<Address> ignored;

    /** In the order in which they were last heard. */
    private final Map<Address, Aircraft> aircraft = new LinkedHashMap<>();

    /** When it is full, the aircraft that has been silent longest makes room. */
    public TrafficPicture(int capacity, Set<Address> ignored) {
        this.capacity = capacity;
        this.ignored = Set.copyOf(ignored);
    }

    /** Takes in a packet, and returns the aircraft that it gave a new position. A replayed signature changes no position. */
    public List<Aircraft> update(Report report, Instant now) {
        Instant heard = report.reception().time().orElse(now);
        Optional<Message> readable = report.packet().message().toOptional();
        if (readable.isEmpty()
                || readable.get().payload() instanceof UnknownPayload
                || heard.isBefore(now.minus(EXPIRY))
                || heard.isAfter(now.plus(LATEST_BY_OTHER_CLOCKS))) {
            return List.of();
        }
        Message message = readable.get();
        List<Aircraft> moved = new ArrayList<>(1);
        if (message.payload() instanceof TrafficUplink uplink) {
            for (TrafficUplink.Target target : uplink.targets()) {
                merge(target.address(), target.traffic(), Aircraft.Path.UPLINK, report, heard, moved);
            }
        } else if (!message.payload().isUplink()) {
            merge(
                    message.sender(),
                    message.payload(),
                    message.isRelayed() ? Aircraft.Path.RELAY : Aircraft.Path.DIRECT,
                    report,
                    heard,
                    moved);
        }
        return moved;
    }

    /** Drops those that have been silent for too long, and returns the rest. */
    public List<Aircraft> snapshot(Instant now) {
        Instant oldest = now.minus(EXPIRY);
        Instant latest = now.plus(EXPIRY);
        aircraft.values().removeIf(one -> one.lastHeard.isBefore(oldest) || one.lastHeard.isAfter(latest));
        return List.copyOf(aircraft.values());
    }

    private void merge(
            Address address, Payload payload, Aircraft.Path path, Report report, Instant heard, List<Aircraft> moved) {
        if (ignored.contains(address)) {
            return;
        }
        Aircraft known = aircraft.remove(address);
        boolean isNew = known == null || Math.abs(Moment.secondsBetween(known.lastHeard, heard)) > EXPIRY.toSeconds();
        Aircraft one = known == null || isNew ? new Aircraft(address, report, heard) : known.copy();
        one.messages++;
        if (!heard.isBefore(one.lastHeard)) {
            one.lastHeard = heard;
            one.lastReport = report;
        }
        if (path != Aircraft.Path.UPLINK && report.signature() != SignatureState.NONE) {
            one.signature = report.signature();
            one.signedAt = heard;
        }
        if (report.signature() != SignatureState.STALE && apply(one, payload, path, report, heard)) {
            moved.add(one);
        }
        aircraft.put(address, one);
        if (aircraft.size() > capacity) {
            aircraft.remove(aircraft.keySet().iterator().next());
        }
    }

    private static boolean apply(Aircraft one, Payload payload, Aircraft.Path path, Report report, Instant heard) {
        if (payload instanceof Status status) {
            one.status = Optional.of(status);
        } else if (payload instanceof OgnDiagnostics diagnostics
                && diagnostics.item().isPresent()
                && diagnostics.text().isPresent()) {
            Map<OgnDiagnostics.Item, String> texts = new HashMap<>(one.texts);
            texts.put(diagnostics.item().get(), diagnostics.text().get());
            one.texts = texts;
        } else if (payload instanceof Traffic traffic && traffic.position().isPresent()) {
            Instant fixTime = traffic.fixTime(heard).orElse(heard);
            double age = Moment.secondsBetween(fixTime, heard);
            // What comes directly is at most half a second old (G.1.16), whatever this station's clock makes of it.
            Instant validAt = age < -0.5 || (path == Aircraft.Path.DIRECT && age > 2.5) ? heard : fixTime;
            return move(one, new Aircraft.Sighting(traffic, traffic.position().get(), fixTime, validAt, path, report));
        }
        return false;
    }

    /** A jump is believed only when the next report continues from it, as the older position may be the wrong one. */
    private static boolean move(Aircraft one, Aircraft.Sighting next) {
        Aircraft.Sighting last = one.sighting.orElse(null);
        if (last != null && Math.abs(Moment.secondsBetween(last.fixTime(), next.fixTime())) <= EXPIRY.toSeconds()) {
            if (!next.fixTime().isAfter(last.fixTime())) {
                if (next.traffic().equals(last.traffic()) && next.path().compareTo(last.path()) < 0) {
                    one.sighting = Optional.of(next);
                }
                return false;
            }
            if (!isWithinReach(last, next)
                    && one.doubted
                            .filter(doubted ->
                                    next.fixTime().isAfter(doubted.fixTime()) && isWithinReach(doubted, next))
                            .isEmpty()) {
                one.doubted = Optional.of(next);
                one.jumpedAt = one.lastHeard;
                return false;
            }
        }
        one.doubted = Optional.empty();
        one.sighting = Optional.of(next);
        return true;
    }

    private static boolean isWithinReach(Aircraft.Sighting from, Aircraft.Sighting to) {
        double seconds = Moment.secondsBetween(from.fixTime(), to.fixTime());
        double north = to.position().latitudeDegrees() - from.position().latitudeDegrees();
        double east = Math.IEEEremainder(
                        to.position().longitudeDegrees() - from.position().longitudeDegrees(), 360)
                * Math.cos(Math.toRadians(to.position().latitudeDegrees()));
        double rise = to.traffic().altitudeHaeMetres().orElse(Double.NaN)
                - from.traffic().altitudeHaeMetres().orElse(Double.NaN);
        return new Offset(north, east).length() * METRES_PER_DEGREE
                        <= SLACK_METRES + FASTEST_METRES_PER_SECOND * seconds
                && !(Math.abs(rise) > SLACK_METRES + STEEPEST_METRES_PER_SECOND * seconds);
    }
}
