package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.adsl4j.formats.json.JsonObject;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Each feed, read by a program that others wrote; and the dongle, as a stand-in library. */
@Tag("external")
@Timeout(180)
class FeedCounterpartsTest {
    private static final String GLIDER =
            StationTest.glider("icao:3D1234", Instant.parse("2026-07-01T12:00:00Z"), "D-1234");

    @TempDir
    Path folder;

    @Test
    void tsharkDissectsCat021() throws Exception {
        DatagramPacket block = new DatagramPacket(new byte[200], 200);
        try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            Run.withInput(GLIDER, "rx", "-", "--asterix", "127.0.0.1:" + socket.getLocalPort(), "--sac", 7, "--sic", 9);
            socket.receive(block);
        }
        Path dump = Files.writeString(
                folder.resolve("dump"),
                "0000 " + HexFormat.ofDelimiter(" ").formatHex(block.getData(), 0, block.getLength()) + "\n");
        Programs.run("text2pcap", "-u", "8600,8600", dump, folder.resolve("x.pcap"));

        String dissected = Programs.run("tshark", "-r", folder.resolve("x.pcap"), "-O", "asterix", "-V");

        assertThat(dissected)
                .doesNotContain("Malformed")
                .containsPattern("SAC.*\\b0x07")
                .containsPattern("LAT.*-33\\.(5|4999)")
                .containsPattern("LON.*-70\\.(25|2499)")
                .containsIgnoringCase("0x3d1234")
                .contains("3281.25", "-293.75", "D1234", "43200", "No communications", "lider")
                .containsPattern("GS.*0\\.0151")
                .containsPattern("TA.*270");
    }

    @Test
    void direwolfDecodesAprs() throws Exception {
        List<String> lines;
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Run.withInput(
                    GLIDER,
                    "rx",
                    "-",
                    "--aprs",
                    "127.0.0.1:" + server.getLocalPort(),
                    "--name",
                    "TEST",
                    "--aprs-passcode",
                    123,
                    "--station",
                    "-33.4,-70.25,450");
            try (Socket client = server.accept()) {
                lines = new String(client.getInputStream().readAllBytes(), US_ASCII)
                        .lines()
                        .toList();
            }
        }
        // A source of nine characters is OGN's own; on the radio, which direwolf expects, it has six.
        String shortened = lines.stream()
                .skip(1)
                .map(line -> line.replace("ICA3D1234>", "3D1234>").replace(",qOR", "") + "\n")
                .collect(Collectors.joining());

        String decoded = Programs.run("decode_aprs", Files.writeString(folder.resolve("lines"), shortened));

        assertThat(lines.get(0)).startsWith("user TEST pass 123 vers adsl4j");
        assertThat(lines)
                .anyMatch(line -> line.startsWith("ICA3D1234>OGADSL,qOR:/120000h")
                        && line.contains(" id053D1234 -295fpm 14.5dB 0e +1.2kHz gps10x45"));
        assertThat(lines).anyMatch(line -> line.matches("TEST>OGNSDR:>.* CPU:\\S+ RAM:\\S+/[1-9]\\S+MB NTP:.*"));
        assertThat(decoded)
                .containsPattern("S 33 30\\.000\\d*, W 070 1(5\\.000|4\\.999)\\d*, 62 MPH, course 270, alt 31\\d\\d ft")
                .contains("S 33 24.0000, W 070 15.0000");
    }

    @Test
    void theSbs1PackageParsesSbs() throws Exception {
        Programs.run("npm", "install", "--prefix", folder, "--no-audit", "sbs1@0.2.5");
        int port = Programs.freePort();
        PipedOutputStream input = new PipedOutputStream();
        try (Run.Background rx = new Run.Background(new PipedInputStream(input, 1 << 16), "rx", "-", "--sbs", port);
                input) {
            Programs.awaitPort(port);
            try (Socket client = new Socket(InetAddress.getLoopbackAddress(), port)) {
                Thread.sleep(300);
                input.write(GLIDER.getBytes(UTF_8));
                input.close();
                String lines = new String(client.getInputStream().readAllBytes(), US_ASCII);

                String parsed = Programs.run(
                        "node",
                        "-e",
                        "for (const line of process.argv[2].trim().split('\\r\\n')) console.log(JSON.stringify(require(process.argv[1]).parseSbs1Message(line)))",
                        folder.resolve("node_modules/sbs1"),
                        lines);

                assertThat(parsed)
                        .contains(
                                "\"callsign\":\"D1234\"",
                                "\"hex_ident\":\"3D1234\"",
                                "\"altitude\":3281",
                                "\"ground_speed\":54",
                                "\"track\":270",
                                "\"lat\":-33.5,",
                                "\"lon\":-70.25",
                                "\"vertical_rate\":-295",
                                "\"emergency\":true",
                                "\"is_on_ground\":false");
                assertThat(rx.status.get()).isZero();
            }
        }
    }

    @Test
    void mosquittoCarriesTwoStationsToOnePictureOverTlsAndSurvivesARestart() throws Exception {
        int port = Programs.freePort();
        int web = Programs.freePort();
        Path settings = brokerSettings(port);
        String url = "mqtts://pilot:s3cret@localhost:" + port;
        Path authority = folder.resolve("cert.pem");
        PipedOutputStream north = new PipedOutputStream();
        PipedOutputStream south = new PipedOutputStream();
        Process broker = Programs.start("/usr/sbin/mosquitto", "-c", settings);
        try (Run.Background merged = Run.start("rx", url, "--mqtt-ca", authority, "--web", web);
                Run.Background first = new Run.Background(
                        new PipedInputStream(north, 1 << 16),
                        "rx",
                        "-",
                        "--mqtt",
                        url,
                        "--mqtt-ca",
                        authority,
                        "--name",
                        "north");
                Run.Background second = new Run.Background(
                        new PipedInputStream(south, 1 << 16),
                        "rx",
                        "-",
                        "--mqtt",
                        url,
                        "--mqtt-ca",
                        authority,
                        "--name",
                        "south");
                Run.Background stranger = Run.start("rx", url.replace("s3cret", "wrong"), "--mqtt-ca", authority);
                Run.Background doubter = Run.start("rx", url);
                north;
                south) {
            for (int round = 1; round <= 2; round++) {
                String prefix = "icao:00000";
                int known = round;
                Programs.await(() -> {
                    Instant now = Instant.now().truncatedTo(ChronoUnit.SECONDS);
                    north.write((StationTest.glider(prefix + known, now, "N")
                                    + StationTest.glider("ogn:00000" + known, now, "BOTH"))
                            .getBytes(UTF_8));
                    south.write(
                            StationTest.glider("ogn:00000" + known, now, "BOTH").getBytes(UTF_8));
                    Thread.sleep(400);
                    JsonObject state =
                            JsonObject.parse(StationTest.get(web, "/api/state").body());
                    return state.objects("aircraft").size() == 2 * known
                            && state.objects("stations").size() == 2;
                });
                Programs.await(() -> stranger.errors.toString(UTF_8).contains("refuses the user name")
                        && doubter.errors.toString(UTF_8).contains("not trusted"));
                Programs.end(broker);
                Programs.await(() -> StationTest.get(web, "/health").statusCode() == 503);
                broker = Programs.start("/usr/sbin/mosquitto", "-c", settings);
            }
            assertThat(merged.errors.toString(UTF_8)).contains("working again");
            assertThat(merged.errors.toString(UTF_8) + first.errors.toString(UTF_8) + second.errors.toString(UTF_8))
                    .doesNotContain("s3cret");
        } finally {
            Programs.end(broker);
        }
    }

    @Test
    void aDongleIsSetUpHeardAndReopenedWhenItStalls() throws Exception {
        Programs.useStandIn("rtlsdr.c", "rtlsdr", folder);
        Path capture = folder.resolve("x.cu8");
        Run.of("sim", "-n", 5, "--duration", 1.2, "--out", capture);
        long packets = Run.of("rx", capture, "--rate", "2M", "--center", "868.85M")
                .out()
                .lines()
                .count();

        try (Run.Background rx = Run.start("rx", "rtlsdr:" + capture, "--gain", 20, "--ppm", 7, "--bias-tee")) {
            Programs.await(() -> rx.out.toString(UTF_8).lines().count() == 2 * packets);
            assertThat(rx.errors.toString(UTF_8)).contains("stalled or was unplugged; trying again", "working again");
        }

        assertThat(Files.readAllLines(folder.resolve("x.cu8.log")))
                .startsWith(
                        "center 868850000",
                        "rate 2000000",
                        "ppm 7",
                        "bias 1",
                        "manual 1",
                        "gain 204",
                        "bias 0",
                        "close 0");
        assertThat(Run.of("rx", "rtlsdr:held").errors()).contains("dvb_usb_rtl28xxu");
        assertThat(Run.of("rx", "rtlsdr:1").errors()).contains("dvb_usb_rtl28xxu");
        assertThat(Run.of("rx", "rtlsdr:00000001").errors())
                .contains("no dongle has", "rtlsdr:1 (RTL2838UHIDIR, serial held)");
        System.setProperty("adsl.library.rtlsdr", folder.resolve("absent.so").toString());
        assertThat(Run.of("rx").errors()).contains("apt install rtl-sdr");
    }

    private Path brokerSettings(int port) throws Exception {
        Programs.certifyLocalhost(folder.resolve("key.pem"), folder.resolve("cert.pem"));
        Programs.run("mosquitto_passwd", "-b", "-c", folder.resolve("users"), "pilot", "s3cret");
        return Files.writeString(
                folder.resolve("broker.conf"),
                String.join(
                        "\n",
                        "user " + System.getProperty("user.name"),
                        "listener " + port + " 127.0.0.1",
                        "password_file " + folder.resolve("users"),
                        "certfile " + folder.resolve("cert.pem"),
                        "keyfile " + folder.resolve("key.pem"),
                        ""));
    }
}
