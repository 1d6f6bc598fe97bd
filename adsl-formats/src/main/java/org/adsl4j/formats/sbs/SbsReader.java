package org.adsl4j.formats.sbs;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.adsl4j.formats.adsb.Adsb;
import org.adsl4j.formats.adsb.Units;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.Origin;
import org.adsl4j.node.uplink.ForeignReport;
import org.adsl4j.node.uplink.ForeignTarget;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.ConspicuitySystem;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/** Joins SBS lines into targets. Its altitude is a pressure altitude, and is left out, unless an H marks it as geometric. */
public final class SbsReader {
    private static final int FIELDS = 22;
    private static final int MOST_AIRCRAFT = 10_000;
    private static final double VELOCITY_LASTS_SECONDS = 10;

    private final Map<Address, Known> known = new BoundedMap<>(MOST_AIRCRAFT, Age.SINCE_LAST_USE);

    private static final class Known {
        Instant velocityAt = Instant.EPOCH;
        double speed = Double.NaN;
        double track = Double.NaN;
        double climb = Double.NaN;
        Emergency emergency = Emergency.UNDEFINED;
        FlightState state = FlightState.UNDEFINED;
        String callSign = "";
    }

    public static boolean looksLike(String line) {
        return line.matches("(?i)(MSG|SEL|ID|AIR|STA|CLK),.*");
    }

    /** Whether it is a message whose date and time fields are all empty. */
    public static boolean lacksTime(String line) {
        return line.matches("(?i)MSG(,[^,]*){5}(,\\h*){4},.*");
    }

    /** The time in a message, read as UTC. */
    public static Optional<Instant> timeOf(String line) {
        return fieldsOf(line).flatMap(SbsTimes::of).map(SbsTimes::made);
    }

    /**
     * A line with a position gives a target. Its own time is read as UTC, unless its arrival shows it to be of another zone. A
     * line without a time is dated by its arrival.
     */
    public Optional<ForeignTarget> accept(String line, Optional<Instant> arrival) {
        return report(line, arrival).map(ForeignReport::target);
    }

    /** The same with its pressure altitude and call sign. */
    public Optional<ForeignReport> report(String line, Optional<Instant> arrival) {
        return fieldsOf(line).flatMap(fields -> report(fields, timesOf(fields, arrival)));
    }

    private static Optional<List<String>> fieldsOf(String line) {
        List<String> fields = Stream.of(line.toUpperCase(Locale.ROOT).split(",", -1))
                .map(String::strip)
                .toList();
        if (!fields.get(0).equals("MSG")) {
            return Optional.empty();
        } else if (fields.size() < FIELDS || !fields.stream().skip(FIELDS).allMatch(String::isEmpty)) {
            throw new BadInputException("an SBS message has " + FIELDS + " fields, and this has " + fields.size());
        } else if (!fields.get(4).matches("~?\\p{XDigit}{6}")) {
            throw new BadInputException(
                    "field 5, " + SafeText.quoted(fields.get(4)) + ", is not an address of six hex digits");
        }
        return Optional.of(fields);
    }

    private static SbsTimes timesOf(List<String> fields, Optional<Instant> arrival) {
        return SbsTimes.of(fields)
                .map(own -> arrival.map(own::arrivedAt).orElse(own))
                .or(() -> arrival.map(time -> new SbsTimes(time, time)))
                .orElseThrow(() -> new BadInputException("the line has no time"));
    }

    private Optional<ForeignReport> report(List<String> fields, SbsTimes times) {
        Instant time = times.made();
        Address address = Adsb.address(fields.get(4));
        Known aircraft = known.computeIfAbsent(address, absent -> new Known());
        note(aircraft, fields, time);
        if (fields.get(14).isEmpty()
                || fields.get(15).isEmpty()
                || (number(fields, 14) == 0 && number(fields, 15) == 0)) {
            return Optional.empty();
        }
        Fix.Builder fix = Fix.builder(time, new Position(number(fields, 14), number(fields, 15)))
                .altitudeHaeMetres(fields.get(11).endsWith("H") ? number(fields, 11) * Units.FOOT : Double.NaN);
        if (hasVelocityAt(aircraft, time)) {
            fix.speedMetresPerSecond(aircraft.speed)
                    .trackDegrees(aircraft.track)
                    .climbMetresPerSecond(aircraft.climb);
        }
        ForeignTarget target = new ForeignTarget(
                address,
                fix.build(),
                Traffic.builder()
                        .flightState(aircraft.state)
                        .emergency(aircraft.emergency)
                        .build(),
                Optional.of(ConspicuitySystem.ADSB_1090));
        return Optional.of(new ForeignReport(
                target,
                Origin.of(target.system())
                        .withPressureAltitude(
                                fields.get(11).endsWith("H") ? Double.NaN : number(fields, 11) * Units.FOOT)
                        .withCallSign(aircraft.callSign),
                Optional.of(times.passedOn())));
    }

    private static boolean hasSpeedAt(Known aircraft, Instant time) {
        return !Double.isNaN(aircraft.speed) && hasVelocityAt(aircraft, time);
    }

    private static boolean hasVelocityAt(Known aircraft, Instant time) {
        return Math.abs(Moment.secondsBetween(aircraft.velocityAt, time)) <= VELOCITY_LASTS_SECONDS;
    }

    private static void note(Known aircraft, List<String> fields, Instant time) {
        boolean givesTrackOrClimb = !fields.get(13).isEmpty() || !fields.get(16).isEmpty();
        // Part of a velocity is better than none, but does not displace a whole one.
        if (!fields.get(12).isEmpty() || (givesTrackOrClimb && !hasSpeedAt(aircraft, time))) {
            aircraft.velocityAt = time;
            aircraft.speed = number(fields, 12) * Units.KNOT;
            aircraft.track = number(fields, 13);
            aircraft.climb = number(fields, 16) * Units.FOOT_A_MINUTE;
        }
        aircraft.callSign = fields.get(10).isEmpty() ? aircraft.callSign : fields.get(10);
        aircraft.state = fields.get(21).isEmpty()
                ? aircraft.state
                : isSet(fields.get(21)) ? FlightState.ON_GROUND : FlightState.AIRBORNE;
        aircraft.emergency = switch (fields.get(17)) {
            case "7500" -> Emergency.UNLAWFUL_INTERFERENCE;
            case "7600" -> Emergency.NO_COMMUNICATIONS;
            case "7700" -> Emergency.GENERAL;
            default ->
                isSet(fields.get(19))
                        ? (aircraft.emergency.isDeclared() ? aircraft.emergency : Emergency.GENERAL)
                        : fields.get(17).isEmpty() && (fields.get(19).isEmpty() || aircraft.emergency.isDeclared())
                                ? aircraft.emergency
                                : Emergency.NONE;
        };
    }

    /** Programs write a flag that is set as -1, 1, 1.0 or True. */
    private static boolean isSet(String flag) {
        return flag.matches("-?1(\\.0*)?|TRUE");
    }

    private static double number(List<String> fields, int index) {
        String text = fields.get(index);
        if (!text.matches("([+-]?\\d{1,9}(\\.\\d{1,17})?H?)?")) {
            throw new BadInputException("field " + (index + 1) + ", " + SafeText.quoted(text) + ", is not a number");
        }
        return text.isEmpty() ? Double.NaN : Double.parseDouble(text.replace("H", ""));
    }
}
