package org.adsl4j.app.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.adsl4j.app.cli.Programs;
import org.adsl4j.app.cli.Run;
import org.adsl4j.formats.json.StationMessage;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.network.Heartbeat;
import org.adsl4j.node.network.Stamp;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.station.Station;
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.web.PageSettings;
import org.adsl4j.station.web.WebServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** A hub's stations on the page in Chromium. It leaves screenshots in target/screenshots. */
@Tag("external")
@Timeout(240)
class NetworkPageTest {
    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");
    private static final String MARKUP = "<img src=x onerror=alert(1)>" + "w".repeat(80);

    private final List<String> trouble = new CopyOnWriteArrayList<>();
    private final Playwright playwright =
            Playwright.create(new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));

    @AfterEach
    void quit() {
        playwright.close();
        assertThat(trouble).isEmpty();
    }

    @Test
    void theDemoShowsWhoHearsAnAircraftAndWhatAStationCovers() throws Exception {
        int port = Programs.freePort();
        try (Run.Background demo = Run.start("demo", "--network", "--web", port, "-n", 12)) {
            Programs.awaitPort(port);
            Page page = open(port);
            Programs.await(() -> page.locator("#rows .contradicted.simulated").count() == 1);
            Programs.await(() -> page.locator(".aircraft.located.simulated").count() == 2);
            int stationsAlone = paintedPixels(page);
            page.click("#rows .contradicted");
            assertThat(page.textContent("#facts")).contains("Simulated", "club, east, north, south, west");
            assertThat(paintedPixels(page)).isGreaterThan(stationsAlone + 500);
            shoot(page, "network-liar");

            page.click("#back");
            page.click("nav [data-view=network]");
            page.click("#station-rows tr:has-text('east')");
            page.waitForSelector("#station-facts dt:text('Furthest aircraft')");
            assertThat(page.innerText("#station-rows .selected")).contains("simulated", "ok", "dBFS", "+100.0 s");
            assertThat(paintedPixels(page)).isGreaterThan(stationsAlone + 5000);
            shoot(page, "network-coverage");
            page.click("nav [data-view=flights]");
            page.waitForSelector("#log-rows tr");
            shoot(page, "network-flights");
            page.setViewportSize(360, 740);
            page.click("nav [data-view=traffic]");
            shoot(page, "network-phone");
            assertThat(demo.status).isNotDone();
        }
    }

    @Test
    void ofAThousandStationsThoseInTroubleComeFirstAndNamesStayText() throws Exception {
        try (Station hub = Station.builder().clocks(() -> Moment.of(NOON)).build();
                WebServer server = new WebServer(hub, new Endpoint(Endpoint.LOOPBACK, 0), new PageSettings())) {
            for (int i = 0; i < 998; i++) {
                beat(hub, "s" + i, Offset.toward(137.5 * i, 15_000 * Math.sqrt(i)), Heartbeat.State.RUNNING);
            }
            beat(hub, "zulu", new Offset(60_000, 20_000), Heartbeat.State.OFFLINE);
            beat(hub, MARKUP, new Offset(-50_000, 0), Heartbeat.State.RUNNING);
            hub.hub().setMisplaced(Set.of(MARKUP));
            server.onSecond(hub.situation());
            Page page = open(server.port());
            page.click("nav [data-view=network]");

            assertThat(page.textContent("#network-note")).startsWith("1000 stations, 2 in trouble. The first 200");
            assertThat(page.locator("#station-rows tr").nth(0).textContent()).contains(MARKUP, "not where it says");
            assertThat(page.locator("#station-rows tr").nth(1).textContent()).contains("zulu", "offline");
            shoot(page, "network-thousand");
            page.locator("#station-rows tr").first().click();
            assertThat(page.textContent("#station-name")).isEqualTo(MARKUP);
            assertThat(page.locator("#network img").count()).isZero();
            page.click("#station-close");
            page.click("#map");
            assertThat(page.textContent("#station-name")).matches("s\\d+");
            page.click("#station-close");

            page.setViewportSize(360, 740);
            assertThat(page.locator("#network").evaluate("view => view.scrollWidth"))
                    .isEqualTo(360);
            page.click("#theme");
            shoot(page, "network-thousand-phone");
            page.fill("#station-search", "S997");
            assertThat(page.locator("#station-rows tr").count()).isOne();
        }
    }

    private static void beat(Station hub, String name, Offset place, Heartbeat.State state) {
        Fix site = Fix.builder(NOON, place.from(new Position(49, 10))).build();
        Heartbeat heartbeat = new Heartbeat(state, Optional.of(site), "1.2.0", OptionalDouble.of(-41), 3, false);
        hub.hub().accept(name, StationMessage.ofHeartbeat(heartbeat, Optional.of(new Stamp("run", 0, NOON, 0))));
    }

    private Page open(int port) {
        Page page = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions().setExecutablePath(Path.of("/usr/bin/chromium")))
                .newPage(new Browser.NewPageOptions().setViewportSize(1400, 850));
        page.onPageError(trouble::add);
        page.navigate("http://127.0.0.1:" + port + "/");
        return page;
    }

    private static int paintedPixels(Page page) {
        return (Integer) page.locator("canvas.sites").evaluate("""
                canvas => new Uint32Array(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer)
                  .filter(Boolean).length""");
    }

    private static void shoot(Page page, String name) {
        page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/screenshots/" + name + ".png")));
    }
}
