package org.adsl4j.radio.internal.clean;

import java.util.Optional;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.demod.Canceller;

/**
 * Something that has been taken out of a band's samples, between two positions.
 *
 * @param channel the one that it was on, if it kept to one
 */
public record Removal(long from, long to, Optional<Channel> channel, double power) {
    /** A burst with less than this share of another's power does not disturb it. */
    private static final double HARMLESS_SHARE = 0.03;

    /** So much of a burst on one M channel can reach the other. */
    private static final double LEAK = 0.03;

    public static Removal of(Canceller.Measurement burst) {
        return new Removal((long) burst.start(), (long) burst.end(), Optional.of(burst.channel()), burst.power());
    }

    /** Of an interferer that may have disturbed any burst. */
    static Removal ofAnything(long from, long to) {
        return new Removal(from, to, Optional.empty(), Double.POSITIVE_INFINITY);
    }

    /** Whether a burst of this power, between these positions, is now worth another look. */
    public boolean mayHaveDisturbed(Channel other, double otherFrom, double otherTo, double otherPower) {
        boolean isBeside = other.isMBand() && channel.isPresent() && channel.get() != other;
        return otherFrom < (double) to
                && otherTo > (double) from
                && (isBeside ? LEAK : 1) * power > HARMLESS_SHARE * otherPower;
    }
}
