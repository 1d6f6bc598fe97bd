package org.adsl4j.node.history;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.payload.Emergency;

/**
 * What was heard of one flight. A take-off or a landing out of range is missing.
 *
 * @param emergency the last one that was declared in it or on the ground after it, even if it was ended
 */
public record Flight(
        Identity aircraft,
        Instant firstHeard,
        Instant lastHeard,
        Optional<Event> takeOff,
        Optional<Event> landing,
        Emergency emergency) {
    /** It is inferred if the aircraft did not say that it was on the ground, or was silent at the time. */
    public record Event(Instant time, boolean isInferred) {}

    /** One aircraft's flights, the earliest first. The stretches may overlap and come in any order. */
    public static List<Flight> of(Identity aircraft, Collection<Stretch> stretches) {
        return of(aircraft, stretches, (first, last, step) -> List.of());
    }

    /** The same without what the positions show to be a walk, a taxi run or a few poor fixes. */
    public static List<Flight> of(Identity aircraft, Collection<Stretch> stretches, Trail trail) {
        return new FlightFinder(aircraft, trail).find(stretches);
    }
}
