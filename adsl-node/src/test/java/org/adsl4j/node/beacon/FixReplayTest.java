package org.adsl4j.node.beacon;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.adsl4j.protocol.payload.Position;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FixReplayTest {
    private static final Instant LOGGED = Instant.parse("2020-05-01T09:00:00.250Z");
    private static final Instant NOW = Instant.parse("2026-07-01T12:00:00.600Z");

    private final FixReplay replay = new FixReplay();

    @ParameterizedTest
    @CsvSource({"1, 1650", "30, 30650", "3600, 650", "-3600, 650"})
    void aLogKeepsItsPaceAndItsQuarterSecondsButLeapsOverLongGaps(int laterSeconds, int dueInMillis) {
        assertThat(dueIn(LOGGED)).hasMillis(650);
        assertThat(dueIn(LOGGED.plusSeconds(laterSeconds))).hasMillis(dueInMillis);
    }

    private Duration dueIn(Instant logged) {
        return Duration.between(
                NOW,
                replay.moved(Fix.builder(logged, new Position(47, 8)).build(), NOW)
                        .time());
    }
}
