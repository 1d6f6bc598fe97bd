package org.adsl4j.node.access;

import java.time.Duration;
import java.time.Instant;
import java.util.random.RandomGenerator;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.ReceiveCapability;

/**
 * The second of a radio that has one receiver: the Uplink slot on HDR, and the rest among the neighbours (C.5). Its own {@link
 * Sender} interrupts that only to listen first and to send. It is for one thread at a time.
 *
 * <p>Neighbours change their M channel every second (C.2.5), so a radio that did the same would never hear half of them. It
 * stays on a channel for two seconds, in which each neighbour comes by once, and then takes the other for two. Which of them
 * comes first is drawn anew each time, as a fixed order would hide an aircraft on the ground that sends every ten seconds.
 */
public final class HalfDuplex {
    /** The radio is on HDR this long before the Uplink slot, in case it is woken late. */
    private static final Duration HEAD_START = Duration.ofMillis(10);

    private static final int SECONDS_ON_A_CHANNEL = 2;
    private static final int SECONDS_IN_A_ROUND = 2 * SECONDS_ON_A_CHANNEL;

    private final Band neighbours;
    private final RandomGenerator random;
    private long round = Long.MIN_VALUE;
    private int firstChannel;

    /** Where to listen, and how much longer. */
    public record Watch(Channel channel, Duration remaining) {}

    /** The band is the one on which neighbours are listened for. */
    public HalfDuplex(Band neighbours, RandomGenerator random) {
        this.neighbours = neighbours;
        this.random = random;
    }

    public Watch at(Instant now) {
        Duration untilUplink = Slot.UPLINK.untilNextOpening(now.plus(HEAD_START));
        Duration untilDirect = Slot.DIRECT.untilNextOpening(now);
        if (untilDirect.compareTo(untilUplink) < 0) {
            return new Watch(Channel.HDR, untilDirect);
        }
        // Devices in the field send until 200 ms into the next second, so the channel is held until the next uplink.
        long second = now.plus(untilUplink).getEpochSecond() - 1;
        if (Math.floorDiv(second, SECONDS_IN_A_ROUND) != round) {
            round = Math.floorDiv(second, SECONDS_IN_A_ROUND);
            firstChannel = random.nextInt(2);
        }
        return new Watch(
                neighbours.channel(firstChannel + Math.floorMod(second, SECONDS_IN_A_ROUND) / SECONDS_ON_A_CHANNEL),
                untilUplink);
    }

    /** What Status may say of the band. One of two M channels is partial (G.2.2), and the Uplink slot does not count (G.2.4). */
    public ReceiveCapability capability(Band band) {
        if (band != neighbours) {
            return ReceiveCapability.NONE;
        }
        return band == Band.M ? ReceiveCapability.PARTIAL : ReceiveCapability.FULL;
    }
}
