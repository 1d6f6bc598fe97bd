package org.adsl4j.node.traffic;

import java.time.Instant;
import java.util.Optional;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.protocol.payload.Position;

/**
 * What the arrival times at several stations say about one sender. It is renewed at least every five seconds while they say
 * anything.
 *
 * @param claim the last position that the sender gave, which tells it from another with the same address
 * @param verdict on its recent claims; empty if the network cannot tell
 * @param located present only if it has been found anew
 * @param isReplay whether the packets were replayed or simulated
 */
public record PositionCheck(
        Address address,
        Optional<Position> claim,
        Optional<Verdict> verdict,
        Optional<Located> located,
        boolean isReplay) {
    /** Whether the packets come from where they say. */
    public enum Verdict implements Coded {
        CONFIRMED,
        CONTRADICTED
    }

    /**
     * Where a packet came from. It is never the aircraft's own word, and has no height.
     *
     * @param errorMetres the sender was within this distance, 19 times in 20
     * @param stations how many took part
     */
    public record Located(Position position, double errorMetres, Instant time, int stations) {}
}
