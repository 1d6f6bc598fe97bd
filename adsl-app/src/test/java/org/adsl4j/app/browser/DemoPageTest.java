package org.adsl4j.app.browser;

import static org.adsl4j.app.browser.Chromium.expect;
import static org.adsl4j.app.browser.Chromium.shoot;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.adsl4j.app.cli.Programs;
import org.adsl4j.app.cli.Run;
import org.adsl4j.app.cli.StationTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Every view of the demo. */
@Tag("external")
@Timeout(180)
class DemoPageTest {
    @RegisterExtension
    static final Chromium chromium = new Chromium();

    @Test
    void theDemosAircraftMoveAndEveryViewFills() throws Exception {
        int port = Programs.freePort();
        Page page;
        try (Run.Background demo = Run.start("demo", "--web", port)) {
            page = chromium.open(port);
            // All comes by radio, where any packet may be lost, so each thing is waited for.
            Programs.await(() -> page.locator(".aircraft").count() >= 28);
            expect(page, ".aircraft.emergency").hasCount(1);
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
            page.click("#alert button");
            page.waitForSelector("#fields td:text('G.1.8')");
            shoot(page, "detail");
            page.click("nav [data-view=station]");
            // Whether the receiver has enough CPU depends on the machine. Nothing else may be amiss.
            page.waitForSelector("#advice li:only-child:text-matches('^(Receiving normally|The CPU is short)')");
            page.waitForSelector(".interferers td:text('LoRa')");
            expect(page, ".named").containsText(Pattern.compile("Spur.*868\\.2300 MHz"));
            expect(page, ".spectrum .after").hasCount(2);
            shoot(page, "station");
            page.locator("#polar").scrollIntoViewIfNeeded();
            shoot(page, "ranges");
            page.click("nav [data-view=weather]");
            expect(page, "#reports").containsText("METAR ZZZZ");
            Programs.await(() -> Stream.of("\"shape\":\"polygon\"", "\"levels\":")
                    .allMatch(StationTest.get(port, "/api/weather").body()::contains));
            shoot(page, "weather");

            Page phone = chromium.open(
                    port,
                    new Browser.NewContextOptions().setViewportSize(390, 800).setColorScheme(ColorScheme.DARK),
                    "");
            phone.waitForSelector("#rows tr");
            assertThat(phone.evaluate("document.documentElement.scrollWidth")).isEqualTo(390);
            shoot(phone, "phone");
            assertThat(demo.status).isNotDone();
        }
        page.waitForSelector("#summary:text('Connection lost')");
        assertThat(page.innerText("#lost")).startsWith("No connection to the station");
        page.click("nav [data-view=station]");
        assertThat(page.textContent("#advice")).doesNotContain("Receiving normally");
    }

    @Test
    void theDemoHasTrailsAReplayAndGraphsAtOnce() throws Exception {
        int port = Programs.freePort();
        try (Run.Background demo = Run.start(
                "demo", "--web", port, "--clean-band", "--airspace", Run.ROOT.resolve("examples/airspace.txt"))) {
            Page page = chromium.open(port);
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
            expect(page, ".aircraft.emergency").hasCount(1);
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
            Page linked = chromium.open(
                    port,
                    new Browser.NewContextOptions().setColorScheme(ColorScheme.DARK),
                    page.getAttribute("#link", "href"));
            Programs.await(() -> linked.textContent("#facts").contains("Position"));
            assertThat(linked.textContent("#detail-name")).isEqualTo(page.textContent("#detail-name"));
            assertThat(linked.textContent("#replay-text")).isEqualTo(page.textContent("#replay-text"));
            shoot(linked, "dark");

            page.click("#play");
            Programs.await(() -> !page.textContent("#facts").equals(facts));
            page.click("#to-live");
            assertThat(page.isVisible("#replay")).isFalse();
            assertThat(demo.status).isNotDone();
        }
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
}
