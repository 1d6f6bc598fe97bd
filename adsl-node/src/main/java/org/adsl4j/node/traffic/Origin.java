package org.adsl4j.node.traffic;

import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.protocol.payload.ConspicuitySystem;

/**
 * What another receiver says of a target beside its motion.
 *
 * @param system by what it was heard, such as {@code flarm}, {@code adsb_1090} or {@code adsl}
 * @param pressureAltitudeMetres it is never used as a height, and is compared only with another pressure altitude
 */
public record Origin(String system, OptionalDouble pressureAltitudeMetres, Optional<String> callSign) {
    public static final String ADSL = "adsl";
    public static final String UNKNOWN_SYSTEM = "other";

    public static Origin of(Optional<ConspicuitySystem> system) {
        return new Origin(
                system.map(ConspicuitySystem::label).orElse(UNKNOWN_SYSTEM), OptionalDouble.empty(), Optional.empty());
    }

    /** NaN says that there is none. */
    public Origin withPressureAltitude(double metres) {
        return new Origin(
                system, Double.isFinite(metres) ? OptionalDouble.of(metres) : OptionalDouble.empty(), callSign);
    }

    public Origin withCallSign(String text) {
        return new Origin(
                system, pressureAltitudeMetres, Optional.of(text.strip()).filter(sign -> !sign.isEmpty()));
    }
}
