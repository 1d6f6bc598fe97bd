package org.adsl4j.node.uplink;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.ConspicuitySystem;
import org.adsl4j.protocol.payload.Traffic;

/** An aircraft that another system reports. {@code traffic} has its other values; {@code fix} has no pressure altitude. */
public record ForeignTarget(Address address, Fix fix, Traffic traffic, Optional<ConspicuitySystem> system) {
    /** The timestamp counts quarter seconds, so the position is moved back to one (G.1.1, G.3). */
    Fix onQuarterSecond() {
        return fix.propagatedTo(Instant.ofEpochMilli(Math.floorDiv(fix.time().toEpochMilli(), 250) * 250));
    }

    Traffic toPayload() {
        Traffic.Builder payload = onQuarterSecond().toTraffic();
        for (Field field : List.of(
                Traffic.FLIGHT_STATE,
                Traffic.CATEGORY,
                Traffic.EMERGENCY,
                Traffic.SOURCE_INTEGRITY,
                Traffic.DESIGN_ASSURANCE,
                Traffic.NAVIGATION_INTEGRITY,
                Traffic.HORIZONTAL_ACCURACY,
                Traffic.VERTICAL_ACCURACY,
                Traffic.VELOCITY_ACCURACY)) {
            payload.code(
                    field,
                    field.equals(Traffic.VERTICAL_ACCURACY)
                                    && fix.altitudeHaeMetres().isEmpty()
                            ? 0
                            : traffic.code(field));
        }
        return payload.build();
    }
}
