package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

@Timeout(120)
@Tag("slow")
class HistoryCommandTest {
    private static final Instant START = Instant.parse("2026-07-01T23:50:00Z");
    private static final Address GLIDER = Address.flarm(0xDD1234);

    @TempDir
    Path folder;

    private Path history;
    private Path logs;

    /** A circuit from 23:52 to 23:57, and a flight from 23:59 on that ends in the air, in an emergency, on the next day. */
    @BeforeEach
    void importTwoDailyLogs() throws IOException {
        history = folder.resolve("history.db");
        logs = folder.resolve("logs");
        Path log = Files.write(
                folder.resolve("all.jsonl"),
                IntStream.range(0, 900)
                        .mapToObj(second -> line(GLIDER, START.plusSeconds(second), second))
                        .toList());
        Path devices = Files.writeString(folder.resolve("devices.csv"), """
                #DEVICE_TYPE,DEVICE_ID,AIRCRAFT_MODEL,REGISTRATION,CN,TRACKED,IDENTIFIED
                'F','DD1234','<LS 4>&','D-1234','XY','Y','Y'
                """);
        Run.of("rx", log, "--quiet", "--log", logs);

        Run run = Run.of(
                "history", history, "--import", logs.resolve("adsl-2026-07-02.jsonl"), logs, "--devices", devices);

        assertThat(run.status()).as(run.errors()).isZero();
    }

    @Test
    void aRegistrationIsFoundThroughADatabaseThatTheStationNeverHad() throws IOException {
        Path bare = folder.resolve("bare.db");
        Run.of("history", bare, "--import", logs);
        Path devices = Files.writeString(folder.resolve("other.csv"), """
                #DEVICE_TYPE,DEVICE_ID,AIRCRAFT_MODEL,REGISTRATION,CN,TRACKED,IDENTIFIED
                'O','DD1234','LS 4','D-KXYZ','YZ','Y','Y'
                """);

        assertThat(Run.of("history", bare, "D-KXYZ").status()).isOne();
        assertThat(Run.of("history", bare, "D-KXYZ", "--devices", devices).out())
                .contains("D-KXYZ", "2026-07-02 00:04:59 UTC");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 6})
    void poorFixesOfAParkedGliderAreNoFlight(int fixesBefore) {
        String line = "FLRDD0041>OGFLR,qAS,Field:/120%03dh4730.10N/00830.20E'%s id06DD0041 %s\n";
        StringBuilder lines = new StringBuilder();
        for (int step = 0; step < 12; step++) {
            int time = step / 3 * 100 + step % 3 * 20;
            if (step == fixesBefore) {
                lines.append(String.format(Locale.ROOT, line, time, "170/050/A=001560", "-6000fpm gps30x40"))
                        .append(String.format(Locale.ROOT, line, time + 1, "170/036/A=001450", "-5000fpm gps24x31"));
            }
            lines.append(String.format(Locale.ROOT, line, time + 2, "000/000/A=001400", "+000fpm gps2x3"));
        }
        Path parked = folder.resolve("parked.db");
        Run sent = UplinkTest.uplink(lines.toString(), "--traffic", "-", "--start", START);

        assertThat(Run.withInput(sent.out(), "history", parked, "--import", "-").errors())
                .contains("Read 14 packets");
        assertThat(Run.of("history", parked).errors()).startsWith("0 flights");
    }

    @Test
    void flightsAreListedAcrossMidnight() {
        assertThat(Run.of("history", history)
                        .out()
                        .replaceAll(" +", " ")
                        .lines()
                        .skip(1))
                .containsExactly(
                        "2026-07-01 23:52:00 23:52:00 23:57:00 23:57:00 flarm:DD1234 D-1234, XY, glider",
                        "2026-07-01 23:59:00 23:59:00 - 00:04:59+1 flarm:DD1234 D-1234, XY, glider, EMERGENCY: medical");
        assertThat(Run.of("history", history, "--json", "--from", "2026-07-02").texts("landing"))
                .containsExactly("null");
        assertThat(Run.of("history", history, "--json", "--to", "2026-07-01 23:58Z")
                        .texts("landing"))
                .containsExactly("2026-07-01T23:57:00.000000Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"D-1234", "d1234", "xy", "dd1234", "flarm:DD1234", "FLRDD1234", " D\u20131234 "})
    void theLastPositionIsReadyToBeReadOut(String name) {
        // The geoid lies 26 m above the ellipsoid there.
        assertThat(Run.of("history", history, name).out())
                .containsSubsequence(
                        "D-1234",
                        "MEDICAL, first heard at 2026-07-02 00:04:00 UTC and not ended",
                        "2026-07-02 00:04:59 UTC",
                        "33 degrees 24.60",
                        " minutes south, 70 degrees 3",
                        " minutes west",
                        "-33.4101",
                        "above sea level",
                        "sinking at 2.0 m/s (394 ft/min)",
                        "90 km/h (49 kt) on a true track of 000 degrees",
                        "in flight");
        JsonObject position = Run.of("history", history, name, "--json")
                .json()
                .get(0)
                .object("position")
                .orElseThrow();
        assertThat(position.number("alt_hae_m")).contains(1202.0);
        assertThat(position.number("alt_msl_m").orElseThrow()).isCloseTo(1202.0 - 26, within(3.0));
    }

    @Test
    void whatIsNotKnownIsNotReadOutAsAllIsWell() {
        for (Address address : List.of(GLIDER, Address.ogn(7))) {
            Instant time = START.plusSeconds(1000);
            Traffic silent =
                    Traffic.builder().fixTime(time).position(-33.4, -70.51).build();
            Run.withInput(line(address, time, silent), "history", history, "--import", "-");
        }

        assertThat(Run.of("history", history, "XY").out())
                .containsSubsequence("MEDICAL", "not ended", "last heard at 2026-07-02 00:04:59 UTC", "00:06:40");
        assertThat(Run.of("history", history, "000007").out()).containsPattern("Emergency +not known");
        assertThat(Run.of("history", history, "000007", "--json").texts("emergency"))
                .containsExactly("undefined");
        assertThat(Run.of("history", history, "XY").errors())
                .contains("ends within the minute after 2026-07-02 00:06:00 UTC");
    }

    @Test
    void aLineDatedAfterTheClockIsRefusedAndNamedByAnImportAndByRx() {
        String line = line(GLIDER, Instant.parse("2099-01-01T00:00:00Z"), 900);

        assertThat(List.of(
                        Run.withInput(line, "history", history, "--import", "-"),
                        Run.withInput(line, "rx", "-", "--history", history)))
                .allSatisfy(run -> {
                    assertThat(run.errors()).contains("left out 1 packet dated over an hour after", "2099-01-01");
                    assertThat(run.status()).isEqualTo(1);
                });
        assertThat(Run.of("history", history, "XY").out()).containsPattern("Last position +2026-07-02 00:04:59");
    }

    @Test
    void aStoredDateFarAheadIsToldBesideTheLastPosition() throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + history);
                Statement sql = database.createStatement()) {
            sql.executeUpdate("""
                    INSERT INTO position VALUES (4070908800, 1, 0, 1000000, 2000000, NULL, NULL, NULL, NULL, NULL, 0);
                    INSERT INTO stretch VALUES (4070908800, 1, 'flying', 'none', 4070908800, 1000000, 2000000, NULL, NULL);
                    UPDATE aircraft SET last_heard_second = 4070908800""");
        }

        Run run = Run.of("history", history, "XY");

        assertThat(run.out())
                .containsPattern("Last position +2026-07-02 00:04:59")
                .contains("not ended")
                .doesNotContain("2099");
        assertThat(run.errors()).contains("also has reports dated up to 2099-01-01 00:00:00", "1.00000, 2.00000");
    }

    @Test
    void anIgcExportGivesTheLastFlightBackToTheTransmitter() {
        Run export =
                Run.of("history", history, "XY", "--export", "-", "--format", "igc", "--from", "2026-07-01T23:59:00Z");
        List<JsonObject> again = Run.withInput(
                        export.out(), "tx", "--gnss", "-", "--address", GLIDER, "--category", "glider")
                .json()
                .stream()
                .filter(line -> line.has("lat"))
                .toList();

        assertThat(export.out())
                .contains("HFDTEDATE:010726", "HFGIDGLIDERID:D-1234\r\n")
                .containsPattern("\r\nB000459332460\\dS07030(599|60[01])WA0000001202\r\n$");
        assertThat(again).hasSizeGreaterThan(350);
        assertThat(again.get(again.size() - 1).text("time").orElseThrow()).startsWith("2026-07-02T00:04:5");
    }

    @Test
    void kmlAndGeoJsonHoldEveryPointOfTheLastFlight() throws Exception {
        Run.of("history", history, "XY", "--export", folder.resolve("a.KML"));
        Run.of("history", history, "XY", "--export", folder.resolve("a.geojson"));

        Document kml = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(Files.readString(folder.resolve("a.KML")))));
        List<JsonObject> features =
                JsonObject.parse(Files.readString(folder.resolve("a.geojson"))).objects("features");

        assertThat(kml.getElementsByTagName("gx:coord").getLength()).isEqualTo(480);
        assertThat(kml.getElementsByTagName("coordinates").item(0).getTextContent())
                .matches("-70\\.\\d+,-33\\.41\\d+,117\\d");
        assertThat(features)
                .extracting(one ->
                        one.object("properties").orElseThrow().texts("times").size())
                .containsExactly(480, 1);
        assertThat(Files.readString(folder.resolve("a.geojson"))).containsPattern("\\[-70\\.\\d+,-33\\.41\\d+,1202]");
        assertThat(Run.of("history", history, "XY", "--export", folder.resolve("a.KML"))
                        .errors())
                .contains("--force");
    }

    @Test
    void aRefusalNamesItsCause() {
        assertThat(Run.of("history", history, "1234").errors()).contains("Did you mean flarm:DD1234 (D-1234)?");
        assertThat(Run.of("history", history, "HB-99").errors())
                .contains("no aircraft 'HB-99'", "from 2026-07-01 23:50:00");
        assertThat(Run.of("history", folder.resolve("none.db")).errors()).contains("none.db: no such file");
        assertThat(folder.resolve("none.db")).doesNotExist();
        assertThat(Run.of("history", folder.resolve("all.jsonl")).errors()).contains("not a history");
        assertThat(Run.of("history", folder.resolve("all.jsonl"), "--import", logs)
                        .status())
                .isEqualTo(1);
        assertThat(Run.of("history", history, "XY", "--export", "-", "--format", "kml", "--from", "2026-08-01")
                        .errors())
                .contains("no position in that time");
        assertThat(Run.of("rx", "-", "--history", history, "--history-limit", "500")
                        .status())
                .isEqualTo(2);
    }

    @Test
    void aStationThatIsKilledAndStartedAgainStillFindsWhatItHeard() throws Exception {
        Path log = Files.write(
                folder.resolve("live.jsonl"),
                IntStream.range(0, 100)
                        .mapToObj(second -> line(Address.ogn(7), START.plusSeconds(2000 + second), 200 + second))
                        .toList());
        try (Child station = new Child.Launcher(folder).adsl("rx", log, "--realtime", "--history", history)) {
            Programs.await(() -> Run.of("history", history, "000007").status() == 0);
            assertThat(station.errors()).doesNotContain("packets (");
        }
        assertThat(Path.of(history + "-wal")).isNotEmptyFile();

        int port = Programs.freePort();
        try (Run.Background again = Run.start(
                "rx", logs.resolve("adsl-2026-07-02.jsonl"), "--quiet", "--history", history, "--web", port)) {
            Programs.awaitPort(port);

            assertThat(StationTest.get(port, "/api/history/search?q=000007").body())
                    .contains("\"id\":\"ogn:000007\"", "\"lat\":-33.4");
            assertThat(StationTest.get(port, "/api/history/tracks?from=1&to=99999&lat=0&lon=0")
                            .statusCode())
                    .isEqualTo(400);
            assertThat(StationTest.get(port, "/api/history/figures?from=x").body())
                    .contains("'from' must be a number");
            assertThat(again.status).isNotDone();
        }
        assertWhole();
    }

    /** A limit on the size of files stands in for a full disk. */
    @Test
    void aFullDiskCostsOnlyHistoryAndIsReported() throws Exception {
        Path log = Files.write(
                folder.resolve("long.jsonl"),
                IntStream.range(0, 90_000)
                        .mapToObj(i -> line(Address.ogn(i % 100), START.plusSeconds(2000 + i / 100), i / 100))
                        .toList());
        Child.Launcher launcher = new Child.Launcher(folder);
        launcher.wrapper.addAll(List.of("bash", "-c", "ulimit -f 1500 && exec \"$@\"", "bash"));

        assertThat(launcher.refusalOf("rx", log, "--quiet", "--history", history))
                .contains("is full", "could not be written", "90000 packets");
        assertWhole();
    }

    private void assertWhole() throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + history);
                Statement sql = database.createStatement();
                ResultSet check = sql.executeQuery("PRAGMA integrity_check")) {
            assertThat(check.getString(1)).isEqualTo("ok");
        }
        assertThat(Run.of("history", history, "D-1234").status()).isZero();
    }

    private static String line(Address address, Instant time, int second) {
        boolean isFlying = (second >= 120 && second < 420) || second >= 540;
        Traffic traffic = Traffic.builder()
                .fixTime(time)
                .category(Category.GLIDER)
                .position(-33.5 + second * 1e-4, -70.51)
                .altitudeHaeMetres(3000 - 2 * second)
                .speedMetresPerSecond(isFlying ? 25 : 0)
                .trackDegrees(0)
                .climbMetresPerSecond(isFlying ? -2 : 0)
                .flightState(isFlying ? FlightState.AIRBORNE : FlightState.ON_GROUND)
                .emergency(second >= 840 ? Emergency.MEDICAL : Emergency.NONE)
                .build();
        return line(address, time, traffic);
    }

    private static String line(Address address, Instant time, Traffic traffic) {
        return ReportWriter.line(Report.of(Reception.builder(Packet.of(Message.of(address, traffic)))
                .time(time.plusMillis(480))
                .build()));
    }
}
