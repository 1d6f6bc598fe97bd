package org.adsl4j.node.uplink;

import java.time.Instant;
import java.util.Optional;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Observation;
import org.adsl4j.node.traffic.Origin;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Message;

/** A target as another receiver reports it, and when the report was passed on, if that is known. */
public record ForeignReport(ForeignTarget target, Origin origin, Optional<Instant> arrival) {
    public ForeignReport(ForeignTarget target, Origin origin) {
        this(target, origin, Optional.empty());
    }

    public ForeignReport arrivedAt(Instant time) {
        return new ForeignReport(target, origin, Optional.of(time));
    }

    /** When it could first be known: a position that was passed on late is old already. */
    public Instant knownFrom() {
        Instant fixTime = target.fix().time();
        return arrival.filter(fixTime::isBefore).orElse(fixTime);
    }

    /** The form in which the picture takes it. */
    public Observation.Reported toObservation() {
        return new Observation.Reported(
                target.address(),
                target.fix(),
                target.traffic(),
                origin,
                Aircraft.Path.OTHER_RECEIVER,
                Optional.empty(),
                false);
    }

    /**
     * The target as a packet that was never on the air.
     *
     * @deprecated It loses what ADS-L cannot say. Use {@link #toObservation}.
     */
    @Deprecated
    public Report toReport() {
        Packet standIn = Packet.of(Message.of(target.address(), target.toPayload()));
        return Report.of(Reception.builder(standIn)
                        .time(target.onQuarterSecond().time())
                        .build())
                .withOrigin(origin);
    }
}
