package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The folder {@code version1} holds files as the first release wrote them. They are never to be changed. */
class StoredFilesTest {
    private static final Path STORED = Run.ROOT.resolve("adsl-app/src/test/resources/version1");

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
