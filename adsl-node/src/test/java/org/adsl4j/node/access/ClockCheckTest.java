package org.adsl4j.node.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.adsl4j.node.access.ClockCheck.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockCheckTest {
    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");

    private final ClockCheck check = new ClockCheck(ClockCheck.USUAL_DELAY);

    @ParameterizedTest
    @CsvSource({
        "75, -11, SLOW",
        "75, -10, AGREES",
        "75, 150, AGREES",
        "75, 151, FAST",
        "75, 450, FAST",
        "300, 370, AGREES",
        "300, 200, SLOW"
    })
    void c5AFixMustArriveWithinTheToleranceOfTheReceiversDelay(int delayMillis, int ageMillis, Verdict verdict) {
        ClockCheck delayed = new ClockCheck(Duration.ofMillis(delayMillis));
        delayed.onFix(NOON.minusMillis(ageMillis), Moment.of(NOON));

        assertThat(delayed.verdict(Moment.of(NOON))).isEqualTo(verdict);
    }

    @Test
    void oneLateFixChangesNothingButLastingLatenessOrOneEarlyFixWithdrawsTheAgreement() {
        int[] ages = {80, 400, 80, 300, 300, 300, 80, -50, 80, 80, 80};
        StringBuilder verdicts = new StringBuilder();
        for (int second = 0; second < ages.length; second++) {
            Moment now = Moment.of(NOON.plusSeconds(second));
            check.onFix(now.utc().minusMillis(ages[second]), now);
            verdicts.append(check.verdict(now).name().charAt(0));
        }

        assertThat(verdicts).hasToString("AAAAAFASSSA");
    }

    @Test
    void theAgreementEndsWhenTheClockIsSetOrFixesStayAway() {
        Moment now = Moment.of(NOON);
        assertThat(check.verdict(now)).isEqualTo(Verdict.UNCHECKED);
        check.onFix(NOON.minusMillis(80), now);
        Moment set = new Moment(NOON.plusMillis(1300), now.steady().plusSeconds(1));

        assertThat(check.verdict(now.plus(Duration.ofSeconds(60)))).isEqualTo(Verdict.AGREES);
        assertThat(check.verdict(now.plus(Duration.ofSeconds(61)))).isEqualTo(Verdict.UNCHECKED);
        assertThat(check.verdict(set)).isEqualTo(Verdict.STEPPED);
        check.onFix(NOON.plusMillis(920), set);
        assertThat(check.verdict(set)).isEqualTo(Verdict.FAST);
    }

    @ParameterizedTest
    @CsvSource({
        "75, 400, FAST, 0",
        "75, 900, FAST, 900",
        "900, 900, AGREES, 0",
        "75, -40, SLOW, 0",
        "75, -60, SLOW, -60"
    })
    void theTimeOfDayLeavesTheComputerOnlyIfThatIsFarOffAndNothingIsSent(
            int delayMillis, int ageMillis, Verdict verdict, int correctionMillis) {
        ClockCheck delayed = new ClockCheck(Duration.ofMillis(delayMillis));
        delayed.onFix(NOON.minusMillis(ageMillis), Moment.of(NOON));

        assertThat(delayed.verdict(Moment.of(NOON))).isEqualTo(verdict);
        assertThat(delayed.timeOfDay(Moment.of(NOON)).utc()).isEqualTo(NOON.minusMillis(correctionMillis));
    }

    @Test
    void aWrongInstantThatIsReportedTwiceDoesNotConfirmItself() {
        check.onFix(NOON, Moment.of(NOON));
        Moment later = Moment.of(NOON.plusSeconds(1));
        check.onFix(NOON.plusSeconds(31), later);
        check.onFix(NOON.plusSeconds(31), later);

        assertThat(check.timeOfDay(later)).isEqualTo(later);
        assertThat(check.verdict(later)).isEqualTo(Verdict.SLOW);
    }

    @Test
    void aReceiverThatIsStuckOnOneInstantStopsTheSendingButNotTheTimeOfDay() {
        Moment now = Moment.of(NOON);
        for (int second = 0; second < 20; second++) {
            now = Moment.of(NOON.plusSeconds(second));
            check.onFix(NOON, now);
        }

        assertThat(check.verdict(now)).isEqualTo(Verdict.FAST);
        assertThat(check.timeOfDay(now)).isEqualTo(now);
    }

    @Test
    void theTimeOfDayOutlastsTheFixesAndASettingOfTheComputersClock() {
        check.onFix(NOON, Moment.of(NOON));
        Moment hourLater = Moment.of(NOON.plusSeconds(3600));

        assertThat(check.timeOfDay(new Moment(Instant.EPOCH, hourLater.steady())))
                .isEqualTo(hourLater);
    }
}
