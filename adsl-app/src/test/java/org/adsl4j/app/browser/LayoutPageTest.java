package org.adsl4j.app.browser;

import static org.adsl4j.app.browser.Chromium.awaitStates;
import static org.adsl4j.app.browser.Chromium.expect;
import static org.adsl4j.app.browser.Chromium.shoot;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.options.BoundingBox;
import java.io.IOException;
import java.util.List;
import org.adsl4j.protocol.payload.Emergency;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing overlaps or is cut off, on any screen. */
@Tag("external")
@Timeout(180)
class LayoutPageTest {
    @RegisterExtension
    static final Chromium chromium = new Chromium();

    @RegisterExtension
    final Stage stage = new Stage();

    private static final int[][] SCREENS = {
        {360, 740}, {640, 360}, {740, 360}, {801, 600}, {844, 390}, {900, 700}, {1020, 700}, {1400, 800}
    };

    private static final String FAULTS = """
            async () => {
              await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
              const shown = selector => [...document.querySelectorAll(selector)].filter(part => part.checkVisibility());
              const parts = shown('header > *, #alert, #replay, aside, #timeline > *, #layers, #heights, .leaflet-control');
              const overlap = (a, b) => a.left + 1 < b.right && b.left + 1 < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
              const name = part => part.id || part.className || part.tagName;
              return [
                ...parts.flatMap((a, i) => parts.slice(0, i).filter(b => overlap(a.getBoundingClientRect(), b.getBoundingClientRect())).map(b => `${name(a)} on ${name(b)}`)),
                ...shown('html, header, nav, section, #timeline, #summary').filter(part => part.scrollWidth > part.clientWidth).map(part => `${name(part)} is too wide`),
              ];
            }""";

    private static final String WEATHER = """
            {"reports": [{"text": "SIGMET 1: SEV TURB FCST WI N4730 E00830 SFC/FL100 STNR NC", "age_s": 60}], "radar": [],
             "areas": [{"name": "SIGMET 1", "shape": "polygon", "vertices": [{"lat": 46, "lon": 7}, {"lat": 49, "lon": 7}, {"lat": 47.5, "lon": 12}]}]}""";

    @Test
    void everyViewFitsEveryScreen() throws IOException {
        stage.hear(0x3D1234, Stage.glider(12_000).emergency(Emergency.UNLAWFUL_INTERFERENCE));
        stage.restart();
        stage.hear(0x3D5678, Stage.glider(100_000).altitudeHaeMetres(4200).climbMetresPerSecond(-12));
        Page page = openWithWeather();
        page.click("#units");
        for (String control : List.of(
                "nav [data-view=weather]",
                "nav [data-view=flights]",
                "nav [data-view=graphs]",
                "nav [data-view=station]",
                "nav [data-view=traffic]",
                "#rows tr:last-child",
                "#earlier")) {
            page.click(control);
            for (int[] screen : SCREENS) {
                page.setViewportSize(screen[0], screen[1]);
                assertThat(page.evaluate(FAULTS))
                        .as("%s at %d px", control, screen[0])
                        .isEqualTo(List.of());
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"360, 640", "740, 360"})
    void aPhoneShowsTheFiguresAndThePositionWithoutScrolling(int width, int height) {
        stage.hear(1, Stage.glider(19_000).emergency(Emergency.MEDICAL));
        Page page = chromium.open(
                stage.port, new Browser.NewContextOptions().setViewportSize(width, height), "#aircraft=000001");

        expect(page, "#figures").containsText("108 km/h");
        for (String part : List.of("#figures", "#facts dd[data-key=Position]", ".aircraft.selected")) {
            expect(page, part).isInViewport(new LocatorAssertions.IsInViewportOptions().setRatio(0.99));
        }
    }

    @ParameterizedTest
    @CsvSource({"360, 740", "1400, 800"})
    void theWeathersPopUpIsWideEnoughToRead(int width, int height) {
        Page page = openWithWeather();
        page.setViewportSize(width, height);
        awaitStates(page, 1);
        page.click("#map");

        expect(page, ".leaflet-popup pre").containsText("SEV TURB");
        assertThat(page.locator(".leaflet-popup pre").boundingBox().width).isBetween(200.0, width - 40.0);
        shoot(page, "weather-" + width);
    }

    @Test
    void theSelectedAircraftStaysInViewWhenTheMapShrinks() {
        stage.hear(1, Stage.glider(19_000));
        Page page = chromium.open(stage.port);
        page.click("#rows tr");
        page.setViewportSize(740, 360);
        awaitStates(page, 1);

        expect(page, ".aircraft.selected").isInViewport();
    }

    @ParameterizedTest
    @CsvSource({"360, 700", "740, 360"})
    void theSelectedAircraftIsNotBroughtUnderTheKeyToTheHeights(int width, int height) {
        Page page = chromium.open(stage.port, new Browser.NewContextOptions().setViewportSize(width, height), "");
        awaitStates(page, 1);
        stage.hear(1, Stage.glider(-60_000));
        page.click("#rows tr");
        awaitStates(page, 1);

        BoundingBox symbol = page.locator(".aircraft.selected").boundingBox();
        assertThat(symbol.y + symbol.height).isLessThan(page.locator("#heights").boundingBox().y);
    }

    private Page openWithWeather() {
        BrowserContext window = chromium.window(new Browser.NewContextOptions());
        window.route("**/api/weather?*", route -> route.fulfill(new Route.FulfillOptions().setBody(WEATHER)));
        Page page = chromium.openTab(window, stage.port, "");
        expect(page, "nav [data-view=weather]").isVisible();
        return page;
    }
}
