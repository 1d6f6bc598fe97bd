package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VectorsTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Set<String> WITHOUT_CONTENT = Set.of("unknown", "malformed", "encrypted");

    @TempDir
    Path folder;

    @Test
    void ourReceiverReadsJustWhatShouldBeAcceptedWhereTheAnnotationsSay() throws IOException {
        Run written = Run.of("vectors", folder, "--iq");
        assertThat(written.status()).isZero();
        assertThat(written.errors()).contains("never on the air");
        List<JsonNode> vectors = vectors();
        Path meta = folder.resolve("adsl_vectors.sigmf-meta");
        JsonNode annotations = JSON.readTree(meta.toFile()).get("annotations");
        assertThat(annotations.findValuesAsText("core:label"))
                .isEqualTo(vectors.stream()
                        .map(vector -> vector.get("name").asText())
                        .toList());

        List<String> heard = new ArrayList<>();
        for (JsonNode packet : linesOf(Run.of("rx", meta, "--json").out())) {
            String outcome = WITHOUT_CONTENT.contains(packet.get("type").asText()) ? "survive" : "accept";
            heard.add(String.join(
                    " ",
                    labelAt(annotations, packet.get("offset_s").asDouble()),
                    outcome,
                    packet.get("channel").asText().toLowerCase(Locale.ROOT),
                    packet.get("raw").asText()));
        }
        assertThat(heard)
                .containsExactlyInAnyOrderElementsOf(vectors.stream()
                        .filter(vector -> !vector.get("expect").asText().equals("refuse"))
                        .map(vector -> String.join(
                                " ",
                                vector.get("name").asText(),
                                vector.get("expect").asText(),
                                vector.get("channel").asText(),
                                vector.get("packet").asText()))
                        .toList());
    }

    @Test
    void aNarrowBandSaysWhatItLeavesOutAndEveryRunWritesTheSame() {
        for (String run : List.of("first", "second/below")) {
            assertThat(Run.of("vectors", folder.resolve(run), "--iq", "--rate", "500k", "--center", "869.5M")
                            .errors())
                    .containsPattern("The other \\d+ are on channels outside");
        }
        assertThat(folder.resolve("first").toFile().list())
                .hasSize(5)
                .allSatisfy(name -> assertThat(folder.resolve("first").resolve(name))
                        .hasSameBinaryContentAs(folder.resolve("second/below").resolve(name)));
    }

    @Test
    void oneFileInTheWayStopsAllUnlessForced() throws IOException {
        Path readme = Files.writeString(folder.resolve("README.md"), "mine");
        Run refused = Run.of("vectors", folder);
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.errors()).contains("README.md", "--force");
        assertThat(folder.toFile().list()).containsExactly("README.md");
        assertThat(readme).hasContent("mine");
        assertThat(Run.of("vectors", readme, "--force").errors()).contains("is a file, not a folder");

        assertThat(Run.of("vectors", folder, "--force").status()).isZero();
        assertThat(readme).content().startsWith("# Test vectors");
    }

    @Test
    void wrongUsageWritesNothing() {
        assertThat(Run.of("vectors").status()).isEqualTo(2);
        assertThat(Run.of("vectors", "-").status()).isEqualTo(2);
        assertThat(Run.of("vectors", folder, "--format", "cs8").errors()).contains("give --iq too");
        assertThat(Run.of("vectors", folder, "--iq", "--center", "433M").errors())
                .contains("no ADS-L channel");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    @Tag("external")
    void anIndependentProgramComputesEveryStageAlike() throws IOException, InterruptedException {
        Run.of("vectors", folder);
        assertThat(Programs.run(
                        "/usr/bin/python3",
                        "-B",
                        Run.ROOT.resolve("adsl-app/src/test/python/check_vectors.py"),
                        Run.SHARED.resolve("testbench"),
                        folder.resolve("adsl_vectors.jsonl")))
                .isEqualTo(vectors().size() + " vectors agree\n");
    }

    @Test
    @Tag("external")
    void aCProgramCompilesAgainstTheHeaderAndAgrees() throws IOException, InterruptedException {
        Run.of("vectors", folder);
        Path program = folder.resolve("check");
        Programs.run(
                "gcc",
                "-std=c99",
                "-pedantic",
                "-Wall",
                "-Wextra",
                "-Werror",
                "-I",
                folder,
                "-o",
                program,
                Run.ROOT.resolve("adsl-app/src/test/c/check_vectors.c"));
        assertThat(Programs.run(program).lines())
                .containsExactlyElementsOf(vectors().stream()
                        .map(vector -> vector.get("name").asText() + " "
                                + vector.get("frame").asText())
                        .toList());
    }

    private static String labelAt(JsonNode annotations, double seconds) {
        for (JsonNode annotation : annotations) {
            if (Math.abs(annotation.get("core:sample_start").asLong() / 2e6 - seconds) < 0.002) {
                return annotation.get("core:label").asText();
            }
        }
        return "no annotation at " + seconds;
    }

    private List<JsonNode> vectors() throws IOException {
        return linesOf(Files.readString(folder.resolve("adsl_vectors.jsonl")));
    }

    private static List<JsonNode> linesOf(String text) throws IOException {
        return JSON.readerFor(JsonNode.class).<JsonNode>readValues(text).readAll();
    }
}
