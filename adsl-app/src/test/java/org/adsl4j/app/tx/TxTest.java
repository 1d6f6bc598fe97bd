package org.adsl4j.app.tx;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adsl4j.app.cli.Aside;
import org.adsl4j.app.cli.Run;
import org.adsl4j.app.options.Converters;
import org.adsl4j.app.options.TargetOptions;
import org.adsl4j.formats.text.Nmea;
import org.adsl4j.formats.text.Times;
import org.adsl4j.protocol.payload.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

public class TxTest {
    @TempDir
    Path folder;

    /** A flight north at 28 m/s. */
    public static String flight(int seconds) {
        return "AXXX\nHFDTE010726\nHFALGALTGPS:ELL\nI013638FXA\n"
                + IntStream.rangeClosed(0, seconds)
                        .mapToObj(s -> String.format(
                                Locale.ROOT,
                                "B12%02d%02d47%05dN00830000EA0100001000008\n",
                                s / 60,
                                s % 60,
                                30_000 + 15 * s))
                        .collect(Collectors.joining());
    }

    @ParameterizedTest
    @ValueSource(strings = {"x.sigmf", "x.sigmf-meta"})
    void aSigmfRecordingKeepsTheTimingOfTheLog(String name) {
        Run log = tx("--seed", 1);
        tx("--seed", 1, "--out", folder.resolve(name), "--rate", "500k", "--center", "868.3M");

        Run heard = Run.of("rx", folder.resolve(name), "--json");

        assertThat(heard.texts("raw")).isEqualTo(log.texts("raw")).hasSizeGreaterThan(4);
        assertThat(Times.parse(heard.texts("time").get(3)))
                .isCloseTo(Times.parse(log.texts("time").get(3)), within(2, ChronoUnit.MICROS));
    }

    @Test
    void f24APrivacyAddressIsNewAtEachStartAndThenStays() {
        Supplier<Run> run =
                () -> Run.withInput(flight(30), "tx", "--gnss", "-", "--address", "random", "--category", "glider");
        Run first = run.get();

        assertThat(Set.copyOf(first.texts("address")))
                .hasSize(1)
                .isNotEqualTo(Set.copyOf(run.get().texts("address")));
        assertThat(first.json().get(0).integer("address_table")).contains(0);
    }

    @Test
    void settingsComeFromTomlAndFlagsOverrideThem() throws IOException {
        Path config = Files.writeString(
                folder.resolve("tx.toml"),
                "category = 'paraglider'\nchannel = 'LDR'\nalso_sends = ['flarm', 'fanet']\nwants-fisb = true\n");

        Run run = tx("--config", config);

        assertThat(run.texts("channel")).containsOnly("LDR");
        assertThat(run.out())
                .contains("\"category\":\"glider\"")
                .contains("\"transmits\":[\"flarm\",\"fanet\"]")
                .contains("\"fisb_client\":true");
        assertThat(tx("--config", Files.writeString(config, "chanel = 'M'")).errors())
                .contains("'chanel' is not a setting");
        assertThat(tx("--config", Files.writeString(config, "channel = 'X'")).errors())
                .contains("--channel");
    }

    @Test
    void f23AnInconsistentConfigurationIsRefusedByTheNamesOfItsSettings() {
        Run run = Run.of(
                "tx", "--gnss", "-", "--address", "ogn:000001", "--category", "glider", "--transponder", "mode-s");

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.errors()).contains("--transponder").contains("F.2.3");
    }

    @ParameterizedTest
    @CsvSource({
        "'tx --gnss - --category glider --address random:000001', F.2.4",
        "'tx --gnss - --category glider --address ogn:000001 --also-sends adsb_uat', F.2.3",
        "'uplink --traffic - --station 47,8 --address 3:000001', F.2.2",
        "'uplink --traffic - --station 47,8 --address random:000001', F.2.2"
    })
    void f22ToF24AnAddressThatMayNotBeSentIsRefused(String command, String clause) {
        Run run = Run.of((Object[]) command.split(" ", -1));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.errors()).contains(clause);
    }

    @Test
    void e4AKeyThatOthersCanReadIsRefused() throws IOException {
        Path key = Files.writeString(folder.resolve("key"), "00".repeat(32));
        Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("rw-r-----"));

        assertThat(tx("--sign", key).errors()).contains("chmod 600");
    }

    @Test
    void g22ToG24OnlyWhatIsListenedToIsDeclared() {
        assertThat(heardBy("--out", "soapy:", "--center", "869M", "--rate", "1.5M"))
                .containsExactly("none", "full", "full");
        assertThat(heardBy("--out", "sx1262:waveshare")).containsExactly("partial", "none", "none");
        assertThat(heardBy("--out", "flight.cu8")).containsExactly("none", "none", "none");
    }

    private static List<String> heardBy(String... options) {
        TargetOptions target = new TargetOptions();
        CommandLine line = new CommandLine(target);
        Converters.register(line);
        line.parseArgs(options);
        Status status = new StatusOptions().toStatus(target::capability);
        return List.of(
                status.mBandReceive().label(),
                status.ldrReceive().label(),
                status.hdrReceive().label());
    }

    @Test
    void g117ASourceWithoutAccuracyIsPointedOut() {
        String onlyRmc = IntStream.range(10, 25)
                .mapToObj(s -> Nmea.sentence("GPRMC,1200" + s + ",A,4730.000,N,00830.000,E,0.0,90.0,010726,,,A"))
                .collect(Collectors.joining());

        assertThat(Run.withInput(onlyRmc, "tx", "--gnss", "-", "--address", "random", "--category", "glider")
                        .errors())
                .containsOnlyOnce("G.1.17");
    }

    @Test
    void aPoorFirstFixIsHeldBackWithAWordUnlessTheLimitIsRaised() {
        String log = Nmea.sentence("GPRMC,115959,A,4830.000,N,00830.000,E,50.0,90.0,010726,,,A")
                + Nmea.sentence("GPGGA,115959,4830.000,N,00830.000,E,1,03,50,8000.0,M,48.0,M,,")
                + nmea(4);

        Run run = txFrom(log);

        assertThat(run.out()).doesNotContain("\"lat\":48");
        assertThat(run.texts("type")).filteredOn("traffic"::equals).hasSize(4);
        assertThat(run.errors()).containsOnlyOnce("HDOP of 50");
        assertThat(txFrom(log, "--max-hdop", 60).out()).contains("\"lat\":48");
    }

    @Test
    void aFileWithoutAFixIsRefusedInOneLineThatNamesTheCause() throws IOException {
        Path log = Files.writeString(folder.resolve("f.igc"), flight(40).replaceAll("B1200(?![024]0).*\n", ""));

        Run run = Run.of("tx", "--gnss", log, "--address", "random", "--category", "glider");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.errors()).containsOnlyOnce("20 s apart").contains("gave no fix: its points are 20 s apart");
    }

    @Test
    void fixesThatCannotBeSentAreRefusedForTheirTrueCause() {
        assertThat(tx("--from", "2027-01-01T00:00:00Z").errors())
                .contains("before --from")
                .doesNotContain("--propagate");
        assertThat(txFrom(Nmea.sentence("GPRMC,120000.40,A,4830.000,N,00830.000,E,50.0,90.0,010726,,,A"))
                        .errors())
                .containsOnlyOnce("quarter second")
                .doesNotContain("--from");
    }

    @Test
    void d3WhatTheAirtimeCostsIsSaidAtTheStart() throws IOException {
        Path key = Files.writeString(folder.resolve("key"), "00".repeat(32));
        Files.setPosixFilePermissions(key, PosixFilePermissions.fromString("rw-------"));

        assertThat(tx("--fec", "--sign", key).errors()).containsPattern("signed every \\d+ s, not every 10");
        assertThat(tx("--sign", key).errors()).doesNotContain("--airtime");
        assertThat(tx("--airtime", 10).errors()).contains("times an hour");
    }

    @Test
    void theEmergencyFileSetsTheStatus() throws IOException {
        assertThat(tx("--emergency-file", Files.writeString(folder.resolve("sos"), "Medical\r\n"))
                        .texts("emergency"))
                .contains("medical")
                .doesNotContain("none");
    }

    @Test
    void radiatingNeedsOneFlagAndAReplayASecond() throws IOException {
        Path log = Files.writeString(folder.resolve("f.igc"), flight(3));

        assertThat(tx("--out", "soapy:driver=x").errors()).contains("--radiate ");
        assertThat(Run.of(
                                "tx",
                                "--gnss",
                                log,
                                "--address",
                                "icao:3D1234",
                                "--category",
                                "glider",
                                "--out",
                                "soapy:driver=x",
                                "--radiate")
                        .errors())
                .contains("--radiate-replay");
    }

    @Test
    void readsNmeaOverTcp() throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Aside.start("receiver", () -> {
                try (Socket client = server.accept()) {
                    client.getOutputStream().write(nmea(9).getBytes(US_ASCII));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });

            Run run = Run.of(
                    "tx",
                    "--gnss",
                    "tcp://127.0.0.1:" + server.getLocalPort(),
                    "--address",
                    "icao:3D1234",
                    "--category",
                    "glider",
                    "--duration",
                    5);

            assertThat(run.texts("type")).filteredOn("traffic"::equals).hasSize(5);
            assertThat(run.errors()).containsOnlyOnce("Sent ");
        }
    }

    @Test
    void anHdopThatOnlyGsaGivesAfterThePositionCountsToo() {
        String log = IntStream.range(0, 4)
                .mapToObj(s -> Nmea.sentence("GPRMC,12000" + s + ",A,4730.000,N,00830.000,E,50.0,90.0,010726,,,A")
                        + Nmea.sentence("GPGGA,12000" + s + ",4730.000,N,00830.000,E,1,09,,500.0,M,48.0,M,,")
                        + Nmea.sentence("GPGSA,A,3,02,05,07,09,,,,,,,,,41.0,40.0,1.3"))
                .collect(Collectors.joining());

        Run run = txFrom(log);

        assertThat(run.texts("type")).doesNotContain("traffic");
        assertThat(run.errors()).containsOnlyOnce("HDOP of 40").contains("4 of 4 fixes");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void whatTheSimulatedStationHearsAsSamplesIsAtLeastItsPacketLog() {
        Path samples = folder.resolve("sky.sigmf");
        Run.of("sim", "-n", 40, "--duration", 2, "--channel", "M,M,LDR,HDR", "--out", samples);
        List<String> logged = Run.of("sim", "-n", 40, "--duration", 2, "--channel", "M,M,LDR,HDR", "--out", "-")
                .texts("raw");

        assertThat(Run.of("rx", samples, "--json").texts("raw"))
                .containsAll(logged)
                .hasSizeGreaterThan(Math.max(80, logged.size()));
    }

    public static String nmea(int seconds) {
        return IntStream.range(0, seconds)
                .mapToObj(s -> Nmea.sentence("GPGGA,12000" + s + ",4730.000,N,00830.000,E,1,09,0.9,500.0,M,48.0,M,,")
                        + Nmea.sentence("GPRMC,12000" + s + ",A,4730.000,N,00830.000,E,50.0,90.0,010726,,,A"))
                .collect(Collectors.joining());
    }

    private static Run tx(Object... more) {
        return txFrom(flight(4), more);
    }

    private static Run txFrom(String log, Object... more) {
        return Run.withInput(
                log,
                Stream.concat(
                                Stream.of("tx", "--gnss", "-", "--address", "icao:3D1234", "--category", "glider"),
                                Arrays.stream(more))
                        .toArray());
    }
}
