package org.adsl4j.node.network;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.node.beacon.Fix;

/**
 * What a station says of itself.
 *
 * @param site where its antenna stands; only the position and the altitude count
 * @param noiseDbfs that of its noisiest channel on the M band
 * @param dropped the packets that it has heard and given up since it started
 */
public record Heartbeat(
        State state, Optional<Fix> site, String version, OptionalDouble noiseDbfs, long dropped, boolean isSimulated) {
    public static final Duration INTERVAL = Duration.ofSeconds(10);

    /** How the station is doing. */
    public enum State {
        RUNNING,
        SOURCE_DOWN,
        /** It has stopped, or the broker has lost it and published its last will. */
        OFFLINE
    }

    public Heartbeat asOffline() {
        return new Heartbeat(State.OFFLINE, site, version, OptionalDouble.empty(), dropped, isSimulated);
    }
}
