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
import org.adsl4j.node.history.Flight;
import org.adsl4j.node.history.Identity;
import org.adsl4j.protocol.payload.Emergency;

/** Flights as lines of text. */
final class FlightTable {
    private static final DateTimeFormatter DAY = DateTimeFormatter.ISO_LOCAL_DATE.withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter CLOCK =
            DateTimeFormatter.ofPattern("HH:mm:ss").withZone(ZoneOffset.UTC);

    private FlightTable() {}

    static List<String> of(List<Flight> flights) {
        if (flights.isEmpty()) {
            return List.of();
        }
        return Stream.concat(
                        Stream.of(line(
                                "Day (UTC)",
                                "First heard",
                                "Take-off",
                                "Landing",
                                "Last heard",
                                "Address",
                                "Aircraft")),
                        flights.stream().map(FlightTable::line))
                .toList();
    }

    static String timeOf(Instant time) {
        return DAY.format(time) + " " + CLOCK.format(time);
    }

    private static String line(Flight flight) {
        Identity aircraft = flight.aircraft();
        Function<Optional<Flight.Event>, String> event =
                maybe -> maybe.map(one -> (one.isInferred() ? "~" : "") + clockOf(one.time(), flight))
                        .orElse("-");
        return line(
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
                        .collect(Collectors.joining(", ")));
    }

    /** A time of a later day says how many days later it is. */
    private static String clockOf(Instant time, Flight flight) {
        long days = ChronoUnit.DAYS.between(flight.firstHeard().truncatedTo(ChronoUnit.DAYS), time);
        return CLOCK.format(time) + (days == 0 ? "" : "+" + days);
    }

    private static String line(String... cells) {
        return String.format(Locale.ROOT, "%-12s%-13s%-12s%-12s%-12s%-15s%s", (Object[]) cells);
    }
}
