package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.adsl4j.radio.device.RadioSettings;
import org.adsl4j.radio.device.SoapyDevice;
import org.adsl4j.radio.iq.Tuning;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Radios other than a dongle, as a stand-in for SoapySDR plays them. */
@Tag("external")
@Timeout(60)
class SoapyRadioTest {
    @TempDir
    Path folder;

    @BeforeEach
    void useTheStandIn() throws Exception {
        Programs.useStandIn("soapy.c", "SoapySDR", folder);
        Files.write(folder.resolve("silence"), new byte[1 << 20]);
    }

    @Test
    void theGainRisesThroughTheRadiosRangeWhileThereIsNoNoise() throws Exception {
        try (SoapyDevice radio = open("", 250e3)) {
            float[] iq = new float[8192];
            for (int samples = 0; samples < 520_000; ) {
                samples += radio.read(iq);
            }
        }

        assertThat(settings())
                .containsSubsequence("agc 0", "center 868300000", "rate 250000", "gain 20", "gain 22", "gain 24");
    }

    @Test
    void aRadioWhoseGainCountsDownKeepsItsOwnControl() throws Exception {
        open(",sdrplay=1", 2e6).close();

        assertThat(settings()).contains("agc 1").noneMatch(line -> line.startsWith("gain"));
    }

    @Test
    void aRateThatIsOnlyEchoedIsRefusedWithTheListAndTheBiasTeeGoesOff() throws Exception {
        assertThatIOException()
                .isThrownBy(() -> open(",airspy=1", 2e6))
                .withMessage("the radio cannot run at 2 MS/s; give one of these as --rate: 10M, 2.5M");
        assertThat(settings()).containsSubsequence("biastee true", "biastee false");

        open(",airspy=1", 2.5e6).close();
        assertThat(settings()).contains("rate 2500000");
    }

    @Test
    void aHalfDuplexRadioMayNotSend() throws Exception {
        try (SoapyDevice radio = open(",half=1,tx=" + folder.resolve("air"), 2e6)) {
            assertThatIOException().isThrownBy(() -> radio.enableSending(0)).withMessageContaining("half duplex");
        }
    }

    private SoapyDevice open(String more, double rateHz) throws Exception {
        return new SoapyDevice(
                "rx=" + folder.resolve("silence") + ",log=" + folder.resolve("log") + more,
                new RadioSettings(new Tuning(rateHz, 868.3e6), OptionalDouble.empty(), 0, true));
    }

    private List<String> settings() throws Exception {
        return Files.readAllLines(folder.resolve("log"));
    }
}
