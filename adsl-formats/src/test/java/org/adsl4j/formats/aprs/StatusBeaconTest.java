package org.adsl4j.formats.aprs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatusBeaconTest {
    private static final Instant NOW = Instant.parse("2026-07-01T10:15:00Z");

    @Test
    void itHasTheFieldsOfOgnsOwnReceiverInTheirOrder() {
        ComputerStatus computer = new ComputerStatus(0.52, 600_000_000, 970_000_000, 1.04, -2.26);

        assertThat(AprsWriter.status("TEST", "0.1.0", computer, 3, NOW))
                .isEqualTo(
                        "TEST>OGNSDR:>101500h v0.1.0.adsl4j CPU:0.5 RAM:600.0/970.0MB NTP:1.0ms/-2.3ppm 3/3Acfts[1h]");
    }

    @ParameterizedTest
    @CsvSource({"10.2.33, 10.2.33", "0.2.0-SNAPSHOT, 0.2.0", "unreleased, 0.0.0"})
    void theFormHoldsWithAnyVersionAndAnUnknownComputer(String version, String sent) {
        assertThat(AprsWriter.status("TEST", version, 0, NOW))
                .endsWith(" v" + sent + ".adsl4j CPU:0.0 RAM:0.0/0.0MB NTP:16000.0ms/+0.0ppm 0/0Acfts[1h]");
    }

    @Test
    void figuresThatTheFormCannotHoldAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> new ComputerStatus(-1, 0, 0, 0, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> new ComputerStatus(0, 0, 0, 0, Double.NaN));
    }
}
