package org.adsl4j.radio.analysis;

import java.util.Optional;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.radio.internal.repair.Plausibility;

/** Tells a real payload from random bytes by the values of its fields. */
public final class PayloadOdds {
    private PayloadOdds() {}

    /** Log2 of how much likelier it is from a sender than from noise. The figure may change with a release. */
    public static double bitsOf(Payload payload) {
        return new Plausibility(Optional.empty())
                .evidence(Packet.of(Message.of(Address.icao(1), payload)), Optional.empty());
    }
}
