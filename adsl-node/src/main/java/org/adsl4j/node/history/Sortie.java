package org.adsl4j.node.history;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.adsl4j.protocol.payload.Position;

/** A flight, and where it began and ended. */
final class Sortie {
    /** Over a longer silence, a time of take-off or landing is only a bound. */
    private static final long TIMELY_SECONDS = 120;

    /** After a longer silence, a glider may have come home by road. */
    private static final long RETRIEVE_SECONDS = 30 * 60;

    private static final double CIRCUIT_METRES = 5000;
    private static final double CLIMB_OUT_METRES = 1500;
    private static final double CLIMB_OUT_HEIGHT_METRES = 200;
    private static final double CLIMB_OUT_GAIN_METRES = 40;
    private static final long RUN_SECONDS = 60;
    private static final double STANDING_METRES_PER_SECOND = 2;
    private static final double ROLLING_METRES_PER_SECOND = 15;
    private static final double RUNWAY_LEVEL_METRES = 8;

    final Flight flight;
    final Trail trail;
    final Optional<Ground> start;
    final Optional<Ground> end;
    private final Function<Position, List<Airfield>> airfields;

    /**
     * Where it stood before or after.
     *
     * @param isTimely whether it was heard closely enough for the event's time to count
     */
    record Ground(Flight.Event event, Optional<Airfield> airfield, double heightMetres, boolean isTimely) {}

    Sortie(Flight heard, List<Stretch> stretches, Trail trail, Function<Position, List<Airfield>> airfields) {
        this.trail = trail;
        this.airfields = airfields;
        start = heard.takeOff().map(event -> before(event, stretches)).or(() -> firstRun(heard));
        end = heard.landing().map(event -> after(event, stretches)).or(() -> lastRun(heard));
        flight = new Flight(
                heard.aircraft(),
                heard.firstHeard(),
                heard.lastHeard(),
                start.map(Ground::event),
                end.map(Ground::event),
                heard.emergency());
    }

    long firstSecond() {
        return flight.takeOff()
                .map(Flight.Event::time)
                .orElse(flight.firstHeard())
                .getEpochSecond();
    }

    /** Its first seconds in the air. */
    List<Point> opening(long seconds, long stepSeconds) {
        return trail.between(
                firstSecond(),
                Math.min(firstSecond() + seconds, flight.lastHeard().getEpochSecond()),
                stepSeconds);
    }

    /** The map has no elevations, so an unheard take-off can be placed only at the airfield that it came back to. */
    Optional<Ground> origin() {
        return start.or(() -> end.filter(this::isClimbingOutOf));
    }

    Optional<Duration> duration() {
        return start.filter(Ground::isTimely)
                .flatMap(first -> end.filter(Ground::isTimely)
                        .map(last -> Duration.between(first.event.time(), last.event.time())));
    }

    private boolean isClimbingOutOf(Ground ground) {
        List<Point> points = opening(RUN_SECONDS / 2, 5);
        if (points.isEmpty() || ground.airfield.isEmpty()) {
            return false;
        }
        Point first = points.get(0);
        Airfield field = ground.airfield.get();
        return Points.metres(field.position(), first.position()) < field.reachMetres() + CLIMB_OUT_METRES
                && Math.abs(Points.height(first) - ground.heightMetres) < CLIMB_OUT_HEIGHT_METRES
                && Launches.gainMetres(first, Points.last(points)) > CLIMB_OUT_GAIN_METRES;
    }

    private Ground before(Flight.Event takeOff, List<Stretch> stretches) {
        long second = takeOff.time().getEpochSecond();
        Optional<Stretch> stood = lastBefore(second, stretches);
        long lastSecond = Math.min(second, stood.map(Stretch::lastSecond).orElse(second));
        return new Ground(
                takeOff,
                stood.flatMap(Stretch::end).flatMap(last -> airfieldAt(last.position())),
                Points.heightUpTo(lastSecond, trail),
                second - lastSecond <= TIMELY_SECONDS);
    }

    private Ground after(Flight.Event landing, List<Stretch> stretches) {
        long second = landing.time().getEpochSecond();
        Optional<Stretch> flew = lastBefore(second, stretches);
        long silence = second - flew.map(Stretch::lastSecond).orElse(second);
        List<Point> points = trail.between(second, second, 1);
        Optional<Position> place = points.stream()
                .map(Point::position)
                .filter(here -> silence <= RETRIEVE_SECONDS
                        || flew.flatMap(Stretch::end)
                                .filter(last -> Points.metres(last.position(), here) < CIRCUIT_METRES)
                                .isPresent())
                .findAny();
        return new Ground(
                landing,
                place.flatMap(this::airfieldAt),
                Points.median(points, Points::height),
                silence <= TIMELY_SECONDS);
    }

    /** A device that is switched on just before the take-off has had no time to say "on ground". */
    private Optional<Ground> firstRun(Flight heard) {
        long second = heard.firstHeard().getEpochSecond();
        if (!runsOnWheels(heard) || trail.between(second, second, 1).stream().noneMatch(Sortie::stands)) {
            return Optional.empty();
        }
        List<Point> points = trail.between(second, second + 2 * RUN_SECONDS, 1);
        return points.stream()
                .filter(Sortie::rolls)
                .findFirst()
                .flatMap(rolling -> runBetween(points.get(0), rolling, rolling));
    }

    /** Nor has one that is switched off just after the landing. */
    private Optional<Ground> lastRun(Flight heard) {
        long second = heard.lastHeard().getEpochSecond();
        if (!runsOnWheels(heard) || trail.between(second, second, 1).stream().noneMatch(Sortie::stands)) {
            return Optional.empty();
        }
        List<Point> points =
                trail.between(Math.max(heard.firstHeard().getEpochSecond(), second - 2 * RUN_SECONDS), second, 1);
        return points.stream()
                .filter(Sortie::rolls)
                .reduce((earlier, later) -> later)
                .flatMap(rolling -> points.stream()
                        .filter(one -> one.time().isAfter(rolling.time()) && stands(one))
                        .findFirst()
                        .filter(stopped -> Points.seconds(stopped, Points.last(points)) >= RUN_SECONDS / 4.0)
                        .flatMap(stopped -> runBetween(Points.last(points), rolling, stopped)));
    }

    /** Only on an airfield, since a glider in wave can stand still too. */
    private Optional<Ground> runBetween(Point standing, Point rolling, Point event) {
        return airfieldAt(standing.position())
                .filter(field -> Math.abs(Points.height(rolling) - Points.height(standing)) < RUNWAY_LEVEL_METRES)
                .map(field -> new Ground(
                        new Flight.Event(Instant.ofEpochSecond(event.second()), true),
                        Optional.of(field),
                        Points.height(standing),
                        true));
    }

    private Optional<Airfield> airfieldAt(Position place) {
        return airfields.apply(place).stream()
                .filter(field -> Points.metres(field.position(), place) <= field.reachMetres())
                .min(Comparator.comparingDouble(field -> Points.metres(field.position(), place)));
    }

    static Optional<Stretch> lastBefore(long second, List<Stretch> stretches) {
        return stretches.stream()
                .filter(one -> one.firstSecond() < second && one.end().isPresent())
                .max(Comparator.comparingLong(Stretch::lastSecond));
    }

    private static boolean runsOnWheels(Flight heard) {
        Kind kind = Kind.of(heard.aircraft());
        return kind == Kind.GLIDER || kind == Kind.AEROPLANE;
    }

    private static boolean stands(Point point) {
        return Points.speed(point) < STANDING_METRES_PER_SECOND;
    }

    private static boolean rolls(Point point) {
        return Points.speed(point) >= ROLLING_METRES_PER_SECOND;
    }
}
