package org.adsl4j.node.uplink;

import org.adsl4j.node.traffic.Origin;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Message;

/** A target as another receiver reports it. */
public record ForeignReport(ForeignTarget target, Origin origin) {
    /** The form in which the picture takes it. Its packet was never on the air. */
    public Report toReport() {
        Packet standIn = Packet.of(Message.of(target.address(), target.toPayload()));
        return Report.of(Reception.builder(standIn)
                        .time(target.onQuarterSecond().time())
                        .build())
                .withOrigin(origin);
    }
}
