package org.adsl4j.radio.receive;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.link.SampleTime;

/**
 * The unbroken runs into which known losses cut a stream. A run is named after its first packet and that packet's time, so
 * the same samples always get the same name, and the noise gives any others another.
 */
final class Runs {
    static final String UNNAMED = "";

    /** Far more than can begin while one packet is in the receiver. */
    private static final int REMEMBERED = 1024;

    /** By their starts, in nanoseconds from the stream's first sample. */
    private final NavigableMap<Long, String> names = new TreeMap<>(Map.of(0L, UNNAMED));

    synchronized void beginAt(long nanos) {
        names.putIfAbsent(nanos, UNNAMED);
        if (names.size() > REMEMBERED) {
            names.pollFirstEntry();
        }
    }

    /** Moves a reception's sample time from the count of the whole stream to that of its run. */
    synchronized Reception place(Reception reception) {
        if (reception.sampleTime().isEmpty()) {
            return reception;
        }
        SampleTime time = reception.sampleTime().get();
        Long start = names.floorKey(time.nanos());
        String name = start == null ? UNNAMED : names.getOrDefault(start, UNNAMED);
        if (name.equals(UNNAMED)) {
            name = HexFormat.of()
                    .toHexDigits(Objects.hash(Arrays.hashCode(reception.packet().toBytes()), time.nanos()));
        }
        // A packet whose run has been forgotten is a run to itself.
        if (start != null) {
            names.put(start, name);
        }
        return reception.toBuilder()
                .sampleTime(new SampleTime(name, start == null ? 0 : time.nanos() - start, time.errorNanos()))
                .build();
    }
}
