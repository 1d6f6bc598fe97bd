package org.adsl4j.node.network;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;

/** Moves what stations replay into the present, so that a hub can show it without leaving its own time. */
public final class ReplayTimes {
    private static final Duration LONGEST_LAG = Duration.ofSeconds(4);
    private static final Duration LONGEST_LEAD = Duration.ofSeconds(1);

    private final Map<Optional<String>, Duration> shifts = new BoundedMap<>(Network.USUAL_CAPACITY, Age.SINCE_LAST_USE);

    /** A station's shift is kept for as long as it fits, so a replay at its own pace keeps the times between its packets. */
    public Report inThePresent(Report report, Instant now) {
        Instant time = report.reception().time().orElse(now);
        Instant shifted = time.plus(shifts.getOrDefault(report.station(), Duration.ZERO));
        if (shifted.isBefore(now.minus(LONGEST_LAG)) || shifted.isAfter(now.plus(LONGEST_LEAD))) {
            shifts.put(report.station(), Duration.between(time, now));
            shifted = now;
        }
        return report.withReception(report.reception().toBuilder().time(shifted).build());
    }
}
