package org.adsl4j.app.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.adsl4j.app.cli.AirfieldDay;
import org.adsl4j.app.cli.Cockpit;
import org.adsl4j.app.cli.Run;
import org.adsl4j.app.cli.StationTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The airfield's log in Chromium. */
@Tag("external")
@Timeout(180)
class FlightsPageTest {
    @RegisterExtension
    static final Chromium chromium = new Chromium();

    @Test
    void thePageShowsFiltersAndDownloadsADay(@TempDir Path folder) throws Exception {
        AirfieldDay.fly(folder);
        try (Cockpit station = new Cockpit(
                "--station",
                "48.63,9.43,400",
                "--history",
                folder.resolve("history.db"),
                "--history-days",
                36_500,
                "--devices",
                AirfieldDay.devices(folder, "Y", "Y"))) {
            Page page = chromium.open(station.web);
            page.click("nav [data-view=flights]");
            page.fill("#log-day", "2026-07-02");
            page.waitForSelector("#log-note:text-is('3 flights.')");
            assertThat(page.innerText("#log")).contains("D-KXYZ XY", "aerotow", "winch", "<b>ASK 21</b>", "23:58−1");
            for (int width : new int[] {360, 1400}) {
                page.setViewportSize(width, 800);
                Chromium.shoot(page, "flights-" + width);
                assertThat(page.evaluate("document.documentElement.scrollWidth"))
                        .isEqualTo(width);
            }
            assertThat(Files.readString(
                            page.waitForDownload(() -> page.click("#log-csv")).path(), UTF_8))
                    .isEqualTo(Run.of(
                                    "history",
                                    folder.resolve("history.db"),
                                    "--csv",
                                    "--devices",
                                    AirfieldDay.devices(folder, "Y", "Y"))
                            .out());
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
        }
    }
}
