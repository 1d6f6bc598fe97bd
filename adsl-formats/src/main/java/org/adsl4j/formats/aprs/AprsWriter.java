package org.adsl4j.formats.aprs;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.adsl4j.formats.adsb.CategoryCodes;
import org.adsl4j.formats.adsb.Units;
import org.adsl4j.formats.gnss.Geoid;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Quality;
import org.adsl4j.protocol.payload.Traffic;

/** The lines that a station sends to an OGN server, without their line ends. No text from the air goes into them. */
public final class AprsWriter {
    /** The servers' port for tests; any other may be a production port. */
    public static final int TEST_PORT = 15580;

    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("HHmmss'h'", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** Table and code, by FLARM's aircraft type. */
    private static final List<String> SYMBOLS =
            List.of("/z", "/'", "/'", "/X", "/g", "\\^", "/g", "/g", "\\^", "/^", "/z", "/O", "/O", "/'");

    private AprsWriter() {}

    /** A passcode of -1 only reads. */
    public static String login(String name, int passcode, String version) {
        return "user " + name + " pass " + passcode + " vers adsl4j " + version;
    }

    public static String station(String name, Position position, OptionalDouble altitudeHaeMetres, Instant now) {
        return name + ">OGNSDR:/" + TIME.format(now) + place(position, "I&") + altitude(altitudeHaeMetres, position);
    }

    /** The status of a station that knows nothing about its computer. */
    public static String status(String name, String version, int aircraft, Instant now) {
        return status(name, version, ComputerStatus.UNKNOWN, aircraft, now);
    }

    /** OGN's Python client fails unless the version has three numbers, and CPU, RAM and NTP follow in this form. */
    public static String status(String name, String version, ComputerStatus computer, int aircraft, Instant now) {
        return String.format(
                Locale.ROOT,
                "%s>OGNSDR:>%s v%s.adsl4j CPU:%.1f RAM:%.1f/%.1fMB NTP:%.1fms/%+.1fppm %d/%dAcfts[1h]",
                name,
                TIME.format(now),
                version.matches("\\d+\\.\\d+\\.\\d+.*")
                        ? version.replaceFirst("(\\d+\\.\\d+\\.\\d+).*", "$1")
                        : "0.0.0",
                computer.load(),
                computer.freeBytes() / 1e6,
                computer.totalBytes() / 1e6,
                computer.clockErrorMillis(),
                computer.clockCorrectionPpm(),
                aircraft,
                aircraft);
    }

    public static String position(Aircraft aircraft) {
        Aircraft.Sighting seen = aircraft.sighting().orElseThrow();
        Traffic traffic = seen.traffic();
        Address address = aircraft.address();
        int type = CategoryCodes.of(aircraft.category()).flarm();
        // The line has whole seconds, so the position is moved to one.
        Instant second = seen.validAt().truncatedTo(ChronoUnit.SECONDS);
        Position position = seen.positionAt(second);
        StringBuilder line = new StringBuilder(
                prefix(address) + address.hex() + ">OGADSL" + (seen.path() == Aircraft.Path.RELAY ? ",RELAY*" : "")
                        + ",qOR:/" + TIME.format(second) + place(position, SYMBOLS.get(type)));
        long course = traffic.trackDegrees().isEmpty()
                ? 0
                : (Math.round(traffic.trackDegrees().getAsDouble()) + 359) % 360 + 1;
        line.append(String.format(
                Locale.ROOT,
                "%03d/%03d%s !W%d%d! id%02X%s",
                course,
                Math.round(traffic.speedMetresPerSecond().orElse(0) / Units.KNOT),
                altitude(seen.altitudeHaeMetresAt(second), position),
                thousandths(position.latitudeDegrees()) % 10,
                thousandths(position.longitudeDegrees()) % 10,
                type << 2 | Math.max(0, Math.min(3, address.table() - Address.TABLE_ICAO + 1)),
                address.hex()));
        traffic.climbMetresPerSecond()
                .ifPresent(climb ->
                        line.append(String.format(Locale.ROOT, " %+04dfpm", Math.round(climb / Units.FOOT_A_MINUTE))));
        seen.observation().report().map(Report::reception).ifPresent(reception -> appendSignal(line, reception));
        Quality.HORIZONTAL
                .bound(traffic.horizontalAccuracy())
                .ifPresent(horizontal -> Quality.VERTICAL
                        .bound(traffic.verticalAccuracy())
                        .ifPresent(vertical -> line.append(" gps")
                                .append(Units.within(horizontal, 1, 99))
                                .append('x')
                                .append(Units.within(vertical, 1, 99))));
        return line.toString();
    }

    private static void appendSignal(StringBuilder line, Reception reception) {
        reception
                .snrDb()
                .ifPresent(
                        snr -> line.append(String.format(Locale.ROOT, " %.1fdB %de", snr, reception.correctedBits())));
        reception
                .frequencyOffsetHz()
                .ifPresent(offset -> line.append(String.format(Locale.ROOT, " %+.1fkHz", offset / 1000)));
    }

    private static String prefix(Address address) {
        return switch (address.table()) {
            case Address.TABLE_ICAO -> "ICA";
            case Address.TABLE_FLARM -> "FLR";
            case Address.TABLE_OGN -> "OGN";
            default ->
                address.table() < Address.TABLE_ICAO ? "RND" : String.format(Locale.ROOT, "A%02X", address.table());
        };
    }

    private static String place(Position position, String symbol) {
        long north = thousandths(position.latitudeDegrees());
        long east = thousandths(position.longitudeDegrees());
        return String.format(
                Locale.ROOT,
                "%02d%02d.%02d%s%c%03d%02d.%02d%s%c",
                north / 60_000,
                north / 1000 % 60,
                north / 10 % 100,
                position.latitudeDegrees() < 0 ? "S" : "N",
                symbol.charAt(0),
                east / 60_000,
                east / 1000 % 60,
                east / 10 % 100,
                position.longitudeDegrees() < 0 ? "W" : "E",
                symbol.charAt(1));
    }

    /** Feet above sea level. */
    private static String altitude(OptionalDouble haeMetres, Position position) {
        return haeMetres.isEmpty()
                ? ""
                : String.format(
                        Locale.ROOT,
                        "/A=%06d",
                        Math.round((haeMetres.getAsDouble() - Geoid.heightMetres(position)) / Units.FOOT));
    }

    /** Of a minute. */
    private static long thousandths(double degrees) {
        return Math.round(Math.abs(degrees) * 60_000);
    }
}
