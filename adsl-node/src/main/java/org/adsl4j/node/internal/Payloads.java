package org.adsl4j.node.internal;

import java.time.Instant;
import java.util.List;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/** From a Traffic payload to a fix, which loses nothing, and back, which loses what ADS-L cannot say. */
public final class Payloads {
    private static final List<Field> DECLARED = List.of(
            Traffic.FLIGHT_STATE,
            Traffic.CATEGORY,
            Traffic.EMERGENCY,
            Traffic.SOURCE_INTEGRITY,
            Traffic.DESIGN_ASSURANCE,
            Traffic.NAVIGATION_INTEGRITY,
            Traffic.HORIZONTAL_ACCURACY,
            Traffic.VERTICAL_ACCURACY,
            Traffic.VELOCITY_ACCURACY);

    private Payloads() {}

    public static Fix fixOf(Traffic traffic, Position position, Instant time) {
        return Fix.builder(time, position)
                .altitudeHaeMetres(traffic.altitudeHaeMetres().orElse(Double.NaN))
                .speedMetresPerSecond(traffic.speedMetresPerSecond().orElse(Double.NaN))
                .trackDegrees(traffic.trackDegrees().orElse(Double.NaN))
                .climbMetresPerSecond(traffic.climbMetresPerSecond().orElse(Double.NaN))
                .build();
    }

    /** The timestamp counts quarter seconds, so the position is moved back to one (G.1.1, G.3). */
    public static Fix onQuarterSecond(Fix fix) {
        return fix.propagatedTo(Instant.ofEpochMilli(Math.floorDiv(fix.time().toEpochMilli(), 250) * 250));
    }

    /** The fix, with the flight state, the category, the emergency and the quality figures of {@code declared}. */
    public static Traffic trafficOf(Fix fix, Traffic declared) {
        Traffic.Builder payload = onQuarterSecond(fix).toTraffic();
        DECLARED.forEach(field -> payload.code(field, declared.code(field)));
        if (fix.altitudeHaeMetres().isEmpty()) {
            payload.code(Traffic.VERTICAL_ACCURACY, 0);
        }
        return payload.build();
    }
}
