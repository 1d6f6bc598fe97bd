package org.adsl4j.node.history;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.payload.Emergency;

/** Tells one aircraft's flights from its stretches. In doubt it finds no landing, as that would call off a search. */
final class FlightFinder {
    /** A shorter rest may be a turn into the wind. */
    private static final long LANDED_AFTER_SECONDS = 60;

    private static final long FLIGHT_SILENCE_SECONDS = 30 * 60;

    /** An aircraft that took off in range may be away for all of a day. */
    private static final long EXCURSION_SILENCE_SECONDS = 10 * 3600;

    private final Identity aircraft;
    private final GroundEvidence evidence;
    private final List<Flight> flights = new ArrayList<>();
    private final List<Stretch> aloft = new ArrayList<>();
    private Optional<Stretch> ground = Optional.empty();

    /** The last stretch on the ground before the take-off. */
    private Optional<Stretch> stood = Optional.empty();

    private Optional<Flight.Event> takeOff = Optional.empty();
    private long lastSecond;
    private long lastPlacedSecond;

    /** Whether the aircraft has been heard on the ground ever since the last of the flights. */
    private boolean followsLastFlight;

    FlightFinder(Identity aircraft, Trail trail) {
        this.aircraft = aircraft;
        evidence = new GroundEvidence(Kind.of(aircraft), trail);
    }

    List<Flight> find(Collection<Stretch> stretches) {
        List<Stretch> inOrder = stretches.stream()
                .sorted(Comparator.comparingLong(Stretch::firstSecond)
                        .thenComparingLong(Stretch::lastSecond)
                        .thenComparing(Stretch::activity))
                .toList();
        for (int i = 0; i < inOrder.size(); i++) {
            Stretch next = inOrder.get(i);
            if (next.firstSecond() - lastSecond
                    > (takeOff.isPresent() ? EXCURSION_SILENCE_SECONDS : FLIGHT_SILENCE_SECONDS)) {
                end(Optional.empty());
                ground = Optional.empty();
                followsLastFlight = false;
            }
            boolean isPlaced = next.activity() != Activity.NO_POSITION;
            if (!isPlaced && aloft.isEmpty() && !next.emergency().isDeclared()) {
                // That a network has located a sender says nothing of whether it flew.
                continue;
            }
            if (next.activity() == Activity.ON_GROUND
                    || (next.activity() == Activity.RESTING
                            && (ground.isPresent() || staysAtRest(inOrder, i) || isBack(next)))) {
                land(next);
            } else if (next.activity() == Activity.FLYING || ground.isEmpty()) {
                fly(next);
            }
            if (ground.isPresent() && next.emergency().isDeclared()) {
                declareOnGround(next);
            }
            lastSecond = Math.max(lastSecond, next.lastSecond());
            lastPlacedSecond = Math.max(lastPlacedSecond, isPlaced ? next.lastSecond() : 0);
        }
        end(Optional.empty());
        return flights;
    }

    private static boolean staysAtRest(List<Stretch> inOrder, int from) {
        long heardSeconds = 0;
        long until = inOrder.get(from).firstSecond();
        for (Stretch one : inOrder.subList(from, inOrder.size())) {
            if (one.firstSecond() - until > Stretch.LONGEST_SILENCE_SECONDS) {
                return false;
            }
            // Two stations' logs can hold the same seconds.
            heardSeconds += Math.max(0, one.lastSecond() - Math.max(until, one.firstSecond()));
            until = Math.max(until, one.lastSecond());
            if (one.activity() != Activity.RESTING) {
                return one.activity() == Activity.ON_GROUND
                        && one.firstSecond() - inOrder.get(from).firstSecond() <= 2 * LANDED_AFTER_SECONDS;
            } else if (heardSeconds >= LANDED_AFTER_SECONDS) {
                return true;
            }
        }
        return false;
    }

    private boolean isBack(Stretch rest) {
        return stood.filter(before -> evidence.isBackWhereItStood(before, rest)).isPresent();
    }

    private void land(Stretch next) {
        end(Optional.of(next));
        ground = Optional.of(next);
    }

    /** A crash is declared after the landing. If no flight was heard, the emergency is listed by itself. */
    private void declareOnGround(Stretch next) {
        Flight before = followsLastFlight
                ? flights.remove(flights.size() - 1)
                : new Flight(aircraft, next.first(), next.last(), Optional.empty(), Optional.empty(), next.emergency());
        flights.add(new Flight(
                aircraft,
                before.firstHeard(),
                next.last().isAfter(before.lastHeard()) ? next.last() : before.lastHeard(),
                before.takeOff(),
                before.landing(),
                next.emergency()));
        followsLastFlight = true;
    }

    private void fly(Stretch next) {
        if (ground.isPresent()) {
            takeOff = Optional.of(new Flight.Event(next.first(), isInferred(ground.get(), next)));
            stood = ground;
            ground = Optional.empty();
        }
        aloft.add(next);
    }

    private boolean isInferred(Stretch onGround, Stretch next) {
        return onGround.activity() != Activity.ON_GROUND
                || next.firstSecond() - lastPlacedSecond > Stretch.LONGEST_SILENCE_SECONDS;
    }

    /** An emergency is listed, whatever the positions show. */
    private boolean hasFlown(Optional<Stretch> landed) {
        return aloft.stream().anyMatch(one -> one.emergency().isDeclared())
                || !(aloft.isEmpty() || evidence.refutes(stood, aloft, landed));
    }

    private void end(Optional<Stretch> landed) {
        if (hasFlown(landed)) {
            Optional<Flight.Event> landing = landed.map(one -> new Flight.Event(one.first(), isInferred(one, one)));
            followsLastFlight = landed.isPresent();
            flights.add(new Flight(
                    aircraft,
                    aloft.get(0).first(),
                    landing.map(Flight.Event::time).orElse(Instant.ofEpochSecond(lastSecond)),
                    takeOff,
                    landing,
                    aloft.stream()
                            .map(Stretch::emergency)
                            .filter(Emergency::isDeclared)
                            .reduce(Emergency.NONE, (earlier, later) -> later)));
        }
        aloft.clear();
        stood = Optional.empty();
        takeOff = Optional.empty();
    }
}
