package org.adsl4j.node.uplink;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.adsl4j.node.access.Moment;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.fisb.Apdu;
import org.adsl4j.protocol.fisb.RadarBlock;
import org.adsl4j.protocol.fisb.TextReport;
import org.adsl4j.protocol.payload.FisbUplink;

/** The FIS-B products that wait to be sent, the oldest first. */
public final class WeatherBacklog {
    /** How far down the line a packet's last bytes are filled from. */
    private static final int LOOK_AHEAD = 100;

    private static final int MOST_REMEMBERED = 100_000;

    private final int capacity;
    private final Duration cycle;

    /** By subject, if a newer product may replace it; else by the product itself. */
    private final Map<Object, Waiting> waiting;

    private final Map<Apdu, Moment> taken = new LinkedHashMap<>();
    private int fileId;
    private long duplicates;
    private long replaced;
    private long dropped;

    private record Waiting(Object key, Apdu product, Deque<byte[]> frames) {}

    /** What was not sent: repeats within a cycle, products that a newer one replaced, and those that there was no room for. */
    public record Counts(long duplicates, long replaced, long dropped) {}

    WeatherBacklog(int capacity, Duration cycle, RandomGenerator random) {
        this.capacity = capacity;
        waiting = new BoundedMap<>(capacity, Age.SINCE_FIRST_PUT, (key, evicted) -> drop(evicted));
        this.cycle = cycle;
        fileId = random.nextInt(Apdu.FILE_IDS);
    }

    /** Takes a whole product. If it {@code supersedes}, a waiting report for the same place, or the same radar block, gives way. */
    public void offer(Apdu product, boolean supersedes, Moment now) {
        for (Iterator<Moment> oldest = taken.values().iterator();
                oldest.hasNext()
                        && (now.since(oldest.next()).compareTo(cycle) >= 0 || taken.size() > MOST_REMEMBERED); ) {
            oldest.remove();
        }
        Object key = supersedes ? subjectOf(product) : product;
        Waiting older = waiting.get(key);
        if (taken.containsKey(product) || (older != null && older.product.equals(product))) {
            duplicates++;
            return;
        }
        List<Apdu> parts = product.split(Apdu.MAX_BYTES, fileId);
        // Decoders disagree on a time with seconds, and a segment's number has nine bits.
        if (product.time().second().isPresent() || parts.size() >= 1 << 9) {
            dropped++;
            return;
        }
        fileId = (fileId + (parts.size() > 1 ? 1 : 0)) % Apdu.FILE_IDS;
        taken.put(product, now);
        replaced += older == null ? 0 : 1;
        waiting.put(
                key,
                new Waiting(
                        key,
                        product,
                        parts.stream()
                                .map(part -> part.toFrame().toBytes())
                                .collect(Collectors.toCollection(ArrayDeque::new))));
    }

    private void drop(Waiting evicted) {
        taken.remove(evicted.product);
        dropped++;
    }

    /** Whether the product was offered within the last cycle. */
    public boolean hasTaken(Apdu product, Moment now) {
        Moment at = taken.get(product);
        return at != null && now.since(at).compareTo(cycle) < 0;
    }

    public boolean isEmpty() {
        return waiting.isEmpty();
    }

    public boolean isFull() {
        return waiting.size() >= capacity;
    }

    public Counts counts() {
        return new Counts(duplicates, replaced, dropped);
    }

    /** The application data of the next packet. */
    byte[] peek() {
        return Bits.join(nextProducts().stream()
                .map(product -> product.frames.getFirst())
                .toArray(byte[][]::new));
    }

    /** What {@link #peek} gave has been sent. The result takes that back, if nothing has been offered meanwhile. */
    Runnable markSent() {
        List<Runnable> undoing = new ArrayList<>();
        for (Waiting product : nextProducts()) {
            byte[] frame = product.frames.removeFirst();
            if (product.frames.isEmpty()) {
                waiting.remove(product.key);
            }
            undoing.add(() -> {
                product.frames.addFirst(frame);
                waiting.put(product.key, product);
            });
        }
        return () -> undoing.forEach(Runnable::run);
    }

    /** Those whose first frames fill the next packet. */
    private List<Waiting> nextProducts() {
        List<Waiting> chosen = new ArrayList<>();
        int bytes = 0;
        for (Waiting product : waiting.values().stream().limit(LOOK_AHEAD).toList()) {
            if (bytes + product.frames.getFirst().length <= FisbUplink.MAX_APPLICATION_BYTES) {
                bytes += product.frames.getFirst().length;
                chosen.add(product);
            }
        }
        return chosen;
    }

    private static Object subjectOf(Apdu product) {
        if (product.product() == TextReport.PRODUCT) {
            List<String> subjects = TextReport.decode(product.data()).stream()
                    .map(TextReport::subject)
                    .toList();
            return subjects.size() == 1 && subjects.get(0).matches("(METAR|TAF) .*") ? subjects : product;
        }
        return !RadarBlock.isRadar(product.product())
                ? product
                : RadarBlock.decode(product.data())
                        .<Object>map(blocks -> List.of(
                                product.product(),
                                blocks.stream()
                                        .map(block -> List.of(block.northDegrees(), block.westDegrees(), block.scale()))
                                        .toList()))
                        .toOptional()
                        .orElse(product);
    }
}
