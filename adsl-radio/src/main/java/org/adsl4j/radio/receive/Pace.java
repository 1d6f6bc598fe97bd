package org.adsl4j.radio.receive;

/**
 * Chooses the effort for a live stream. The receiver is behind only if blocks are queueing and the clock has also run
 * ahead of the signal: a pipe that delivers faster than real time queues blocks too, and a stalled source loses time.
 */
final class Pace {
    /** The JIT compiler needs a moment, which the queue absorbs. */
    private static final double WARM_UP_SECONDS = 2;

    private static final double REDUCE_AT_SECONDS = 0.15;
    private static final double MINIMAL_AT_SECONDS = 0.5;
    private static final double HOLD_SECONDS = 2;

    private double allowedLag = Double.NaN;
    private double startSeconds = Double.POSITIVE_INFINITY;
    private double heldUntil;
    private Effort effort = Effort.FULL;

    /** Called for each block, with the clock, the signal taken in so far, and the part of it that is still queued. */
    Effort next(double clockSeconds, double signalSeconds, double queuedSeconds) {
        double lag = clockSeconds - (signalSeconds - queuedSeconds);
        if (Double.isNaN(allowedLag) || (queuedSeconds < REDUCE_AT_SECONDS / 2 && lag > allowedLag)) {
            allowedLag = lag;
        }
        startSeconds = Math.min(startSeconds, clockSeconds);
        boolean isWarmingUp = Math.max(signalSeconds, clockSeconds - startSeconds) < WARM_UP_SECONDS;
        double behind = isWarmingUp ? 0 : Math.min(queuedSeconds, lag - allowedLag);
        Effort needed = behind > MINIMAL_AT_SECONDS
                ? Effort.MINIMAL
                : behind > REDUCE_AT_SECONDS ? Effort.REDUCED : Effort.FULL;
        if (needed.compareTo(effort) >= 0 || signalSeconds > heldUntil) {
            effort = needed;
            heldUntil = signalSeconds + HOLD_SECONDS;
        }
        return effort;
    }
}
