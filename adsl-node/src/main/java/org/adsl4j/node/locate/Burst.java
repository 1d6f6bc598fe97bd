package org.adsl4j.node.locate;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.adsl4j.node.access.Moment;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.jspecify.annotations.Nullable;

/** One transmission, and the stations that have timed it. */
final class Burst {
    /** The work grows with the square of this. The most exact are kept, as they stay the same from packet to packet. */
    private static final int MOST_HEARINGS = 7;

    /** The stations' times of day differ by less. */
    private static final Duration SAME_TIME = Duration.ofSeconds(2);

    final Instant time;
    final Moment arrival;
    final @Nullable Claim claim;
    final List<Hearing> hearings = new ArrayList<>(4);
    private final Packet packet;
    private final Optional<Channel> channel;
    boolean isJudged;

    record Hearing(Antenna antenna, long nanos, double errorMetres) {}

    /** It is given two hearings of the burst, always in the same order. */
    interface PairAction {
        void accept(Hearing first, Hearing second);
    }

    Burst(Reception reception, Instant time, Moment arrival, @Nullable Claim claim) {
        packet = reception.packet();
        channel = reception.channel();
        this.time = time;
        this.arrival = arrival;
        this.claim = claim;
    }

    /** A station that has the bytes already has heard another burst of them. A signature may be lost at one station. */
    boolean isHeardAgainIn(Reception other, Instant otherTime, String station) {
        if (packet.hashCode() != other.packet().hashCode()
                || !channel.equals(other.channel())
                || Duration.between(time, otherTime).abs().compareTo(SAME_TIME) > 0) {
            return false;
        }
        return hearings.stream().noneMatch(known -> known.antenna.station.equals(station))
                && Arrays.equals(packet.toBytes(), other.packet().toBytes());
    }

    void add(Hearing hearing) {
        hearings.add(hearing);
        if (hearings.size() > MOST_HEARINGS) {
            hearings.remove(Collections.max(hearings, Comparator.comparingDouble(Hearing::errorMetres)));
        }
    }

    void forEachPair(PairAction action) {
        for (Hearing first : hearings) {
            for (Hearing second : hearings) {
                if (first.antenna.number < second.antenna.number) {
                    action.accept(first, second);
                }
            }
        }
    }
}
