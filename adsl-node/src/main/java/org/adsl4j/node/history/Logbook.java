package org.adsl4j.node.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Position;

/**
 * Makes an airfield's log of aircraft's stretches. It reads positions only around take-offs and landings, and names no launch
 * that they do not show, as a club bills by it.
 */
public final class Logbook {
    private final Function<Position, List<Airfield>> airfields;
    private final Sky sky;
    private final List<Heard> flights = new ArrayList<>();

    /** Who else was in the air. */
    @FunctionalInterface
    public interface Sky {
        /** At least the aircraft that were heard within a kilometre of a point, from its time up to that second. */
        Map<Identity, Trail> around(Point point, long lastSecond);
    }

    private record Heard(Flight flight, List<Stretch> stretches, Trail trail) {}

    /** The function gives at least the airfields within 10 km of a place. */
    public Logbook(Function<Position, List<Airfield>> airfields, Sky sky) {
        this.airfields = airfields;
        this.sky = sky;
    }

    /** Enters those of an aircraft's flights that are wanted. */
    public void add(Identity aircraft, List<Stretch> stretches, Trail trail, Predicate<Flight> isWanted) {
        Flight.of(aircraft, stretches, trail).stream()
                .filter(isWanted)
                .forEach(flight -> flights.add(new Heard(flight, around(flight, stretches), trail)));
    }

    /**
     * The flights in the order in which they were first heard. Each is worked out only when it is taken.
     *
     * @param airfield if present, only those that began or ended at an airfield that it accepts
     */
    public Stream<LogEntry> entries(Optional<Predicate<Airfield>> airfield) {
        flights.sort(Comparator.comparing(one -> one.flight.firstHeard()));
        return flights.stream()
                .map(this::sortieOf)
                .filter(sortie -> airfield.isEmpty()
                        || Stream.of(sortie.start, sortie.end)
                                .flatMap(ground -> ground.flatMap(Sortie.Ground::airfield).stream())
                                .anyMatch(airfield.get()))
                .map(this::entryOf);
    }

    private Sortie sortieOf(Heard heard) {
        return new Sortie(heard.flight, heard.stretches, heard.trail, airfields);
    }

    private LogEntry entryOf(Sortie sortie) {
        Optional<Sortie.Ground> origin = sortie.origin();
        Kind kind = Kind.of(sortie.flight.aircraft());
        boolean mayBeTowed = kind == Kind.GLIDER
                || sortie.flight.aircraft().category() == Category.HANG_GLIDER
                || (kind == Kind.AEROPLANE && origin.isPresent());
        List<Point> opening = mayBeTowed ? sortie.opening(Launches.OPENING_SECONDS, 2) : List.of();
        List<Identity> tugs = tugsOf(sortie, opening);
        boolean isWinch = origin.filter(ground -> Launches.isWinch(opening, ground.heightMetres()))
                .isPresent();
        Optional<Launch> launch;
        if (kind == Kind.AEROPLANE || kind == Kind.HOVERING) {
            // One that flies like a glider's launch may be a glider whose device has the wrong category.
            launch = Optional.of(Launch.SELF).filter(self -> origin.isPresent() && tugs.isEmpty() && !isWinch);
        } else if (tugs.isEmpty()) {
            // A glider under its own engine climbs just as one behind a tug that is not heard.
            launch = Optional.of(Launch.WINCH).filter(winch -> isWinch);
        } else {
            launch = Optional.of(Launch.AEROTOW).filter(tow -> !isWinch);
        }
        return new LogEntry(
                sortie.flight,
                origin.flatMap(Sortie.Ground::airfield),
                sortie.end.flatMap(Sortie.Ground::airfield),
                sortie.duration(),
                launch,
                launch.filter(one -> one == Launch.AEROTOW && tugs.size() == 1).map(tow -> tugs.get(0)));
    }

    private List<Identity> tugsOf(Sortie towed, List<Point> opening) {
        if (opening.isEmpty()) {
            return List.of();
        }
        Point first = opening.get(0);
        Point last = Points.last(opening);
        return sky.around(first, last.second()).entrySet().stream()
                .filter(other -> mayTow(other.getKey()) && !other.getKey().equals(towed.flight.aircraft()))
                .filter(other -> Launches.isTowed(opening, other.getValue().between(first.second(), last.second(), 2)))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Not a glider: two on one tug's ropes fly behind each other too. */
    private static boolean mayTow(Identity aircraft) {
        return Kind.of(aircraft) == Kind.AEROPLANE || Kind.of(aircraft) == Kind.UNKNOWN;
    }

    /** Only the stretches that lead up to its two ends are kept, as a hub's day has millions. */
    private static List<Stretch> around(Flight flight, List<Stretch> stretches) {
        return Stream.of(flight.takeOff(), flight.landing())
                .flatMap(Optional::stream)
                .flatMap(event -> Sortie.lastBefore(event.time().getEpochSecond(), stretches).stream())
                .toList();
    }
}
