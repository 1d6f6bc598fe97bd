package org.adsl4j.node.history;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.adsl4j.node.traffic.PositionCheck.Located;

/**
 * What a search must know beside an aircraft's own last position.
 *
 * @param located where a network of stations last found it, which is never its own word
 * @param contradictedAt when the network last found that it was not where it said
 * @param sharedAt when another sender was last heard with its address at the same time
 */
public record Doubts(Optional<Located> located, Optional<Instant> contradictedAt, Optional<Instant> sharedAt) {
    public static final Doubts NONE = new Doubts(Optional.empty(), Optional.empty(), Optional.empty());

    /** A doubt of an earlier day says nothing of this one. */
    private static final Duration MATTERS = Duration.ofHours(12);

    /** Those that bear on a position of that time. An earlier location does so only if the aircraft's word is in doubt. */
    public Doubts bearingOn(Instant lastPosition) {
        Instant since = lastPosition.minus(MATTERS);
        Optional<Instant> contradicted = contradictedAt.filter(since::isBefore);
        return new Doubts(
                located.filter(found -> found.time().isAfter(contradicted.isPresent() ? since : lastPosition)),
                contradicted,
                sharedAt.filter(since::isBefore));
    }
}
