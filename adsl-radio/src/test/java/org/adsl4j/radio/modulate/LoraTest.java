package org.adsl4j.radio.modulate;

import static org.adsl4j.radio.modulate.Trace.CENTER_HZ;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoraTest {
    /** At one sample a chip, a symbol times the conjugate of the base chirp is a tone in the symbol's bin. */
    @ParameterizedTest
    @CsvSource({
        "7, 250e3, 5, 0xF1, 120, 8, 1",
        "5, 500e3, 12, 0x12, 8, 16, 1",
        "9, 250e3, 8, 0x34, 24, 32, -1",
        "12, 500e3, 16, 0x12, 8, 16, -1"
    })
    void eachSymbolPeaksInItsBin(int factor, double hertz, int preamble, int word, int high, int low, int sweep) {
        int size = 1 << factor;
        int[] data = {0, 1, size / 2, size - 1, 19};
        Emission frame = new Lora(factor, hertz, preamble, word, sweep < 0).frame(CENTER_HZ, 0, data);
        Trace trace = new Trace(hertz, frame.endSeconds(), frame);

        assertThat(trace.samples()).isEqualTo((int) ((preamble + 4.25 + data.length) * size));
        for (int i = 0; i < preamble + 4; i++) {
            int bin = i == preamble ? high : i == preamble + 1 ? low : 0;
            assertThat(inBin(trace, i, size, bin, i < preamble + 2 ? sweep : -sweep))
                    .isCloseTo(0.5, within(1e-4));
        }
        for (int i = 0; i < data.length; i++) {
            assertThat(inBin(trace, preamble + 4.25 + i, size, data[i], sweep)).isCloseTo(0.5, within(1e-4));
        }
    }

    @Test
    void staysWithinItsBandwidthWithoutAJumpOfPhase() {
        Emission frame = Lora.of(7, 125e3).frame(CENTER_HZ + 100e3, 0, 20, new SplittableRandom(1));
        Trace trace = new Trace(1.1e6, frame.endSeconds(), frame);

        assertThat(IntStream.range(0, trace.samples() - 2)
                        .mapToDouble(n -> Math.abs(trace.hertzAt(n / 1.1e6) - 100e3))
                        .max()
                        .orElseThrow())
                .isBetween(62e3, 62.51e3);
    }

    @Test
    void aRandomHeaderUsesEveryFourthBin() {
        Emission frame = Lora.FANET.frame(CENTER_HZ, 0, 8, new SplittableRandom(2));
        Trace trace = new Trace(250e3, frame.endSeconds(), frame);

        assertThat(IntStream.range(0, 8 * 128).filter(i -> inBin(trace, 12.25 + (i >> 7), 128, i % 128, 1) > 0.4))
                .hasSize(8)
                .allMatch(i -> i % 4 == 1);
    }

    @Test
    void refusesWhatNoRadioSends() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Lora.of(13, 125e3))
                .withMessage("a spreading factor must be from 5 to 12, not 13");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Lora.FANET.frame(CENTER_HZ, 0, new int[] {128}))
                .withMessage("a symbol must be from 0 to 127, not 128");
    }

    private static double inBin(Trace trace, double symbol, int size, int bin, int sweep) {
        return trace.match((int) (symbol * size), size, n -> sweep * (n * n / (2 * size) - n / 2 + bin * n / size));
    }
}
