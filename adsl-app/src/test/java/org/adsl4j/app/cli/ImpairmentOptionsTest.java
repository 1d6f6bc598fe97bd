package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImpairmentOptionsTest {
    private static final Path PACKETS = Run.ROOT.resolve("examples/packets.jsonl");

    @TempDir
    Path folder;

    @Test
    void aFaultReachesTheReceiver() throws IOException {
        encode("--fault", "offset:7k", "--interferer", "spur:869M");

        assertThat(Run.of("rx", recording(), "--json").json())
                .hasSize(4)
                .allSatisfy(line ->
                        assertThat(line.number("freq_offset_hz").orElseThrow()).isBetween(6500.0, 7500.0));
    }

    @Test
    void theSeedAndAConfigFileSettleTheSamples() throws IOException {
        Path config = Files.writeString(
                folder.resolve("band.toml"),
                "interferer = ['clicks', 'lora:sf=7,bw=250k']\nfault = 'echo:3,gain_db=-4'");

        assertThat(encode("--config", config))
                .isEqualTo(encode(
                        "--interferer", "clicks", "--interferer", "lora:sf=7,bw=250k", "--fault", "echo:3,gain_db=-4"))
                .isNotEqualTo(encode("--config", config, "--seed", 2));
    }

    @Test
    void theManualsDefaultsAreTheRealOnes() throws IOException {
        List<String> rows = Files.readString(Run.ROOT.resolve("docs/signals.md"))
                .lines()
                .filter(line -> line.matches("\\| `.*"))
                .toList();
        String option = "";
        byte[] plain = encode();

        assertThat(rows).hasSize(19);
        for (String row : rows) {
            List<String> words = Pattern.compile("`([^`]+)`")
                    .matcher(row)
                    .results()
                    .map(word -> word.group(1))
                    .toList();
            if (words.size() == 1) {
                option = words.get(0);
            } else {
                String full = words.get(0) + ":" + String.join(",", words.subList(1, words.size()));
                assertThat(Arrays.hashCode(encode(option, full)))
                        .as(full)
                        .isEqualTo(Arrays.hashCode(encode(option, words.get(0))))
                        .isNotEqualTo(Arrays.hashCode(plain));
            }
        }
    }

    @Test
    void simImpairsItsRecordingButNotItsReport() throws IOException {
        Run clean = Run.of("sim", "--duration", 0.6, "--out", recording());
        byte[] before = Files.readAllBytes(recording());
        Run faulty = Run.of("sim", "--duration", 0.6, "--out", recording(), "--force", "--fault", "echo");
        byte[] echoed = Files.readAllBytes(recording());
        Run dirty = Run.of("sim", "--duration", 0.6, "--out", recording(), "--force", "--interferer", "spur");

        assertThat(dirty.out()).isNotEmpty().isEqualTo(clean.out()).isEqualTo(faulty.out());
        assertThat(Arrays.mismatch(before, echoed)).as("from the first burst").isGreaterThan(1_000_000);
        assertThat(Arrays.mismatch(before, Files.readAllBytes(recording()))).isBetween(0, 10);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sim --fault echo                                | act on samples",
                "encode --interferer spur                        | act on samples",
                "encode --interferer spur --out OUT              | --interferer needs --snr",
                "sim --interferer spur:915M --out OUT            | spur at 915 MHz lies outside",
                "encode --snr 9 --interferer fsk:915M --out OUT  | fsk at 915 MHz lies outside",
                "sim --fault echo:-1 --out OUT                   | delay_us must be from 0 to 500",
                "sim --fault spur --out OUT                      | is not one of clock, deviation"
            })
    void refusesWhatCannotBeDoneBeforeWritingAnything(String line, String message) {
        Run run = Run.of(Arrays.stream(line.split(" ", -1))
                .map(word -> word.equals("OUT") ? recording() : word)
                .toArray());

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.errors()).contains(message);
        assertThat(folder).isEmptyDirectory();
    }

    private Path recording() {
        return folder.resolve("band_868.85M_2000k.cu8");
    }

    private byte[] encode(Object... options) throws IOException {
        Run run = Run.of(Stream.concat(
                        Stream.of("encode", PACKETS, "--snr", 20, "--force", "--out", recording()), Stream.of(options))
                .toArray());
        assertThat(run.status()).as(run.errors()).isZero();
        return Files.readAllBytes(recording());
    }
}
