package org.adsl4j.node.history;

import java.time.Duration;
import java.util.Optional;

/**
 * A line of an airfield's log. What the track does not show is empty.
 *
 * @param from the airfield of the take-off
 * @param to that of the landing
 * @param duration empty also if the take-off or the landing fell into a long silence
 * @param tug empty also if several devices flew where the tug must have been
 */
public record LogEntry(
        Flight flight,
        Optional<Airfield> from,
        Optional<Airfield> to,
        Optional<Duration> duration,
        Optional<Launch> launch,
        Optional<Identity> tug) {}
