package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.formats.json.JsonObject;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the maker of a device has before it works. */
class FirstPacketsTest {
    private static final Path FILES = Run.ROOT.resolve("adsl-app/src/test/resources/maker");
    private static final String PACKET = "0067963ec7f02df4e33f1154f7da720fe6fa78b1a174018a";
    private static final String LOW_BYTE_FIRST = PACKET.replace("74018a", "8a0174");
    private static final String NOT_SCRAMBLED = "0002058d440fa824158e435e0b06c4280552400056";

    @TempDir
    Path folder;

    @Test
    void aSerialLogGivesItsPacketsWithTheLoggersTimes() {
        Run run = Run.of("decode", "--json", FILES.resolve("serial-log.txt"));

        assertThat(run.status()).isZero();
        assertThat(run.texts("time")).hasSize(20).startsWith("2026-07-01T12:00:00.673746Z");
        assertThat(run.out()).doesNotContain("mistakes");
    }

    @ParameterizedTest
    @CsvSource({
        "serial-log.txt, 20 (20 judged). Those judged are from 2026-07-01 12:00:00",
        "chip-buffer.hex, 3 (3 judged)"
    })
    void checkReadsThemToo(String name, String account) {
        assertThat(Run.of("check", FILES.resolve(name)).out()).contains("came in: " + account);
    }

    @Test
    void aChipsBufferGivesItsPacket() {
        assertThat(Run.of("decode", "--json", FILES.resolve("chip-buffer.hex")).texts("raw"))
                .containsExactly(PACKET, PACKET, PACKET);
    }

    @Test
    void aSpeedWithoutATrackGetsANote() {
        assertThat(Run.of("encode", FILES.resolve("speed-no-track.jsonl")).errors())
                .contains("No track was given");
        assertThat(Run.withInput("{\"address\":\"icao:3D1234\",\"timestamp_s\":1,\"speed_mps\":0}", "encode")
                        .errors())
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "01/07/2026 14:00:01+02:00:",
                "07/01/2026 14:00:01 CEST",
                "01.07.2026 14:00:01",
                "Wed Jul  1 17:30:01 IST 2026"
            })
    void aLoggersDateIsSettledByTheStart(String stamp) throws IOException {
        String line =
                Files.readString(FILES.resolve("aprs-logger-date.aprs")).replace("01/07/2026 14:00:01+02:00:", stamp);
        Run run = uplink(Files.writeString(folder.resolve("logged.aprs"), line));

        assertThat(run.status()).as(run.errors()).isZero();
        assertThat(run.out()).contains("DD0031", "2026-07-01T12:00:0");
    }

    @Test
    void aSavedConsoleIsReadLikeALiveOne() throws IOException {
        String console =
                Files.readString(FILES.resolve("console-saved.log")) + "BkgNoise = 3.1dB, Gain = 49.6dB [28]\n";
        Run run = uplink(Files.writeString(folder.resolve("console.log"), console));

        assertThat(run.status()).as(run.errors()).isZero();
        assertThat(run.out()).contains("DD0021");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--chip", "--c-array"})
    void theBuffersThatEncodeWritesAreReadAgain(String form) {
        Path packets = Run.ROOT.resolve("examples/packets.jsonl");
        Run written = Run.of("encode", form, packets);
        Run read = Run.withInput(written.out(), "decode", "--json");

        assertThat(written.out())
                .contains("868.2 MHz, 100 kbit/s", "55 55 99 95 A6 9A 65", "AA AA AA 2D D4", "38.4 kbit/s");
        assertThat(read.status()).as(read.errors()).isZero();
        assertThat(read.texts("raw"))
                .isEqualTo(Run.of("encode", packets).out().lines().toList());
    }

    @Test
    void theBufferIsTheOneThatOtherFirmwareHolds() throws IOException {
        assertThat(Run.withInput("{\"raw\":\"" + PACKET + "\"}", "encode", "--chip")
                        .out()
                        .lines())
                .endsWith(Files.readAllLines(FILES.resolve("chip-buffer.hex")).get(1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"soapy:driver=none", "sx1262", "rtlsdr"})
    void encodeTakesNoRadioForAFile(String name) {
        Run run = Run.withInput("", "encode", "--out", name);

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.errors()).contains("is a radio");
        assertThat(Path.of(name)).doesNotExist();
    }

    @Test
    void eachMistakeIsNamedWithTheRightBytes() throws IOException {
        assertNamed(Files.readAllLines(FILES.resolve("mistakes.tsv")).stream());
    }

    @Tag("external")
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4, 5, 6})
    void soItIsForOtherFlights(int seed) throws IOException, InterruptedException {
        assertNamed(Programs.run(
                        "/usr/bin/python3", "-B", FILES.resolve("mistakes.py"), Run.SHARED.resolve("testbench"), seed)
                .lines());
    }

    @Tag("external")
    @ParameterizedTest
    @ValueSource(strings = {"field-packets.tsv", "firmware-packets.tsv"})
    void noPacketOfRealFirmwareIsAccused(String name) throws IOException {
        String packets = Files.readAllLines(Run.SHARED.resolve("data").resolve(name)).stream()
                .skip(1)
                .map(row -> row.substring(0, row.indexOf('\t')))
                .collect(Collectors.joining("\n"));

        assertThat(Run.withInput(packets, "decode").out()).contains("m/s").doesNotContain("likely mistake");
    }

    @Test
    void explainShowsTheFieldsOfABrokenPacket() {
        Run run = Run.of("decode", "--explain", LOW_BYTE_FIRST);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out()).contains("low byte first", "(E.3.1)", "right bytes: " + PACKET, "latitude", "47.5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "18", "724b18"})
    void soItDoesWhereNoMistakeExplainsTheCrc(String head) {
        Run run = Run.of("decode", "--explain", head + PACKET.replace("74018a", "123456"));

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.errors()).contains("the CRC is 123456");
        assertThat(run.out()).contains("any may be wrong", "latitude", "47.5").doesNotContain("likely mistake");
    }

    @Test
    void aGuessBecomesNoPosition() {
        String log = LOW_BYTE_FIRST + "\n{\"raw\":\"" + LOW_BYTE_FIRST + "\"}\n" + NOT_SCRAMBLED + "000000\n";
        Run decoded = Run.withInput(log, "decode", "--json", "--explain");

        assertThat(decoded.texts("type")).contains("broken").containsOnly("broken");
        assertThat(decoded.out()).doesNotContain("\"lat\"", "\"raw\"");
        for (String input : List.of(log, decoded.out())) {
            assertThat(Run.withInput(input, "rx", "-", "--json").out()).doesNotContain("\"lat\"");
        }
        assertThat(Run.withInput(log, "check", "-").out())
                .contains("3 (3 broken)")
                .doesNotContain("icao:");
        assertThat(Run.withInput(decoded.out(), "encode").out()).isEmpty();
    }

    private static void assertNamed(Stream<String> rows) {
        SoftAssertions softly = new SoftAssertions();
        List<String[]> cases = rows.map(row -> row.split("\t", -1)).toList();
        assertThat(cases).hasSizeGreaterThan(100);
        for (String[] columns : cases) {
            List<JsonObject> lines = Run.withInput(columns[1].replace(' ', '\n'), "decode", "--json")
                    .json();
            JsonObject last = lines.isEmpty() ? JsonObject.parse("{}") : lines.get(lines.size() - 1);
            List<String> causes = last.objects("mistakes").stream()
                    .map(mistake -> mistake.text("cause").orElseThrow())
                    .toList();
            String[] words = columns[0].split("\\|", -1);
            softly.assertThat(causes).as("%s in %s", columns[0], columns[1]).hasSameSizeAs(words);
            softly.assertThat(causes.toString()).as(columns[1]).contains(words);
            if (!columns[2].equals("-")) {
                softly.assertThat(last.text("right_bytes")).as(columns[0]).contains(columns[2]);
            }
            assertCheckTells(softly, columns[1], last);
        }
        softly.assertAll();
    }

    /** Each mistake that decode names is a finding under its clause, and it fails if receivers drop the packet. */
    private static void assertCheckTells(SoftAssertions softly, String packets, JsonObject decoded) {
        Run run = Run.withInput(packets.replace(' ', '\n'), "check", "-", "--json");
        boolean isBroken = decoded.text("type").equals(Optional.of("broken"));
        for (JsonObject mistake : decoded.objects("mistakes")) {
            softly.assertThat(run.json().get(0).objects("findings"))
                    .as(packets)
                    .filteredOn(finding -> finding.text("measured")
                            .orElseThrow()
                            .startsWith(mistake.text("cause").orElseThrow()))
                    .singleElement()
                    .satisfies(finding -> {
                        assertThat(finding.text("clause")).isEqualTo(mistake.text("clause"));
                        assertThat(finding.text("verdict")).contains(isBroken ? "fail" : "warn");
                        assertThat(finding.text("address")).isEqualTo(decoded.text("address"));
                        assertThat(finding.text("advice").orElseThrow())
                                .contains("should be "
                                        + (packets.contains(" ")
                                                ? ""
                                                : decoded.text("right_bytes").orElseThrow()));
                    });
        }
    }

    private static Run uplink(Path traffic) {
        return Run.of(
                "uplink",
                "--address",
                "ogn:000001",
                "--station",
                "47.5,8.5",
                "--start",
                "2026-07-01T12:00:00Z",
                "--traffic",
                traffic);
    }
}
