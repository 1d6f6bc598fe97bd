package org.adsl4j.node.traffic;

import java.time.Instant;
import java.util.List;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.internal.Payloads;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;

/** Serves the deprecated methods that give or take another receiver's target as a packet that was never on the air. */
@SuppressWarnings("deprecation")
final class StandIn {
    private StandIn() {}

    /** The observation's true packet, if it has one. */
    static Report reportOf(Observation observation) {
        if (!(observation instanceof Observation.Reported reported)) {
            return observation.report().orElseThrow();
        }
        Fix fix = Payloads.onQuarterSecond(reported.fix());
        Packet packet = Packet.of(Message.of(reported.address(), Payloads.trafficOf(fix, reported.declared())));
        Report report =
                Report.of(Reception.builder(packet).time(fix.time()).build()).withOrigin(reported.reporter());
        Report named = reported.station().map(report::withStation).orElse(report);
        return reported.isReplay() ? named.asReplay() : named;
    }

    /** One that lacks a position or a time goes in as its payload, by the same path. */
    static List<Observation> observationsIn(Report standIn, Message message) {
        if (message.payload() instanceof Traffic traffic
                && traffic.position().isPresent()
                && standIn.reception().time().isPresent()) {
            Instant time = standIn.reception().time().get();
            return List.of(new Observation.Reported(
                    message.sender(),
                    Payloads.fixOf(traffic, traffic.position().get(), time),
                    traffic,
                    standIn.origin().orElseThrow(),
                    Aircraft.Path.OTHER_RECEIVER,
                    standIn.station(),
                    standIn.isReplay()));
        }
        return List.of(
                new Observation.Received(message.sender(), message.payload(), Aircraft.Path.OTHER_RECEIVER, standIn));
    }
}
