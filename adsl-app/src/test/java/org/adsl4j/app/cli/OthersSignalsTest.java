package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.adsl4j.formats.json.JsonObject;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Signals that this project's code did not make. */
@Tag("external")
class OthersSignalsTest {
    @Test
    void aDonglesRecordingGivesItsSevenPacketsAndNothingElse() throws IOException {
        List<JsonObject> truth =
                Files.readAllLines(Run.SHARED.resolve("data/dongle_868.95M_1600k.truth.jsonl")).stream()
                        .map(JsonObject::parse)
                        .toList();

        List<JsonObject> heard = Run.of("rx", Run.SHARED.resolve("data/dongle_868.95M_1600k.cu8"), "--json")
                .json();

        assertThat(heard).hasSize(7);
        for (int i = 0; i < truth.size(); i++) {
            assertThat(heard.get(i).text("raw")).isEqualTo(truth.get(i).text("raw"));
            assertThat(heard.get(i).text("channel")).isEqualTo(truth.get(i).text("channel"));
            assertThat(heard.get(i).number("offset_s").orElseThrow())
                    .isCloseTo(truth.get(i).number("offset_s").orElseThrow(), within(1e-5));
            assertThat(heard.get(i).number("freq_offset_hz").orElseThrow())
                    .isCloseTo(truth.get(i).number("freq_offset_hz").orElseThrow(), within(100.0));
        }
    }

    @Test
    void aRealDonglesTwoMetersAreNamed() {
        assertThat(Run.of("rx", Run.SHARED.resolve("data/dongle_868.95M_1600k.cu8"))
                        .errors())
                .containsPattern("elsewhere: unknown senders, .* in 2 bursts")
                .containsPattern("an unknown sender at 868\\.9[345] MHz, .* at 0\\.2(39|40) s")
                .containsPattern("an unknown sender at 868\\.9[345] MHz, .* at 0\\.45[56] s");
    }

    @Test
    void anIndependentGeneratorsFramesOfEveryShapeAreEachHeardOnce(@TempDir Path folder) throws Exception {
        Programs.run(
                Run.SHARED.resolve("testbench/score"),
                "clean",
                "--write-only",
                "--keep",
                folder,
                "--rate",
                "2.4e6",
                "--center",
                "868.7e6");

        Run heard = Run.of("rx", folder.resolve("clean.cu8"), "--rate", "2.4M", "--center", "868.7M", "--json");

        assertThat(heard.texts("raw"))
                .isEqualTo(Run.of("decode", folder.resolve("clean.truth.jsonl"), "--json")
                        .texts("raw"))
                .hasSize(67);
        assertThat(heard.texts("signature_raw"))
                .filteredOn(hex -> hex.length() == 136)
                .hasSize(3);
    }

    @Test
    void prototypeFirmwaresPacketsAreMalformed() {
        assertThat(Run.of("decode", Run.SHARED.resolve("data/nonconformant-packets.txt"), "--json")
                        .texts("type"))
                .hasSize(50)
                .containsOnly("malformed");
    }
}
