package org.adsl4j.app.browser;

import static org.adsl4j.app.browser.Chromium.expect;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.regex.Pattern;
import org.adsl4j.app.cli.Programs;
import org.adsl4j.app.cli.Run;
import org.adsl4j.app.cli.StationTest;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Replays, and the links, searches and graphs that lead to them. */
@Tag("external")
@Timeout(180)
class ReplayPageTest {
    @RegisterExtension
    static final Chromium chromium = new Chromium();

    @RegisterExtension
    final Stage stage = new Stage();

    @Test
    void anAircraftThatIsLongGoneIsFoundAndShownAsAReplay(@TempDir Path folder) throws Exception {
        int port = Programs.freePort();
        Instant noon = Instant.parse("2026-07-01T12:00:00Z");
        Path history = folder.resolve("history.db");
        Run.withInput(StationTest.glider("icao:3D1234", noon, "<u>D-1</u>"), "history", history, "--import", "-");
        Path later = Files.writeString(
                folder.resolve("x.jsonl"), StationTest.glider("icao:3D9999", noon.plusSeconds(200_000), "D-2"));
        try (Run.Background rx = Run.start("rx", later, "--history", history, "--web", port)) {
            Page page = chromium.open(port);
            page.waitForSelector("#rows tr");
            page.fill("#search", "d-1");
            page.click("#found button:has-text('last heard 2026-07-01 12:00:00 UTC')");
            page.waitForSelector("#facts dd:has-text('-33.5')");

            assertThat(page.textContent("#replay")).contains("not live", "2026-07-01 12:00:00 UTC");
            assertThat(page.textContent("#detail-name")).isEqualTo("<u>D-1</u>");
            assertThat(page.locator("u").count()).isZero();
            assertThat(chromium.open(port, "#aircraft=3D123")
                            .waitForSelector("#not-found")
                            .textContent())
                    .contains("no aircraft 3D123");

            Page abroad = chromium.open(
                    port,
                    new Browser.NewContextOptions().setTimezoneId("Asia/Tokyo").setViewportSize(360, 740),
                    "#aircraft=3d1234&time=2026-07-01T12:00:01");
            abroad.waitForSelector("#facts dd:has-text('-33.5')");
            assertThat(abroad.textContent("#replay")).contains("2026-07-01 12:00:01 UTC");
            BoundingBox key = abroad.locator("#heights").boundingBox();
            assertThat(key.y + key.height)
                    .isLessThanOrEqualTo(
                            abroad.locator(".leaflet-control-attribution").boundingBox().y);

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
                        Inputs.line(
                                Address.icao(0x3D1234),
                                Traffic.builder().emergency(Emergency.DOWNED),
                                noon.plusSeconds(20)),
                        StationTest.glider("icao:3D9999", noon.plusSeconds(90_000), "D-2")));
        Path history = folder.resolve("history.db");
        Run.of("history", history, "--import", log);
        try (Run.Background rx = Run.start("rx", log, "--history", history, "--web", port)) {
            Programs.awaitPort(port);
            Programs.await(() -> StationTest.get(port, "/api/state").body().contains("3D9999"));
            Page page = chromium.open(port, "#aircraft=d1");
            page.waitForSelector("#facts dd:has-text('-33.5')");

            assertThat(page.textContent("#facts")).contains("downed, from 2026-07-01 12:00:20 UTC");
            assertThat(rx.status).isNotDone();
        }
    }

    @Test
    void theViewsOfThePresentAreNoPartOfAReplay() {
        stage.hear(1, Stage.glider(1000));
        Page page = chromium.open(stage.port);
        page.click("nav [data-view=station]");
        expect(page, "#advice").isVisible();

        page.locator("#slider").fill("1800");
        expect(page, "#not-kept").isVisible();
        expect(page, "#station").isHidden();
        page.click("#to-live");
        expect(page, "#advice").isVisible();
        expect(page, "#not-kept").isHidden();
    }

    @Test
    void playAtTheEndStartsOverWithTheFirstAircraft() throws IOException {
        fly(1, 200);
        stage.restart();
        Page page = chromium.open(stage.port, "#time=" + stage.now());
        expect(page, "#replay-text").hasText(Pattern.compile("12:03:20 UTC $"));

        page.selectOption("#speed", "1");
        page.click("#play");
        expect(page, "#replay-text").containsText("12:00:");
        expect(page, "#summary").hasText("1 aircraft then");
        page.selectOption("#speed", "60");
        expect(page, "#play").hasAttribute("aria-label", "Play");
        expect(page, "#replay-text").containsText("12:03:");
    }

    @Test
    void aClickOnALongPeriodLeadsToItsTrafficAndSoDoesEnter() throws IOException {
        stage.pass(37 * 60);
        fly(1, 20);
        stage.pass(10 * 86_400);
        stage.restart();
        Page page = chromium.open(stage.port);
        page.click("nav [data-view=graphs]");
        page.click("#periods :text('30 days')");
        Locator chart = page.locator("#charts .chart").first();
        PlaywrightAssertions.assertThat(chart).not().containsText("no values");
        expect(page, "#charts.stale").hasCount(0);

        BoundingBox box = chart.locator(".u-over").boundingBox();
        page.mouse().click(box.x + box.width * 2 / 3 + 2, box.y + 20);
        expect(page, "#summary").hasText("1 aircraft then");
        expect(page, "#replay-text").containsText("2026-07-01 12:37:");

        page.click("#to-live");
        chart.press("Home");
        chart.press("Enter");
        expect(page, "#summary").hasText("1 aircraft then");
    }

    private void fly(int address, int seconds) {
        for (int second = 0; second < seconds; second++) {
            stage.hear(address, Stage.glider(30 * second));
            stage.pass(1);
        }
    }
}
