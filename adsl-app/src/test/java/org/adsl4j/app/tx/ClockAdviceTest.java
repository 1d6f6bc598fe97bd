package org.adsl4j.app.tx;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.adsl4j.node.access.ClockCheck;
import org.adsl4j.node.access.Moment;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockAdviceTest {
    @ParameterizedTest
    @CsvSource({"440, --fix-delay-ms 440", "-50, 50 ms before their time. Set the clock by NTP or PPS", "5000, PPS"})
    void aDelayIsSuggestedOnlyIfAReceiverCouldHaveIt(int ageMillis, String end) {
        Moment now = Moment.of(Instant.parse("2026-07-01T12:00:00Z"));
        ClockCheck clock = new ClockCheck(ClockCheck.USUAL_DELAY);
        List<String> told = new ArrayList<>();
        clock.onFix(now.utc().minusMillis(ageMillis), now);

        new ClockAdvice(told::add, clock).onAllRefused("gpsd", now);

        assertThat(told).singleElement().asString().startsWith("no fix of gpsd").endsWith(end);
    }
}
