package org.adsl4j.node.beacon;

import java.time.Duration;
import java.time.Instant;
import org.adsl4j.node.access.Moment;

/** GPS counts weeks in ten bits, so an old receiver's date may be off by whole periods while its time of day is right. */
public final class WeekRollover {
    public static final Duration PERIOD = Duration.ofDays(7 * 1024);

    private WeekRollover() {}

    /** The time, moved by whole periods if that brings it within a day of now. */
    public static Instant undone(Instant time, Instant now) {
        Instant moved =
                time.plus(PERIOD.multipliedBy(Math.round(Moment.secondsBetween(time, now) / Moment.seconds(PERIOD))));
        return Duration.between(moved, now).abs().toDays() == 0 ? moved : time;
    }

    /** The same for a fix. */
    public static Fix undone(Fix fix, Instant now) {
        return fix.movedTo(undone(fix.time(), now), fix.position()).build();
    }
}
