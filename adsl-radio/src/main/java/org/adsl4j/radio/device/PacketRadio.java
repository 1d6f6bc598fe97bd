package org.adsl4j.radio.device;

import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;

/**
 * A radio chip that listens on one channel at a time, and hears nothing while it sends. One thread may receive while another
 * sends. A chip that has failed is started again. If that fails too, the call throws, and the next call tries anew.
 */
public interface PacketRadio extends Closeable {
    /** What became of a frame. */
    enum Outcome {
        SENT,
        /** The channel was busy at the last moment. */
        BUSY,
        /** The burst could not begin in time. */
        LATE,
        /** The chip failed, and has been started again. */
        FAILED
    }

    /**
     * Listens on the channel, and returns the first packet whose parity holds, dated by the computer's clock. The chip goes
     * on listening there after the call, and comes back there after each of the other calls.
     */
    Optional<Reception> receive(Channel channel, Duration patience) throws IOException;

    /** Stops listening until {@link #receive} is called again. Packets that have not been fetched are given up. */
    void rest() throws IOException;

    /** Whether the channel's level, averaged over so long, is above the threshold of polite access. */
    boolean isBusy(Channel channel, Duration listening) throws IOException;

    /**
     * Listens once more and then sends, at most 5 ms later (D.3). It returns when the burst has ended.
     *
     * @param isForced whether it goes out even on a busy channel
     * @param latestNanos the burst does not begin after this reading of {@link System#nanoTime}
     * @throws IllegalArgumentException if the frame does not fit into the chip
     */
    Outcome send(Frame frame, Duration listening, boolean isForced, long latestNanos) throws IOException;

    /** How often the chip has been started again. */
    long restarts();

    /** How many bursts began like a packet, but held none. Noise does that now and then. */
    long unread();

    /** Whether its packets are made up. */
    default boolean isSimulated() {
        return false;
    }

    /** Switches the transmitter off. */
    @Override
    void close();
}
