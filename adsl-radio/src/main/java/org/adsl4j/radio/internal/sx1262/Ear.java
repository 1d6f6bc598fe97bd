package org.adsl4j.radio.internal.sx1262;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import org.adsl4j.protocol.link.Channel;
import org.jspecify.annotations.Nullable;

/** Keeps the chip listening for packets, and takes each out of its buffer before anything else is done with the chip. */
public final class Ear {
    private static final int MOST_WAITING = 32;

    /** These chips are said to go deaf if they listen for long without a break. */
    private static final long REFRESH_NANOS = 10_000_000_000L;

    /** Each byte that is read keeps the chip deaf to other packets, so a long packet is awaited again only so long. */
    private static final long LONG_READ_NANOS = 60_000_000_000L;

    private final Bus bus;
    private final Chip chip;
    private final Runnable onLoss;
    private final Queue<Capture> waiting = new ArrayDeque<>();
    private final Map<Channel, NoiseFloor> noise = new EnumMap<>(Channel.class);
    private @Nullable Channel tuned;
    private long tunedAtNanos;
    private int readBytes;
    private int lastOffset;
    private int nextOffset;
    private int longReadBytes;
    private long longPacketAtNanos;

    /** {@code onLoss} counts a burst that had to be given up. */
    public Ear(Bus bus, Chip chip, Runnable onLoss) {
        this.bus = bus;
        this.chip = chip;
        this.onLoss = onLoss;
    }

    public boolean isOn(Channel channel) {
        return tuned == channel;
    }

    /** Goes to the channel, unless it is there. */
    public void listen(Channel channel) throws IOException {
        if (isOn(channel)) {
            return;
        }
        stop();
        readBytes = bytesToRead(channel);
        chip.prepareReception(channel, readBytes);
        chip.listen();
        tuned = channel;
        tunedAtNanos = bus.nanos();
        lastOffset = 0;
        nextOffset = 0;
    }

    /** Leaves the chip standing by. It stops before the buffer is emptied, so that no packet can slip in between. */
    public void stop() throws IOException {
        chip.standBy();
        if (collect()) {
            onLoss.run();
        }
        tuned = null;
    }

    /** After the chip has been reset. */
    public void forget() {
        tuned = null;
    }

    /** Listens on the channel, takes what has come, and uses a quiet moment to measure the noise and to start afresh. */
    public void attend(Channel channel) throws IOException {
        listen(channel);
        if (collect()) {
            return;
        }
        if (readBytes != bytesToRead(channel) || bus.nanos() - tunedAtNanos > REFRESH_NANOS) {
            stop();
            listen(channel);
        } else {
            noiseOn(channel).add(chip.levelDbm());
        }
    }

    /** The longest that the packet now being read can still take; 0 if there is none. */
    public long nanosToFinish() throws IOException {
        Channel channel = tuned;
        return channel != null && collect() ? Recipe.nanosOf(channel, Byte.SIZE * readBytes) : 0;
    }

    public Optional<Capture> next() {
        return Optional.ofNullable(waiting.poll());
    }

    /** Makes room for a packet on M that takes so many bytes. */
    public void expect(int bytes) {
        if (bytes > Recipe.M.usualReadBytes()) {
            longReadBytes = Math.max(bytes, bytesToRead(Channel.M1));
            longPacketAtNanos = bus.nanos();
        }
    }

    private int bytesToRead(Channel channel) {
        boolean isLong = channel.isMBand() && longReadBytes > 0 && bus.nanos() - longPacketAtNanos < LONG_READ_NANOS;
        return isLong ? longReadBytes : Recipe.of(channel).usualReadBytes();
    }

    /** Takes a packet that is complete, or else tells whether one is being read. */
    private boolean collect() throws IOException {
        Channel channel = tuned;
        if (channel == null) {
            return false;
        }
        // Edges are taken before the interrupts are read, or a stray one would end every later wait at once.
        Optional<Instant> edge = bus.takeEdge();
        int interrupts = chip.interrupts();
        if ((interrupts & Chip.RECEIVED) == 0) {
            return (interrupts & Chip.SYNCED) != 0;
        }
        Instant end = bus.takeEdge().or(() -> edge).orElseGet(bus::now);
        chip.clearInterrupts();
        int offset = chip.packetOffset();
        if (offset != nextOffset && offset != lastOffset) {
            // More than one packet has come. The edge was the first one's, and the newest can only be dated to now.
            keep(new Capture(channel, chip.readBuffer(nextOffset, readBytes), end, OptionalDouble.empty()));
            end = bus.now();
        }
        OptionalDouble snrDb = noiseOn(channel).snrDb(chip.packetDbm());
        keep(new Capture(channel, chip.readBuffer(offset, readBytes), end, snrDb));
        lastOffset = offset;
        nextOffset = (offset + readBytes) % Chip.BUFFER_BYTES;
        return false;
    }

    private void keep(Capture capture) {
        if (waiting.size() == MOST_WAITING) {
            waiting.remove();
            onLoss.run();
        }
        waiting.add(capture);
    }

    private NoiseFloor noiseOn(Channel channel) {
        return noise.computeIfAbsent(channel, NoiseFloor::new);
    }
}
