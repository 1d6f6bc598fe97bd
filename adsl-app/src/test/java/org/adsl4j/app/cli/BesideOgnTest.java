package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.adsl4j.formats.json.JsonObject;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** OGN's configuration, other receivers' targets, and owners' wishes. */
@Timeout(120)
@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class BesideOgnTest {
    private static final String HERE = "47.5,8.5,500";
    private static final String DEVICES = """
            #DEVICE_TYPE,DEVICE_ID,AIRCRAFT_MODEL,REGISTRATION,CN,TRACKED,IDENTIFIED\r
            'F','DD0001','LS-4','D-1<b>4','7L','Y','Y'\r
            'O','DD0002','','','','N','Y'\r
            'F','DD0003','','','','Y','N'\r
            """;

    @TempDir
    Path folder;

    @Test
    void theConfigurationGivesPositionNameAndSource() throws Exception {
        int web = Programs.freePort();
        try (ServerSocket rf = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Run.Background rx = Run.start("rx", "--ogn-config", config(rf.getLocalPort()), "--web", web);
                Socket client = rf.accept()) {
            assertThat(client.isConnected()).isTrue();
            assertThat(StationTest.get(web, "/api/state").body())
                    .contains("\"name\":\"Field\"", "\"lat\":47.5", "\"lon\":-8.25");
            assertThat(rx.errors.toString(UTF_8)).contains("APRS.Stealth").doesNotContain("duplicates");
        }
    }

    @Test
    void ognsPortsAndCallSignAreLeftToItAndDuplicatesAreWarnedOf() throws Exception {
        Path config = config(Programs.freePort());
        Object aprs = "127.0.0.1:" + Programs.freePort();

        assertThat(Run.of("rx", "--ogn-config", config, "--web", 8083).errors())
                .contains("port 8083 belongs to OGN's receiver");
        assertThat(Run.of("rx", "--ogn-config", config, "--sbs", 50_001).status())
                .isEqualTo(2);
        assertThat(Run.of("rx", "--ogn-config", config, "--aprs", aprs, "--aprs-passcode", 1)
                        .errors())
                .contains("--name of its own");
        assertThat(Run.of("rx", "-", "--ogn-config", config, "--aprs", aprs, "--aprs-passcode", 1, "--name", "Field2")
                        .errors())
                .contains("duplicates");
    }

    @Test
    void otherSystemsShowInTheCockpitMergedAndMarkedAndGoNowhereElse() throws Exception {
        try (ServerSocket console = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket adsb = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Cockpit cockpit = new Cockpit(
                        "--station",
                        HERE,
                        "--json",
                        "--traffic",
                        "ogn-decode://127.0.0.1:" + console.getLocalPort(),
                        "--traffic",
                        "sbs://127.0.0.1:" + adsb.getLocalPort());
                Socket decoder = console.accept();
                Socket readsb = adsb.accept()) {
            cockpit.hear(glider(1));
            decoder.getOutputStream()
                    .write(("\u00FF\u00FB\u0001\u00FF\u00FD\"@@@ Welcome\r\n0.181sec:868.394MHz: 1:2:DDA411 \u00B0\r\n"
                                    + "APRS <- " + aprs("OGFLR", "06DD0001") + "APRS <- " + aprs("OGNFNT", "1EDD0005")
                                    + "APRS <- " + aprs("OGADSL", "06DD0006"))
                            .getBytes(ISO_8859_1));
            String now = DateTimeFormatter.ofPattern("uuuu/MM/dd,HH:mm:ss.SSS", Locale.ROOT)
                    .withZone(ZoneOffset.UTC)
                    .format(Instant.now());
            readsb.getOutputStream()
                    .write(("MSG,3,1,1,4B1801,1," + now + "," + now + ",SWR12,9000,,,47.6,8.4,,,,,,0\r\n")
                            .getBytes(US_ASCII));
            Programs.await(() -> cockpit.aircraft().size() == 4);
            cockpit.awaitSeconds(2);

            assertThat(cockpit.aircraft())
                    .extracting(
                            one -> one.text("address").orElseThrow(),
                            one -> one.text("system").orElseThrow(),
                            one -> one.texts("other_systems"),
                            one -> one.number("alt_msl_m").isPresent(),
                            one -> one.number("alt_pressure_m"))
                    .containsExactlyInAnyOrder(
                            tuple("DD0001", "adsl", List.of("flarm"), true, Optional.empty()),
                            tuple("DD0005", "fanet", List.of("fanet"), true, Optional.empty()),
                            tuple("DD0006", "adsl", List.of("adsl"), true, Optional.empty()),
                            tuple("4B1801", "adsb_1090", List.of("adsb_1090"), false, Optional.of(2743.0)));
            assertThat(Cockpit.fields(cockpit.flarm, "$PFLAA"))
                    .anyMatch(field -> field[6].equals("DD0005") && !field[4].isEmpty())
                    .anyMatch(field -> field[6].equals("4B1801") && field[4].isEmpty());
            assertThat(cockpit.sbs).isNotEmpty().allMatch(line -> line.contains("DD0001"));
            assertThat(cockpit.rx.out.toString(UTF_8).lines()).hasSize(1);
            assertThat(JsonObject.parse(
                                    StationTest.get(cockpit.web, "/api/state").body())
                            .objects("receivers"))
                    .hasSize(2)
                    .allMatch(one -> one.integer("aircraft").orElseThrow() == 1
                            && one.number("furthest_m").orElseThrow() > 1000);
            assertThat(decoder.getInputStream().available())
                    .as("what was sent to the console")
                    .isZero();
            assertThat(cockpit.rx.errors.toString(UTF_8)).doesNotContain("line");
        }
    }

    @Test
    void refusalsAndFlagsHoldForThePublicButNotForThePilot() throws Exception {
        Path devices = Files.writeString(folder.resolve("ddb"), DEVICES);
        try (ServerSocket console = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                ServerSocket ogn = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Cockpit cockpit = new Cockpit(
                        "--station",
                        HERE,
                        "--devices",
                        devices,
                        "--public-page",
                        "--traffic",
                        "ogn-decode://127.0.0.1:" + console.getLocalPort(),
                        "--aprs",
                        ogn.getLocalPort(),
                        "--name",
                        "Test",
                        "--aprs-passcode",
                        1);
                Socket decoder = console.accept();
                Socket network = ogn.accept()) {
            decoder.getOutputStream()
                    .write(("APRS <- " + aprs("OGFLR", "86DD0004") + stealthyPacket("DD0007", " 0e  3.0km")
                                    + stealthyPacket("DD0001", "11e 620.4km")
                                    + "APRS <- " + aprs("OGFLR", "7EDD0008") + "APRS <- " + aprs("OGFLR", "06DD0005"))
                            .getBytes(US_ASCII));
            Programs.await(() -> !cockpit.aircraft().isEmpty());
            for (int number : new int[] {8, 7, 4, 3, 2, 1}) {
                cockpit.hear(number == 2 ? glider(2).replace("47.55", "47.9") : glider(number));
            }
            cockpit.awaitSeconds(3);

            assertThat(Cockpit.fields(cockpit.flarm, "$PFLAA").stream()
                            .map(field -> field[6])
                            .distinct())
                    .hasSize(7);
            assertThat(StationTest.get(cockpit.web, "/metrics").body())
                    .containsPattern("adsl_range_meters 55\\d\\d\\.");
            assertThat(new String(
                            network.getInputStream()
                                    .readNBytes(network.getInputStream().available()),
                            US_ASCII))
                    .contains("DD0001")
                    .doesNotContainPattern("DD000[2-8]");
            assertThat(cockpit.aircraft())
                    .hasSize(3)
                    .anyMatch(one -> one.text("registration").equals(Optional.of("D-1<b>4"))
                            && one.text("competition_number").equals(Optional.of("7L")));
            String alias = cockpit.aircraft().stream()
                    .filter(one -> one.flag("anonymous").orElseThrow())
                    .findAny()
                    .orElseThrow()
                    .text("id")
                    .orElseThrow();
            for (String route : List.of(
                    "/api/state",
                    "/data/aircraft.json",
                    "/api/aircraft/" + alias,
                    "/api/aircraft/flarm:DD0002",
                    "/api/aircraft/flarm:DD0003")) {
                assertThat(StationTest.get(cockpit.web, route).body())
                        .doesNotContainPattern("(?i)DD000[2-478]|\"raw\"");
            }
        }
    }

    @Test
    void theUplinkLeavesOutWhoHasRefused() throws IOException {
        Path devices = Files.writeString(folder.resolve("ddb"), DEVICES);
        StringBuilder log = new StringBuilder(aprs("OGFLR", "46DD0004") + aprs("OGFLR", "06DD0002"));
        for (int number = 1; number <= 4; number++) {
            log.append(Cockpit.line(Instant.now(), glider(number), Optional.empty()));
        }

        Run run = Run.withInput(
                log.toString(),
                "uplink",
                "--address",
                "ogn:000001",
                "--station",
                HERE,
                "--traffic",
                "-",
                "--devices",
                devices);

        assertThat(run.out()).contains("DD0001").doesNotContainPattern("DD000[2-4]");
    }

    private Path config(int streamPort) throws IOException {
        return Files.writeString(folder.resolve("Field.conf"), """
                RF: { FreqCorr = +0; PipeName = "localhost:%d"; OGN: { CenterFreq = 868.8; }; };
                Position: { Latitude = +47.5; Longitude = -82500000; Altitude = 400; };
                APRS: { Call = "Field"; Stealth = 1; };
                HTTP: { Port = 8082; };
                """.formatted(streamPort));
    }

    private static String glider(int number) {
        return "'address':'flarm:DD000" + number + "','alt_hae_m':1000,'speed_mps':0,'lat':47.55,'lon':8.5";
    }

    private static String aprs(String destination, String id) {
        String time = DateTimeFormatter.ofPattern("HHmmss", Locale.ROOT)
                .withZone(ZoneOffset.UTC)
                .format(Instant.now());
        return "FLR" + id.substring(2) + ">" + destination + ",qOR:/" + time
                + "h4733.00N/00830.00E'000/000/A=003122 !W00! id" + id + " +000fpm\r\n";
    }

    private static String stealthyPacket(String address, String errorsAndDistance) {
        return "0.181sec:868.394MHz:  s1:2:" + address
                + " 103010: [ +47.52000,  +8.50000]deg  988m  +0.1m/s  25.7m/s 085.4deg"
                + "  -3.5deg/s 1m5 03x04m Fn:01f__ -2.10kHz  5.8/15.5dB/2 " + errorsAndDistance
                + " 099.5deg  +1.1deg\r\n";
    }
}
