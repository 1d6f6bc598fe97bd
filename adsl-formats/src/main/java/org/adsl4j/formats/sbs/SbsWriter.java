package org.adsl4j.formats.sbs;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.OptionalDouble;
import org.adsl4j.formats.adsb.Adsb;
import org.adsl4j.formats.adsb.Units;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Traffic;

/** Writes an aircraft's new position as SBS lines. Its altitude is geometric, which a trailing H marks, as readsb does. */
public final class SbsWriter {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu/MM/dd,HH:mm:ss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

    private SbsWriter() {}

    /** With {@code marksNonIcao}, other addresses get a tilde, which newer readsb takes and Virtual Radar Server does not. */
    public static String lines(Aircraft aircraft, boolean marksNonIcao) {
        Aircraft.Sighting seen = aircraft.sighting().orElseThrow();
        Traffic traffic = seen.traffic();
        String head = head(aircraft, marksNonIcao, seen.validAt());
        String callSign = Adsb.callSign(aircraft);
        String velocity = whole(traffic.speedMetresPerSecond(), Units.KNOT, "") + ","
                + whole(traffic.trackDegrees(), 1, "").replace("360", "0");
        String climb = whole(traffic.climbMetresPerSecond(), Units.FOOT_A_MINUTE, "H");
        String onGround = traffic.flightState() == FlightState.ON_GROUND
                ? "-1"
                : traffic.flightState() == FlightState.AIRBORNE ? "0" : "";
        return (callSign.isEmpty() ? "" : "MSG,1" + head + callSign + ",,,,,,,,,,,\r\n")
                + "MSG,3" + head
                + String.join(
                        ",",
                        "",
                        whole(traffic.altitudeHaeMetres(), Units.FOOT, "H"),
                        velocity,
                        degrees(seen.position().latitudeDegrees()),
                        degrees(seen.position().longitudeDegrees()),
                        climb,
                        "",
                        "",
                        emergencyFlag(aircraft),
                        "",
                        onGround)
                + "\r\n";
    }

    /** A line that says only whether the aircraft is in an emergency, for one that has no position. */
    public static String emergencyLine(Aircraft aircraft, boolean marksNonIcao) {
        return "MSG,6" + head(aircraft, marksNonIcao, aircraft.lastHeard()) + ",,,,,,,,," + emergencyFlag(aircraft)
                + ",,\r\n";
    }

    private static String head(Aircraft aircraft, boolean marksNonIcao, Instant validAt) {
        String address = marksNonIcao
                ? (Adsb.shownAddress(aircraft).isIcao() ? "" : "~")
                        + Adsb.shownAddress(aircraft).hex()
                : Adsb.uniqueAddress(aircraft).hex();
        return ",1,1," + address + ",1," + TIME.format(validAt) + "," + TIME.format(aircraft.lastHeard()) + ",";
    }

    private static String emergencyFlag(Aircraft aircraft) {
        return aircraft.emergency().isDeclared() ? "-1" : "0";
    }

    private static String whole(OptionalDouble value, double unit, String mark) {
        return value.isEmpty() ? "" : Math.round(value.getAsDouble() / unit) + mark;
    }

    private static String degrees(double value) {
        return BigDecimal.valueOf(Math.round(value * 1e6), 6).toPlainString();
    }
}
