package org.adsl4j.radio.modulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.iq.Tuning;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModulatorTest {
    /** The reference integrates Gaussian-filtered chips step by step, which shares nothing with the tables. */
    @ParameterizedTest
    @CsvSource({"M1, 50000, 100000, 0.5", "LDR, 12500, 38400, 1.0", "HDR, 50000, 200000, 0.5"})
    void subpartCWaveformIsGaussianFilteredFsk(Channel channel, double deviationHz, double chipRate, double bt) {
        byte[] chips = {1, 0, 1, 1, 1, 0, 0, 1, 0, 0, 0, 0, 1, 1, 0, 1};
        int perChip = 50;
        Tuning tuning = new Tuning(perChip * chipRate, channel.frequencyHz());
        float[] iq = new float[2 * perChip * chips.length];
        Emission.of(chips, Waveform.of(channel), channel.frequencyHz(), 0).addTo(iq, iq.length / 2, 0, tuning);
        double sigma = Math.sqrt(Math.log(2)) / (2 * Math.PI * bt) * perChip;

        double expected = Math.atan2(iq[1], iq[0]);
        for (int n = 1; n < iq.length / 2; n++) {
            for (int k = 0; k < iq.length / 2; k++) {
                double gauss = Math.exp(-Math.pow((k - n + 1) / sigma, 2) / 2) / (sigma * Math.sqrt(2 * Math.PI));
                int level = 2 * chips[k / perChip] - 1;
                expected += level * gauss * 2 * Math.PI * deviationHz / tuning.sampleRateHz();
            }
            assertThat(Math.IEEEremainder(Math.atan2(iq[2 * n + 1], iq[2 * n]) - expected, 2 * Math.PI))
                    .isCloseTo(0, within(0.01));
            assertThat(Math.hypot(iq[2 * n], iq[2 * n + 1])).isCloseTo(0.5, within(1e-6));
        }
    }
}
