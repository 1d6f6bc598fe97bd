package org.adsl4j.station.record;

/** How much of a stream may be kept: a good stretch at once, and then a trickle, because a memory card wears. */
final class Allowance {
    static final double AT_ONCE_SECONDS = 5;

    /** About one packet's excerpt in ten seconds. */
    static final double SHARE_OF_THE_STREAM = 0.007;

    /** When the whole allowance is back. */
    private double restedAtSeconds;

    /** Grants any length while something is left, so that long bursts are not passed over for short ones. */
    boolean take(double lengthSeconds, double atSeconds) {
        double rested = Math.max(atSeconds, restedAtSeconds);
        if ((rested - atSeconds) * SHARE_OF_THE_STREAM >= AT_ONCE_SECONDS) {
            return false;
        }
        restedAtSeconds = rested + lengthSeconds / SHARE_OF_THE_STREAM;
        return true;
    }
}
