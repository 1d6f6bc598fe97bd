package org.adsl4j.formats.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Optional;
import org.adsl4j.radio.iq.SampleFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecordingNameTest {
    @ParameterizedTest
    @CsvSource({
        "g001_868.8M_2000k.cu8, CU8, 2e6, 868.8e6,",
        "X_868.95MHZ_1.6MSPS.CS16.GZ, CS16, 1.6e6, 868.95e6,",
        "gqrx_20260701_120000_868800000_2400000_fc.raw, CF32, 2.4e6, 868.8e6,",
        "SDRSharp_20260701_120000Z_868800000Hz_IQ.wav,,, 868.8e6, 2026-07-01T12:00:00Z",
        "SDRuno_20260701_120000Z_868800kHz.wav,,, 868.8e6, 2026-07-01T12:00:00Z",
        "baseband_868800000Hz_12-00-00_01-07-2026.wav,,, 868.8e6,",
        "capture.bin,,,,"
    })
    void readsWhatANameSays(String name, SampleFormat format, Double rate, Double center, Instant start) {
        assertThat(RecordingName.parse(name))
                .isEqualTo(new RecordingInfo(
                        Optional.ofNullable(format),
                        Optional.ofNullable(rate),
                        Optional.ofNullable(center),
                        Optional.ofNullable(start)));
    }
}
