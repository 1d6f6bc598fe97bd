package org.adsl4j.node.access;

import java.time.Duration;
import org.adsl4j.protocol.link.Channel;

/**
 * The limits of EN 300 220 for polite spectrum access. The defaults are taken from other projects' reports of that
 * standard, so check them against its text before you declare conformity.
 *
 * @param pause the least time between two transmissions on one frequency
 * @param hourlyOnMBand the most airtime in any hour, on both M channels together
 * @param lateness how long after its time the radio may begin a burst; every rule is kept for all of that span
 */
public record AccessLimits(
        Duration listening,
        Duration pause,
        Duration longestTransmission,
        Duration hourlyOnMBand,
        Duration hourlyOnOBand,
        Duration lateness) {
    /** For each band, the stricter of its duty cycle and of polite access's 100 s. */
    public static final AccessLimits DEFAULT = new AccessLimits(
            Duration.ofNanos(160_000),
            Duration.ofMillis(100),
            Duration.ofSeconds(1),
            Duration.ofSeconds(36),
            Duration.ofSeconds(100));

    public AccessLimits {
        if (listening.isNegative() || listening.isZero() || listening.toMillis() >= 10) {
            throw new IllegalArgumentException("the listening time must be above 0 and below 10 ms");
        }
        if (pause.isNegative()
                || longestTransmission.isNegative()
                || hourlyOnMBand.isNegative()
                || hourlyOnOBand.isNegative()
                || lateness.isNegative()) {
            throw new IllegalArgumentException("a pause or an airtime cannot be negative");
        }
    }

    /** For a radio that is never late. */
    public AccessLimits(
            Duration listening,
            Duration pause,
            Duration longestTransmission,
            Duration hourlyOnMBand,
            Duration hourlyOnOBand) {
        this(listening, pause, longestTransmission, hourlyOnMBand, hourlyOnOBand, Duration.ZERO);
    }

    public Duration hourlyOn(Channel channel) {
        return channel.isMBand() ? hourlyOnMBand : hourlyOnOBand;
    }
}
