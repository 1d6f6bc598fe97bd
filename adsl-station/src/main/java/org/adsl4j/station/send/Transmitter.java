package org.adsl4j.station.send;

import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Emergency;

/** The sending half of a station in an aircraft, as its pilot sees it. Any thread may call. */
public interface Transmitter {
    /**
     * How it is doing at one moment.
     *
     * @param silence why no position is going out, as a sentence for the pilot; empty while all is well
     * @param sinceLastPosition empty before the first
     * @param emergency what the next position will declare
     * @param emergencySent what the last position did declare
     * @param bursts how many were {@code sent}, {@code forced} among them, and held back for each cause
     * @param radioRestarts how often the radio failed and was started again
     */
    record State(
            Address address,
            Optional<String> silence,
            Optional<Duration> sinceLastPosition,
            Emergency emergency,
            Emergency emergencySent,
            Map<String, Long> bursts,
            long radioRestarts) {}

    State state();

    /** Declares an emergency, or clears it with {@link Emergency#NONE}. */
    void declare(Emergency status);
}
