package org.adsl4j.node.beacon;

import java.time.Duration;
import java.time.Instant;
import org.adsl4j.node.access.Moment;

/** Moves a log's fixes to the present. It moves them by whole seconds, so that each stays on its quarter second (G.1.1). */
public final class FixReplay {
    private static final double OLDEST_SECONDS = 2;
    private static final double LONGEST_WAIT_SECONDS = 60;

    private Duration shift = Duration.ZERO;

    /** The caller holds the fix back until its new time has come. */
    public Fix moved(Fix fix, Instant now) {
        double age = Moment.secondsBetween(fix.time().plus(shift), now);
        if (age > OLDEST_SECONDS || age < -LONGEST_WAIT_SECONDS) {
            shift = shift.plusSeconds((long) Math.ceil(age));
        }
        return fix.movedTo(fix.time().plus(shift), fix.position()).build();
    }
}
