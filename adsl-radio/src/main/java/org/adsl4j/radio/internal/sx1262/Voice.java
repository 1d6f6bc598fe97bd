package org.adsl4j.radio.internal.sx1262;

import java.io.IOException;
import org.adsl4j.protocol.link.Channel;

/** Listens before it talks (D.3). From the listening to the burst it allocates nothing, and so starts no collection. */
public final class Voice {
    /** EN 300 220's least listening, and the most that may pass between its end and the burst. */
    private static final long LEAST_LISTENING_NANOS = 160_000;

    private static final long MOST_GAP_NANOS = 5_000_000;

    /** A channel that was heard longer ago is heard again. The rest of the gap is the margin. */
    private static final long FRESH_NANOS = 2_000_000;

    /** From the command to the first chip: the change of mode and the ramp. */
    private static final long RAMP_NANOS = 300_000;

    /** No command is given closer to the deadline. */
    private static final long LEAD_NANOS = 1_000_000;

    /** For the level to settle after the receiver has started. */
    private static final long SETTLING_NANOS = 100_000;

    /** So that a pause of this thread cannot pass for listening. */
    private static final int LEAST_READINGS = 4;

    private static final long TIMEOUT_MARGIN_NANOS = 3_000_000;
    private static final long POLL_NANOS = 200_000;

    private final Bus bus;
    private final Chip chip;
    private final Board board;
    private long heardAtNanos;
    private volatile boolean isMuted;

    /** How an attempt ended. */
    public enum Result {
        SENT,
        BUSY,
        LATE,
        /** The command came too late, and a reset has stopped the chip before its first bit. */
        STIFLED
    }

    public Voice(Bus bus, Chip chip, Board board) {
        this.bus = bus;
        this.chip = chip;
        this.board = board;
    }

    /** A muted voice does all but the last step, and is late. */
    public void mute(boolean shallBeMuted) {
        isMuted = shallBeMuted;
    }

    /** Whether the mean power is above the threshold. The chip must be listening on the channel. */
    public boolean isBusy(Channel channel, long listeningNanos) throws IOException {
        double thresholdMilliwatts = Math.pow(10, board.busyAboveDbm(channel) / 10);
        bus.pause(SETTLING_NANOS);
        long end = bus.nanos() + Math.max(LEAST_LISTENING_NANOS, listeningNanos);
        double milliwatts = 0;
        int readings = 0;
        do {
            heardAtNanos = bus.nanos();
            milliwatts += Math.pow(10, chip.levelDbm() / 10);
            readings++;
        } while (readings < LEAST_READINGS || heardAtNanos - end < 0);
        return milliwatts / readings > thresholdMilliwatts;
    }

    /** Starts from standby, and returns when the burst has ended. */
    public Result send(Channel channel, byte[] buffer, long listeningNanos, boolean isForced, long latestNanos)
            throws IOException {
        Recipe recipe = Recipe.of(channel);
        long airNanos =
                Recipe.nanosOf(channel, recipe.preambleBits + Byte.SIZE * (recipe.syncSent().length + buffer.length));
        chip.prepareBurst(channel, buffer);
        chip.listen();
        chip.checkHealth();
        while (isInTime(bus.nanos() + listeningNanos, latestNanos)) {
            if (isBusy(channel, listeningNanos) && !isForced) {
                return Result.BUSY;
            }
            if (isMuted) {
                break;
            }
            bus.switchAntenna(true);
            chip.awaitReady();
            long now = bus.nanos();
            if (now - heardAtNanos <= FRESH_NANOS && isInTime(now, latestNanos)) {
                return transmit(airNanos, latestNanos);
            }
            bus.switchAntenna(false);
        }
        return Result.LATE;
    }

    public static boolean isInTime(long nanos, long latestNanos) {
        return nanos + LEAD_NANOS - latestNanos <= 0;
    }

    private Result transmit(long airNanos, long latestNanos) throws IOException {
        chip.send(airNanos + TIMEOUT_MARGIN_NANOS);
        // A pause can still come between the last look at the clock and the command. BUSY stays high until the ramp is
        // over, so it tells that from a pause after the command, which has delayed nothing.
        long firstChip = bus.nanos() + RAMP_NANOS;
        if ((firstChip - heardAtNanos > MOST_GAP_NANOS || firstChip - latestNanos > 0) && bus.isBusy()) {
            chip.reset();
            return Result.STIFLED;
        }
        bus.pause(firstChip + airNanos - bus.nanos());
        awaitEnd();
        bus.switchAntenna(false);
        return Result.SENT;
    }

    private void awaitEnd() throws IOException {
        long start = bus.nanos();
        for (long waited = 0; (chip.interrupts() & Chip.SENT) == 0; waited = bus.nanos() - start) {
            if (waited > 2 * TIMEOUT_MARGIN_NANOS) {
                throw new IOException("the SX1262 has not finished its burst; check its power supply");
            }
            bus.pause(POLL_NANOS);
        }
    }
}
