package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Finding.Verdict.FAIL;
import static org.adsl4j.lab.check.Finding.Verdict.PASS;
import static org.adsl4j.lab.check.Finding.Verdict.WARN;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The checker as an instrument: it must fail no good device, and find faulty ones. With {@code -Dfull} it prints the
 * manual's figures, and {@code -Dseed} gives other devices.
 */
@Tag("slow")
class InstrumentTest {
    private static final boolean IS_FULL = Boolean.getBoolean("full");
    private static final int FIRST_SEED = Integer.getInteger("seed", 0);
    private static final Set<String> NEVER_JUDGED = Set.of("waveform", "radiated power", "listening before talking");

    @Test
    void noneOfAThousandConformingDevicesFails() {
        assertNoneFails("devices", trials(1000, seed -> Trial.ofAnyKind(seed).check()));
    }

    @Test
    void aConformingDeviceThatIsHeardWholeIsWarnedOnlyOfItsReceiversDrift() {
        List<List<Finding>> devices = trials(IS_FULL ? 1000 : 100, seed -> {
            Trial trial = Trial.ofAnyKind(seed);
            trial.lost = 0;
            trial.hearsOneChannel = false;
            return trial.check();
        });

        assertNoneFails("devices heard whole", devices);
        assertThat(problems(devices)).allMatch(finding -> finding.check().equals("altitude against the reference"));
    }

    @Test
    void noConformingWaveformFails() {
        List<List<Finding>> radios =
                trials(IS_FULL ? 54 : 3, seed -> WaveformTrial.check(seed, 30 - 2 * (seed / 3 % 9), burst -> {}, 0));

        assertThat(radios).allMatch(findings -> findings.stream().anyMatch(finding -> finding.verdict() == PASS));
        assertNoneFails("waveforms", radios);
    }

    @ParameterizedTest
    @MethodSource("org.adsl4j.lab.check.Defect#all")
    void aDefectInEveryPacketIsFoundAndAdvisedOn(Defect defect) {
        int count = IS_FULL ? 50 : 2;
        List<List<Finding>> devices = trials(count, seed -> defect.findings(seed, 1, 0));
        if (IS_FULL) {
            printRow(
                    defect.check() + " | " + defect.fault(),
                    List.of(
                            trials(count, seed -> defect.findings(seed, 0.05, 0)),
                            trials(count, seed -> defect.findings(seed, 0.5, 0)),
                            devices,
                            trials(count, seed -> defect.findings(seed, 1, 0.3))));
        }

        assertFound(devices, defect.worst());
    }

    @ParameterizedTest
    @FieldSource("org.adsl4j.lab.check.WaveformTrial#FLAWS")
    void aFlawInHalfTheBurstsIsFoundAndAdvisedOn(WaveformTrial.Flaw flaw) {
        int count = IS_FULL ? 10 : 1;
        List<List<Finding>> half = trials(count, seed -> flaw.findings(seed, 0.5));
        List<List<Finding>> all = trials(count, seed -> flaw.findings(seed, 1));
        if (IS_FULL) {
            printRow(
                    flaw.check() + " | " + flaw.fault(),
                    List.of(trials(count, seed -> flaw.findings(seed, 0.05)), half, all));
        }

        assertThat(half).allMatch(findings -> findings.stream().anyMatch(Finding::needsAttention));
        assertFound(all, FAIL);
    }

    @Test
    void everyCheckHasAFaultToFindAndARowInTheManual() throws IOException {
        List<String> rows = Stream.concat(
                        Defect.all().stream().map(defect -> "| " + defect.check() + " | " + defect.fault() + " |"),
                        WaveformTrial.FLAWS.stream().map(flaw -> "| " + flaw.check() + " | " + flaw.fault() + " |"))
                .toList();

        assertThat(Stream.concat(new Trial(0).check().stream(), WaveformTrial.check(0, 30, burst -> {}, 0).stream())
                        .filter(finding -> !finding.clause().equals(PerformanceAdvice.CLAUSE))
                        .map(Finding::check)
                        .filter(check -> !NEVER_JUDGED.contains(check)))
                .allSatisfy(check -> assertThat(rows).anyMatch(row -> row.startsWith("| " + check + " |")));
        assertThat(Files.readString(Path.of(System.getProperty("adsl.root"), "docs/checking.md")))
                .contains(rows);
    }

    private static List<List<Finding>> trials(int count, IntFunction<List<Finding>> trial) {
        return IntStream.range(FIRST_SEED, FIRST_SEED + count).mapToObj(trial).toList();
    }

    private static void assertNoneFails(String name, List<List<Finding>> devices) {
        if (IS_FULL) {
            System.out.println(devices.size() + " conforming " + name + ": " + count(devices, FAIL) + " failed, "
                    + count(devices, WARN) + " warned: "
                    + problems(devices)
                            .collect(Collectors.groupingBy(Finding::check, TreeMap::new, Collectors.counting())));
        }
        assertThat(IntStream.range(0, devices.size())
                        .boxed()
                        .flatMap(i -> devices.get(i).stream()
                                .filter(finding -> finding.verdict() == FAIL)
                                .map(finding -> (FIRST_SEED + i) + ": " + finding.check() + ": " + finding.measured())))
                .isEmpty();
    }

    private static void assertFound(List<List<Finding>> devices, Finding.Verdict worst) {
        assertThat(count(devices, worst)).isGreaterThanOrEqualTo(Math.round(0.9 * devices.size()));
        assertThat(problems(devices)).noneMatch(finding -> finding.advice().isEmpty());
    }

    private static void printRow(String name, List<List<List<Finding>>> columns) {
        System.out.println(columns.stream()
                .map(InstrumentTest::cell)
                .collect(Collectors.joining(" | ", "| " + name + " | ", " |")));
    }

    /** The percentage that failed, and in brackets that which failed or warned. */
    private static String cell(List<List<Finding>> devices) {
        long failed = count(devices, FAIL);
        long noticed = devices.stream()
                .filter(findings -> findings.stream().anyMatch(Finding::needsAttention))
                .count();
        return 100 * failed / devices.size() + (noticed > failed ? " (" + 100 * noticed / devices.size() + ")" : "");
    }

    private static Stream<Finding> problems(List<List<Finding>> devices) {
        return devices.stream().flatMap(List::stream).filter(Finding::needsAttention);
    }

    private static long count(List<List<Finding>> devices, Finding.Verdict verdict) {
        return devices.stream()
                .filter(findings -> findings.stream().anyMatch(finding -> finding.verdict() == verdict))
                .count();
    }
}
