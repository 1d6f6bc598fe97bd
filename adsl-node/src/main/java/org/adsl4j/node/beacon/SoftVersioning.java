package org.adsl4j.node.beacon;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.jspecify.annotations.Nullable;

/** Tracks which protocol version the other aircraft can read, and which of them are close enough to matter (B.5). */
public final class SoftVersioning {
    private static final double NEAR_METRES = 1000;
    private static final double VERTICAL_METRES = 800;
    private static final double APPROACH_SECONDS = 30;

    /** Three reports of an aircraft on the ground. */
    private static final double POSITION_LASTS_SECONDS = 30;

    private static final int MOST_PEERS = 2000;

    /** In the order in which they were last heard. */
    private final Map<Address, Peer> peers = new BoundedMap<>(MOST_PEERS, Age.SINCE_LAST_USE);

    private static final class Peer {
        OptionalInt declaredVersion = OptionalInt.empty();
        int trafficVersion;

        /** The firmware that reverses its header claims version 1, but refuses it in the right order. */
        boolean reversesHeader;

        @Nullable
        Traffic traffic;

        Instant fixTime = Instant.EPOCH;

        boolean readsOnlyVersion0() {
            return reversesHeader || declaredVersion.orElse(trafficVersion) == 0;
        }
    }

    public void heard(Packet packet, Instant now) {
        Optional<Message> message = packet.message().toOptional();
        Optional<Status> status = packet.payload(Status.class);
        Optional<Traffic> traffic =
                packet.payload(Traffic.class).filter(report -> report.position().isPresent());
        if (status.isEmpty() && traffic.isEmpty()) {
            return;
        }
        Peer peer = peers.computeIfAbsent(message.orElseThrow().sender(), address -> new Peer());
        peer.reversesHeader |= packet.hasReversedHeader();
        if (status.isPresent()) {
            peer.declaredVersion = OptionalInt.of(status.get().maxVersion());
        } else {
            peer.traffic = traffic.orElseThrow();
            peer.trafficVersion = packet.header().version();
            peer.fixTime = (message.orElseThrow().isRelayed()
                            ? peer.traffic.fixTimeOfCopy(now)
                            : peer.traffic.fixTime(now))
                    .orElse(now);
        }
    }

    /** The highest version that an aircraft with this fix may use for Traffic. */
    public int highestVersion(Fix own) {
        for (Peer peer : peers.values()) {
            double age = Moment.secondsBetween(peer.fixTime, own.time());
            if (peer.readsOnlyVersion0()
                    && peer.traffic != null
                    && Math.abs(age) <= POSITION_LASTS_SECONDS
                    && matters(own, peer.traffic, age)) {
                return 0;
            }
        }
        return Payload.NEWEST_VERSION;
    }

    /** An altitude that is unknown may be the same. */
    private static boolean matters(Fix own, Traffic other, double age) {
        double otherMetres = other.altitudeHaeMetres().orElse(Double.NaN)
                + age * other.climbMetresPerSecond().orElse(0);
        if (Math.abs(otherMetres - own.altitudeHaeMetres().orElse(Double.NaN)) >= VERTICAL_METRES) {
            return false;
        }
        Offset velocity = Offset.velocityOf(other);
        Offset apart =
                Offset.between(own.position(), other.position().orElseThrow()).plus(velocity.times(age));
        double closing = -apart.dot(velocity.minus(own.velocity())) / apart.length();
        return apart.length() < NEAR_METRES || apart.length() < APPROACH_SECONDS * closing;
    }
}
