package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.weather.Dump978Line;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.fisb.Apdu;
import org.adsl4j.protocol.fisb.Dlac;
import org.adsl4j.protocol.fisb.Notice;
import org.adsl4j.protocol.fisb.Reassembler;
import org.adsl4j.protocol.fisb.TextReport;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UplinkTest {
    static final String SBS = """
            MSG,4,1,1,4B1801,1,2026/07/01,12:00:00.000,2026/07/01,12:00:00.000,,,250,90,,,-640,,,,,
            MSG,6,1,1,4B1801,1,2026/07/01,12:00:00.000,2026/07/01,12:00:00.000,,,,,,,,7600,,-1,,
            MSG,3,1,1,4B1801,1,2026/07/01,12:00:00.000,2026/07/01,12:00:00.000,,9000,,,47.6,8.4,,,,,,0
            MSG,3,1,1,3C6444,1,2026/07/01,12:00:01.000,2026/07/01,12:00:01.000,,3281H,100,180,-33.5,-70.25,0,,,0,,0
            """;

    @TempDir
    Path folder;

    @Test
    void anAprsFileBeginsOnTheDayOfItsStartAndCrossesMidnight() {
        String line = "FLRDD1234>APRS,qAS,Field:/%sh4730.00N/00830.00E'090/050/A=003281 id06DD1234\n";

        assertThat(uplink(
                                line.replace("%s", "235959") + line.replace("%s", "000001"),
                                "--traffic",
                                "-",
                                "--start",
                                "2026-07-01T00:00:00Z")
                        .out())
                .contains("\"fix_time\":\"2026-07-01T23:59:59", "\"fix_time\":\"2026-07-02T00:00:01");
    }

    @Test
    void anSbsStreamComesThroughTheWaveformAsTheSameAircraftInTheSamePlaces() {
        Path samples = folder.resolve("x.sigmf");
        uplink(SBS, "--traffic", "-", "--out", samples);

        List<JsonObject> targets = targets(Run.of("rx", samples, "--json"));

        assertThat(targets)
                .extracting(
                        target -> target.text("address").orElseThrow(),
                        target -> Math.round(1e4 * target.number("lat").orElseThrow()),
                        target -> Math.round(1e4 * target.number("lon").orElseThrow()),
                        target -> target.number("alt_hae_m"),
                        target -> target.text("emergency").orElseThrow())
                .containsExactly(
                        tuple("4B1801", 476_000L, 84_000L, Optional.empty(), "no_communications"),
                        tuple("3C6444", -335_000L, -702_500L, Optional.of(1000.0), "none"));
        assertThat(targets.get(0).number("climb_mps")).contains(-3.25);
    }

    @Test
    void aircraftJsonGivesGeometricAltitudeCategoryAndAccuracyButNoRebroadcast() throws IOException {
        Path file = Files.writeString(folder.resolve("aircraft.json"), """
                { "now": 1782907200.0, "aircraft": [
                  {"hex":"4b1801","lat":47.6,"lon":8.4,"seen_pos":0.5,"alt_baro":3000,"alt_geom":3281,"category":"A7","nac_p":9,"nic":8,"emergency":"lifeguard"},
                  {"hex":"~000002","type":"tisb_other","lat":47,"lon":8,"seen_pos":0}, {"hex":"4b1803","lat":47,"lon":8,"seen_pos":30}]}""");

        assertThat(uplink("", "--traffic", file).out())
                .containsOnlyOnce("\"lat\"")
                .contains(
                        "\"alt_hae_m\":1000",
                        "\"timestamp_s\":14.5",
                        "light_rotorcraft",
                        "medical",
                        "\"navigation_integrity\":9,\"horizontal_accuracy\":5");
    }

    @Test
    void ognPositionsGoToTheEllipsoidAndNoTrackIsHonoured() {
        String line = "FLRDD1234>APRS,qAS,X:/120000h4700.00N/00800.00E'270/054/A=003122 !W00! id06DD1234 +295fpm\n";

        Run run = uplink(
                "# aprsc\n" + line + line.replace("id06DD1234", "id46DD9999"),
                "--traffic",
                "-",
                "--start",
                "2026-07-01T11:00:00Z");

        assertThat(run.out())
                .contains("\"address\":\"DD1234\",\"address_table\":6", "\"alt_hae_m\":1000", "glider")
                .doesNotContain("DD9999");
    }

    @Test
    void weatherIsRepeatedPrintedAndForwardedAsGdl90() throws IOException {
        Path file = Files.writeString(
                folder.resolve("wx.txt"),
                "Weather\nlszh 011150z 24008KT CAVOK=\nLSZH 011120Z OLDER\n2026/07/01 11:00\nTAF AMD LSZH 011100Z 0112/0218 24010KT\n"
                        + "  BECMG 0114/0116 28015G25KT 9999 SCT050\n".repeat(9));
        String log = uplink("", "--weather", file, "--start", "2026-07-01T12:00:00Z", "--duration", 130, "--cycle", 60)
                .out();

        assertThat(Run.withInput(log, "decode").out().lines().map(String::strip))
                .filteredOn("METAR LSZH 011150Z 24008KT CAVOK"::equals)
                .hasSize(3);
        try (DatagramSocket app = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            app.setSoTimeout(10_000);
            Run.withInput(log, "rx", "-", "--gdl90", "127.0.0.1:" + app.getLocalPort());
            List<String> texts = new ArrayList<>();
            while (texts.size() < 2) {
                DatagramPacket message = new DatagramPacket(new byte[1000], 1000);
                app.receive(message);
                String plain = new String(message.getData(), 0, message.getLength(), ISO_8859_1)
                        .replace("}^", "~")
                        .replace("}]", "}");
                if (plain.charAt(1) == 7) {
                    assertThat(plain).hasSize(440);
                    Apdu.readAll(plain.substring(13, 437).getBytes(ISO_8859_1))
                            .forEach(apdu ->
                                    texts.add(Dlac.decode(apdu.orElseThrow().data())));
                }
            }
            assertThat(texts)
                    .anyMatch(text -> text.matches("(?s)TAF.AMD LSZH 011100Z 0112/0218 24010KT( BECMG.{33}){9}\n.*"));
        }
    }

    @Test
    @Tag("external")
    void everyRealProductSurvivesAndAPartOfThemThroughTheWaveform() throws IOException {
        Path file = Run.SHARED.resolve("data/fisb-off-air.978");
        List<Apdu> apdus = Files.readAllLines(file).stream()
                .filter(line -> line.startsWith("+"))
                .flatMap(line -> Dump978Line.parse(line).apdus().stream())
                .map(Decoded::orElseThrow)
                .toList();
        Reassembler reassembler = new Reassembler();
        List<Apdu> products = apdus.stream()
                .flatMap(apdu -> reassembler.accept("", apdu, Instant.EPOCH).stream())
                .toList();
        Run sent = uplink("", "--fisb", file);
        uplink(
                "",
                "--fisb",
                file,
                "--duration",
                90,
                "--out",
                folder.resolve("x.sigmf"),
                "--rate",
                "500k",
                "--center",
                "869.5M");

        Run decoded = Run.withInput(sent.out(), "decode", "--json");

        assertThat(apdus)
                .hasSize(6169)
                .filteredOn(apdu -> apdu.toBytes().length > Apdu.MAX_BYTES)
                .hasSize(239);
        assertThat(reassembler.incomplete()).isZero();
        Set<String> expected = products.stream()
                .map(apdu -> apdu.product() + " " + apdu.time() + " "
                        + HexFormat.of().formatHex(apdu.data()))
                .collect(Collectors.toSet());
        assertThat(contents(decoded).equals(expected)).as(sent.errors()).isTrue();
        assertThat(contents(Run.of("rx", folder.resolve("x.sigmf"), "--json")))
                .hasSizeGreaterThan(80)
                .allMatch(expected::contains);
        assertThat(decoded.out().contains("\"cause\"")).isFalse();
        assertThat(products.stream()
                        .filter(apdu -> apdu.product() == TextReport.PRODUCT)
                        .flatMap(apdu -> TextReport.decode(apdu.data()).stream())
                        .filter(report -> report.type().equals("METAR")))
                .hasSizeGreaterThan(500)
                .allMatch(report -> report.toString().matches("(?s)METAR [A-Z0-9]{4} \\d{6}Z [ -Z\n]+"));
        assertThat(products.stream()
                        .filter(apdu -> Notice.PRODUCTS.containsKey(apdu.product()))
                        .map(apdu -> Map.entry(apdu, Notice.decode(apdu.data()).orElseThrow()))
                        .filter(pair -> !pair.getValue().graphics().isEmpty()
                                && !Arrays.equals(
                                        pair.getValue().toBytes(), pair.getKey().data()))
                        .map(pair -> HexFormat.of().formatHex(pair.getKey().data()))
                        .limit(2))
                .isEmpty();
    }

    private static Set<String> contents(Run run) {
        return run.json().stream()
                .flatMap(line -> line.objects("products").stream())
                .map(product -> product.integer("product").orElseThrow() + " "
                        + product.text("time").orElseThrow() + " "
                        + product.text("data").orElseThrow())
                .collect(Collectors.toSet());
    }

    private static List<JsonObject> targets(Run run) {
        return run.json().stream()
                .flatMap(line -> line.objects("targets").stream())
                .toList();
    }

    static Run uplink(String input, Object... more) {
        return Run.withInput(
                input,
                Stream.concat(
                                Stream.of("uplink", "--address", "ogn:000001", "--station", "47.5,8.5", "--seed", 1),
                                Arrays.stream(more))
                        .toArray());
    }

    private static final String APRS =
            "FLRDD0000>OGFLR,qAS,Field:/120000h4612.00N/00718.00E'090/055/A=003200 !W12! id06DD0000 +198fpm\n";
    private static final String TIMELESS = "MSG,3,,,4B1800,,,,,,,3500,,,46.20,7.31,,,0,0,0,0\n";

    @Test
    void targetsOutsideFromAndDurationAreCounted() {
        String lines = Stream.of("120000", "120010", "120020", "120030", "120040")
                .map(time -> APRS.replace("120000", time).replace("DD0000", time))
                .collect(Collectors.joining());
        Run run = uplink(
                lines,
                "--traffic",
                "-",
                "--start",
                "2026-07-01T12:00:00Z",
                "--from",
                "2026-07-01T12:00:15Z",
                "--duration",
                15);

        assertThat(targets(run)).hasSize(2);
        assertThat(run.errors()).contains("outside --from and --duration: 3.", "after that time was not read");
    }

    @Test
    void everyPositionInAPacketLogIsSentOrCounted() {
        String log = heard("05:00", 1, 0) + heard("00:00", 2, 0) + heard("04:30", 3, 0) + heard("05:01", 4, null);
        Run run = uplink(log, "--traffic", "-");

        assertThat(targets(run)).hasSize(1);
        assertThat(run.errors()).contains("too old or dated in the future: 2.", "uplinks themselves: 1.");
    }

    @Test
    void theLastPositionBeforeAGapOfAnyLengthIsSent() {
        String lines = Stream.of("120000", "120020", "121140", "180000", "180001")
                .map(time -> APRS.replace("120000", time).replace("DD0000", time))
                .collect(Collectors.joining());

        assertThat(targets(uplink(lines, "--traffic", "-", "--start", "2026-07-01T12:00:00Z")))
                .hasSize(5);
    }

    @Test
    void theAltitudeOfAnAdsbTargetInAprsIsAFlightLevelAndIsNotSent() {
        String adsb =
                "ICA4B1801>OGADSB,qAS,Field:/120000h4612.00N/00718.00E^090/250/A=035000 !W12! id254B1801 +000fpm\n";

        assertThat(targets(uplink(adsb + APRS, "--traffic", "-")))
                .extracting(target -> target.text("address").orElseThrow(), target -> target.has("alt_hae_m"))
                .containsExactly(tuple("4B1801", false), tuple("DD0000", true));
    }

    @Test
    void whatATrafficFileHoldsBesidesIsAccountedFor() {
        Run run = uplink(
                APRS + APRS.replace("4612.00N", "46x2.00N") + APRS.replace("id06DD0000", "id46DD0001")
                        + "Field>OGNSDR,TCPIP*:>120000h v0.3.2\nMETAR LSZH\n",
                "--traffic",
                "-");

        assertThat(run.errors())
                .contains(
                        "line 2: '/120000h46x2.00N",
                        "not positions of aircraft: 1",
                        "'METAR LSZH' is not a line of SBS",
                        "may not be made public: 1");
    }

    @Test
    void olderKeysOfAircraftJson() {
        Run run = uplink("""
        {"now": 1782907200.5, "aircraft": [{"hex": "4b1801", "lat": 46.21, "lon": 7.31, "seen_pos": 0.5, "altitude": 3500,
        "vert_rate": 640, "track": 90, "speed": 120, "mlat": [], "tisb": []},
        {"hex": "4b1802", "lat": 46.21, "lon": 7.31, "seen_pos": 0.5, "tisb": ["lat", "lon"]}]}""", "--traffic", "-");

        JsonObject target = targets(run).get(0);
        assertThat(targets(run)).hasSize(1);
        assertThat(target.number("speed_mps"))
                .as("61.7 m/s, which G.1.6 rounds down")
                .contains(61.0);
        assertThat(target.number("track_deg")).contains(90.0);
        assertThat(target.number("climb_mps")).contains(3.25);
        assertThat(target.number("alt_hae_m")).isEmpty();
        assertThat(run.errors()).contains("left out: 1");
    }

    @Test
    void sbsLinesWithoutATimeAreRefusedOnceAndTakeALoggersTime() {
        Run run = uplink(TIMELESS.repeat(3), "--traffic", "-");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.errors()).containsOnlyOnce("adsl: ").contains("have no time");
        assertThat(uplink("2026-07-01T14:00:03+0200 " + TIMELESS, "--traffic", "-")
                        .out())
                .contains("\"fix_time\":\"2026-07-01T12:00:03");
    }

    @Test
    void anSbsLineThatWasLoggedLateIsNotSent() {
        String line = "MSG,3,1,1,4B1801,1,2026/07/01,12:00:00.000,2026/07/01,12:00:%s.000,,9000,,,47.6,8.4,,,,,,0\n";
        for (String late : List.of(line.replace("%s", "45"), "2026-07-01T10:00:45Z " + line.replace("%s", "00"))) {
            Run run = uplink(late, "--traffic", "-");

            assertThat(run.out()).isEmpty();
            assertThat(run.errors()).contains("too old or dated in the future: 1");
        }
    }

    @Test
    void anOldPositionInAircraftJsonIsNotSentAsFresh() {
        Run run = uplink("""
        {"now": 1782907245, "aircraft": [{"hex": "4b1801", "lat": 46.2, "lon": 7.3, "seen_pos": 45},
        {"hex": "4b1802", "lat": 46.2, "lon": 7.3, "seen_pos": 2}]}""", "--traffic", "-");

        assertThat(targets(run))
                .extracting(target -> target.text("address").orElseThrow())
                .containsExactly("4B1802");
        assertThat(run.errors()).contains("too old or dated in the future: 1");
    }

    @Test
    void anAprsLineThatWasLoggedLateIsNotSentWhateverTheLoggersZone() {
        for (String hour : List.of("12", "14", "07")) {
            assertThat(targets(uplink("2026-07-01 " + hour + ":00:45 " + APRS, "--traffic", "-")))
                    .isEmpty();
            assertThat(targets(uplink("2026-07-01 " + hour + ":00:02 " + APRS, "--traffic", "-")))
                    .hasSize(1);
        }
    }

    @Test
    void ofALiveSbsFeedInLocalTimeOnlyTheFreshLineIsSent() throws Exception {
        DateTimeFormatter fields = DateTimeFormatter.ofPattern("uuuu/MM/dd,HH:mm:ss.SSS", Locale.ROOT)
                .withZone(ZoneOffset.ofHours(2));
        try (ServerSocket feed = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Run.Background run = Run.start(
                        "uplink",
                        "--address",
                        "ogn:000001",
                        "--station",
                        "47.5,8.5",
                        "--traffic",
                        "sbs://127.0.0.1:" + feed.getLocalPort())) {
            feed.setSoTimeout(20_000);
            try (Socket client = feed.accept()) {
                for (int age : new int[] {45, 1}) {
                    client.getOutputStream()
                            .write(String.format(
                                            Locale.ROOT,
                                            "MSG,3,1,1,4B18%02d,1,%s,,,,9000,,,47.6,8.4,,,,,,0\n",
                                            age,
                                            fields.format(Instant.now().minusSeconds(age)))
                                    .getBytes(UTF_8));
                }
                for (int waited = 0; waited < 200 && run.out.size() == 0; waited++) {
                    Thread.sleep(50);
                }
            }
            run.stop();

            assertThat(run.out.toString(UTF_8)).contains("4B1801").doesNotContain("4B1845");
            assertThat(run.errors.toString(UTF_8)).contains("before its arrival");
        }
    }

    private static String heard(String minuteAndSecond, int aircraft, @Nullable Integer timestamp) {
        String values = "{\"address\":\"icao:3D123" + aircraft + "\",\"lat\":47.5,\"lon\":8.5,\"timestamp_s\":"
                + timestamp + "}";
        String hex = Run.withInput(values, "encode", "-").out().strip();
        return "{\"time\":\"2026-07-01T12:" + minuteAndSecond + ".5Z\",\"raw\":\"" + hex + "\"}\n";
    }
}
