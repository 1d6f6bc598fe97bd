package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Finding.Verdict.FAIL;
import static org.adsl4j.lab.check.Finding.Verdict.NOT_OBSERVED;
import static org.adsl4j.lab.check.Finding.Verdict.PASS;
import static org.adsl4j.lab.check.Finding.Verdict.WARN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PerformanceAdviceTest {
    @ParameterizedTest
    @CsvSource({"5, 2, PASS, PASS", "4, 2, WARN, PASS", "7, 1, PASS, WARN", "1, 0, WARN, NOT_OBSERVED"})
    void aClassBelowTheNominalOneWarnsAndNothingFails(
            int horizontal, int vertical, Finding.Verdict onHorizontal, Finding.Verdict onVertical) {
        List<Finding> findings = new Trial(1)
                .check(
                        second -> second.traffic
                                .code(Traffic.HORIZONTAL_ACCURACY, horizontal)
                                .code(Traffic.VERTICAL_ACCURACY, vertical),
                        1);

        assertThat(verdictOn("nominal horizontal accuracy", findings)).isEqualTo(onHorizontal);
        assertThat(verdictOn("nominal vertical accuracy", findings)).isEqualTo(onVertical);
        assertThat(findings)
                .filteredOn(finding -> finding.clause().equals(PerformanceAdvice.CLAUSE))
                .noneMatch(finding -> finding.verdict() == FAIL)
                .allMatch(finding -> finding.advice().isEmpty() != finding.needsAttention());
    }

    @Test
    void poorFixesWhileTheReceiverStartsAreNoCauseForAdvice() {
        List<Finding> findings =
                new Trial(1).check(second -> second.traffic.horizontalAccuracyMetres(second.number < 30 ? 100 : 20), 1);

        assertThat(verdictOn("nominal horizontal accuracy", findings)).isEqualTo(PASS);
    }

    @Test
    void aLateFixWarnsHereAndFailsOnlyByItsClause() {
        List<Finding> late = new Trial(1).check(second -> second.extraMillis = 530, 1);

        assertThat(verdictOn("latency", new Trial(1).check())).isEqualTo(PASS);
        assertThat(verdictOn("latency", late)).isEqualTo(WARN);
        assertThat(verdictOn("data age", late)).isEqualTo(FAIL);
    }

    @Test
    void aFixFromTheFutureOrTooFewFixesPassNothing() {
        Trial brief = new Trial(1);
        brief.seconds = 3;
        List<Finding> early = new Trial(1)
                .check(second -> second.traffic.fixTime(second.fix.time().plusSeconds(1)), 1);

        assertThat(verdictOn("latency", early)).isEqualTo(NOT_OBSERVED);
        assertThat(brief.check())
                .filteredOn(finding -> finding.clause().equals(PerformanceAdvice.CLAUSE))
                .hasSize(6)
                .allMatch(finding -> finding.verdict() == NOT_OBSERVED);
    }

    @ParameterizedTest
    @CsvSource({"nominal power", "antenna", "continuity"})
    void powerAntennaAndContinuityAreNeverJudged(String check) {
        assertThat(verdictOn(check, new Trial(1).check())).isEqualTo(NOT_OBSERVED);
    }

    private static Finding.Verdict verdictOn(String check, List<Finding> findings) {
        return findings.stream()
                .filter(finding -> finding.check().equals(check))
                .findFirst()
                .orElseThrow()
                .verdict();
    }
}
