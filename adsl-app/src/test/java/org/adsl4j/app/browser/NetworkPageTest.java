package org.adsl4j.app.browser;

import static org.adsl4j.app.browser.Chromium.expect;
import static org.adsl4j.app.browser.Chromium.shoot;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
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
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A hub's stations on the page in Chromium. */
@Tag("external")
@Timeout(240)
class NetworkPageTest {
    @RegisterExtension
    static final Chromium chromium = new Chromium();

    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");
    private static final String MARKUP = "<img src=x onerror=alert(1)>" + "w".repeat(80);

    @Test
    void theDemoShowsWhoHearsAnAircraftAndWhatAStationCovers() throws Exception {
        int port = Programs.freePort();
        try (Run.Background demo = Run.start("demo", "--network", "--web", port, "-n", 12)) {
            Page page = chromium.open(port);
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
            page.locator("#station-rows tr").last().press("Home");
            page.keyboard().press("Enter");
            expect(page, "#station-name:focus").hasText("club");
            page.keyboard().press("Escape");
            expect(page, "#station-rows tr:focus").containsText("club");
            page.click("nav [data-view=station]");
            expect(page, "#polar").containsText("The Network view");
            page.locator("#polar").scrollIntoViewIfNeeded();
            shoot(page, "network-station");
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
            Page page = chromium.open(server.port());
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
            page.locator("#station-search").pressSequentially("Ś997");
            page.keyboard().press("Tab");
            expect(page, "#station-rows tr:only-child:focus").containsText("s997");
        }
    }

    @Test
    void aHubWhoseStationsAreAllDownSaysSoInEveryView() throws Exception {
        try (Station hub = Station.builder().clocks(() -> Moment.of(NOON)).build();
                WebServer server = new WebServer(hub, new Endpoint(Endpoint.LOOPBACK, 0), new PageSettings())) {
            beat(hub, "zulu", new Offset(0, 0), Heartbeat.State.OFFLINE);
            Page page = chromium.open(server.port());
            page.onRequest(request -> server.onSecond(hub.situation()));

            expect(page, "#trouble").containsText("no station is delivering");
            page.click("nav [data-view=station]");
            expect(page, "#advice").containsText("1 of 1 stations do not deliver");
        }
    }

    private static void beat(Station hub, String name, Offset place, Heartbeat.State state) {
        Fix site = Fix.builder(NOON, place.from(new Position(49, 10))).build();
        Heartbeat heartbeat = new Heartbeat(state, Optional.of(site), "1.2.0", OptionalDouble.of(-41), 3, false);
        hub.hub().accept(name, StationMessage.ofHeartbeat(heartbeat, Optional.of(new Stamp("run", 0, NOON, 0))));
    }

    private static int paintedPixels(Page page) {
        return (Integer) page.locator("canvas.sites").evaluate("""
                canvas => new Uint32Array(canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer)
                  .filter(Boolean).length""");
    }
}
