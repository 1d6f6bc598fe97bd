package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adsl4j.app.console.Console;
import org.adsl4j.app.tx.TxTest;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.lab.check.Tolerance;
import org.adsl4j.protocol.link.Channel;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest {
    @TempDir
    Path folder;

    @Test
    void ourOwnTransmitterPassesThroughTheWaveform() throws Exception {
        Path flight = Files.writeString(folder.resolve("f.igc"), TxTest.flight(32));
        Run.of(
                "tx",
                "--gnss",
                flight,
                "--address",
                "icao:3D1234",
                "--category",
                "glider",
                "--out",
                folder.resolve("x.sigmf"),
                "--rate",
                "1M",
                "--center",
                "868.3M");

        Run run = Run.of(
                "check",
                folder.resolve("x.sigmf"),
                "--reference",
                flight,
                "--clock-ms",
                0,
                "--html",
                "target/check.html",
                "--junit",
                folder.resolve("x.xml"),
                "--force");

        assertThat(run.out())
                .contains("0 failed, 0 warned")
                .containsPattern("pass +C.2 +deviation")
                .containsPattern("pass +G.1.14 +position against");
        assertThat(run.status()).isZero();
        assertThat(Files.readString(Path.of("target/check.html")))
                .contains("Eye diagram", "Declaration of Conformity", "not certification");
        assertThat(javax.xml.parsers.DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("x.xml").toFile())
                        .getElementsByTagName("skipped")
                        .getLength())
                .isPositive();
    }

    @ParameterizedTest
    @CsvSource({"500k, 869.5M", "250k, 868.2M", "1.8M, 868.86M", "10M, 870M"})
    void measuresAtAnyRate(String rate, String center) {
        Path samples = folder.resolve("x.sigmf");
        Run.of("encode", Samples.PACKETS, "--snr", 25, "--rate", rate, "--center", center, "--out", samples);

        assertThat(Run.of("check", samples).out())
                .containsPattern("pass +C.\\d +deviation")
                .doesNotContainPattern("FAIL +C");
    }

    @Test
    void theHelpIsShortUnlessAllIsAskedForAndEveryOptionIsStillCompleted() {
        Run all = Run.of("check", "--help-all");
        String completion = picocli.AutoComplete.bash("adsl", Adsl.commandLine(Console.ofProcess(), "check"::equals));

        assertThat(Run.of("check", "--help").out().lines().filter(line -> line.matches(" {2,6}--.*")))
                .hasSizeBetween(10, 14)
                .anyMatch(line -> line.contains("--help-all"));
        assertThat(all.status()).isZero();
        assertThat(all.out()).contains("--address", "--gain", "--config");
        for (Tolerance tolerance : Tolerance.values()) {
            assertThat(all.out()).contains("--" + tolerance.label() + "=");
            assertThat(completion).contains("--" + tolerance.label());
        }
    }

    @Test
    void ourOwnUplinkPasses() throws IOException {
        String traffic = IntStream.range(10, 30)
                .mapToObj(second -> UplinkTest.SBS.replaceAll("12:00:0\\d", "12:00:" + second))
                .collect(Collectors.joining());
        String log = UplinkTest.uplink(
                        traffic,
                        "--traffic",
                        "-",
                        "--weather",
                        Files.writeString(folder.resolve("wx"), "LSZH 011150Z CAVOK"),
                        "--duration",
                        60,
                        "--cycle",
                        5)
                .out();

        assertThat(Run.withInput(log, "check", "-", "--clock-ms", 0).out())
                .contains("0 failed, 0 warned")
                .containsPattern("pass +G.3 +age")
                .containsPattern("pass +G.4 +FIS-B frames");
    }

    @ParameterizedTest
    @CsvSource({"72, false", "00, true"})
    void anLdrFrameInHexHasItsCrc8Judged(String crc8, boolean isWrong) {
        String frame = "b42b 000000001871 008e16bec50353f1adc14404eb66e8ebe8c8b511709359d7 " + crc8;

        assertThat(Run.withInput(frame, "check", "-").out().contains("the CRC-8 is wrong"))
                .isEqualTo(isWrong);
    }

    @Test
    void aLineOfHexWithAKnownMistakeIsExplainedAndFails() {
        Run run = Run.withInput("008e16bec50353f1adc14404eb66e8ebe8c8b51170d75993\n".repeat(2), "check", "-", "--json");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("\"clause\":\"E.3.1\"", "\"verdict\":\"fail\"", "low byte first");
    }

    @Test
    @Tag("external")
    void prototypeFirmwaresPacketsAreExplained() {
        assertThat(Run.of("check", Run.SHARED.resolve("data/nonconformant-packets.txt"))
                        .out())
                .contains("only the first 20 of 24 bytes of ADS-L data are scrambled (50 packets)");
    }

    /** Each sender has one burst at 22 dB, so the medians over them show the bias. */
    @Test
    @Tag("external")
    void anIndependentGeneratorsWaveformsMeasureAsSpecified() throws Exception {
        Programs.run(Run.SHARED.resolve("testbench/score"), "clean", "--write-only", "--keep", folder);

        List<JsonObject> findings = Run.of(
                        "check", folder.resolve("clean.cu8"), "--rate", "2M", "--center", "868.85M", "--json")
                .json()
                .get(0)
                .objects("findings");

        BiFunction<String, String, List<Double>> values = (clause, check) -> findings.stream()
                .filter(one -> one.text("clause").orElseThrow().equals(clause)
                        && one.text("check").orElseThrow().equals(check))
                .map(one -> Double.valueOf(one.text("measured").orElseThrow().split(" ", 2)[0]))
                .sorted()
                .toList();
        for (Map.Entry<String, Channel> band : Map.of("C.2", Channel.M1, "C.3", Channel.LDR, "C.4", Channel.HDR)
                .entrySet()) {
            List<Double> bts = values.apply(band.getKey(), "Gaussian BT");
            assertThat(values.apply(band.getKey(), "deviation"))
                    .hasSizeGreaterThan(8)
                    .allMatch(hertz -> Math.abs(hertz / band.getValue().deviationHz() - 1) < 0.03);
            assertThat(bts.get(bts.size() / 2)).isCloseTo(band.getValue().gaussianBt(), withinPercentage(12));
        }
        assertThat(Set.copyOf(values.apply("C.2.3", "preamble"))).containsExactlyInAnyOrder(5.0, 8.0, 12.0);
        assertThat(Set.copyOf(values.apply("C.3.2", "preamble"))).containsExactlyInAnyOrder(20.0, 40.0);
        assertThat(findings)
                .noneMatch(
                        one -> one.text("check").orElseThrow().matches("deviation|chip rate|Gaussian BT|carrier offset")
                                && one.text("verdict").orElseThrow().equals("fail"));
    }
}
