package org.adsl4j.formats.readsb;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.adsl4j.formats.adsb.Adsb;
import org.adsl4j.formats.adsb.CategoryCodes;
import org.adsl4j.formats.adsb.Units;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.Origin;
import org.adsl4j.node.uplink.ForeignReport;
import org.adsl4j.node.uplink.ForeignTarget;
import org.adsl4j.protocol.payload.ConspicuitySystem;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/** Reads the targets in readsb's {@code aircraft.json}. Only {@code alt_geom} is taken as their altitude. */
public final class AircraftJsonReader {
    private AircraftJsonReader() {}

    /** TIS-B and ADS-R targets have been uplinked once already, and are left out. */
    public static List<ForeignTarget> read(JsonObject file, TextLines.Complaints complaints) {
        return reports(file, complaints).stream()
                .map(ForeignReport::target)
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** The same with their pressure altitudes and call signs. */
    public static List<ForeignReport> reports(JsonObject file, TextLines.Complaints complaints) {
        Instant now = nowOf(file);
        List<ForeignReport> targets = new ArrayList<>();
        for (JsonObject aircraft : file.objects("aircraft")) {
            try {
                if (aircraft.has("lat")
                        && aircraft.has("seen_pos")
                        && !aircraft.text("type").orElse("").matches("(tisb|adsr).*")) {
                    ForeignTarget target = target(aircraft, now);
                    targets.add(new ForeignReport(
                            target,
                            Origin.of(target.system())
                                    .withPressureAltitude(
                                            aircraft.isNumber("alt_baro")
                                                    ? value(aircraft, "alt_baro") * Units.FOOT
                                                    : Double.NaN)
                                    .withCallSign(aircraft.text("flight").orElse(""))));
                }
            } catch (IllegalArgumentException e) {
                complaints.badLine(1, "an aircraft is left out: " + e.getMessage());
            }
        }
        return targets;
    }

    public static Instant nowOf(JsonObject file) {
        double seconds = file.number("now").orElseThrow(JsonObject.missing("now"));
        if (seconds < 0 || seconds > 0x1p32) {
            throw new BadInputException("\"now\" is not a time in seconds since 1970");
        }
        return Instant.ofEpochMilli(Math.round(1000 * seconds));
    }

    private static ForeignTarget target(JsonObject aircraft, Instant now) {
        Fix fix = Fix.builder(
                        now.minusMillis((int) (1000 * value(aircraft, "seen_pos"))),
                        new Position(value(aircraft, "lat"), value(aircraft, "lon")))
                .altitudeHaeMetres(value(aircraft, "alt_geom") * Units.FOOT)
                .speedMetresPerSecond(value(aircraft, "gs") * Units.KNOT)
                .trackDegrees(value(aircraft, "track"))
                .climbMetresPerSecond(
                        value(aircraft, aircraft.has("geom_rate") ? "geom_rate" : "baro_rate") * Units.FOOT_A_MINUTE)
                .build();
        int nic = code(aircraft, "nic", 11);
        Traffic traffic = Traffic.builder()
                .flightState(
                        !aircraft.has("alt_baro")
                                ? FlightState.UNDEFINED
                                : aircraft.isNumber("alt_baro") ? FlightState.AIRBORNE : FlightState.ON_GROUND)
                .category(CategoryCodes.fromAdsb(aircraft.text("category").orElse("")))
                .emergency(aircraft.text("emergency").map(Adsb::emergencyNamed).orElse(Emergency.UNDEFINED))
                .code(Traffic.NAVIGATION_INTEGRITY, nic == 0 ? 0 : nic + 1)
                .code(Traffic.HORIZONTAL_ACCURACY, Math.max(0, code(aircraft, "nac_p", 11) - 4))
                .code(Traffic.VERTICAL_ACCURACY, code(aircraft, "gva", 2))
                .code(Traffic.VELOCITY_ACCURACY, code(aircraft, "nac_v", 3))
                .code(Traffic.SOURCE_INTEGRITY, code(aircraft, "sil", 3))
                .code(Traffic.DESIGN_ASSURANCE, code(aircraft, "sda", 3))
                .build();
        return new ForeignTarget(
                aircraft.parsed("hex", Adsb::address).orElseThrow(JsonObject.missing("hex")),
                fix,
                traffic,
                aircraft.text("type").orElse("adsb").startsWith("adsb")
                        ? Optional.of(ConspicuitySystem.ADSB_1090)
                        : Optional.empty());
    }

    private static int code(JsonObject aircraft, String key, int most) {
        return Units.within(aircraft.integer(key).orElse(0), 0, most);
    }

    private static double value(JsonObject aircraft, String key) {
        return aircraft.number(key).orElse(Double.NaN);
    }
}
