package org.adsl4j.lab.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.adsl4j.formats.svg.Plot;
import org.adsl4j.lab.check.Checker;
import org.adsl4j.lab.check.Finding;
import org.adsl4j.lab.check.Finding.Verdict;
import org.adsl4j.protocol.payload.Address;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReportTest {
    private static final Address SENDER = Address.icao(0x3D1234);

    @Test
    void theVerdictComesFirstThenFailuresThenWarningsAndThenTheRest() {
        Checker.Result result = resultOf(Verdict.NOT_OBSERVED, Verdict.PASS, Verdict.WARN, Verdict.FAIL);

        assertThat(FindingFormats.text(result))
                .startsWith("Does not conform: 1 check failed and 1 gave a warning.")
                .containsSubsequence(
                        "seen FAIL", "mend <FAIL>", "seen WARN", "mend <WARN>", "seen PASS", "seen NOT_OBSERVED");
        assertThat(HtmlReport.of(result, "<input>"))
                .containsSubsequence(
                        "Does not conform",
                        "seen FAIL",
                        "mend &lt;FAIL&gt;",
                        "plot FAIL",
                        "seen WARN",
                        "mend &lt;WARN&gt;",
                        "plot WARN",
                        "<details><summary>Passed (1)",
                        "seen PASS",
                        "</details>",
                        "<details><summary>Not observed (1)",
                        "seen NOT_OBSERVED")
                .doesNotContain("<input>");
    }

    @ParameterizedTest
    @CsvSource({
        "FAIL, PASS, fail",
        "WARN, PASS, warn",
        "PASS, PASS, pass",
        "WARN, WARN, fail",
        "NOT_OBSERVED, NOT_OBSERVED, fail"
    })
    void theWholeIsAsGraveAsItsGravestFindingAndFailsIfNothingPassed(Verdict gravest, Verdict other, String expected) {
        assertThat(FindingFormats.json(resultOf(Verdict.NOT_OBSERVED, other, gravest)))
                .startsWith("{\"verdict\":\"" + expected + "\"");
    }

    private static Checker.Result resultOf(Verdict... verdicts) {
        List<Finding> findings = Arrays.stream(verdicts)
                .map(verdict -> new Finding(
                        Optional.of(SENDER), "G.1", "a rule", verdict, "as specified", "seen " + verdict, List.of()))
                .map(finding -> finding.needsAttention()
                        ? finding.withAdvice("mend <" + finding.verdict() + ">")
                                .withPlot(new Plot("plot " + finding.verdict(), "x", "y")
                                        .add("", Plot.Style.DOTS, List.of(new Plot.Point(1, 2))))
                        : finding)
                .toList();
        return new Checker.Result(findings, List.of(new Checker.Device(SENDER, List.of(), List.of())), 0, 0);
    }
}
