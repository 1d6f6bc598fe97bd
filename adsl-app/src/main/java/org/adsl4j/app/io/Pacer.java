package org.adsl4j.app.io;

import java.time.Duration;

/** Plays timed items at their own pace. A gap of more than a minute, or a step back, is passed over. */
public final class Pacer {
    private static final double LONGEST_GAP_SECONDS = 60;

    private final Stop stop;
    private double lead = Double.NaN;

    public Pacer(Stop stop) {
        this.stop = stop;
    }

    /** Waits until the item with this time is due. */
    public void awaitTurn(double seconds) {
        double clock = System.nanoTime() / 1e9;
        if (!(Math.abs(seconds - clock - lead) <= LONGEST_GAP_SECONDS)) {
            lead = seconds - clock;
        }
        stop.sleep(Duration.ofNanos((long) (1e9 * (seconds - clock - lead))));
    }
}
