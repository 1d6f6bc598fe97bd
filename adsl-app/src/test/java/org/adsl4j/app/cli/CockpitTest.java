package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.formats.text.Nmea;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** What a pilot is shown, seen from outside the command. The tests mostly wait, so they run side by side. */
@Timeout(120)
@Execution(ExecutionMode.CONCURRENT)
@Tag("slow")
class CockpitTest {
    private static final String HERE = "47.5,8.5,1000";
    private static final String ALPS = "46.2,7.3,500";
    private static final String GLIDER =
            "'address':'icao:3D1234','alt_hae_m':1200,'flight_state':'airborne','lon':8.5,";

    @TempDir
    Path folder;

    @Test
    void aCopyDoesNotDisplaceAFreshDirectFix() throws Exception {
        try (Cockpit cockpit = new Cockpit("--station", HERE)) {
            cockpit.play("copy-hides-direct");

            // The log begins with a copy, which is all that there is at that time.
            assertThat(Cockpit.fields(cockpit.sbs, "MSG,3").stream().skip(1))
                    .hasSizeGreaterThan(10)
                    .allSatisfy(field -> {
                        assertThat(field[11]).as("altitude").isNotEmpty();
                        assertThat(field[19]).as("emergency").isEqualTo("-1");
                    });
        }
    }

    @Test
    void anOldCopyDoesNotMoveATargetBack() throws Exception {
        try (Cockpit cockpit = new Cockpit("--station", HERE)) {
            cockpit.play("old-copy");

            assertThat(Cockpit.fields(cockpit.sbs, "MSG,3").stream()
                            .map(field -> Double.valueOf(field[14]))
                            .toList())
                    .hasSizeGreaterThan(5)
                    .isSorted();
        }
    }

    @Test
    void aTargetMovesOnWhenTheClockIsSetBack() throws Exception {
        try (Cockpit cockpit = new Cockpit("--station", HERE)) {
            Instant start = Instant.parse("2026-07-01T12:00:00Z");
            for (int second = 0; second < 16; second++) {
                Instant heard = start.plusMillis(1000L * (second < 8 ? second : second - 20) + 500);
                Traffic traffic = Traffic.builder()
                        .fixTime(start.plusSeconds(second))
                        .position(47.51 + second * 5e-4, 8.5)
                        .build();
                cockpit.send(ReportWriter.line(
                                Report.of(Reception.builder(Packet.of(Message.of(Address.icao(1), traffic)))
                                        .time(heard)
                                        .build()))
                        + "\n");
            }
            cockpit.awaitSeconds(2);

            assertThat(cockpit.aircraft().get(0).number("lat").orElseThrow()).isBetween(47.5174, 47.5176);
        }
    }

    @Test
    void theOwnAircraftKeepsGnssTimeAndDoesNotJumpToTheSiteWhenItsFixIsLost() throws Exception {
        try (ServerSocket gnss = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Cockpit cockpit = new Cockpit("--station", HERE, "--gnss", "tcp://127.0.0.1:" + gnss.getLocalPort());
                Socket receiver = gnss.accept()) {
            Instant start = Instant.parse("2031-03-01T10:00:00Z");
            for (int second = 0; second < 5; second++) {
                String time = DateTimeFormatter.ofPattern("HHmmss.00", Locale.ROOT)
                        .withZone(ZoneOffset.UTC)
                        .format(start.plusSeconds(second));
                receiver.getOutputStream()
                        .write((Nmea.sentence("GPRMC," + time + ",A,4600.0000,N,00700.0000,E,0.0,0.0,010331,,,A")
                                        + Nmea.sentence("GPGGA," + time
                                                + ",4600.0000,N,00700.0000,E,1,09,0.9,1000.0,M,48.0,M,,"))
                                .getBytes(US_ASCII));
                Thread.sleep(1000);
            }
            cockpit.awaitSeconds(6);

            assertThat(Cockpit.fields(cockpit.flarm, "$GPRMC"))
                    .isNotEmpty()
                    .allSatisfy(field -> assertThat(field[3] + " " + field[9]).isEqualTo("4600.0000 010331"));
            assertThat(cockpit.flarm.get(cockpit.flarm.size() - 1)).startsWith("$PFLAU,0,0,0");
        }
    }

    @Test
    void targetsAgeOutAndHealthFailsWhenALivePipeCloses() throws Exception {
        try (Cockpit cockpit = new Cockpit("--station", HERE)) {
            cockpit.hear(GLIDER + "'lat':47.51");
            cockpit.pipe.close();
            cockpit.awaitSeconds(13);
            assertThat(Cockpit.fields(cockpit.flarm, "$PFLAA")).isNotEmpty();
            cockpit.flarm.clear();
            cockpit.gdl90.clear();
            cockpit.awaitSeconds(2);

            assertThat(Cockpit.fields(cockpit.flarm, "$PFLAA")).isEmpty();
            assertThat(cockpit.messages(0x14)).isEmpty();
            assertThat(cockpit.aircraft().get(0).number("age_s").orElseThrow()).isGreaterThan(10);
            assertThat(cockpit.health()).isEqualTo(503);
        }
    }

    @Test
    void healthFailsWhileAPipeOfSamplesHangs() throws Exception {
        try (Cockpit cockpit =
                new Cockpit("--station", HERE, "--format", "cu8", "--rate", "2M", "--center", "868.85M")) {
            cockpit.pipe.write(new byte[1 << 18]);
            cockpit.awaitSeconds(8);

            assertThat(cockpit.health()).isEqualTo(503);
        }
    }

    @Test
    void neitherUnsignedNorWronglySignedPacketsMoveAnAircraftThatSigns() throws Exception {
        SigningKey key = SigningKey.of(new byte[SigningKey.BYTES]);
        SigningKey wrong = SigningKey.of("x".repeat(SigningKey.BYTES).getBytes(US_ASCII));
        Path keys = Files.writeString(folder.resolve("keys"), "icao:3D1234 " + key.verifyingKey() + "\n");
        Instant start = Instant.parse("2026-07-01T12:00:00.500Z");
        StringBuilder log = new StringBuilder();
        for (int second = 0; second < 9; second++) {
            boolean isForged = second >= 2 && second < 8;
            log.append(Cockpit.line(
                    start.plusSeconds(second),
                    GLIDER + "'speed_mps':0,'lat':" + (isForged ? 47.7 : 47.51),
                    !isForged ? Optional.of(key) : second < 5 ? Optional.empty() : Optional.of(wrong)));
        }
        try (Cockpit cockpit = new Cockpit("--station", HERE, "--keys", keys)) {
            cockpit.send(log.toString());
            cockpit.awaitSeconds(3);

            assertThat(Cockpit.fields(cockpit.sbs, "MSG,3"))
                    .hasSize(3)
                    .allMatch(field -> Double.parseDouble(field[14]) < 47.6);
        }
        Run uplink = Run.withInput(
                log.toString(),
                "uplink",
                "--address",
                "ogn:000001",
                "--station",
                HERE,
                "--traffic",
                "-",
                "--keys",
                keys);
        assertThat(uplink.out()).containsPattern("\"lat\":47\\.5(09|1)").doesNotContainPattern("\"lat\":47\\.[67]");
    }

    @Test
    void aSlowFlarmClientCatchesUpAndKeepsTheNearestTargets() throws Exception {
        int port = Programs.freePort();
        try (Cockpit cockpit = new Cockpit("--station", HERE, "--flarm", port);
                Socket serial = new Socket()) {
            serial.setReceiveBufferSize(1024);
            serial.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
            ByteArrayOutputStream read = new ByteArrayOutputStream();
            Instant began = Instant.now();
            for (int second = 1; second <= 24; second++) {
                for (int i = 0; i < 70; i++) {
                    cockpit.hear(
                            "'address':'icao:%06X','alt_hae_m':1200,'speed_mps':0,'lon':8.5,'lat':".formatted(i + 1)
                                    + (47.51 + i / 500.0));
                }
                read.writeBytes(serial.getInputStream()
                        .readNBytes(
                                second < 20
                                        ? 1920
                                        : Math.min(1920, serial.getInputStream().available())));
                Thread.sleep(Math.max(
                        0,
                        Duration.between(Instant.now(), began.plusSeconds(second))
                                .toMillis()));
            }

            String text = read.toString(US_ASCII);
            String last = text.substring(text.lastIndexOf("$GPRMC", text.lastIndexOf("$GPRMC") - 1));
            Instant sent = LocalDateTime.parse(
                            last.split(",", -1)[9] + last.substring(7, 13),
                            DateTimeFormatter.ofPattern("ddMMyyHHmmss", Locale.ROOT))
                    .toInstant(ZoneOffset.UTC);
            assertThat(Duration.between(sent, Instant.now())).isLessThan(Duration.ofSeconds(8));
            assertThat(last).contains(",000001,", ",00000A,").doesNotContain(",000046,");
        }
    }

    @Test
    void anEmergencyWithoutAPositionIsPassedOn() throws Exception {
        try (Cockpit cockpit = new Cockpit("--station", HERE)) {
            cockpit.hear("'address':'icao:3D1234','type':'traffic','emergency':'downed'");
            cockpit.awaitSeconds(3);

            assertThat(cockpit.aircraft().get(0).text("emergency")).contains("downed");
            assertThat(cockpit.sbs).anyMatch(line -> line.contains("3D1234") && line.split(",", -1)[19].equals("-1"));
            assertThat(cockpit.messages(0x14)).anyMatch(message -> message.get(27) >> 4 == 6);
        }
    }

    @Test
    void aCopyWithTableZeroIsTheSameAircraftAndIsIgnoredWithIt() throws Exception {
        try (Cockpit cockpit = new Cockpit("--station", ALPS)) {
            cockpit.play("rebroadcast-duplicate");
            assertThat(cockpit.aircraft()).hasSize(1);

            try (Cockpit ignoring = new Cockpit(
                    "--station",
                    ALPS,
                    "--ignore",
                    cockpit.aircraft().get(0).text("id").orElseThrow())) {
                ignoring.send(Cockpit.packets("rebroadcast-duplicate"));
                ignoring.awaitSeconds(3);
                assertThat(ignoring.aircraft()).isEmpty();
            }
        }
    }

    @Test
    void aircraftWithTheSame24BitsStayApart() throws Exception {
        try (Cockpit cockpit = new Cockpit("--station", HERE)) {
            cockpit.play("same-24-bits");

            assertThat(Cockpit.fields(cockpit.sbs, "MSG,3").stream()
                            .map(field -> field[4])
                            .distinct())
                    .hasSize(4);
            assertThat(Cockpit.fields(cockpit.flarm, "$PFLAA").stream()
                            .map(field -> field[6])
                            .distinct())
                    .hasSize(4);
            assertThat(cockpit.messages(0x14).stream()
                            .map(message -> message.getInt(1))
                            .distinct())
                    .hasSize(4);
        }
    }

    @Test
    void aLonePacketFromBeyondTheHorizonIsLoggedAndFedOnlyWhenASecondAgrees() throws Exception {
        try (Cockpit cockpit = new Cockpit("--station", ALPS)) {
            cockpit.hear(GLIDER + "'lat':-25");
            cockpit.awaitSeconds(3);
            assertThat(cockpit.rx.out.toString(UTF_8)).contains("3D1234");
            assertThat(cockpit.sbs).isEmpty();
            assertThat(cockpit.messages(0x14)).isEmpty();

            cockpit.hear(GLIDER + "'lat':-25.0005");
            Programs.await(() -> !cockpit.sbs.isEmpty());
        }
    }

    @Test
    void aRadioThatIsDownAtTheStartIsTriedAgainWhileAnotherSourceRuns() throws Exception {
        int port = Programs.freePort();
        try (Cockpit cockpit = new Cockpit("--station", HERE, "rtl_tcp://127.0.0.1:" + port)) {
            Programs.await(() -> cockpit.rx.errors.toString(UTF_8).contains("cannot connect"));

            try (ServerSocket server = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
                server.setSoTimeout(20_000);
                try (Socket again = server.accept()) {
                    assertThat(again.isConnected()).isTrue();
                }
            }
        }
    }

    @Test
    @Tag("external")
    void whatWaitedDuringAnOutageReachesABrokerWithASizeLimit() throws Exception {
        int port = Programs.freePort();
        Path settings = Files.writeString(
                folder.resolve("broker.conf"),
                "user %s\nlistener %d 127.0.0.1\nallow_anonymous true\nmax_packet_size 131072\nlog_type all\nlog_dest file %s\n"
                        .formatted(System.getProperty("user.name"), port, folder.resolve("log")));
        try (Cockpit cockpit = new Cockpit("--station", HERE, "--mqtt", "mqtt://127.0.0.1:" + port)) {
            for (int i = 0; i < 1042; i++) {
                cockpit.hear("'address':'icao:%06X','lon':8.5,'lat':47.6".formatted(i + 1));
            }
            Process broker = Programs.start("/usr/sbin/mosquitto", "-c", settings);
            try {
                Programs.await(() -> Pattern.compile("Received PUBLISH .*\\((\\d+) bytes")
                                .matcher(Files.readString(folder.resolve("log")))
                                .results()
                                .mapToLong(message -> Long.parseLong(message.group(1)))
                                .sum()
                        > 1042L
                                * Cockpit.line(
                                                Instant.now(),
                                                "'address':'icao:000001','lon':8.5,'lat':47.6",
                                                Optional.empty())
                                        .length());
            } finally {
                Programs.end(broker);
            }
        }
    }
}
