package org.adsl4j.formats.flarm;

import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.formats.adsb.Adsb;
import org.adsl4j.formats.adsb.CategoryCodes;
import org.adsl4j.formats.adsb.Units;
import org.adsl4j.formats.gnss.Geoid;
import org.adsl4j.formats.text.Nmea;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.FlightState;

/** One second of a FLARM data port. It raises no collision alarms. */
public final class FlarmSentences {
    /** Displays have 25 to 50 places, and given more targets, some lose the nearest. */
    public static final int USUAL_TARGETS = 25;

    /** As many as PFLAU can count. */
    public static final int MOST_TARGETS = 99;

    private static final int STATUS_BYTES = 30;
    private static final double FURTHEST_METRES = 100_000;

    private FlarmSentences() {}

    /** Targets are relative, so without an own position there are none. */
    public static String eachSecond(Situation situation) {
        return eachSecond(situation, Integer.MAX_VALUE);
    }

    /** The same with as many of the nearest targets as fit into about so many bytes, but at least one. */
    public static String eachSecond(Situation situation, int mostBytes) {
        return eachSecond(situation, mostBytes, USUAL_TARGETS, false);
    }

    /** The same with another limit on the targets, for a device that may be sending. */
    public static String eachSecond(Situation situation, int mostBytes, int mostTargets, boolean isSending) {
        if (situation.own().isEmpty()) {
            return status(0, isSending, 0);
        }
        Fix own = situation.own().get().propagatedTo(situation.now());
        String position = ownPosition(own) + pressureAltitude(own);
        List<String> targets = new ArrayList<>();
        int bytes = position.length() + STATUS_BYTES;
        for (Aircraft aircraft : situation.nearest(Math.min(mostTargets, MOST_TARGETS))) {
            Optional<String> target = target(aircraft, own);
            bytes += target.map(String::length).orElse(0);
            if (bytes > mostBytes && !targets.isEmpty()) {
                break;
            }
            target.ifPresent(targets::add);
        }
        return position
                + status(targets.size(), isSending, own.speedMetresPerSecond().orElse(0) > 5 ? 2 : 1)
                + String.join("", targets);
    }

    private static String status(int targets, boolean isSending, int gnssState) {
        return Nmea.sentence("PFLAU," + targets + "," + (isSending ? 1 : 0) + "," + gnssState + ",1,0,,0,,,");
    }

    /** A glide computer takes it for a barometer's word, so no GNSS height may stand in. */
    private static String pressureAltitude(Fix own) {
        OptionalDouble metres = own.pressureAltitudeMetres();
        return metres.isEmpty() ? "" : Nmea.sentence("PGRMZ," + whole(metres.getAsDouble() / Units.FOOT) + ",F,2");
    }

    private static Optional<String> target(Aircraft aircraft, Fix own) {
        Aircraft.Sighting seen = aircraft.sighting().orElseThrow();
        Fix fix = seen.fix();
        Offset apart = Offset.between(own.position(), seen.positionAt(own.time()));
        double above = seen.metresAbove(own).orElse(Double.NaN);
        // A speed of 0 says "on the ground".
        double speed = seen.declared().flightState() == FlightState.ON_GROUND
                ? 0
                : Math.max(1, fix.speedMetresPerSecond().orElse(Double.NaN));
        double climb = Math.max(-32.7, Math.min(32.7, fix.climbMetresPerSecond().orElse(Double.NaN)));
        int type = CategoryCodes.of(aircraft.category()).flarm();
        Address address = Adsb.uniqueAddress(aircraft);
        return apart.length() > FURTHEST_METRES
                ? Optional.empty()
                : Optional.of(Nmea.sentence(String.join(
                        ",",
                        "PFLAA",
                        "0",
                        whole(apart.north()),
                        whole(apart.east()),
                        whole(above),
                        address.isIcao() ? "1" : "2",
                        address.hex(),
                        track(fix),
                        "",
                        whole(speed),
                        tenths(climb),
                        Integer.toHexString(type).toUpperCase(Locale.ROOT))));
    }

    /** Some readers take an empty track for stealth, so a target that stands still is given north. */
    private static String track(Fix fix) {
        boolean standsStill = fix.speedMetresPerSecond().equals(OptionalDouble.of(0));
        return fix.trackDegrees().isEmpty() && !standsStill
                ? ""
                : Long.toString(Math.round(fix.trackDegrees().orElse(0)) % 360);
    }

    private static String ownPosition(Fix own) {
        OffsetDateTime time = own.time().atOffset(ZoneOffset.UTC);
        String clock = DateTimeFormatter.ofPattern("HHmmss.SS", Locale.ROOT).format(time);
        String place = angle(own.position().latitudeDegrees(), "%02d", "N", "S") + ","
                + angle(own.position().longitudeDegrees(), "%03d", "E", "W");
        double geoid = Geoid.heightMetres(own.position());
        return Nmea.sentence(String.join(
                        ",",
                        "GPRMC",
                        clock,
                        "A",
                        place,
                        tenths(own.speedMetresPerSecond().orElse(0) / Units.KNOT),
                        tenths(own.trackDegrees().orElse(0)),
                        DateTimeFormatter.ofPattern("ddMMyy", Locale.ROOT).format(time),
                        "",
                        "",
                        "A"))
                + Nmea.sentence(String.join(
                        ",",
                        "GPGGA",
                        clock,
                        place,
                        "1",
                        "",
                        "",
                        tenths(own.altitudeHaeMetres().orElse(Double.NaN) - geoid),
                        "M",
                        tenths(geoid),
                        "M",
                        "",
                        ""));
    }

    private static String angle(double degrees, String whole, String positive, String negative) {
        long units = Math.round(Math.abs(degrees) * 600_000);
        return String.format(
                Locale.ROOT,
                whole + "%02d.%04d,%s",
                units / 600_000,
                units / 10_000 % 60,
                units % 10_000,
                degrees < 0 ? negative : positive);
    }

    private static String whole(double value) {
        return Double.isNaN(value) ? "" : Long.toString(Math.round(value));
    }

    private static String tenths(double value) {
        return Double.isNaN(value)
                ? ""
                : BigDecimal.valueOf(Math.round(10 * value), 1).toPlainString();
    }
}
