package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiFunction;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.protocol.link.Reception;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A conforming device, as its own serial port and a logger show it. */
class CheckSerialLogTest {
    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");
    private static final String BANNER = "boot\ngit 3241c46a9b8c7d6e5f4a3b2c1d0e9f8a7b6c5d4e";

    @TempDir
    Path folder;

    @Test
    void aLogWithUtcShowsTheRatesAndTheAgeAndGivesADeclaration() throws IOException {
        Path log = log((time, bytes) -> time + " TX " + bytes);
        Run run = Run.of("check", log, "--declaration", Run.ROOT.resolve("examples/declaration.toml"));

        assertPasses(run, "Traffic rate", "Status rate", "data age", "grounds for a Declaration");
        assertThat(run.out()).contains("2 of other text");
    }

    @Test
    void aTimeThatIsNotUtcShowsTheRatesAndFailsNothing() throws IOException {
        List<BiFunction<Instant, String, String>> loggers = List.of(
                (time, bytes) ->
                        time.plusMillis(7_203_210).toString().substring(11).replace("Z", "") + " -> TX " + bytes,
                (time, bytes) -> time.truncatedTo(ChronoUnit.SECONDS) + " TX " + bytes,
                (time, bytes) -> "I (" + millis(time) % 70_000 + ") adsl: " + bytes,
                (time, bytes) ->
                        "I (" + millis(time) + ") adsl: " + bytes + "\nI (" + (millis(time) + 3) + ") fifo: " + bytes,
                (time, bytes) -> "I (" + millis(time) + ") adsl: "
                        + bytes.replaceFirst("^(.{47}) ", "$1\nI (" + millis(time) + ") adsl: "));
        for (BiFunction<Instant, String, String> logger : loggers) {
            Run run = Run.of("check", log(logger));

            assertPasses(run, "Traffic rate", "Status rate");
            assertThat(run.out()).containsPattern("not observed .* data age");
        }
    }

    @Test
    void aSlowDeviceFailsWithoutAChannelToo() throws IOException {
        Run run = Run.of("check", log((time, bytes) -> "I (" + millis(time) * 13 / 10 + ") adsl: " + bytes));

        assertThat(run.out()).containsPattern("FAIL .* Traffic rate");
    }

    @Test
    void garbleAfterAPacketsWordsFails() throws IOException {
        Run run =
                Run.of("check", log((time, bytes) -> "TX " + (millis(time) / 1000 == 15 ? bytes.substring(3) : bytes)));

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).containsPattern("FAIL .* readable packets");
    }

    private static void assertPasses(Run run, String... checks) {
        assertThat(run.out()).startsWith("No fault");
        assertThat(run.status()).isZero();
        for (String check : checks) {
            assertThat(run.out()).containsPattern("pass .* " + check);
        }
    }

    private static long millis(Instant time) {
        return Duration.between(NOON, time).toMillis();
    }

    private Path log(BiFunction<Instant, String, String> logger) throws IOException {
        Path sent = folder.resolve("sent.jsonl");
        if (!Files.exists(sent)) {
            Run.of(
                    "tx",
                    "--gnss",
                    Run.ROOT.resolve("examples/flight.igc"),
                    "--address",
                    "icao:3D1234",
                    "--category",
                    "glider",
                    "--seed",
                    1,
                    "--out",
                    sent);
        }
        List<String> lines = new ArrayList<>(List.of(BANNER));
        for (String line : Files.readAllLines(sent)) {
            Reception reception = PacketLine.parse(line).reception();
            lines.add(logger.apply(
                    reception.time().orElseThrow(),
                    HexFormat.ofDelimiter(" ").formatHex(reception.packet().toBytes())));
        }
        return Files.write(folder.resolve("serial.log"), lines);
    }
}
