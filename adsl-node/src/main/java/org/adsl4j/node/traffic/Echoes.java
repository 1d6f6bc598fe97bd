package org.adsl4j.node.traffic;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.Predicate;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/**
 * Tells which observations are of the own aircraft. Only those with its 24 bits can be: by its place alone, an echo cannot be
 * told from the tug, or from a glider in the same thermal.
 */
final class Echoes {
    /** For GNSS error, and for a copy that was carried straight on while the aircraft turned. */
    private static final double SLACK_METRES = 300;

    /** How fast the aircraft may have gone since its last fix, if that was slower. */
    private static final double UNSEEN_METRES_PER_SECOND = 100;

    private static final Duration SPACING = Duration.ofMillis(900);
    private static final double LONGEST_GAP_SECONDS = 2;

    private final Address own;

    /** The way flown, for as long as the picture takes a copy. The newest is first. */
    private final Deque<Passed> trail = new ArrayDeque<>();

    private record Passed(Fix fix, Moment at) {
        boolean isWithin(double metres, Position position) {
            return Reach.metresBetween(fix.position(), position) <= metres + speed() * LONGEST_GAP_SECONDS;
        }

        double speed() {
            return fix.speedMetresPerSecond().orElse(0);
        }
    }

    Echoes(Address own) {
        this.own = own;
    }

    void onFix(Fix fix, Moment arrival) {
        if (trail.isEmpty() || arrival.since(trail.getFirst().at).compareTo(SPACING) >= 0) {
            trail.addFirst(new Passed(fix, arrival));
            trail.removeIf(passed -> arrival.since(passed.at).compareTo(TrafficPicture.EXPIRY) > 0);
        }
    }

    /** The predicate says whether the picture has another aircraft of that address. */
    boolean includes(Observation observation, Moment computer, Predicate<Address> isKnown) {
        Address address = observation.address();
        if (address.value() != own.value()) {
            return false;
        }
        Optional<Position> position = positionIn(observation);
        // A position that is heard directly, and is not ours, is of an aircraft that was given our address by mistake.
        if (address.equals(own) && (position.isEmpty() || observation.path() != Aircraft.Path.DIRECT)) {
            return true;
        }
        return position.map(place -> mayHaveBeenAt(place, computer)).orElseGet(() -> !isKnown.test(address));
    }

    private boolean mayHaveBeenAt(Position position, Moment now) {
        if (trail.isEmpty()) {
            return true;
        }
        Passed last = trail.getFirst();
        double unseenMetres = Math.max(UNSEEN_METRES_PER_SECOND, last.speed()) * Moment.seconds(now.since(last.at));
        return last.isWithin(SLACK_METRES + unseenMetres, position)
                || trail.stream().anyMatch(passed -> passed.isWithin(SLACK_METRES, position));
    }

    private static Optional<Position> positionIn(Observation observation) {
        if (observation instanceof Observation.Reported reported) {
            return Optional.of(reported.fix().position());
        }
        return observation instanceof Observation.Received received && received.payload() instanceof Traffic traffic
                ? traffic.position()
                : Optional.empty();
    }
}
