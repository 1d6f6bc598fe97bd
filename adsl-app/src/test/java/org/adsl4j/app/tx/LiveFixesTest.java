package org.adsl4j.app.tx;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.adsl4j.app.console.Console;
import org.adsl4j.node.access.CarrierSense;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Sender;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.protocol.payload.Position;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveFixesTest {
    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");

    private final LiveFixes fixes = new LiveFixes(
            new Console(
                    InputStream.nullInputStream(),
                    OutputStream.nullOutputStream(),
                    OutputStream.nullOutputStream(),
                    false),
            false,
            InstantSource.fixed(NOON));

    @ParameterizedTest
    @CsvSource({"100, false, true", "600, false, false", "-50, false, false", "100, true, false"})
    void c5NothingIsSentUntilARealFixAgreesWithTheClock(int ageMillis, boolean isSimulated, boolean isSent) {
        List<Moment> polled = new ArrayList<>();
        Sender gated = fixes.onceTimeIsConfirmed(new Sender() {
            @Override
            public Optional<Transmission> poll(Moment now, CarrierSense sense) {
                polled.add(now);
                return Optional.empty();
            }

            @Override
            public Moment nextPoll(Moment now) {
                return now;
            }
        });

        Optional<Fix> admitted = fixes.admit(Fix.builder(NOON.minusMillis(ageMillis), new Position(47, 8))
                .simulated(isSimulated)
                .build());
        gated.poll(new Moment(NOON, Duration.ZERO), CarrierSense.ALWAYS_CLEAR);

        assertThat(admitted.isPresent()).isEqualTo(isSent);
        assertThat(polled).hasSize(isSent ? 1 : 0);
    }
}
