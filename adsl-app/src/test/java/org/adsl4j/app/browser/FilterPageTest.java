package org.adsl4j.app.browser;

import static org.adsl4j.app.browser.Chromium.expect;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.adsl4j.app.cli.Programs;
import org.adsl4j.app.cli.Run;
import org.adsl4j.app.cli.StationTest;
import org.adsl4j.protocol.payload.Category;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The search box and the filters. */
@Tag("external")
@Timeout(180)
class FilterPageTest {
    @RegisterExtension
    static final Chromium chromium = new Chromium();

    @RegisterExtension
    final Stage stage = new Stage();

    @Test
    void changingTheUnitsKeepsTheHeightsThatAreFiltered() {
        stage.hear(1, Stage.glider(1000).altitudeHaeMetres(700));
        stage.hear(2, Stage.glider(2000).altitudeHaeMetres(1500));
        Page page = chromium.open(stage.port);
        page.click("#filters summary");
        page.fill("#lowest", "1000");
        expect(page, "#filtered").containsText("1 hidden");

        page.click("#units");
        expect(page, "#lowest").hasValue("3281");
        assertThat(names(page)).containsExactly("000002");
        page.click("#units");
        expect(page, "#lowest").hasValue("1000");
        page.click("#filtered");
        assertThat(names(page)).hasSize(2);
    }

    @Test
    void theSearchFindsWhatWasMeant() {
        stage.hear(0x3DCA01, Stage.glider(1000).category(Category.LIGHT_ROTORCRAFT));
        stage.hear(0x3D0002, Stage.glider(2000));
        stage.hear(0x3D0003, Stage.glider(3000).category(Category.PARAGLIDER));
        Page page = chromium.open(stage.port);
        Chromium.rewriteStates(
                page,
                state -> state.replace(
                        "\"3D0003\",\"registration\":null", "\"3D0003\",\"registration\":\"Rhön-Bjørn\""));
        expect(page, "#rows").containsText("Rhön");

        Map.of(
                        "CA", "3DCA01",
                        "icao:3d0002", "3D0002",
                        "ICA3D0002", "3D0002",
                        "Glider", "3D0002",
                        "helicopter", "3DCA01",
                        "para", "Rhön-Bjørn",
                        "rhon bjorn", "Rhön-Bjørn",
                        "RHO\u0308N", "Rhön-Bjørn",
                        "0003", "Rhön-Bjørn")
                .forEach((typed, name) -> {
                    page.fill("#search", typed);
                    assertThat(names(page)).as(typed).containsExactly(name);
                });
    }

    @Test
    void textFromTheAirStaysText(@TempDir Path folder) throws Exception {
        int port = Programs.freePort();
        Path log = Files.writeString(
                folder.resolve("x.jsonl"),
                StationTest.glider("icao:3D1234", Instant.parse("2026-07-01T12:00:00Z"), "<u>x</u>"));
        try (Run.Background rx = Run.start("rx", log, "--web", port)) {
            Page page = chromium.open(port);
            page.click("#rows tr");
            page.waitForSelector("#fields td");

            assertThat(page.textContent("#detail-name")).isEqualTo("<u>x</u>");
            assertThat(page.locator("u").count()).isZero();
            assertThat(rx.status).isNotDone();
        }
    }

    private static List<String> names(Page page) {
        return page.locator("#rows td span").allTextContents();
    }
}
