package org.adsl4j.radio.internal.survey;

import java.util.ArrayDeque;
import java.util.Deque;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.radio.survey.Interferer;
import org.adsl4j.radio.survey.Intrusion;

/** Remembers the latest packets, so that neither they nor their images and remains are counted as something else. */
final class HeardPackets {
    /** Bursts' edges are known to a millisecond, and preambles differ by another. */
    private static final double EDGE_SECONDS = 0.002;

    private static final double REMEMBERED_SECONDS = 2;
    private static final double MOST_OF_IT = 0.75;

    /** Levels that were measured in different ways differ by this much. */
    private static final double SAME_LEVEL_DB = 6;

    private final Deque<Heard> packets = new ArrayDeque<>();

    private record Heard(Channel channel, double startSeconds, double endSeconds, double levelDbfs) {}

    void add(Reception reception) {
        Channel channel = reception.channel().orElseThrow();
        double start = reception.offsetSeconds().orElseThrow();
        packets.addLast(new Heard(
                channel,
                start,
                start + reception.airtime().orElseThrow().toNanos() / 1e9,
                reception.levelDbfs().orElseThrow()));
        while (packets.getFirst().endSeconds < start - REMEMBERED_SECONDS) {
            packets.removeFirst();
        }
    }

    boolean explain(Intrusion intrusion) {
        if (intrusion.kind() != Interferer.UNKNOWN && intrusion.kind() != Interferer.UNREAD) {
            return false;
        }
        Coverage covered = new Coverage();
        for (Heard packet : packets) {
            if (couldCause(packet, intrusion)) {
                covered.add(
                        Math.max(intrusion.startSeconds(), packet.startSeconds - EDGE_SECONDS),
                        Math.min(intrusion.endSeconds(), packet.endSeconds + EDGE_SECONDS));
            }
        }
        return covered.totalSeconds() > MOST_OF_IT * (intrusion.endSeconds() - intrusion.startSeconds());
    }

    /** An image may lie anywhere. A burst with a sync word is the packet only if it begins where the packet does. */
    private static boolean couldCause(Heard packet, Intrusion intrusion) {
        return intrusion.kind() == Interferer.UNKNOWN
                ? intrusion.levelDbfs() < packet.levelDbfs + SAME_LEVEL_DB
                : Math.abs(intrusion.frequencyHz() - packet.channel.frequencyHz()) < packet.channel.bandwidthHz() / 2.0
                        && Math.abs(intrusion.startSeconds() - packet.startSeconds) < EDGE_SECONDS / 2;
    }
}
