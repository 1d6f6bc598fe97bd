package org.adsl4j.node.history;

import java.time.Instant;
import java.util.OptionalDouble;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.protocol.payload.Position;

/** One position of an aircraft, with what it said of its motion and how it was heard. */
public record Point(
        Instant time,
        Position position,
        OptionalDouble altitudeHaeMetres,
        OptionalDouble speedMetresPerSecond,
        OptionalDouble climbMetresPerSecond,
        OptionalDouble trackDegrees,
        OptionalDouble snrDb,
        Aircraft.Path path) {
    /** The signal of a copy is its sender's, and says nothing of the aircraft. */
    public static Point of(Aircraft.Sighting seen) {
        Fix fix = seen.fix();
        return new Point(
                seen.validAt(),
                seen.position(),
                fix.altitudeHaeMetres(),
                fix.speedMetresPerSecond(),
                fix.climbMetresPerSecond(),
                fix.trackDegrees(),
                seen.observation()
                        .report()
                        .filter(report -> !seen.isCopy())
                        .map(report -> report.reception().snrDb())
                        .orElse(OptionalDouble.empty()),
                seen.path());
    }

    /** Since 1970. */
    public long second() {
        return time.getEpochSecond();
    }
}
