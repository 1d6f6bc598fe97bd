package org.adsl4j.formats.ogn;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What becomes of a stream in which ogn-rf has cut slots short. */
class RfRecordsTest {
    private static final int VALUES = 5 * 4096;

    /** A cut just after this first record leaves a whole stream, in which a slot is simply absent. */
    private static final int CORRECTION_BYTES = 21;

    private static final int LEAD_BYTES = CORRECTION_BYTES + 12 + 64;
    private static final int RECORD_BYTES = LEAD_BYTES + 8 * VALUES;
    private static final int SLOTS = 7;

    private final AtomicInteger cuts = new AtomicInteger();

    @Test
    void aCutAtAnyByteCostsThatSlotAndTheNextAtMostAndIsCounted() throws IOException {
        IntStream nearTheEnds = IntStream.concat(
                IntStream.range(1, LEAD_BYTES + 20).filter(kept -> kept != CORRECTION_BYTES),
                IntStream.range(RECORD_BYTES - 60, RECORD_BYTES));
        for (int kept : IntStream.concat(nearTheEnds, new Random(1).ints(200, 1, RECORD_BYTES))
                .toArray()) {
            cuts.set(0);

            List<RfSlot> slots = read(stream(kept, 2));

            assertThat(secondsOf(slots))
                    .as("with %d bytes kept", kept)
                    .contains(0, 1, 4, 5, 6)
                    .isSorted();
            assertThat(cuts.get())
                    .as("with %d bytes kept", kept)
                    .isGreaterThanOrEqualTo(Math.min(1, SLOTS - slots.size()));
            // Samples under another slot's time would give packets a wrong one. A few wrong ones at the end do no harm.
            assertThat(slots)
                    .as("with %d bytes kept", kept)
                    .allSatisfy(slot -> assertThat(Arrays.mismatch(
                                    slot.content(),
                                    0,
                                    8 * VALUES - 40,
                                    record(secondOf(slot)),
                                    LEAD_BYTES,
                                    RECORD_BYTES - 40))
                            .isNegative());
        }
    }

    @Test
    void twoCutsInARowCostOnlyOneSlotMore() throws IOException {
        assertThat(secondsOf(read(stream(RECORD_BYTES / 3, 2, 3)))).containsExactly(0, 1, 5, 6);
    }

    @Test
    void theVeryFirstSlotMayBeCut() throws IOException {
        assertThat(secondsOf(read(stream(RECORD_BYTES / 3, 0)))).containsExactly(2, 3, 4, 5, 6);
    }

    @Test
    void aStreamOfAnotherKindIsStillRefusedAtOnce() {
        assertThatThrownBy(() -> read("HTTP/1.1 400 Bad Request".getBytes(US_ASCII)))
                .hasMessageContaining("not ogn-rf's stream");
    }

    private List<RfSlot> read(byte[] stream) throws IOException {
        RfRecords records = new RfRecords(new ByteArrayInputStream(stream), cuts::incrementAndGet);
        List<RfSlot> slots = new ArrayList<>();
        for (Optional<RfSlot> slot = records.next(byte[]::new); slot.isPresent(); slot = records.next(byte[]::new)) {
            slots.add(slot.get());
        }
        return slots;
    }

    private static List<Integer> secondsOf(List<RfSlot> slots) {
        return slots.stream().map(RfRecordsTest::secondOf).toList();
    }

    private static int secondOf(RfSlot slot) {
        return (int) (slot.start().getEpochSecond() - 1_782_907_200);
    }

    private static byte[] stream(int kept, int... cut) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (int second = 0; second < SLOTS; second++) {
            out.write(record(second), 0, Arrays.binarySearch(cut, second) >= 0 ? kept : RECORD_BYTES);
        }
        return out.toByteArray();
    }

    private static byte[] record(int second) {
        byte[] content = new byte[8 * VALUES];
        new Random(second).nextBytes(content);
        return ByteBuffer.allocate(RECORD_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(0x254F7D04)
                .put("FreqCorr\0".getBytes(US_ASCII))
                .putLong(0)
                .putInt(0x254F7D04)
                .put("Spectra\0".getBytes(US_ASCII))
                .putInt(0xDC00020D)
                .putInt(VALUES)
                .putInt(4096)
                .putInt(0)
                .putDouble(868.8e6)
                .putDouble(2e6 / 2048)
                .putDouble(0.3)
                .putInt(1_782_907_200 + second)
                .put(new byte[20])
                .put(content)
                .array();
    }
}
