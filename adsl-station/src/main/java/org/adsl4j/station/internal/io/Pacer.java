package org.adsl4j.station.internal.io;

import java.time.Duration;
import org.adsl4j.node.access.Moment;
import org.adsl4j.station.io.Stop;

/** Plays timed items at their own pace. A gap of more than a minute, or a step back, is passed over. */
public final class Pacer {
    private static final double LONGEST_GAP_SECONDS = 60;

    private final Stop stop;
    private final double headStartSeconds;
    private double lead = Double.NaN;

    public Pacer(Stop stop) {
        this(stop, Duration.ZERO);
    }

    /** Items may be so much earlier than the first one's pace allows. */
    public Pacer(Stop stop, Duration headStart) {
        this.stop = stop;
        headStartSeconds = Moment.seconds(headStart);
    }

    /** Waits until the item with this time is due. */
    public void awaitTurn(double seconds) {
        double clock = System.nanoTime() / 1e9;
        if (!(Math.abs(seconds - clock - lead) <= LONGEST_GAP_SECONDS)) {
            lead = seconds - clock;
        }
        stop.sleep(Duration.ofNanos((long) (1e9 * (seconds - clock - lead - headStartSeconds))));
    }
}
