package org.adsl4j.node.traffic;

import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Payload;

/** Knows the packets in which an OGN tracker names a person. Scrambling hides nothing, so their bytes give it away too. */
final class PersonalText {
    private PersonalText() {}

    static boolean isIn(Observation observation) {
        return observation.report().filter(report -> isIn(report.packet())).isPresent();
    }

    /** A later protocol version is otherwise kept as bytes, but may well carry the same names. */
    static boolean isIn(Packet packet) {
        return packet.payload(Payload.class)
                .filter(payload -> payload.type() == OgnDiagnostics.TYPE)
                .flatMap(payload -> Payload.decode(payload.type(), payload.toBytes(), Payload.NEWEST_VERSION)
                        .toOptional())
                .map(OgnDiagnostics.class::cast)
                .flatMap(OgnDiagnostics::item)
                .filter(OgnDiagnostics.Item::isPersonal)
                .isPresent();
    }
}
