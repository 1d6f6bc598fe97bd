package org.adsl4j.app.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.ColorScheme;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.adsl4j.app.cli.Bands;
import org.adsl4j.app.cli.Programs;
import org.adsl4j.app.cli.Run;
import org.adsl4j.app.cli.StationTest;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The page in Chromium. It leaves screenshots in target/screenshots. */
@Tag("external")
@Timeout(180)
class PageTest {
    private static Playwright playwright;
    private static Browser browser;

    private final List<String> trouble = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void launch() {
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions().setExecutablePath(Path.of("/usr/bin/chromium")));
    }

    /** A page that stayed open would go on drawing, and take the CPU from the next test's receiver. */
    @AfterEach
    void closePages() {
        browser.contexts().forEach(BrowserContext::close);
    }

    @AfterAll
    static void quit() {
        playwright.close();
    }

    @Test
    void theDemosAircraftMoveAndEveryViewFills() throws Exception {
        int port = Programs.freePort();
        Page page;
        try (Run.Background demo = Run.start("demo", "--web", port)) {
            page = open(port, new Browser.NewPageOptions().setViewportSize(1280, 760));
            Programs.await(() -> page.locator(".aircraft").count() >= 28);
            String place =
                    "document.querySelector('.aircraft.emergency').closest('.leaflet-marker-icon').style.transform";
            Object before = page.evaluate(place);
            Programs.await(() -> !page.evaluate(place).equals(before));
            page.waitForTimeout(Integer.getInteger("adsl.trailMillis", 0));
            page.waitForSelector("#rows .uplink");
            page.waitForSelector("nav [data-view=weather]");
            shoot(page, "traffic");

            page.click("#columns th:nth-child(2) button");
            List<Integer> altitudes =
                    page.locator("#rows tr:not(.emergency) td:nth-child(2)").allTextContents().stream()
                            .filter(text -> !text.isEmpty())
                            .map(Integer::valueOf)
                            .toList();
            assertThat(altitudes).hasSizeGreaterThan(20).isSorted();
            page.click("#alert");
            page.waitForSelector("#fields td:text('G.1.8')");
            shoot(page, "detail");
            page.click("nav [data-view=station]");
            // Whether the receiver has enough CPU depends on the machine. Nothing else may be amiss.
            page.waitForSelector("#advice li:only-child:text-matches('^(Receiving normally|The CPU is short)')");
            page.waitForSelector(".interferers td:text('LoRa')");
            assertThat(page.textContent(".named")).contains("Spur", "868.2300 MHz");
            assertThat(page.locator(".spectrum .after").count()).isEqualTo(2);
            shoot(page, "station");
            page.locator("#polar").scrollIntoViewIfNeeded();
            shoot(page, "ranges");
            page.click("nav [data-view=weather]");
            assertThat(page.textContent("#reports")).contains("METAR ZZZZ");
            assertThat(StationTest.get(port, "/api/weather").body()).contains("\"shape\":\"polygon\"", "\"levels\":");
            shoot(page, "weather");

            Page phone = open(
                    port, new Browser.NewPageOptions().setViewportSize(390, 800).setColorScheme(ColorScheme.DARK));
            phone.waitForSelector("#rows tr");
            phone.waitForTimeout(2000);
            assertThat(phone.evaluate("document.documentElement.scrollWidth")).isEqualTo(390);
            shoot(phone, "phone");
            assertThat(trouble).isEmpty();
            assertThat(demo.status).isNotDone();
        }
        page.waitForSelector("#summary:text('Connection lost')");
        assertThat(page.innerText("#lost")).startsWith("No connection to the station");
        assertThat(page.textContent("#advice")).doesNotContain("Receiving normally");
    }

    @Test
    void theDemoHasTrailsAReplayAndGraphsAtOnce() throws Exception {
        int port = Programs.freePort();
        try (Run.Background demo = Run.start(
                "demo", "--web", port, "--clean-band", "--airspace", Run.ROOT.resolve("examples/airspace.txt"))) {
            Page page = open(port, new Browser.NewPageOptions().setViewportSize(1280, 760));
            Programs.await(() -> page.locator(".aircraft").count() >= 28 && coloursIn(page, "canvas.trails") > 8);
            Programs.await(() -> coloursIn(page, "canvas.names") > 0 && coloursIn(page, "canvas.ground") > 0);
            assertNoLabelIsCovered(page);
            assertThat(StationTest.get(port, "/api/map?south=47.3&west=8.2&north=47.8&east=8.9&zoom=10")
                            .body())
                    .contains("Winterthur", "LSZH");

            page.click("nav [data-view=graphs]");
            page.waitForSelector("#charts b:text('Packets a minute')");
            assertThat(page.locator("#charts figcaption span").allTextContents().subList(0, 3))
                    .containsOnly("");
            shoot(page, "graphs");

            page.click("nav [data-view=traffic]");
            page.click("#filters summary");
            page.selectOption("#kind", "drone");
            assertThat(page.locator("#rows tr:not(.emergency)").count()).isBetween(1, 3);
            assertThat(page.locator(".aircraft.emergency").count()).isEqualTo(1);
            page.click("#filtered");

            page.locator("#slider").fill("1800");
            page.waitForSelector("#summary:text-matches('^(29|30) aircraft then')");
            assertThat(page.textContent("#replay")).contains("Replay, not live");
            assertThat(page.textContent("#alert")).startsWith("Emergency now");
            assertThat(page.locator(".aircraft.emergency").count()).isZero();
            page.click("#rows tr:nth-child(3)");
            page.waitForSelector("#profile b:text('Altitude, m')");
            assertNoLabelIsCovered(page);
            shoot(page, "replay");

            String facts = page.textContent("#facts");
            Page linked = open(
                    port,
                    new Browser.NewPageOptions().setColorScheme(ColorScheme.DARK),
                    page.getAttribute("#link", "href"));
            Programs.await(() -> linked.textContent("#facts").contains("Position"));
            assertThat(linked.textContent("#detail-name")).isEqualTo(page.textContent("#detail-name"));
            assertThat(linked.textContent("#replay-text")).isEqualTo(page.textContent("#replay-text"));
            shoot(linked, "dark");

            page.click("#play");
            Programs.await(() -> !page.textContent("#facts").equals(facts));
            page.click("#to-live");
            assertThat(page.isVisible("#replay")).isFalse();
            assertThat(trouble).isEmpty();
            assertThat(demo.status).isNotDone();
        }
    }

    @Test
    void anAircraftThatIsLongGoneIsFoundAndShownAsAReplay(@TempDir Path folder) throws Exception {
        int port = Programs.freePort();
        Instant noon = Instant.parse("2026-07-01T12:00:00Z");
        Path history = folder.resolve("history.db");
        Run.withInput(StationTest.glider("icao:3D1234", noon, "<u>D-1</u>"), "history", history, "--import", "-");
        Path later = Files.writeString(
                folder.resolve("x.jsonl"), StationTest.glider("icao:3D9999", noon.plusSeconds(200_000), "D-2"));
        try (Run.Background rx = Run.start("rx", later, "--history", history, "--web", port)) {
            Page page = open(port, new Browser.NewPageOptions());
            page.waitForSelector("#rows tr");
            page.fill("#search", "d-1");
            page.click("#found button:has-text('last heard 2026-07-01 12:00:00 UTC')");
            page.waitForSelector("#facts dd:has-text('-33.5')");

            assertThat(page.textContent("#replay")).contains("not live", "2026-07-01 12:00:00 UTC");
            assertThat(page.textContent("#detail-name")).isEqualTo("<u>D-1</u>");
            assertThat(page.locator("u").count()).isZero();
            assertThat(open(port, new Browser.NewPageOptions(), "#aircraft=3D123")
                            .waitForSelector("#not-found")
                            .textContent())
                    .contains("no aircraft 3D123");

            Page abroad = open(
                    port,
                    new Browser.NewPageOptions().setTimezoneId("Asia/Tokyo").setViewportSize(360, 740),
                    "#aircraft=3d1234&time=2026-07-01T12:00:01");
            abroad.waitForSelector("#facts dd:has-text('-33.5')");
            assertThat(abroad.textContent("#replay")).contains("2026-07-01 12:00:01 UTC");
            BoundingBox key = abroad.locator("#heights").boundingBox();
            assertThat(key.y + key.height)
                    .isLessThanOrEqualTo(
                            abroad.locator(".leaflet-control-attribution").boundingBox().y);
            assertThat(trouble).isEmpty();

            page.click("#to-live");
            page.route("**/api/history/tracks?*", Route::abort);
            page.fill("#moment", "2026-07-01T12:00");
            page.waitForSelector("#replay-text:has-text('could not be loaded')");
            page.unrouteAll();
            page.locator("#slider").fill("1801");
            page.waitForSelector("#summary:text-is('1 aircraft then')");
            assertThat(rx.status).isNotDone();
        }
    }

    @Test
    void aLinkShowsAnEmergencyThatWasDeclaredAfterTheLastPosition(@TempDir Path folder) throws Exception {
        int port = Programs.freePort();
        Instant noon = Instant.parse("2026-07-01T12:00:00Z");
        Path log = Files.writeString(
                folder.resolve("x.jsonl"),
                String.join(
                        "",
                        StationTest.glider("icao:3D1234", noon, "D-1"),
                        line(
                                Address.icao(0x3D1234),
                                Traffic.builder().emergency(Emergency.DOWNED),
                                noon.plusSeconds(20)),
                        StationTest.glider("icao:3D9999", noon.plusSeconds(9000), "D-2")));
        Path history = folder.resolve("history.db");
        Run.of("history", history, "--import", log);
        try (Run.Background rx = Run.start("rx", log, "--history", history, "--web", port)) {
            Programs.awaitPort(port);
            Programs.await(() -> StationTest.get(port, "/api/state").body().contains("3D9999"));
            Page page = open(port, new Browser.NewPageOptions(), "#aircraft=d1");
            page.waitForSelector("#facts dd:has-text('-33.5')");

            assertThat(page.textContent("#facts")).contains("downed, from 2026-07-01 12:00:20 UTC");
            assertThat(rx.status).isNotDone();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "clipping | spur:868.9M,level_db=43.5                                 | less gain",
                "deaf     | fsk:868.17M,duty_pct=100,length_ms=1000,chip_rate=100k    | M1 is deaf",
                "stalled  | spur                                                      | is not delivering"
            })
    void aStationInTroubleIsNotReceivingNormally(String name, String interferer, String advice) throws Exception {
        int port = Programs.freePort();
        try (Run.Background rx = listen(Bands.withAPacket(1, interferer), !name.equals("stalled"), port)) {
            Page page = open(port, new Browser.NewPageOptions().setViewportSize(1280, 900));
            page.waitForSelector("#rows tr");
            page.click("nav [data-view=station]");
            page.waitForSelector("#advice li:has-text('" + advice + "')");
            shoot(page, name);

            assertThat(page.textContent("#advice")).doesNotContain("Receiving normally");
            assertThat(trouble).isEmpty();
            assertThat(rx.status).isNotDone();
        }
    }

    @Test
    void aStationWithoutTroubleIsReceivingNormallyAndKeepsTogetherWhatCrossesTheDateLine() throws Exception {
        int port = Programs.freePort();
        Instant now = Instant.now();
        String log = line(Address.ogn(1), Traffic.builder().position(-16.8, 179.99), now)
                + line(Address.ogn(2), Traffic.builder().position(-16.8, -179.99), now);
        try (Run.Background rx = new Run.Background(pipeOf(log.getBytes(UTF_8), false), "rx", "-", "--web", port)) {
            Page page = open(port, new Browser.NewPageOptions());
            Programs.await(() -> page.locator(".aircraft").count() == 2);
            assertThat(page.locator(".aircraft:has-text('000002')").boundingBox().x
                            - page.locator(".aircraft:has-text('000001')").boundingBox().x)
                    .isBetween(10.0, 60.0);

            page.click("nav [data-view=station]");
            assertThat(page.locator("#advice li").allTextContents()).containsExactly("Receiving normally.");
            assertThat(rx.status).isNotDone();
        }
    }

    @Test
    void flarmWithoutAdslShowsThatTheStationWorks() throws Exception {
        int port = Programs.freePort();
        try (Run.Background rx = listen(Bands.withoutAdsl(1, "flarm:level_db=20"), true, port)) {
            Page page = open(port, new Browser.NewPageOptions());
            page.click("nav [data-view=station]");

            assertThat(page.textContent("#advice li:has-text('FLARM')")).startsWith("The station works");
            assertThat(rx.status).isNotDone();
        }
    }

    @Test
    void textFromTheAirStaysText(@TempDir Path folder) throws Exception {
        int port = Programs.freePort();
        Path log = Files.writeString(
                folder.resolve("x.jsonl"),
                StationTest.glider("icao:3D1234", Instant.parse("2026-07-01T12:00:00Z"), "<u>x</u>"));
        try (Run.Background rx = Run.start("rx", log, "--web", port)) {
            Page page = open(port, new Browser.NewPageOptions());
            page.click("#rows tr");
            page.waitForSelector("#fields td");

            assertThat(page.textContent("#detail-name")).isEqualTo("<u>x</u>");
            assertThat(page.locator("u").count()).isZero();
            assertThat(rx.status).isNotDone();
        }
    }

    private static String line(Address sender, Traffic.Builder traffic, Instant time) {
        return ReportWriter.line(Report.of(Reception.builder(Packet.of(
                                Message.of(sender, traffic.fixTime(time).build())))
                        .time(time)
                        .channel(Channel.M1)
                        .build()))
                + "\n";
    }

    private static Run.Background listen(byte[] samples, boolean repeats, int port) {
        return new Run.Background(
                pipeOf(samples, repeats),
                "rx",
                "-",
                "--rate",
                "2M",
                "--center",
                "868.85M",
                "--realtime",
                "--web",
                port);
    }

    /** It gives these bytes over and over, or once and then falls silent. */
    private static InputStream pipeOf(byte[] content, boolean repeats) {
        CompletableFuture<Integer> end = new CompletableFuture<>();
        return new ByteArrayInputStream(content) {
            @Override
            public synchronized int read(byte[] bytes, int from, int length) {
                pos = repeats ? pos % count : pos;
                return pos < count ? super.read(bytes, from, length) : end.join();
            }

            @Override
            public void close() {
                end.complete(-1);
            }
        };
    }

    private Page open(int port, Browser.NewPageOptions options) throws InterruptedException {
        return open(port, options, "");
    }

    private Page open(int port, Browser.NewPageOptions options, String link) throws InterruptedException {
        Programs.awaitPort(port);
        Page page = browser.newPage(options);
        page.onPageError(trouble::add);
        // Reading a canvas back, as these tests do, brings a hint on its speed.
        page.onConsoleMessage(message ->
                trouble.addAll(message.text().contains("willReadFrequently") ? List.of() : List.of(message.text())));
        page.onRequest(request -> trouble.addAll(
                request.url().startsWith("http://127.0.0.1:" + port) ? List.of() : List.of(request.url())));
        page.navigate("http://127.0.0.1:" + port + "/" + link);
        return page;
    }

    /** How many colours cover a hundred pixels or more. */
    private static int coloursIn(Page page, String canvas) {
        return (Integer) page.locator(canvas).evaluate("""
                canvas => {
                  const counts = new Map();
                  new Uint32Array(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer)
                    .forEach(pixel => pixel >>> 24 > 100 && counts.set(pixel & 0xE0E0E0, 1 + (counts.get(pixel & 0xE0E0E0) ?? 0)));
                  return [...counts.values()].filter(count => count >= 100).length;
                }""");
    }

    private static void assertNoLabelIsCovered(Page page) {
        assertThat(page.locator(".aircraft span:visible").count()).isGreaterThan(10);
        assertThat(page.evaluate("""
                () => {
                  const all = [...document.querySelectorAll('.aircraft svg, .aircraft span:not([hidden])')];
                  const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
                  return all.filter(label => label.matches('span')
                    && all.some(other => other !== label && overlap(label.getBoundingClientRect(), other.getBoundingClientRect()))).length;
                }""")).isEqualTo(0);
    }

    private static void shoot(Page page, String name) {
        page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/screenshots/" + name + ".png")));
    }
}
