package org.adsl4j.radio.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.device.ModelFlight.Burst;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real driver, in a process of its own, on the test bench's model of the chip behind spidev and gpiochip. */
@Tag("external")
class Sx1262ModelTest {
    @TempDir
    static Path bench;

    @TempDir
    Path folder;

    @BeforeAll
    static void buildTheModel() throws Exception {
        Path script =
                Path.of(Sx1262ModelTest.class.getResource("sx1262_bursts.py").toURI());
        String shared = System.getProperty("adsl.shared");
        ProcessBuilder python =
                new ProcessBuilder("/usr/bin/python3", script.toString(), shared + "/testbench", bench.toString());
        assertThat(outputOf(python, bench, 0)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"meshadv-mini, 10", "meshadv-mini, 01", "waveshare, 10", "waveshare, 01"})
    void receivesAndPolitelySendsEveryKindOfBurst(String board, String polarity) throws Exception {
        fly(board, "everything", Map.of("SX1262_BOARD", board, "SX1262_PREAMBLE", polarity), 0);

        List<Burst> expected = new ArrayList<>(Burst.in(bench.resolve("bursts")));
        expected.add(expected.get(0));
        List<String> sent = log("tx").stream()
                .filter(entry -> value(entry, "cut").equals("false"))
                .toList();
        assertThat(log("misuse")).isEmpty();
        assertThat(sent).hasSameSizeAs(expected);
        for (int i = 0; i < sent.size(); i++) {
            String entry = sent.get(i);
            Channel channel = expected.get(i).frame().channel();
            // LDR's preamble begins with 32 chips of the chip's own; the others have 8 of those before theirs.
            assertThat(value(entry, "chips").substring(channel == Channel.LDR ? 32 : 8))
                    .isEqualTo(expected.get(i).chips().substring(channel == Channel.LDR ? 32 : 0));
            assertThat(number(entry, "hz")).isCloseTo(channel.frequencyHz(), within(1.0));
            assertThat(number(entry, "rate")).isCloseTo(channel.chipsPerSecond(), within(1.0));
            assertThat(number(entry, "deviation")).isCloseTo(channel.deviationHz(), within(1.0));
            assertThat(number(entry, "bt")).isEqualTo(channel.gaussianBt());
            assertThat(number(entry, "dbm")).isEqualTo(channel.isMBand() ? 14 : 22);
            assertThat(number(entry, "listened_s")).isGreaterThanOrEqualTo(200e-6);
            assertThat(number(entry, "since_level_s")).isLessThanOrEqualTo(5e-3);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "meshadv-mini, receive, hang, brownout",
        "waveshare, receive, brownout, hang",
        "meshadv-mini, send, brownout, hang",
        "waveshare, send, hang, brownout"
    })
    void goesOnAfterEachFault(String board, String job, String first, String second) throws Exception {
        fly(board, job, Map.of("SX1262_BOARD", board, "SX1262_FAULT", first + "@3," + second + "@4.5"), 0);

        List<String> faults = log("fault");
        assertThat(faults).hasSize(2);
        // Only the step that a fault has interrupted may find the chip in another state.
        assertThat(log("misuse"))
                .allSatisfy(misuse -> assertThat(faults)
                        .anySatisfy(fault -> assertThat(number(misuse, "utc") - number(fault, "utc"))
                                .isBetween(0.0, 0.5)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            waveshare            | meshadv-mini | send  | no SX1262 answers on /dev/spidev0.0
            meshadv-mini         | waveshare    | send  | no SX1262 answers on /dev/spidev0.0
            meshadv-mini,tcxo=no | meshadv-mini | send  | add tcxo=1.8
            waveshare,tcxo=1.8   | waveshare    | send  | add tcxo=no
            meshadv-mini,dio1=5  | meshadv-mini | send  | its DIO1 is not on GPIO 5
            meshadv-mini,busy=99 | meshadv-mini | send  | GPIO 99 (busy) does not exist
            meshadv-mini         | meshadv-mini | twice | GPIO 20 (busy) is in use
            """)
    void namesWhatIsWrong(String board, String real, String job, String message) throws Exception {
        assertThat(fly(board, job, Map.of("SX1262_BOARD", real), 1)).contains(message);
        assertThat(log("tx")).isEmpty();
    }

    private String fly(String board, String job, Map<String, String> model, int status) throws Exception {
        ProcessBuilder java = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                ModelFlight.class.getName(),
                board,
                bench.resolve("bursts").toString(),
                job);
        java.environment().putAll(model);
        java.environment().put("LD_PRELOAD", bench.resolve("libsx1262.so").toString());
        java.environment()
                .put("SX1262_AIR", Files.createFile(folder.resolve("air")).toString());
        java.environment().put("SX1262_LOG", folder.resolve("log").toString());
        return outputOf(java, folder, status);
    }

    private static String outputOf(ProcessBuilder command, Path folder, int status) throws Exception {
        Path output = folder.resolve("output");
        Process process = command.redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("has ended").isTrue();
        } finally {
            process.destroyForcibly();
        }
        String text = Files.readString(output);
        assertThat(process.exitValue()).as("%s", text).isEqualTo(status);
        return text;
    }

    private List<String> log(String event) throws IOException {
        return Files.readAllLines(folder.resolve("log")).stream()
                .filter(entry -> value(entry, "event").equals(event))
                .toList();
    }

    private static String value(String entry, String key) {
        return entry.replaceFirst(".*\"" + key + "\":\"?([^\",}]*).*", "$1");
    }

    private static double number(String entry, String key) {
        return Double.parseDouble(value(entry, key));
    }
}
