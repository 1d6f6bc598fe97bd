package org.adsl4j.radio.receive;

import java.util.ArrayList;
import java.util.List;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.detect.Candidate;
import org.adsl4j.radio.receive.Agenda.Failure;

/**
 * Knows the bursts that are surely ADS-L but could not be read, and so what is in their way. When work is short, that goes
 * first: most bursts on the M band are not ADS-L, and taking one out is worth something only if a packet lies beneath.
 */
final class Hindrances {
    /** About one burst in so many is a packet, so a known one is worth that many of its power. */
    private static final double WORTH_OF_A_PACKET = 4;

    /** A burst with less than this share of a packet's power is not what keeps it from being read. */
    private static final double LEAST_SHARE = 0.1;

    private final List<Failure> unread = new ArrayList<>();

    void add(Failure failure) {
        unread.add(failure);
    }

    /** The burst that starts near this position has been read, or is known to hold no packet. */
    void settle(Channel channel, double start, double tolerance) {
        unread.removeIf(each -> each.candidate().channel() == channel && Math.abs(each.from() - start) < tolerance);
    }

    void giveUpBefore(long oldest) {
        unread.removeIf(each -> each.to() < (double) oldest);
    }

    /** The power by which a candidate ranks for its share of the work. */
    double worthOf(Candidate candidate) {
        double worth = candidate.power();
        double anchor = (double) candidate.anchor();
        int reach = candidate.detector().scanReach();
        for (Failure each : unread) {
            if (isInTheWay(each, candidate.channel(), anchor - reach, anchor + reach, candidate.power())) {
                worth = Math.max(worth, WORTH_OF_A_PACKET * each.candidate().power());
            }
        }
        return worth;
    }

    /** Whether a burst of this power, between these positions, may keep a packet from being read. */
    boolean include(Channel channel, double from, double to, double power) {
        for (Failure each : unread) {
            if (isInTheWay(each, channel, from, to, power)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isInTheWay(Failure packet, Channel channel, double from, double to, double power) {
        Candidate found = packet.candidate();
        return (found.channel() == channel || !channel.isMBand())
                && from < packet.to()
                && to > packet.from()
                && power > LEAST_SHARE * found.power();
    }
}
