package org.adsl4j.node.uplink;

import java.util.Optional;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.internal.Payloads;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.ConspicuitySystem;
import org.adsl4j.protocol.payload.Traffic;

/** An aircraft that another system reports. {@code traffic} has its other values; {@code fix} has no pressure altitude. */
public record ForeignTarget(Address address, Fix fix, Traffic traffic, Optional<ConspicuitySystem> system) {
    Fix onQuarterSecond() {
        return Payloads.onQuarterSecond(fix);
    }

    Traffic toPayload() {
        return Payloads.trafficOf(fix, traffic);
    }
}
