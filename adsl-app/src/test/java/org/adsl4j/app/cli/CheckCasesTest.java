package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adsl4j.formats.json.JsonObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made-up logs of devices that are partly faulty, or that are right and look faulty. */
class CheckCasesTest {
    private static final Path CASES = Run.ROOT.resolve("adsl-app/src/test/resources/check");

    @Test
    void onGroundAtFiftyMetresASecondFails() {
        assertThat(problems(1, "stuck-on-ground"))
                .singleElement()
                .asString()
                .contains("fail G.1.2 ", "\"on ground\" at 50 m/s with a climb of +3.0 m/s");
    }

    @Test
    void oneGoodSignatureDoesNotExcuseElevenWrongOnes() {
        assertThat(problems(1, "one-good-signature", "--keys", CASES.resolve("one-good-signature.keys")))
                .singleElement()
                .asString()
                .contains("fail E.4.2 ", "11 of 12");
    }

    @Test
    void oneSignatureDoesNotExcuseElevenMissingOnes() {
        assertThat(problems(1, "one-signature-present"))
                .singleElement()
                .asString()
                .contains("fail E.1.2 ", "11 of 12");
    }

    @Test
    void trafficEveryOneAndAHalfSecondsFails() {
        assertThat(problems(1, "slow-rate")).singleElement().asString().contains("fail G.1.16 ", "every 1.50 s");
    }

    @Test
    void overclaimedAccuraciesFailAndASeaLevelAltitudeIsNamed() {
        assertThat(problems(1, "overclaims", "--reference", CASES.resolve("overclaims.nmea")))
                .satisfiesExactly(
                        altitude -> assertThat(altitude).contains("fail G.1.7 ", "-18.0 m", "above sea level"),
                        horizontal -> assertThat(horizontal)
                                .contains("fail G.1.14 ", "45 %")
                                .doesNotContain("steady"),
                        vertical -> assertThat(vertical).contains("fail G.1.15 ", "100 %"));
    }

    @Test
    void aSteadyErrorOfTheAltitudeIsGivenWithItsSignAndCause() {
        assertThat(problems(0, "altitude-bias-passes", "--reference", CASES.resolve("altitude-bias-passes.nmea")))
                .singleElement()
                .asString()
                .contains("warn G.1.7 ", "a steady -4.0 m", "an offset of 316");
    }

    @ParameterizedTest
    @CsvSource({
        "circling-one-channel, speed against positions",
        "no-fix-at-first, data age",
        "version-1-for-invalid, lowest version"
    })
    void aConformingDevicePassesTheCheckThatItSeemsToBreak(String name, String check) {
        assertThat(findings(0, name))
                .filteredOn(finding -> text(finding, "check").equals(check))
                .extracting(finding -> text(finding, "verdict"))
                .containsExactly("pass");
    }

    @Test
    void aWiderToleranceChangesTheVerdictAndTheReportNamesIt(@TempDir Path folder) throws IOException {
        Path html = folder.resolve("report.html");
        Path reference = CASES.resolve("altitude-bias-passes.nmea");

        assertThat(problems(
                        0,
                        "altitude-bias-passes",
                        "--reference",
                        reference,
                        "--altitude-bias-metres",
                        4.5,
                        "--html",
                        html))
                .isEmpty();
        assertThat(html).content(UTF_8).contains("with --altitude-bias-metres 4.5");
    }

    @Test
    void onABusyChannelAShortSilenceFailsAndASlowRateDoesNot() {
        assertThat(problems(1, "slow-rate", "--busy"))
                .singleElement()
                .asString()
                .contains("fail D.3 ", "gaps are too short");
    }

    @Test
    void aToleranceMayStandInTheConfiguration(@TempDir Path folder) throws IOException {
        Path settings = Files.writeString(folder.resolve("check.toml"), "altitude_bias_metres = 4.5");

        assertThat(problems(
                        0,
                        "altitude-bias-passes",
                        "--reference",
                        CASES.resolve("altitude-bias-passes.nmea"),
                        "--config",
                        settings))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "dies-after-2s, 1, fail  packets that were judged: 3",
        "crc-wrong-in-some, 1, fail E.3.1 .*6 packets",
        "crc-low-byte-first, 1, fail E.3.1 .*low byte first",
        "traffic-stops-at-40s, 0, warn G.1.16 Status goes on for 10. s without Traffic",
        "no-traffic-150s, 0, warn G.1.16 (Status goes on|none of)"
    })
    void whatWasNotSentOrCannotBeReadIsNoPass(String name, int status, String problem) {
        assertThat(problems(status, name)).singleElement().asString().containsPattern(problem);
    }

    @Test
    void aBrokenPacketFailsTheChosenSenderIfItShowsThatAddress() {
        assertThat(problems(1, "crc-wrong-in-some", "--address", "icao:3D1234"))
                .singleElement()
                .asString()
                .startsWith("fail E.3.1");
        assertThat(problems(1, "crc-wrong-in-some", "--address", "icao:3D1235"))
                .anyMatch(problem -> problem.contains("Only other senders"))
                .noneMatch(problem -> problem.startsWith("fail E.3.1"));
    }

    /** Status is the shorter packet, and each line names the minute and second of its time. */
    @ParameterizedTest
    @CsvSource({
        "'T10:0[2-9].*\"raw\":\"\\w{32}\"', G.2.11 .*Status rate",
        "'T10:0[0-3].*\"raw\":\"\\w{32}\"', G.2.11 .*Status rate",
        "'T10:0[0-1].*\"raw\":\"\\w{48}\"', G.1.16 .*Status goes on",
        "'T10:02.*\"raw\":\"\\w{48}\"', G.1.16 .*Status goes on"
    })
    void aKindOfPacketThatStaysAwayIsNoticedWhereverThatHappens(String leftOut, String finding) {
        String log = sent("switched-off-warns.igc")
                .lines()
                .filter(line -> line.contains("T10:0") && !line.matches(".*" + leftOut + ".*"))
                .collect(Collectors.joining("\n"));

        assertThat(Run.withInput(log, "check", "-").out()).containsPattern("(warn|FAIL) +" + finding);
    }

    @Test
    void aChosenSenderThatFallsSilentWhileOthersAreHeardIsWarnedOf() {
        String own = sent("switched-off-warns.igc").lines().limit(100).collect(Collectors.joining("\n", "", "\n"));
        String other = Run.of(
                        "tx",
                        "--address",
                        "icao:3D9999",
                        "--category",
                        "glider",
                        "--gnss",
                        CASES.resolve("switched-off-warns.igc"))
                .out();

        assertThat(Run.withInput(own + other, "check", "-", "--address", "icao:3D1234")
                        .out())
                .containsPattern("warn +G.1.16 .*nothing was heard of it");
    }

    @ParameterizedTest
    @CsvSource({"B103, B104", "B101, B102"})
    void aDeviceThatWasSwitchedOffIsNotWarnedOf(String resumed, String later, @TempDir Path folder) throws IOException {
        String flight = Files.readString(CASES.resolve("switched-off-warns.igc"))
                .replace("B103", resumed)
                .replace("B104", later);

        assertThat(Run.withInput(
                                sent(Files.writeString(folder.resolve("f.igc"), flight)
                                        .toString()),
                                "check",
                                "-")
                        .out())
                .contains("0 failed, 0 warned");
    }

    @Test
    void aReferenceOfSevenHoursIsJudgedToItsEnd() {
        Path reference = CASES.resolve("seven-hour-reference.igc.gz");
        List<String> log = sent(reference.toString()).lines().toList();

        Run run = Run.withInput(
                String.join("\n", log.subList(log.size() - 100, log.size())), "check", "-", "--reference", reference);

        assertThat(run.out()).containsPattern("pass +G.1.14 +position against");
        assertThat(run.status()).isZero();
    }

    @Test
    void aPacketThatRecursIsANewBurstWhoeverHearsIt() throws IOException {
        List<String> log = Files.readAllLines(CASES.resolve("no-fix-at-first.jsonl"));
        String byBoth =
                log.stream().map(line -> line + "\n" + heardBy("south", line)).collect(Collectors.joining("\n"));
        String inTurn = IntStream.range(0, log.size())
                .mapToObj(i -> heardBy("s" + i % 2, log.get(i)))
                .collect(Collectors.joining("\n"));

        assertThat(Run.withInput(byBoth, "check", "-").out()).contains("132 (66 judged, 66 heard twice)");
        assertThat(Run.withInput(inTurn, "check", "-").out()).contains("66 (66 judged)");
    }

    private static String heardBy(String station, String line) {
        return line.replace("{", "{\"station\":\"" + station + "\",");
    }

    @Test
    void anInputThatIsMissingFailsInTheReportToo() {
        assertThat(problems(1, "no-fix-at-first", CASES.resolve("absent.jsonl")))
                .anyMatch(problem -> problem.startsWith("fail") && problem.contains("absent.jsonl"));
    }

    private static String sent(String flight) {
        return Run.of(
                        "tx",
                        "--address",
                        "icao:3D1234",
                        "--category",
                        "glider",
                        "--seed",
                        1,
                        "--gnss",
                        CASES.resolve(flight))
                .out();
    }

    private static List<String> problems(int status, String name, Object... options) {
        return findings(status, name, options).stream()
                .filter(finding -> text(finding, "verdict").matches("fail|warn"))
                .map(finding -> String.join(
                        " ",
                        text(finding, "verdict"),
                        text(finding, "clause"),
                        text(finding, "measured"),
                        text(finding, "advice")))
                .toList();
    }

    private static List<JsonObject> findings(int status, String name, Object... options) {
        Run run = Run.of(Stream.concat(Stream.of("check", "--json", CASES.resolve(name + ".jsonl")), Stream.of(options))
                .toArray());
        assertThat(run.status()).isEqualTo(status);
        return run.json().get(0).objects("findings");
    }

    private static String text(JsonObject finding, String key) {
        return finding.text(key).orElseThrow();
    }
}
