package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.adsl4j.protocol.link.Channel;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code rx --record}, from the command line to the files and back. */
class RecordTest {
    private static final String START = "2026-07-01T12:00:00Z";

    @TempDir
    Path folder;

    private Path capture;
    private Path kept;

    @BeforeEach
    void encode() {
        capture = folder.resolve("x_868.85M_2000k.cu8");
        kept = folder.resolve("new/excerpts");
        Run.of("encode", Samples.PACKETS, "--snr", 20, "--interferer", "spur", "--out", capture);
    }

    @Test
    void everyPacketIsAnnotatedAndHeardAgainAtItsTime() throws IOException {
        Run first = Run.of("rx", capture, "--json", "--start", START, "--record", kept);
        List<String> again = new ArrayList<>();
        List<String> times = new ArrayList<>();
        for (Path excerpt : metas()) {
            JsonNode meta = new ObjectMapper().readTree(excerpt.toFile());
            Run second = Run.of("rx", excerpt, "--json");
            again.addAll(second.texts("raw"));
            times.addAll(second.texts("time"));

            assertThat(meta.at("/global/core:datatype").asText()).isEqualTo("cu8");
            assertThat(meta.findValuesAsText("core:label")).anyMatch(label -> label.matches("(M.|.DR) \\w+"));
            assertThat(meta.findValuesAsText("core:comment")).containsAll(second.texts("raw"));
        }

        assertThat(again).hasSameElementsAs(Samples.SENT);
        assertThat(times.stream().map(RecordTest::toTheMillisecond))
                .hasSameElementsAs(first.texts("time").stream()
                        .map(RecordTest::toTheMillisecond)
                        .toList());
    }

    @Test
    void anExcerptKeepsTheSpurAndNotesIt() throws IOException {
        Files.write(capture, Bands.withAPacket(0.6, "spur:868.41M,level_db=35"));
        Run.of("rx", capture, "--record", kept);
        Path excerpt = metas().stream()
                .filter(meta -> meta.toString().contains("heard"))
                .findFirst()
                .orElseThrow();

        assertThat(excerpt).content().contains("\"core:label\":\"spur\"", "\"core:label\":\"M2 traffic\"");
        assertThat(Run.of("rx", excerpt, "--json").texts("address")).containsExactly("000001");
    }

    @Test
    void aLoudBurstThatFailsIsKept() throws IOException {
        Files.write(capture, Bands.brokenPacket(Channel.M2));

        Run run = Run.of("rx", capture, "--record", kept);

        assertThat(run.errors()).contains("M band: unread ADS-L", "1 excerpt written to " + kept);
        assertThat(metas()).containsExactly(kept.resolve("adsl-000001-unread.sigmf-meta"));
        assertThat(metas().get(0)).content().contains("\"core:label\":\"unread\"");
    }

    @Test
    void theLimitMayStandInAConfigFile() throws IOException {
        Path config = Files.writeString(folder.resolve("station.toml"), "record_limit = '1 MB'");
        for (int run = 0; run < 5; run++) {
            Run.of("rx", capture, "--record", kept, "--config", config);
        }

        try (Stream<Path> files = Files.list(kept)) {
            assertThat(files.mapToLong(file -> file.toFile().length()).sum()).isBetween(200_000L, 1_000_000L);
        }
        assertThat(kept.resolve("adsl-000001-heard.sigmf-meta")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--record FILE                      | 1 | it is not a folder",
                "--record FILE/below                | 1 | --record cannot write to",
                "--record-limit 5M                  | 2 | needs --record DIR",
                "--record KEPT --record-limit 100   | 2 | with a unit",
                "--record KEPT --record-limit much  | 2 | is not a size"
            })
    void refusesWhatCannotWorkBeforeReceiving(String options, int status, String message) {
        Run run = Run.of(Stream.concat(
                        Stream.of("rx", capture),
                        Stream.of(options.split(" "))
                                .map(word ->
                                        word.replace("FILE", capture.toString()).replace("KEPT", kept.toString())))
                .toArray());

        assertThat(run.status()).isEqualTo(status);
        assertThat(run.errors()).contains(message);
        assertThat(run.out()).isEmpty();
        assertThat(kept).doesNotExist();
    }

    @Test
    @Tag("external")
    void excerptsSatisfyTheSigmfSchema() throws IOException {
        Run.of("rx", capture, "--start", START, "--record", kept);
        String schema = Files.readString(Run.SHARED.resolve("data/sigmf-schema.json"));

        assertThat(metas())
                .isNotEmpty()
                .allSatisfy(meta -> assertThat(JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                                .getSchema(schema)
                                .validate(Files.readString(meta), InputFormat.JSON))
                        .isEmpty());
    }

    private static long toTheMillisecond(String time) {
        return Instant.parse(time).plusNanos(500_000).toEpochMilli();
    }

    private List<Path> metas() throws IOException {
        try (Stream<Path> files = Files.list(kept)) {
            return files.filter(file -> file.toString().endsWith(".sigmf-meta"))
                    .sorted()
                    .toList();
        }
    }
}
