package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import org.adsl4j.app.options.Site;
import org.adsl4j.protocol.payload.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
    private static final String PACKET = "008e16bec50353f1adc14404eb66e8ebe8c8b511709359d7";
    private static final Path EXAMPLES = Run.ROOT.resolve("examples/packets.jsonl");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"cu8", "cs8", "cs16", "cf32"})
    void whatEncodeModulatesRxHears(String format) throws IOException {
        Path capture = folder.resolve("x_868.7M_2400k." + format);
        assertThat(Run.of("encode", EXAMPLES, "--out", capture).status()).isZero();

        Run heard = Run.of("rx", capture, "--json", "--start", "2026-07-01T12:00:10Z");
        Run piped = Run.withInput(
                Files.readAllBytes(capture),
                "rx",
                "-",
                "--json",
                "--rate",
                "2.4M",
                "--center",
                "868.7M",
                "--format",
                format);

        assertThat(heard.texts("raw"))
                .isEqualTo(Run.of("encode", EXAMPLES).out().lines().toList())
                .isEqualTo(piped.texts("raw"));
        assertThat(heard.texts("channel")).containsExactly("M1", "M2", "LDR", "HDR");
        assertThat(heard.texts("time").get(0)).isEqualTo("2026-07-01T12:00:10.020000Z");
    }

    @Test
    void aBadLineGetsItsNumberAndTheRestIsRead() {
        Run run = Run.withInput(PACKET + "\nnonsense\n" + PACKET, "decode");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.out().lines())
                .hasSize(2)
                .allMatch(line -> line.matches("icao:3D1234 +glider +47.50000 +8.50001 +1000 m.*"));
        assertThat(run.errors()).contains("line 2: 'nonsense' is not hex").contains("2 packets from 1 sender");
    }

    @Test
    void explainShowsBitsValueAndClause() {
        assertThat(Run.of("decode", "--explain", PACKET).out())
                .containsPattern("G.1.8 +64-71 +ground speed +11000100 +120");
    }

    @Test
    void signaturesAreVerifiedAndAReplayIsStale() throws IOException {
        Path secret = folder.resolve("secret.key");
        Path keys = Files.writeString(
                folder.resolve("keys.txt"),
                Run.of("keygen", "--out", secret, "--address", "icao:3D1234").out());
        String signed = Run.withInput("{\"address\":\"icao:3D1234\"}", "encode", "--sign", secret)
                .out();

        assertThat(Run.withInput(signed + signed, "decode", "--json", "--keys", keys)
                        .texts("signature"))
                .containsExactly("valid", "stale");
        assertThat(Run.withInput(signed, "decode", "--json").texts("signature")).containsExactly("unverified");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(secret)))
                .isEqualTo("rw-------");
        assertThat(Run.of("keygen", "--out", secret).errors()).contains("exists already");
    }

    @Test
    void aTitleIsPassedOverOnlyIfDataFollowsAndADamagedPacketIsNoTitle() {
        String packet = "008e16bec50353f1adc14404eb66e8ebe8c8b511709359d7\n";
        Run titled = Run.withInput("Packets of 2026-07-01 12:00\n=====\n" + packet, "decode");

        assertThat(titled.status()).isZero();
        assertThat(titled.errors()).contains("line 1: passed over as a title");
        assertThat(Run.withInput("Packets of today\n", "decode").status()).isEqualTo(1);
        assertThat(Run.withInput(packet + "Packets of today\n", "decode").status())
                .isEqualTo(1);
        assertThat(Run.withInput(packet.replace("bec", "xyz") + packet, "decode")
                        .status())
                .isEqualTo(1);
    }

    @Test
    void forceLosesNeitherAnInputNorAFileToARunThatFails() throws IOException {
        Path same = Files.copy(Samples.PACKETS, folder.resolve("same.jsonl"));

        Run.of("encode", same, "--out", same, "--force");
        Run.of(
                "uplink",
                "--address",
                "ogn:000001",
                "--station",
                "47,8",
                "--traffic",
                folder.resolve("none"),
                "--out",
                same,
                "--force");

        assertThat(Files.readAllLines(same)).isEqualTo(Samples.SENT);
        assertThat(folder).isDirectoryNotContaining("glob:**.part");
    }

    @Test
    void aPasswordInAUrlIsNeverShown() {
        assertThat(Run.of(
                                "uplink",
                                "--address",
                                "ogn:000001",
                                "--station",
                                "47,8",
                                "--fisb",
                                "ftp://user:se@cret@127.0.0.1/x")
                        .errors())
                .contains("ftp://user@127.0.0.1")
                .doesNotContain("cret");
    }

    @Test
    void aDamagedSigningKeyIsNotQuoted() throws IOException {
        Path secret = folder.resolve("secret.key");
        Run.of("keygen", "--out", secret);
        Files.writeString(secret, "deadbeefzz");

        assertThat(Run.of("encode", "--sign", secret).errors())
                .contains("not a signing key")
                .doesNotContain("deadbeef");
    }

    @Test
    void anOutputFileIsNotReplacedUnasked() throws IOException {
        Path existing = Files.writeString(folder.resolve("x.cu8"), "mine");

        assertThat(Run.of("encode", EXAMPLES, "--out", existing).errors()).contains("--force");
        assertThat(existing).hasContent("mine");
    }

    @Test
    void saysWhichFlagIsMissingAndExitsWithTwoOnWrongUsage() throws IOException {
        Run unknownRate = Run.of("rx", Files.write(folder.resolve("x_868.85M.cu8"), new byte[100]));

        assertThat(unknownRate.status()).isEqualTo(1);
        assertThat(unknownRate.errors()).contains("--rate");
        assertThat(Run.of("rx", "-", "--rate", "fast").status()).isEqualTo(2);
        assertThat(Run.of().status()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-33.9,-70.6,520",
                "33.9S, 70.6W, 520m",
                "S33.9 W70.6 520",
                "-33,9; -70,6; 520",
                "33.9\u00b0 S, 70.6\u00b0 W, 520"
            })
    void readsASouthernAndWesternStation(String text) {
        assertThat(Site.parse(text)).isEqualTo(new Site(new Position(-33.9, -70.6), Optional.of(520.0)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"47,5,8,5", "8.5E,47.5N", "-33S,70", "95,8", "47.5"})
    void refusesADoubtfulStation(String text) {
        assertThatThrownBy(() -> Site.parse(text)).isInstanceOf(IllegalArgumentException.class);
    }
}
