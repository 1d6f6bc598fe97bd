package org.adsl4j.app.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.adsl4j.app.browser.Chromium.expect;
import static org.adsl4j.app.browser.Chromium.shoot;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.time.Instant;
import java.util.regex.Pattern;
import org.adsl4j.app.cli.Bands;
import org.adsl4j.app.cli.Programs;
import org.adsl4j.app.cli.Run;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the page says of how well the station hears. */
@Tag("external")
@Timeout(180)
class StationViewTest {
    @RegisterExtension
    static final Chromium chromium = new Chromium();

    @RegisterExtension
    final Stage stage = new Stage();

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
        try (Run.Background rx = Inputs.listen(Bands.withAPacket(1, interferer), !name.equals("stalled"), port)) {
            Page page = chromium.open(port);
            page.waitForSelector("#rows tr");
            page.click("nav [data-view=station]");
            page.waitForSelector("#advice li:has-text('" + advice + "')");
            shoot(page, name);

            assertThat(page.textContent("#advice")).doesNotContain("Receiving normally");
            assertThat(rx.status).isNotDone();
        }
    }

    @Test
    void aStationWithoutTroubleIsReceivingNormallyAndKeepsTogetherWhatCrossesTheDateLine() throws Exception {
        int port = Programs.freePort();
        Instant now = Instant.now();
        String log = Inputs.line(Address.ogn(1), Traffic.builder().position(-16.8, 179.99), now)
                + Inputs.line(Address.ogn(2), Traffic.builder().position(-16.8, -179.99), now);
        try (Run.Background rx =
                new Run.Background(Inputs.pipeOf(log.getBytes(UTF_8), false), "rx", "-", "--web", port)) {
            Page page = chromium.open(port);
            Programs.await(() -> page.locator(".aircraft").count() == 2);
            assertThat(page.locator(".aircraft:has-text('000002')").boundingBox().x
                            - page.locator(".aircraft:has-text('000001')").boundingBox().x)
                    .isBetween(10.0, 60.0);

            page.click("nav [data-view=station]");
            expect(page, "#advice li.well:only-child").hasText("Receiving normally.");
            expect(page, "#replay").isHidden();
            assertThat(rx.status).isNotDone();
        }
    }

    @Test
    void flarmWithoutAdslShowsThatTheStationWorks() throws Exception {
        int port = Programs.freePort();
        try (Run.Background rx = Inputs.listen(Bands.withoutAdsl(1, "flarm:level_db=20"), true, port)) {
            Page page = chromium.open(port);
            page.click("nav [data-view=station]");

            assertThat(page.textContent("#advice li:has-text('FLARM')")).startsWith("The station works");
            assertThat(rx.status).isNotDone();
        }
    }

    @Test
    void pureNoiseIsNoAllClear() throws Exception {
        int port = Programs.freePort();
        try (Run.Background rx = Inputs.listen(Bands.withoutAdsl(1), true, port)) {
            Page page = chromium.open(port);
            page.click("nav [data-view=station]");

            expect(page, "#advice").containsText(Pattern.compile("Noise alone does not show|The CPU is short"));
            assertThat(page.locator("#advice .well").count()).isZero();
            assertThat(rx.status).isNotDone();
        }
    }

    @Test
    void norIsAnEmptySkyButAPacketIs() {
        Page page = chromium.open(stage.port);
        page.click("nav [data-view=station]");
        expect(page, "#advice .neutral").containsText("hears no ADS-L");

        stage.hear(1, Stage.glider(1000));
        expect(page, "#advice .well").hasText("Receiving normally.");
    }

    @Test
    void deadSamplesHaveNoLevel() throws Exception {
        int port = Programs.freePort();
        try (Run.Background rx = Inputs.listen(new byte[1 << 20], true, port)) {
            Page page = chromium.open(port);
            page.click("nav [data-view=station]");

            expect(page, "#channels").containsText("no signal");
            expect(page, "#trouble").containsText("is deaf");
            assertThat(page.innerText("#station"))
                    .doesNotContainPattern("-\\d\\d")
                    .doesNotContain("Waiting", "none found", "less gain");
            shoot(page, "dead");
            assertThat(rx.status).isNotDone();
        }
    }

    @Test
    void aSourceThatIsDownIsAnnouncedInEveryViewAndHasNoFigures() throws Exception {
        int port = Programs.freePort();
        try (Run.Background rx = Inputs.listen(Bands.withAPacket(1, "spur"), false, port)) {
            Page page = chromium.open(port);
            expect(page, "#trouble").containsText("Aircraft may be missing");

            page.click("nav [data-view=station]");
            expect(page, ".band .lack").hasText("No samples are coming.");
            assertThat(page.innerText("#station"))
                    .doesNotContainPattern("-\\d\\d")
                    .doesNotContain("Clipping", "Spur");
            assertThat(rx.status).isNotDone();
        }
    }

    @Test
    void thePlotAndTheOutlineShowTheSamePastAndOnlyThatOfThisSite() throws IOException {
        stage.hear(1, Stage.glider(15_000));
        stage.restart();
        Page page = chromium.open(stage.port);
        page.click("nav [data-view=station]");
        expect(page, "#polar").containsText("20 km");
        assertThat(hasOutline(page)).isTrue();

        stage.stop();
        stage.start(new Offset(0, 3000).from(Stage.HOME));
        expect(page, "#polar").containsText("2 km");
        assertThat(hasOutline(page)).isFalse();

        stage.restart();
        expect(page, "#polar").containsText("20 km");
    }

    private static boolean hasOutline(Page page) {
        return (Boolean) page.evaluate("""
                () => {
                  const [before, after] = [0, 1].map(() => {
                    document.getElementById('show-range').click();
                    return document.querySelector('canvas.ground').toDataURL();
                  });
                  return before !== after;
                }""");
    }
}
