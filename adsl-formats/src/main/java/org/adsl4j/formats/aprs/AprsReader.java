package org.adsl4j.formats.aprs;

import java.time.Instant;
import java.time.LocalTime;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.adsb.CategoryCodes;
import org.adsl4j.formats.adsb.Units;
import org.adsl4j.formats.gnss.AltitudeDatum;
import org.adsl4j.formats.text.Times;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.Origin;
import org.adsl4j.node.uplink.ForeignReport;
import org.adsl4j.node.uplink.ForeignTarget;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.ConspicuitySystem;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.jspecify.annotations.Nullable;

/** Reads OGN's aircraft positions. Their altitude is above sea level, but that of an ADS-B target without a flight level is a pressure altitude. */
public final class AprsReader {
    private static final Pattern POSITION = Pattern.compile(
            "[^>]{1,16}>[^:]{1,200}:[/@]([01]\\d|2[0-3])([0-5]\\d)([0-5]\\d)h(\\d\\d)([0-5]\\d\\.\\d\\d)([NS]).(\\d{3})([0-5]\\d\\.\\d\\d)([EW])(.)"
                    + "(?:(?:([0-2]\\d\\d|3[0-5]\\d|360)|[-.\\d ]{3})/(?:(\\d{3})(?!\\d)|[-.\\d ]{3}))?(.*)");
    private static final Pattern ALTITUDE = Pattern.compile("/A=([-\\d]\\d{5})");
    private static final Pattern PRECISION = Pattern.compile("!W(\\d)(\\d)!");
    private static final Pattern CLIMB = Pattern.compile(" ([+-]\\d{1,5})fpm");
    private static final Pattern ACCURACY = Pattern.compile(" gps(\\d{1,3})x(\\d{1,3})");
    private static final Pattern FLIGHT_LEVEL = Pattern.compile(" FL(-?\\d{1,3}(?:\\.\\d+)?)(?= |$)");

    /** FANET's states on the ground: D asks for medical help, and E and F are distress. */
    private static final Pattern CALL_FOR_HELP = Pattern.compile(" FNT7([D-Fd-f])(?: |$)");

    /** A line without an id may as well be a receiver's or a weather station's, which these symbols are not. */
    private static final String AIRCRAFT_SYMBOLS = "'^XgO";

    private static final int FIRST_TYPE_ON_THE_GROUND = 0xE;

    private AprsReader() {}

    public static boolean looksLike(String line) {
        return line.matches("[\\w-]{1,16}>[^:]+:.*");
    }

    /** Empty for what is no aircraft, and for one that asks not to be tracked. The line has no date: it is taken from {@code near}. */
    public static Optional<ForeignTarget> read(String line, Instant near) {
        return report(line, near).filter(report -> flagged(line).isEmpty()).map(ForeignReport::target);
    }

    /** Whether it is meant as an aircraft's position, but its time or place cannot be read. */
    public static boolean isGarbled(String line) {
        return line.matches("[^:]+:[/@].*")
                && AprsId.in(line).isPresent()
                && !POSITION.matcher(line).matches();
    }

    /** The 24 bits of a sender that has the no-track or the stealth flag, whatever else the line holds. */
    public static Optional<Address> flagged(String line) {
        return AprsId.allIn(line)
                .filter(AprsId::refusesTracking)
                .map(id -> new Address(Address.TABLE_RANDOM, id.address().value()))
                .findFirst();
    }

    /** The same with all that the line says, and also for an aircraft that asks not to be tracked. */
    public static Optional<ForeignReport> report(String line, Instant near) {
        Matcher position = POSITION.matcher(line);
        if (!position.matches()) {
            return Optional.empty();
        }
        boolean callsForHelp = emergencyIn(position.group(13)).isDeclared();
        return AprsId.in(line)
                .or(() -> AprsId.ofCallSign(line)
                        .filter(id -> callsForHelp || AIRCRAFT_SYMBOLS.contains(position.group(10))))
                .filter(id -> id.aircraftType() < FIRST_TYPE_ON_THE_GROUND || callsForHelp)
                .map(id -> report(line, position, id, near));
    }

    private static ForeignReport report(String line, Matcher position, AprsId id, Instant near) {
        String extras = position.group(13);
        String destination = line.replaceFirst("^[^>]*>([^,:]*).*", "$1");
        Optional<ConspicuitySystem> system = systemOf(destination, line.substring(0, 3));
        double altitudeMetres = value(ALTITUDE, extras, 1) * Units.FOOT;
        double flightLevelMetres = 100 * value(FLIGHT_LEVEL, extras, 1) * Units.FOOT;
        boolean isByPressure =
                system.equals(Optional.of(ConspicuitySystem.ADSB_1090)) && Double.isNaN(flightLevelMetres);
        Position place = new Position(
                degrees(position, 4, value(PRECISION, extras, 1)), degrees(position, 7, value(PRECISION, extras, 2)));
        Fix fix = Fix.builder(
                        Times.nearest(
                                LocalTime.parse(position.group(1) + ":" + position.group(2) + ":" + position.group(3)),
                                near),
                        place)
                .altitudeHaeMetres(isByPressure ? Double.NaN : AltitudeDatum.MSL.toHaeMetres(altitudeMetres, place))
                .trackDegrees(number(position.group(11)) > 0 ? number(position.group(11)) : Double.NaN)
                .speedMetresPerSecond(number(position.group(12)) * Units.KNOT)
                .climbMetresPerSecond(value(CLIMB, extras, 1) * Units.FOOT_A_MINUTE)
                .build();
        Traffic.Builder traffic = Traffic.builder().category(CategoryCodes.fromFlarm(id.aircraftType()));
        Emergency emergency = emergencyIn(extras);
        if (emergency.isDeclared()) {
            traffic.emergency(emergency).flightState(FlightState.ON_GROUND);
        }
        if (value(ACCURACY, extras, 1) > 0) {
            traffic.horizontalAccuracyMetres(value(ACCURACY, extras, 1))
                    .verticalAccuracyMetres(value(ACCURACY, extras, 2));
        }
        Origin origin = new Origin(
                destination.startsWith("OGADSL")
                        ? Origin.ADSL
                        : Origin.of(system).system(),
                OptionalDouble.empty(),
                Optional.empty());
        return new ForeignReport(
                new ForeignTarget(id.address(), fix, traffic.build(), system),
                origin.withPressureAltitude(isByPressure ? altitudeMetres : flightLevelMetres));
    }

    private static Emergency emergencyIn(String extras) {
        Matcher call = CALL_FOR_HELP.matcher(extras);
        return !call.find()
                ? Emergency.UNDEFINED
                : call.group(1).equalsIgnoreCase("D") ? Emergency.MEDICAL : Emergency.GENERAL;
    }

    /** The destination names the system. Old receivers send everything to APRS, and only the sender's prefix tells. */
    private static Optional<ConspicuitySystem> systemOf(String destination, String prefix) {
        return Optional.ofNullable(
                switch (destination.equals("APRS") ? prefix : destination.replaceFirst("\\d*(-\\d+)?$", "")) {
                    case "OGFLR", "FLR" -> ConspicuitySystem.FLARM;
                    case "OGNTRK", "OGN" -> ConspicuitySystem.OGN_TRACKER;
                    case "OGPAW", "PAW" -> ConspicuitySystem.PILOTAWARE;
                    case "OGNFNT", "FNT" -> ConspicuitySystem.FANET;
                    case "OGADSB" -> ConspicuitySystem.ADSB_1090;
                    default -> null;
                });
    }

    private static double degrees(Matcher position, int group, double thirdDecimal) {
        double minutes = number(position.group(group + 1)) + (Double.isNaN(thirdDecimal) ? 0 : thirdDecimal / 1000);
        return (number(position.group(group)) + minutes / 60)
                * (position.group(group + 2).matches("[SW]") ? -1 : 1);
    }

    private static double value(Pattern token, String text, int group) {
        Matcher found = token.matcher(text);
        return found.find() ? number(found.group(group)) : Double.NaN;
    }

    private static double number(@Nullable String text) {
        return text == null ? Double.NaN : Double.parseDouble(text);
    }
}
