package org.adsl4j.station.internal.io;

import java.time.Duration;
import org.adsl4j.node.access.Moment;
import org.adsl4j.station.io.Stop;

/** Plays timed items at their own pace. A gap of more than a minute, or a step back, is passed over. */
public final class Pacer {
    private static final double LONGEST_GAP_SECONDS = 60;

    /** An item that took so long to come was not lying ready. */
    private static final double LIVE_AFTER_SECONDS = 0.04;

    private final Stop stop;
    private final double headStartSeconds;
    private final double liveAfterSeconds;
    private double lead = Double.NaN;
    private double idleSince = Double.NaN;

    public Pacer(Stop stop) {
        this(stop, 0, Double.POSITIVE_INFINITY);
    }

    private Pacer(Stop stop, double headStartSeconds, double liveAfterSeconds) {
        this.stop = stop;
        this.headStartSeconds = headStartSeconds;
        this.liveAfterSeconds = liveAfterSeconds;
    }

    /** A pipe may be live, so it is held back only while more than {@code backlog} comes without a pause. */
    public static Pacer ofPipe(Stop stop, Duration backlog) {
        return new Pacer(stop, Moment.seconds(backlog), LIVE_AFTER_SECONDS);
    }

    /** Waits until the item with this time is due. */
    public void awaitTurn(double seconds) {
        double clock = System.nanoTime() / 1e9;
        if (!(Math.abs(seconds - clock - lead) <= LONGEST_GAP_SECONDS) || clock - idleSince > liveAfterSeconds) {
            lead = seconds - clock;
        }
        stop.sleep(Duration.ofNanos((long) (1e9 * (seconds - clock - lead - headStartSeconds))));
        idleSince = System.nanoTime() / 1e9;
    }
}
