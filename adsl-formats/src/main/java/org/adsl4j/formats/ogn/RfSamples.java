package org.adsl4j.formats.ogn;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.adsl4j.radio.iq.SampleFormat;
import org.adsl4j.radio.iq.SampleSource;
import org.adsl4j.radio.iq.Tuning;

/**
 * The samples of a run of slots. Overlaps are dropped and gaps are closed up, so the offset of a sample does not give its
 * time: {@link #timeAt} does. The run ends where the tuning changes.
 */
public final class RfSamples implements SampleSource {
    /** ogn-rf tunes to the nearest multiple of this, and says nothing of it in the header. */
    private static final double RASTER_HZ = 28_125;

    private static final int PLAIN_BLOCK = 4096;
    private static final int REMEMBERED_SLOTS = 16;

    private final Slots slots;
    private final Tuning tuning;
    private final NavigableMap<Double, Instant> times = new java.util.concurrent.ConcurrentSkipListMap<>();
    private RfSlot slot;
    private Optional<RfSlot> unread = Optional.empty();
    private Optional<Inversion> inversion = Optional.empty();
    private ByteBuffer content = ByteBuffer.allocate(0);
    private float[] block = new float[0];
    private int blockAt;
    private int blockEnd;
    private int toSkip;
    private long given;
    private Duration shift = Duration.ZERO;
    private final List<String> remarks = new ArrayList<>();
    private boolean followsGap;
    private boolean hasEnded;

    /** Where the slots come from. A slot's content may be overwritten once the next has been asked for. */
    public interface Slots extends Closeable {
        /** Empty at the end. */
        Optional<RfSlot> next() throws IOException;

        default List<String> warnings() {
            return List.of();
        }

        @Override
        default void close() throws IOException {}
    }

    /** Where the tuner is taken to be. */
    public enum Center {
        ON_THE_RASTER,
        AS_THE_HEADER_SAYS;

        public double hertz(RfSlot slot) {
            double said = slot.tuning().centerHz();
            return this == ON_THE_RASTER ? RASTER_HZ * Math.rint(said / RASTER_HZ) : said;
        }
    }

    public RfSamples(RfSlot first, Slots rest, Center center) {
        slots = rest;
        slot = first;
        tuning = new Tuning(first.tuning().sampleRateHz(), center.hertz(first));
        begin(0);
    }

    /** For a file. A last slot that is cut off is left out. */
    public static RfSamples of(InputStream in) throws IOException {
        AtomicLong cut = new AtomicLong();
        RfRecords records = new RfRecords(in, cut::incrementAndGet);
        return new RfSamples(
                records.next(byte[]::new).orElseThrow(EOFException::new),
                new Slots() {
                    private final List<String> warnings = new ArrayList<>();

                    @Override
                    public Optional<RfSlot> next() throws IOException {
                        try {
                            return records.next(byte[]::new);
                        } catch (EOFException e) {
                            warnings.add("its last slot is cut off, and is left out");
                            return Optional.empty();
                        }
                    }

                    @Override
                    public List<String> warnings() {
                        return cut.get() == 0
                                ? warnings
                                : Stream.concat(
                                                warnings.stream(),
                                                Stream.of("slots that were cut short, and are left out: " + cut))
                                        .toList();
                    }

                    @Override
                    public void close() throws IOException {
                        in.close();
                    }
                },
                Center.ON_THE_RASTER);
    }

    /** Moves all its times, so that it begins at this one. */
    public void startAt(Instant start) {
        shift = Duration.between(slot.start(), start);
    }

    /** Adds to its {@link #warnings}. */
    public void warn(String warning) {
        remarks.add(warning);
    }

    @Override
    public Tuning tuning() {
        return tuning;
    }

    @Override
    public Optional<Instant> start() {
        return timeAt(0);
    }

    /** By the header of the slot that the sample came in. It knows the last seconds only. */
    @Override
    public Optional<Instant> timeAt(double offsetSeconds) {
        Map.Entry<Double, Instant> known =
                Objects.requireNonNullElseGet(times.floorEntry(offsetSeconds), times::firstEntry);
        return Optional.of(known.getValue()
                .plus(shift)
                .plus(Math.round(1e6 * (offsetSeconds - known.getKey())), ChronoUnit.MICROS));
    }

    /** The slot with another tuning that ended the run, if one did. */
    public Optional<RfSlot> unread() {
        return unread;
    }

    @Override
    public List<String> warnings() {
        List<String> ending = unread.map(next -> List.of("the tuning changes to " + next.tuning()))
                .orElseGet(slots::warnings);
        return Stream.concat(remarks.stream(), ending.stream()).toList();
    }

    /** Waits for a slot only if it has nothing to give. */
    @Override
    public int read(float[] iq) throws IOException {
        followsGap = false;
        int filled = 0;
        while (2 * filled + 1 < iq.length) {
            if (blockAt < blockEnd) {
                int count = Math.min(blockEnd - blockAt, iq.length / 2 - filled);
                System.arraycopy(block, 2 * blockAt, iq, 2 * filled, 2 * count);
                blockAt += count;
                filled += count;
            } else if (content.remaining() > 1) {
                nextBlock();
            } else if (filled > 0 || !nextSlot()) {
                break;
            }
        }
        given += filled;
        return filled == 0 && hasEnded ? -1 : filled;
    }

    @Override
    public boolean followsGap() {
        return followsGap;
    }

    @Override
    public void close() throws IOException {
        slots.close();
    }

    private boolean nextSlot() throws IOException {
        Optional<RfSlot> next = hasEnded ? Optional.empty() : slots.next();
        hasEnded = next.isEmpty() || !next.get().tuning().equals(slot.tuning());
        if (hasEnded) {
            unread = unread.or(() -> next);
            return false;
        }
        int overlap = next.get().overlapWith(slot);
        followsGap |= !next.get().continues(slot);
        slot = next.get();
        begin(overlap);
        return true;
    }

    private void begin(int overlap) {
        content = ByteBuffer.wrap(slot.content(), 0, slot.bytes()).order(ByteOrder.LITTLE_ENDIAN);
        int size = slot.rowLength();
        inversion = size == 0
                ? Optional.empty()
                : inversion.filter(known -> known.size() == size).or(() -> Optional.of(new Inversion(size)));
        block = new float[size == 0 ? 2 * PLAIN_BLOCK : size];
        toSkip = overlap + size / 2;
        double rateHz = tuning.sampleRateHz();
        times.put(given / rateHz, slot.start().plus(Math.round(1e6 * overlap / rateHz), ChronoUnit.MICROS));
        if (times.size() > REMEMBERED_SLOTS) {
            times.pollFirstEntry();
        }
    }

    private void nextBlock() {
        if (inversion.isPresent()) {
            inversion.get().add(content.asFloatBuffer(), block);
            content.position(content.position() + 2 * Float.BYTES * slot.rowLength());
            blockEnd = slot.rowLength() / 2;
        } else {
            blockEnd = Math.min(PLAIN_BLOCK, content.remaining() / 2);
            byte[] bytes = new byte[2 * blockEnd];
            content.get(bytes);
            SampleFormat.CU8.decode(bytes, block, blockEnd);
        }
        blockAt = Math.min(toSkip, blockEnd);
        toSkip -= blockAt;
    }
}
