package org.adsl4j.node.uplink;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.internal.GroundClaim;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.SignatureState;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.node.traffic.Viewpoint;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;

/** The newest position of each target, and the choice among them when not all fit (G.3). */
final class TargetPool {
    private static final Duration MAX_AGE = Duration.ofSeconds(10);

    /** Room for the burst itself, so that no target is too old when it ends. */
    private static final Duration MARGIN = Duration.ofMillis(20);

    private static final int MOST_TARGETS = 10_000;
    private static final int MOST_CLIENTS = 100;
    private static final double AIR_TO_AIR_METRES = 3000;

    private final TrafficPicture heard = new TrafficPicture(MOST_TARGETS, Set.of());
    private final Map<Address, Entry> entries = new HashMap<>();
    private final Optional<Fix> site;
    private long dropped;
    private long superseded;
    private long refused;

    private static final class Entry {
        final TrafficUplink.Target target;
        final Instant fixTime;
        final Predicate<Status> isReceivedBy;
        final boolean isAdsl;
        long sentInSecond = Long.MIN_VALUE;
        boolean isSent;

        /** Of another system's target. The picture holds that of an ADS-L one. */
        GroundClaim groundClaim = GroundClaim.UNREFUTED;

        Entry(TrafficUplink.Target target, Instant fixTime, boolean isAdsl, Predicate<Status> isReceivedBy) {
            this.target = target;
            this.fixTime = fixTime;
            this.isAdsl = isAdsl;
            this.isReceivedBy = isReceivedBy;
        }

        boolean isPoorerThan(Entry other) {
            return !isAdsl
                    && (other.isAdsl
                            || (target.traffic().altitudeHaeMetres().isEmpty()
                                    && other.target
                                            .traffic()
                                            .altitudeHaeMetres()
                                            .isPresent()));
        }
    }

    TargetPool(Position station) {
        site = Optional.of(Fix.builder(Instant.EPOCH, station).build());
    }

    /**
     * The payload is kept as it is, but for an "on ground" that the picture does not believe. What came in an uplink is not
     * uplinked again, nor is what has a wrong signature, as a copy cannot be marked as doubtful.
     */
    void add(Report report, Moment moment) {
        boolean mayBeCopied = report.signature() != SignatureState.INVALID
                && report.packet()
                        .payload(Payload.class)
                        .filter(Payload::isUplink)
                        .isEmpty();
        if (mayBeCopied && addBelieved(report, moment)) {
            return;
        }
        int positions = report.packet()
                        .payload(Traffic.class)
                        .flatMap(Traffic::position)
                        .isPresent()
                ? 1
                : report.packet()
                        .payload(TrafficUplink.class)
                        .map(uplink -> uplink.targets().size())
                        .orElse(0);
        if (isOutOfTime(report.reception().time().orElse(moment.utc()), moment.utc())) {
            dropped += positions;
        } else {
            refused += positions;
        }
    }

    /** Returns whether the packet gave a position. */
    private boolean addBelieved(Report report, Moment moment) {
        Instant now = moment.utc();
        boolean hasGiven = false;
        for (Aircraft aircraft : heard.take(report, new Viewpoint(moment, Viewpoint.TimeSource.COMPUTER, site))
                .moved()) {
            Aircraft.Sighting seen = aircraft.sighting().orElseThrow();
            Channel channel = report.reception().channel().orElse(Channel.M1);
            // An uplink can name only one aircraft by an address.
            if (seen.traffic().timestampSeconds().isPresent()
                    && (aircraft.id().isFirst() || !aircraft.sharesAddress())) {
                add(
                        new Entry(
                                new TrafficUplink.Target(aircraft.address(), seen.traffic()),
                                seen.fixTime(),
                                true,
                                status -> (channel.isMBand()
                                                        ? status.mBandReceive()
                                                        : channel == Channel.LDR
                                                                ? status.ldrReceive()
                                                                : status.hdrReceive())
                                                .compareTo(ReceiveCapability.PARTIAL)
                                        >= 0),
                        now);
                hasGiven = true;
            }
        }
        return hasGiven;
    }

    void add(ForeignTarget foreign, Instant now) {
        Entry known = entries.get(foreign.address());
        GroundClaim claim = known == null ? GroundClaim.UNREFUTED : known.groundClaim;
        Traffic sent = foreign.toPayload();
        Instant fixTime = foreign.onQuarterSecond().time();
        Entry entry = new Entry(
                new TrafficUplink.Target(foreign.address(), claim.believed(sent, foreign.fix(), fixTime)),
                fixTime,
                false,
                status -> foreign.system().filter(status.receives()::contains).isPresent());
        entry.groundClaim = claim.after(sent, foreign.fix(), fixTime);
        add(entry, now);
    }

    /** How many positions were too old or dated in the future when they came, or became too old while they waited. */
    long dropped() {
        return dropped;
    }

    long superseded() {
        return superseded;
    }

    long refused() {
        return refused;
    }

    boolean hasUnsent() {
        return entries.values().stream().anyMatch(entry -> !entry.isSent);
    }

    /** The next packet's targets, when {@code room} more fit into this slot. */
    List<TrafficUplink.Target> choose(Moment moment, int room) {
        Instant now = moment.utc();
        Instant oldest = now.plus(MARGIN).minus(MAX_AGE);
        Predicate<Entry> isOver = entry -> entry.fixTime.isBefore(oldest) || entry.fixTime.isAfter(now.plus(MAX_AGE));
        dropped += entries.values().stream()
                .filter(isOver.and(entry -> !entry.isSent))
                .count();
        entries.values().removeIf(isOver);
        List<Entry> due = entries.values().stream()
                .filter(entry ->
                        !entry.isSent && !entry.fixTime.isAfter(now) && entry.sentInSecond != now.getEpochSecond())
                .sorted(Comparator.<Entry>comparingLong(entry -> entry.sentInSecond)
                        .thenComparing(entry -> entry.target.address().value()))
                .toList();
        List<Aircraft> clients = due.size() <= room
                ? List.of()
                : heard.snapshotAt(moment).stream()
                        .filter(one -> one.sighting().isPresent()
                                && one.status()
                                        .filter(Status::isTrafficUplinkClient)
                                        .isPresent())
                        .limit(MOST_CLIENTS)
                        .toList();
        return due.stream()
                .map(entry -> Map.entry(entry.target, rangeToNeediest(entry, clients)))
                .sorted(Map.Entry.comparingByValue())
                .limit(TrafficUplink.MAX_TARGETS)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The result takes that back. */
    Runnable markSent(List<TrafficUplink.Target> targets, Instant now) {
        List<Runnable> undoing = new ArrayList<>();
        for (TrafficUplink.Target target : targets) {
            Entry entry = requireNonNull(entries.get(target.address()));
            long before = entry.sentInSecond;
            entry.isSent = true;
            entry.sentInSecond = now.getEpochSecond();
            undoing.add(() -> {
                entry.isSent = false;
                entry.sentInSecond = before;
            });
        }
        return () -> undoing.forEach(Runnable::run);
    }

    private void add(Entry entry, Instant now) {
        Entry known = entries.get(entry.target.address());
        if (isOutOfTime(entry.fixTime, now) || (known == null && entries.size() >= MOST_TARGETS)) {
            dropped++;
        } else if (known == null
                || entry.fixTime.isAfter(known.fixTime.plusSeconds(entry.isPoorerThan(known) ? 3 : 0))) {
            entry.sentInSecond = known == null ? Long.MIN_VALUE : known.sentInSecond;
            entries.put(entry.target.address(), entry);
            superseded += known != null && !known.isSent ? 1 : 0;
        } else if (!entry.fixTime.equals(known.fixTime)) {
            superseded++;
        }
    }

    /** Clocks differ a little, so what is slightly ahead waits for its time. */
    private static boolean isOutOfTime(Instant time, Instant now) {
        return time.isBefore(now.minus(MAX_AGE)) || time.isAfter(now.plusMillis(500));
    }

    /** To the nearest client that does not hear the target itself; infinite if there is none. */
    private static double rangeToNeediest(Entry entry, List<Aircraft> clients) {
        double least = Double.POSITIVE_INFINITY;
        for (Aircraft client : clients) {
            double range = Offset.between(
                            client.sighting().orElseThrow().position(),
                            entry.target.traffic().position().orElseThrow())
                    .length();
            boolean hearsIt = client.address().equals(entry.target.address())
                    || (range <= AIR_TO_AIR_METRES
                            && entry.isReceivedBy.test(client.status().orElseThrow()));
            least = hearsIt ? least : Math.min(least, range);
        }
        return least;
    }
}
