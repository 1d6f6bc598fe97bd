package org.adsl4j.protocol.payload;

import static org.adsl4j.protocol.payload.Quantity.MISSING;
import static org.adsl4j.protocol.payload.Quantity.words;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.protocol.coding.Explained;

/** Puts the fields of a Traffic payload into words. */
final class TrafficExplanation {
    private static final List<String> INTEGRITY = List.of("undefined", "1e-3 an hour", "1e-5 an hour", "1e-7 an hour");
    private static final List<String> ASSURANCE = List.of("none", "level D", "level C", "level B");

    private TrafficExplanation() {}

    static List<Explained> of(Traffic traffic, boolean maybeVersion0) {
        byte[] bytes = traffic.bytes;
        Optional<Position> position = traffic.position();
        int integrity = traffic.navigationIntegrity();
        return List.of(
                Traffic.TIMESTAMP.explain(bytes, words(traffic.timestampSeconds(), "s")),
                Traffic.FLIGHT_STATE.explain(bytes, traffic.flightState().label()),
                Traffic.CATEGORY.explain(bytes, traffic.category().label()),
                Traffic.EMERGENCY.explain(bytes, traffic.emergency().label()),
                Traffic.LATITUDE.explain(
                        bytes, position.map(at -> degrees(at.latitudeDegrees())).orElse(MISSING)),
                Traffic.LONGITUDE.explain(
                        bytes,
                        position.map(at -> degrees(at.longitudeDegrees())).orElse(MISSING)),
                Traffic.SPEED.explain(bytes, words(traffic.speedMetresPerSecond(), "m/s")),
                Traffic.ALTITUDE.explain(bytes, words(traffic.altitudeHaeMetres(), "m above the ellipsoid")),
                Traffic.CLIMB.explain(bytes, words(traffic.climbMetresPerSecond(), "m/s")),
                Traffic.TRACK.explain(bytes, words(traffic.trackDegrees(), "deg")),
                Traffic.SOURCE_INTEGRITY.explain(bytes, INTEGRITY.get(traffic.sourceIntegrity())),
                Traffic.DESIGN_ASSURANCE.explain(bytes, ASSURANCE.get(traffic.designAssurance())),
                Traffic.NAVIGATION_INTEGRITY.explain(
                        bytes,
                        integrity == 1
                                ? "20 NM or more"
                                : integrity > 12 ? "reserved" : bound(Quality.CONTAINMENT, integrity, "m")),
                Traffic.HORIZONTAL_ACCURACY.explain(
                        bytes, bound(Quality.HORIZONTAL, traffic.horizontalAccuracy(), "m")),
                Traffic.VERTICAL_ACCURACY.explain(
                        bytes,
                        maybeVersion0 && traffic.verticalAccuracy() == 3
                                ? "under 15 m (10 m in Issue 2)"
                                : bound(Quality.VERTICAL, traffic.verticalAccuracy(), "m")),
                Traffic.VELOCITY_ACCURACY.explain(bytes, bound(Quality.VELOCITY, traffic.velocityAccuracy(), "m/s")),
                Traffic.RESERVED.explain(bytes, "ignored"));
    }

    static String degrees(double degrees) {
        return String.format(Locale.ROOT, "%.6f deg", degrees);
    }

    private static String bound(Quality table, int qualityClass, String unit) {
        OptionalDouble bound = table.bound(qualityClass);
        return bound.isPresent() ? "under " + words(bound, unit) : "unknown";
    }
}
