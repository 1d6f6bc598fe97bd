package org.adsl4j.station;

import java.time.Duration;
import java.time.Instant;
import org.adsl4j.node.access.Moment;

/** The computer's two clocks. A test hands in its own. */
public interface Clocks {
    Clocks SYSTEM = () -> new Moment(Instant.now(), Duration.ofNanos(System.nanoTime()));

    Moment now();
}
