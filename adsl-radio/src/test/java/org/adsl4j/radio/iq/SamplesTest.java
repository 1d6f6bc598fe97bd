package org.adsl4j.radio.iq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SamplesTest {
    @ParameterizedTest
    @CsvSource({
        "CU8, bf40",
        "CS8, 40c0",
        "CS16, 004000c0",
        "CS24, 0000400000c0",
        "CS32, 00000040000000c0",
        "CF32, 0000003f000000bf"
    })
    void halfScaleHasItsUsualBytes(SampleFormat format, String hex) {
        float[] iq = new float[2];
        format.decode(HexFormat.of().parseHex(hex), iq, 1);

        assertThat(iq).containsExactly(new float[] {0.5f, -0.5f}, within(0.004f));
        assertThat(HexFormat.of().formatHex(format.encode(iq, 1))).isEqualTo(hex);
    }

    @Test
    void integersClipAndDoNotWrap() {
        assertThat(SampleFormat.CU8.encode(new float[] {3, -3}, 1)).containsExactly(0xFF, 0);
    }

    @Test
    void aSampleThatIsCutOffGivesAWarning() throws IOException {
        StreamSource source =
                new StreamSource(new ByteArrayInputStream(new byte[11]), SampleFormat.CS16, Tuning.ALL_CHANNELS);

        assertThat(source.read(new float[100])).isEqualTo(2);
        assertThat(source.read(new float[100])).isEqualTo(-1);
        assertThat(source.warnings()).singleElement().asString().contains("cut off");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "868.85M;868850000",
                "868,85M;868850000",
                "869,525 MHz;869525000",
                "2048k;2048000",
                "2e6;2000000",
                "2.4Msps;2400000"
            })
    void readsFrequencies(String text, double hertz) {
        assertThat(Hertz.parse(text)).isEqualTo(hertz);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2,048k", "2,000,000", "fast", "", "NaN"})
    void refusesDoubtfulFrequencies(String text) {
        assertThatThrownBy(() -> Hertz.parse(text)).hasMessageContaining("'" + text + "'");
    }
}
