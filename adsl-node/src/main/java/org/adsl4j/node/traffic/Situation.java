package org.adsl4j.node.traffic;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;

/**
 * The picture at one moment, and where the station or the pilot's own aircraft is.
 *
 * @param aboard present if the station is in an aircraft that sends
 */
public record Situation(
        Instant now, List<Aircraft> aircraft, Optional<Fix> own, long packets, Optional<Identity> aboard) {
    /** Of a station that does not send, or does not say as whom. */
    public Situation(Instant now, List<Aircraft> aircraft, Optional<Fix> own, long packets) {
        this(now, aircraft, own, packets, Optional.empty());
    }

    /** The aircraft that have declared an emergency and have no current position, or a contradicted one. */
    public List<Aircraft> unlocatedEmergencies() {
        return aircraft.stream()
                .filter(one -> one.emergency().isDeclared() && !isCurrent(one))
                .toList();
    }

    /** The aircraft with a current position that is not contradicted, at most so many, the nearest first if the own position is known. */
    public List<Aircraft> nearest(int most) {
        Stream<Aircraft> current = aircraft.stream().filter(this::isCurrent);
        return own.isEmpty()
                ? current.limit(most).toList()
                : current.map(one -> Map.entry(
                                one,
                                Offset.between(
                                                own.get().position(),
                                                one.sighting().orElseThrow().position())
                                        .length()))
                        .sorted(Map.Entry.comparingByValue())
                        .limit(most)
                        .map(Map.Entry::getKey)
                        .toList();
    }

    private boolean isCurrent(Aircraft one) {
        return !one.isContradicted()
                && one.sighting().filter(seen -> seen.isCurrentAt(now)).isPresent();
    }
}
