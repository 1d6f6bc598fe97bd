package org.adsl4j.app.history;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.node.history.Airfield;
import org.adsl4j.node.history.Flight;
import org.adsl4j.node.history.Identity;
import org.adsl4j.node.history.Launch;
import org.adsl4j.node.history.LogEntry;
import org.adsl4j.protocol.payload.Emergency;

/** Flights as lines of text. */
final class FlightTable {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ISO_LOCAL_DATE.withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter CLOCK =
            DateTimeFormatter.ofPattern("HH:mm:ss").withZone(ZoneOffset.UTC);

    private static final List<String> HEADINGS = List.of(
            "Day (UTC)",
            "First heard",
            "Take-off",
            "Landing",
            "Last heard",
            "Address",
            "Aircraft",
            "From",
            "To",
            "Launch");

    private FlightTable() {}

    static List<String> of(List<LogEntry> entries) {
        if (entries.isEmpty()) {
            return List.of();
        }
        List<List<String>> rows = Stream.concat(
                        Stream.of(HEADINGS), entries.stream().map(FlightTable::cells))
                .toList();
        // The columns up to the aircraft keep their places, as scripts may count on them.
        String layout = "%-12s%-13s%-12s%-12s%-12s%-15s" + fitted(rows, 6) + fitted(rows, 7) + fitted(rows, 8) + "%s";
        return rows.stream()
                .map(cells ->
                        String.format(Locale.ROOT, layout, cells.toArray()).stripTrailing())
                .toList();
    }

    static String timeOf(Instant time) {
        return DAY.format(time) + " " + CLOCK.format(time);
    }

    private static List<String> cells(LogEntry entry) {
        Flight flight = entry.flight();
        Identity aircraft = flight.aircraft();
        Function<Optional<Flight.Event>, String> event =
                maybe -> maybe.map(one -> (one.isInferred() ? "~" : "") + clockOf(one.time(), flight))
                        .orElse("-");
        return List.of(
                DAY.format(flight.firstHeard()),
                clockOf(flight.firstHeard(), flight),
                event.apply(flight.takeOff()),
                event.apply(flight.landing()),
                clockOf(flight.lastHeard(), flight),
                aircraft.isAnonymous() ? "anonymous" : aircraft.id().toString(),
                Stream.of(
                                aircraft.registration(),
                                aircraft.competitionNumber(),
                                Optional.of(aircraft.category().label().replace('_', ' ')),
                                Optional.of(flight.emergency())
                                        .filter(Emergency::isDeclared)
                                        .map(declared ->
                                                "EMERGENCY: " + declared.label().replace('_', ' ')))
                        .flatMap(Optional::stream)
                        .map(SafeText::printable)
                        .collect(Collectors.joining(", ")),
                entry.from().map(Airfield::label).orElse(""),
                entry.to().map(Airfield::label).orElse(""),
                entry.launch().map(Launch::label).orElse("")
                        + entry.tug()
                                .map(tug -> " by " + SafeText.printable(tug.name()))
                                .orElse(""));
    }

    /** A time of a later day says how many days later it is. */
    private static String clockOf(Instant time, Flight flight) {
        long days = ChronoUnit.DAYS.between(flight.firstHeard().truncatedTo(ChronoUnit.DAYS), time);
        return CLOCK.format(time) + (days == 0 ? "" : "+" + days);
    }

    private static String fitted(List<List<String>> rows, int column) {
        return "%-"
                + (2
                        + rows.stream()
                                .mapToInt(row -> row.get(column).length())
                                .max()
                                .orElseThrow()) + "s";
    }
}
