package org.adsl4j.formats.ogn;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.adsl4j.radio.iq.Tuning;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RfSamplesTest {
    private static final int SAMPLES = 1000;
    private static final int WRAPPING_INDEX = Integer.MAX_VALUE - 5;

    @ParameterizedTest
    @CsvSource({"2e6, 1800, false", "2e6, 2000, false", "2e6, 2002, true", "2e6, 0, true", "0, 2000, true"})
    void onlyTheIndexCanJoinTwoSlotsWithoutAGap(double indexClockHz, int ticksApart, boolean isGap) throws IOException {
        Deque<RfSlot> rest = new ArrayDeque<>(List.of(slot(WRAPPING_INDEX + ticksApart, indexClockHz)));
        RfSamples samples = new RfSamples(
                slot(WRAPPING_INDEX, indexClockHz),
                () -> Optional.ofNullable(rest.poll()),
                RfSamples.Center.AS_THE_HEADER_SAYS);
        float[] iq = new float[4 * SAMPLES];

        assertThat(samples.read(iq)).isEqualTo(SAMPLES);
        assertThat(samples.followsGap()).isFalse();
        assertThat(samples.read(new float[2])).isOne();
        assertThat(samples.followsGap()).isEqualTo(isGap);
        assertThat(samples.read(iq)).isPositive();
        assertThat(samples.followsGap()).isFalse();
    }

    private static RfSlot slot(int index, double indexClockHz) {
        return new RfSlot(
                new Tuning(1e6, 868.3e6), Instant.EPOCH, index, indexClockHz, 0, new byte[2 * SAMPLES], 2 * SAMPLES);
    }
}
