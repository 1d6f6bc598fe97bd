package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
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
import org.junit.jupiter.api.AfterAll;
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
            // The browser's start can leave the receiver short of CPU for a moment.
            page.waitForSelector("#advice li:only-child:text-is('Receiving normally.')");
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
        assertThat(page.textContent("#advice")).doesNotContain("Receiving normally");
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

    /** Receives from a pipe that gives these samples over and over, or once and then falls silent. */
    private static Run.Background listen(byte[] samples, boolean repeats, int port) {
        CompletableFuture<Integer> end = new CompletableFuture<>();
        InputStream pipe = new ByteArrayInputStream(samples) {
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
        return new Run.Background(pipe, "rx", "-", "--rate", "2M", "--center", "868.85M", "--realtime", "--web", port);
    }

    private Page open(int port, Browser.NewPageOptions options) throws InterruptedException {
        Programs.awaitPort(port);
        Page page = browser.newPage(options);
        page.onPageError(trouble::add);
        page.onConsoleMessage(message -> trouble.add(message.text()));
        page.onRequest(request -> trouble.addAll(
                request.url().startsWith("http://127.0.0.1:" + port) ? List.of() : List.of(request.url())));
        page.navigate("http://127.0.0.1:" + port + "/");
        return page;
    }

    private static void shoot(Page page, String name) {
        page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/screenshots/" + name + ".png")));
    }
}
