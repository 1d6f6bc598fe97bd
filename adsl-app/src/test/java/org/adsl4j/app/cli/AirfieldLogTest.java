package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.payload.Position;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
class AirfieldLogTest {
    private static final Path CASES = Run.ROOT.resolve("adsl-app/src/test/resources/flights");
    private static final Position HAHNWEIDE = new Position(48.6318, 9.4292);
    private static final String DEVICES = """
            #DEVICE_TYPE,DEVICE_ID,AIRCRAFT_MODEL,REGISTRATION,CN,TRACKED,IDENTIFIED
            'F','3E0001','DR 400','D-EFGH','','Y','%s'
            'F','3E0002','Rhönlerche','D-KXYZ','XY','Y','Y'
            'F','3E0003','<b>ASK 21</b>','=1+1','','%s','Y'
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"parked-is-flight.nmea.gz", "hike-is-flight.igc", "glitch-is-flight.aprs", "taxi-is-flight.aprs"
            })
    void whatStaysOnTheGroundIsNoFlight(String name) {
        enter(name.endsWith(".aprs") ? uplink(CASES.resolve(name)) : send(CASES.resolve(name), "paraglider", 1));

        assertThat(history().errors()).startsWith("0 flights. The history has positions from");
    }

    @Test
    void norIsAPoorFirstFix() throws IOException {
        List<String> lines = Files.readAllLines(CASES.resolve("glitch-is-flight.aprs"));
        enter(uplink(Files.write(folder.resolve("first.aprs"), lines.subList(7, lines.size()))));

        assertThat(history().errors()).startsWith("0 flights. The history has positions from");
    }

    @Test
    void norIsWhatAHubsStationHasSimulated() {
        String real = send(CASES.resolve("landing-never-noticed.igc"), "paraglider", 1)
                .out()
                .replace("\"raw\"", "\"station\":\"replay\",\"raw\"");
        String simulated = send(CASES.resolve("landing-never-noticed.igc"), "paraglider", 2)
                .out()
                .replace("\"raw\"", "\"station\":\"demo\",\"replay\":true,\"raw\"");

        assertThat(Run.withInput(real + simulated, "history", folder.resolve("history.db"), "--import", "-")
                        .errors())
                .contains("left out " + simulated.lines().count() + " packets that a hub's station");
        assertThat(history("--json").texts("id")).containsExactly("flarm:3E0001");
    }

    @Test
    void aLandingIsNoticedThoughThePositionJumps() {
        enter(send(CASES.resolve("landing-never-noticed.igc"), "paraglider", 1));

        assertThat(history("--json").texts("landing"))
                .singleElement()
                .asString()
                .isBetween("2026-07-01T10:02", "2026-07-01T10:08");
    }

    @Test
    @Tag("external")
    void aRealTowWhoseTugIsNotHeardHasItsAirfieldAndNoLaunch() {
        enter(send(Run.SHARED.resolve("data/gnss/glider-flight.igc"), "glider", 1));

        assertThat(history("--csv").out().lines().skip(1))
                .singleElement()
                .asString()
                .containsPattern(
                        "YCOR\",2010-10-28 01:15:\\d\\d,\"Corowa Airport\",\"YCOR\",2010-10-28 05:39:\\d\\d,4:24:\\d\\d,,,,");
    }

    @Test
    void theCommandListsFiltersAndRefuses() throws IOException {
        flyADay();
        Path devices = devices("Y", "Y");

        assertThat(history("--devices", devices).out().replaceAll(" +", " "))
                .contains(
                        "D-EFGH, light fixed wing EDST EDST self\n",
                        "D-KXYZ, XY, glider EDST EDST aerotow by D-EFGH\n",
                        "EDST EDST winch\n");
        assertThat(history("d-kxyz", "--devices", devices, "--csv").out())
                .hasLineCount(2)
                .contains("\"Rhönlerche\"", "aerotow,flarm:3E0001,\"D-EFGH\"");
        assertThat(history("D-KXYZ", "--devices", devices).out()).contains("Last position");
        assertThat(List.of(history("--json"), history("3E0002", "--json")))
                .allSatisfy(run -> assertThat(run.out())
                        .contains("\"launch\":\"aerotow\"", "\"code\":\"EDST\"", "\"tug\":{\"id\":\"flarm:3E0001\""));
        assertThat(history("--csv", "--airfield", "hahnweide").out()).hasLineCount(4);
        assertThat(history("--csv", "--airfield", "Zurich").out()).hasLineCount(1);
        assertThat(history("--csv", "--to", "2026-07-01").out()).hasLineCount(3);
        assertThat(history("--csv", "--devices", devices("N", "N")).out())
                .hasLineCount(2)
                .doesNotContain("3E0001", "3E0003", "D-EFGH");
        assertThat(List.of(
                        "--csv --json",
                        "--force",
                        "--keys k",
                        "--airfield Nowhereatall",
                        "--airfield=",
                        "XY --export a.kml --json",
                        "XY --export a.kml --airfield EDST",
                        "--import a --csv"))
                .allSatisfy(options -> assertThat(
                                history((Object[]) options.split(" ")).status())
                        .as(options)
                        .isEqualTo(2));
    }

    /** It leaves screenshots in target/screenshots. */
    @Test
    @Tag("external")
    void thePageShowsFiltersAndDownloadsADay() throws Exception {
        flyADay();
        try (Cockpit station = new Cockpit(
                        "--station",
                        "48.63,9.43,400",
                        "--history",
                        folder.resolve("history.db"),
                        "--history-days",
                        36_500,
                        "--devices",
                        devices("Y", "Y"));
                Playwright playwright = Playwright.create(
                        new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
                Browser browser = playwright
                        .chromium()
                        .launch(new BrowserType.LaunchOptions().setExecutablePath(Path.of("/usr/bin/chromium")))) {
            Page page = browser.newPage();
            List<String> errors = new ArrayList<>();
            page.onPageError(errors::add);
            page.navigate("http://127.0.0.1:" + station.web);
            page.click("nav [data-view=flights]");
            page.fill("#log-day", "2026-07-02");
            page.waitForSelector("#log-note:text-is('3 flights.')");
            assertThat(page.innerText("#log")).contains("D-KXYZ XY", "aerotow", "winch", "<b>ASK 21</b>", "23:58−1");
            for (int width : new int[] {360, 1400}) {
                page.setViewportSize(width, 800);
                page.screenshot(
                        new Page.ScreenshotOptions().setPath(Path.of("target/screenshots/flights-" + width + ".png")));
                assertThat(page.evaluate("document.documentElement.scrollWidth"))
                        .isEqualTo(width);
            }
            assertThat(Files.readString(
                            page.waitForDownload(() -> page.click("#log-csv")).path(), UTF_8))
                    .isEqualTo(history("--csv", "--devices", devices("Y", "Y")).out());
            Map.of("LSZH", "0 flights from or to LSZH.", "Nowhereatall", "The map has no airfield Nowhereatall.")
                    .forEach((airfield, note) -> {
                        page.fill("#log-airfield", airfield);
                        page.press("#log-airfield", "Tab");
                        page.waitForSelector("#log-note:text-is('" + note + "')");
                    });
            page.fill("#log-airfield", "EDST");
            page.press("#log-airfield", "Tab");
            page.click("#log button:text('D-KXYZ')");
            page.waitForSelector("#detail-name:has-text('3E0002'), #detail-name:has-text('D-KXYZ')");
            assertThat(StationTest.get(station.web, "/api/history/log?day=1.7.2026")
                            .body())
                    .contains("such as 2026-07-01");
            assertThat(errors).isEmpty();
        }
    }

    /** A tow before midnight and a winch launch after it, each through the transmitter's own flight state. */
    private void flyADay() throws IOException {
        double[][] tow = {
            {120, 0, 0, 0},
            {18, 30, 0, 0},
            {15, 30, 3, 0},
            {30, 30, 3, 180},
            {30, 30, 3, 0},
            {30, 30, -3, 180},
            {15, 30, -9, 0},
            {12, 0, 0, 0},
            {90, 0, 0, 0}
        };
        double[][] winch = {
            {400, 0, 0, 0},
            {4, 25, 0, 0},
            {30, 25, 12, 0},
            {30, 25, -1, 180},
            {40, 25, -2, 0},
            {30, 25, -3, 180},
            {20, 25, -8, 0},
            {12, 0, 0, 0},
            {90, 0, 0, 0}
        };
        enter(send(igc(tow, -500), "light_fixed_wing", 1));
        tow[0][0] += 2; // The rope is two seconds long.
        enter(send(igc(tow, -500), "glider", 2));
        enter(send(igc(winch, -500), "glider", 3));
    }

    /** Each leg has its seconds, its last speed, its climb and its turn. */
    private Path igc(double[][] legs, double northMetres) throws IOException {
        StringBuilder text = new StringBuilder("AXXX001\nHFDTE010726\nHFALG:ELL\nI013638FXA\n");
        Offset place = new Offset(northMetres, 0);
        int second = 86_400 - 240;
        double speed = 0;
        double track = 0;
        double metres = 400;
        for (double[] leg : legs) {
            double gain = (leg[1] - speed) / leg[0];
            for (int i = 0; i < leg[0]; i++, second++) {
                speed += gain;
                track += leg[3] / leg[0];
                metres += leg[2];
                place = place.plus(Offset.toward(track, speed));
                Position at = place.from(HAHNWEIDE);
                text.append(String.format(
                        Locale.ROOT,
                        "B%02d%02d%02d48%05.0fN009%05.0fEA00000%05.0f005\n",
                        second / 3600 % 24,
                        second / 60 % 60,
                        second % 60,
                        at.latitudeDegrees() % 1 * 60_000,
                        at.longitudeDegrees() % 1 * 60_000,
                        metres));
            }
        }
        return Files.writeString(folder.resolve("track.igc"), text);
    }

    private Path devices(String isTugIdentified, String isWinchedTracked) throws IOException {
        return Files.writeString(
                folder.resolve(isTugIdentified + ".csv"), DEVICES.formatted(isTugIdentified, isWinchedTracked));
    }

    private static Run send(Path fixes, String category, int number) {
        return Run.of("tx", "--address", "flarm:3E000" + number, "--category", category, "--seed", 1, "--gnss", fixes);
    }

    private static Run uplink(Path lines) {
        return Run.of(
                "uplink",
                "--address",
                "ogn:000001",
                "--station",
                "47.5,8.5",
                "--start",
                "2026-07-01T12:00:00Z",
                "--traffic",
                lines);
    }

    private void enter(Run sender) {
        Run run = Run.withInput(sender.out(), "history", folder.resolve("history.db"), "--import", "-");
        assertThat(run.status()).as(run.errors()).isZero();
    }

    private Run history(Object... options) {
        return Run.of(Stream.concat(Stream.of("history", folder.resolve("history.db")), Stream.of(options))
                .toArray());
    }
}
