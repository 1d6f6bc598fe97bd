package org.adsl4j.node.traffic;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.adsl4j.node.traffic.Aircraft.Sighting;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/** Tells which of the aircraft that have one address is meant. */
final class Twins {
    static final int MOST = 4;

    /** A claim that came out of order is in no trail, but lies no further from the aircraft than this. */
    private static final double SAME_PLACE_METRES = 150;

    private Twins() {}

    /** Empty if the address has all that it can have. */
    static Optional<AircraftId> freeId(Address address, List<Aircraft> twins) {
        return IntStream.rangeClosed(1, MOST)
                .mapToObj(twin -> new AircraftId(address, twin))
                .filter(id -> twins.stream().noneMatch(one -> one.id().equals(id)))
                .findFirst();
    }

    /** The one whose course it continues best. */
    static Aircraft ownerOf(Sighting seen, List<Aircraft> twins) {
        return Collections.min(
                twins,
                Comparator.comparing((Aircraft one) -> one.sighting
                                .filter(held -> Reach.isSameFlight(held, seen))
                                .isEmpty())
                        .thenComparingDouble(one -> one.sighting
                                .map(held -> Reach.misfitMetres(held, seen))
                                .orElse(Double.MAX_VALUE)));
    }

    /**
     * A packet without a position can only be guessed at. It goes to one that its station hears. Of those, Traffic is from the
     * one whose positions have stopped, and anything else must not keep that one alive.
     */
    static Aircraft ownerOfPlaceless(Observation observation, List<Aircraft> twins) {
        Comparator<Aircraft> longestWithoutPosition =
                Comparator.comparing(one -> one.sighting.map(Sighting::validAt).orElse(Instant.MIN));
        boolean lacksFix =
                observation instanceof Observation.Received received && received.payload() instanceof Traffic;
        return Collections.min(
                twins,
                Comparator.comparing((Aircraft one) -> observation
                                .station()
                                .filter(one.heardBy()::contains)
                                .isEmpty())
                        .thenComparing(lacksFix ? longestWithoutPosition : longestWithoutPosition.reversed()));
    }

    /** The one that has made this claim, on the track that it is still on. */
    static Optional<Aircraft> claimantOf(Position claim, List<Aircraft> twins) {
        for (Aircraft one : twins) {
            if (one.trail.leadsFrom(claim)) {
                return Optional.of(one);
            }
        }
        return onlyOf(twins.stream()
                .filter(one -> one.sighting
                        .filter(seen ->
                                !seen.isCopy() && Reach.metresBetween(seen.position(), claim) <= SAME_PLACE_METRES)
                        .isPresent())
                .toList());
    }

    /** The one that does not say where it is, or is not believed. */
    static Optional<Aircraft> placelessOf(List<Aircraft> twins, Instant now) {
        return onlyOf(twins.stream()
                .filter(one -> one.sighting
                        .filter(seen -> !seen.isCopy() && seen.isCurrentAt(now))
                        .isEmpty())
                .toList());
    }

    static Optional<Aircraft> onlyOf(List<Aircraft> some) {
        return some.size() == 1 ? Optional.of(some.get(0)) : Optional.empty();
    }
}
