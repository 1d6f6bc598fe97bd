package org.adsl4j.node.traffic;

import java.time.Instant;
import java.util.Optional;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;

/**
 * When and from where a station looks at the traffic.
 *
 * @param place where its antenna is, well enough to know its radio horizon
 */
public record Viewpoint(Moment now, TimeSource timeSource, Optional<Fix> place) {
    /** What the UTC reading comes from. */
    public enum TimeSource {
        /** It may be wrong, so the timestamps of the packets are asked how wrong. */
        COMPUTER,
        /** It is the time by which the aircraft date their fixes. */
        GNSS
    }

    /** For a station that does not know where it is, with a clock that never jumps. */
    public static Viewpoint at(Instant now) {
        return new Viewpoint(Moment.of(now), TimeSource.COMPUTER, Optional.empty());
    }
}
