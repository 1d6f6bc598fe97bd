package org.adsl4j.station.history;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import org.adsl4j.node.history.Flight;
import org.adsl4j.node.history.LastKnown;
import org.adsl4j.node.history.LogEntry;
import org.adsl4j.node.history.Logbook;
import org.adsl4j.node.history.Stretch;
import org.adsl4j.station.internal.map.Airfields;

/** The flights of a period, with their airfields and launches. It can be asked for as long as its history is open. */
public final class FlightLog {
    /** Longer than the silence that a flight outlasts. */
    private static final long AROUND_SECONDS = 12 * 3600;

    private final Logbook logbook;

    private FlightLog(History history, Period period, List<Rows.Stored> listed) throws IOException {
        logbook = new Logbook(new Airfields()::near, history.sky());
        try {
            for (Rows.Stored aircraft : listed) {
                logbook.add(
                        aircraft.identity(),
                        stretchesAround(period, aircraft, history),
                        history.trail(aircraft),
                        period::touches);
            }
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    public static FlightLog of(History history, Period period) throws IOException {
        return new FlightLog(history, period, history.heardIn(widened(period)));
    }

    /** Only those of an aircraft that was found. */
    public static FlightLog of(History history, Period period, LastKnown found) throws IOException {
        long lastSecond = Math.min(period.lastSecond(), found.lastHeard().getEpochSecond());
        // What is dated after its last credible report is told apart.
        return lastSecond < period.firstSecond()
                ? new FlightLog(history, period, List.of())
                : new FlightLog(
                        history, new Period(period.firstSecond(), lastSecond), history.rowsOf(found.aircraft()));
    }

    /**
     * The first so many, in the order in which they were first heard.
     *
     * @param airfield the code, the name or a part of the name of an airfield at which they began or ended
     * @throws IllegalArgumentException if the map has no such airfield
     */
    public List<LogEntry> entries(Optional<String> airfield, int most) throws IOException {
        try {
            return logbook.entries(airfield.map(Airfields::called).map(fields -> fields::contains))
                    .limit(most)
                    .toList();
        } catch (UncheckedIOException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    /** Of a month's stretches it reads those of two days, unless a flight may reach beyond them. */
    private static List<Stretch> stretchesAround(Period period, Rows.Stored aircraft, History history)
            throws IOException {
        Period around = widened(period);
        List<Stretch> stretches = history.stretches(aircraft, widened(around));
        boolean mayBeCut = Flight.of(aircraft.identity(), stretches).stream()
                .filter(period::touches)
                .anyMatch(flight -> flight.firstHeard().getEpochSecond() < around.firstSecond()
                        || flight.lastHeard().getEpochSecond() > around.lastSecond());
        return mayBeCut ? history.stretches(aircraft, Period.ALWAYS) : stretches;
    }

    private static Period widened(Period period) {
        return new Period(
                Math.max(0, period.firstSecond() - AROUND_SECONDS),
                Math.min(Period.ALWAYS.lastSecond(), period.lastSecond() + AROUND_SECONDS));
    }
}
