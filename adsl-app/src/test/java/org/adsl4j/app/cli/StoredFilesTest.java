package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Files that earlier versions wrote, which are never to be changed. The folder {@code version1} is the first release's,
 * and {@code history1} holds the first history. {@code history-00b5837} holds one of that release, with its own answers.
 */
class StoredFilesTest {
    private static final Path STORED = Run.ROOT.resolve("adsl-app/src/test/resources/version1");

    private static final Path RELEASED_HISTORY = STORED.resolveSibling("history-00b5837");

    @TempDir
    Path folder;

    @Test
    void aPacketLogGivesEveryPacketAndKeyThatItHolds() throws IOException {
        List<String> stored = Files.readAllLines(STORED.resolve("packets.jsonl"));

        Run run = Run.of("decode", STORED.resolve("packets.jsonl"), "--json", "--keys", STORED.resolve("public.keys"));

        assertThat(run.out().replace("\"predicted\":false,", "").lines())
                .isEqualTo(stored)
                .hasSize(5);
    }

    @Test
    void aHistoryOfVersion1IsReadAndAddedTo() throws IOException {
        Path history = Files.copy(STORED.resolveSibling("history1/history.db"), folder.resolve("history.db"));

        assertThat(Run.of("history", history, "--json").texts("id"))
                .containsExactlyInAnyOrder("icao:3D1234", "ogn:4A0F21", "icao:4B1801");
        assertThat(Run.of("history", history, "3D1234", "--json").out())
                .contains(
                        "\"time\":\"2026-07-01T12:00:10.000000Z\",\"lat\":47.5,\"lon\":8.500011",
                        "\"alt_hae_m\":1000",
                        "\"speed_mps\":28",
                        "\"climb_mps\":1.5");

        Run.withInput(
                StationTest.glider("icao:3D9999", Instant.parse("2026-07-01T13:00:00Z"), "D-2"),
                "history",
                history,
                "--import",
                "-");

        assertThat(Run.of("history", history, "--json").json()).hasSize(4);
    }

    @Test
    void aReleasesHistoryListsTheSameFlightsAndKeepsThemWhenAddedTo() throws IOException {
        Path history = Files.copy(RELEASED_HISTORY.resolve("history.db"), folder.resolve("history.db"));
        List<String> flights = Files.readAllLines(RELEASED_HISTORY.resolve("flights.jsonl"));

        assertThat(flightsInReleasedKeys(history)).isEqualTo(flights).hasSize(9);

        String later = StationTest.glider("icao:3D9999", Instant.parse("2026-07-01T13:00:00Z"), "D-2");
        Run.withInput(later, "history", history, "--import", "-");

        assertThat(flightsInReleasedKeys(history)).containsAll(flights).hasSize(10);
    }

    private static List<String> flightsInReleasedKeys(Path history) {
        return Run.of("history", history, "--json")
                .out()
                .lines()
                .map(line -> line.replaceFirst(",\"duration_s\":.*", "}"))
                .toList();
    }

    /** Each line of the file is a route and its answer. Between them they read every table. */
    @Test
    void aReleasesHistoryGivesThePageTheSameAnswers() throws Exception {
        Path history = Files.copy(RELEASED_HISTORY.resolve("history.db"), folder.resolve("history.db"));
        List<String> lines = Files.readAllLines(RELEASED_HISTORY.resolve("routes.tsv"));

        try (Cockpit station =
                new Cockpit("--station", "47.5,8.51,480", "--history", history, "--history-days", 36_500)) {
            assertThat(lines).hasSize(6).allSatisfy(line -> {
                String[] cells = line.split("\t", -1);
                assertThat(StationTest.get(station.web, cells[0]).body()).isEqualTo(cells[1]);
            });
        }
    }

    @Test
    void aPacketLogCanBeImportedIntoAHistory() {
        Run.of("history", folder.resolve("new.db"), "--import", STORED.resolve("packets.jsonl"));

        assertThat(Run.of("history", folder.resolve("new.db"), "--json").texts("id"))
                .containsExactlyInAnyOrder("icao:3D1234", "ogn:4A0F21", "icao:4B1801");
    }

    @Test
    void aRecordingIsHeardAndItsSignatureHolds() {
        Run run = Run.of("rx", STORED.resolve("signed.sigmf"), "--json", "--keys", STORED.resolve("public.keys"));

        assertThat(run.texts("signature")).containsExactly("valid");
    }

    @Test
    void aSigningKeyStillSigns() throws IOException {
        Path key = Files.copy(STORED.resolve("signing.key"), folder.resolve("signing.key"));
        Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("rw-------"));
        String hex = Run.withInput("{\"address\":\"icao:3D1234\",\"type\":\"status\"}", "encode", "--sign", key)
                .out();

        assertThat(Run.withInput(hex, "decode", "--json", "--keys", STORED.resolve("public.keys"))
                        .texts("signature"))
                .containsExactly("valid");
    }

    @Test
    void everySettingOfAConfigurationIsKnown() throws IOException {
        String allSet = Files.readString(STORED.resolve("station.toml")).replaceAll("(?m)^# (\\w+ =)", "$1");
        Path settings = Files.writeString(folder.resolve("station.toml"), allSet);

        Run run = Run.of("rx", "--config", settings, "--help");

        assertThat(allSet).contains("\nmqtt =");
        assertThat(run.status()).as(run.errors()).isZero();
    }
}
