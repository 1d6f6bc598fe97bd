package org.adsl4j.app.browser;

import static org.adsl4j.app.browser.Chromium.awaitStates;
import static org.adsl4j.app.browser.Chromium.expect;
import static org.adsl4j.app.browser.Chromium.shoot;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.adsl4j.node.traffic.Disclosure;
import org.adsl4j.node.traffic.Listing;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** An aircraft that is selected, or has an emergency, does not vanish. */
@Tag("external")
@Timeout(180)
class LostAircraftPageTest {
    @RegisterExtension
    static final Chromium chromium = new Chromium();

    @RegisterExtension
    final Stage stage = new Stage();

    private static final Pattern LAST_POSITION =
            Pattern.compile("47\\.50(89|90)\\d, 8\\.(500|499)\\d+, at 2026-07-01 12:00:00 UTC");

    @Test
    void afterItsSilenceItStaysAsLostWhileOthersGo() {
        Page page = watchThree();
        stage.pass(300);

        assertTwoAreLost(page);
        assertThat(page.innerText("#facts")).contains("5 min ago");
        shoot(page, "lost");
        page.click("#back");
        expect(page, "#rows tr").containsText(new String[] {"000002lost"});
        expect(page, ".aircraft").hasCount(1);
    }

    @Test
    void alsoAcrossARestartWithoutAHistoryAndUntilItIsHeardAgain() throws IOException {
        Page page = watchThree();
        stage.loseTheHistory();
        stage.restart();
        assertTwoAreLost(page);

        stage.pass(20);
        stage.hear(1, Stage.glider(1600));
        stage.hear(2, Stage.glider(9600));
        expect(page, ".aircraft.lost").hasCount(0);
        expect(page, "#alert").isHidden();
        expect(page, "#absence").isHidden();
    }

    @Test
    void aWreckThatSendsWithoutAFixKeepsItsLastPositionAndItsEmergency() throws IOException {
        stage.hear(1, Stage.glider(1000).emergency(Emergency.DOWNED));
        stage.pass(300);
        stage.restart();
        stage.hear(1, Traffic.builder());
        Page page = chromium.open(stage.port);

        page.click("#alert button:text-is('000001 (downed, not repeated since 12:00:00 UTC)')");
        expect(page, "#facts").containsText(Pattern.compile("47\\.50(89|90)\\d, 8\\.\\d+, 5 min ago"));
        expect(page, ".aircraft.emergency.stale").hasCount(1);
    }

    @Test
    void aBrowserThatIsOpenedLaterIsToldOfAnEmergencyThatStandsUntilItDismissesIt() throws IOException {
        stage.hear(1, Stage.glider(1000).emergency(Emergency.DOWNED));
        stage.hear(2, Stage.glider(2000).emergency(Emergency.MEDICAL));
        stage.pass(5);
        stage.hear(2, Stage.glider(2150));
        stage.pass(3 * 3600);
        stage.restart();
        Page page = chromium.open(stage.port);

        expect(page, "#alert button").hasText(new String[] {"000001 (downed, lost since 12:00:00 UTC)"});
        page.click("#alert button");
        expect(page, "#facts").containsText(LAST_POSITION);
        expect(page, ".aircraft.emergency.lost").isInViewport();
        shoot(page, "lost-emergency");

        page.click("#dismiss");
        expect(page, "#alert").isHidden();
        page.waitForURL(url -> !url.contains("#"));
        page.waitForResponse("**/api/history/emergencies?*", page::reload);
        awaitStates(page, 1);
        assertThat(page.isVisible("#alert")).isFalse();
        expect(chromium.open(stage.port), "#alert").isVisible();

        stage.hear(1, Stage.glider(1000).emergency(Emergency.DOWNED));
        expect(page, "#alert button").hasText("000001 (downed)");
        stage.pass(100);
        expect(page, "#alert button").containsText("lost since 15:00:05 UTC");
        stage.pass(13 * 3600);
        expect(page, "#alert").isHidden();
    }

    @Test
    void anEmergencyThatWasClearedWhileThePageWasCutOffDoesNotStay() throws IOException {
        stage.hear(1, Stage.glider(1000).emergency(Emergency.MEDICAL));
        Page page = chromium.open(stage.port);
        expect(page, "#alert").isVisible();

        page.context().setOffline(true);
        stage.pass(30);
        stage.hear(1, Stage.glider(1900));
        stage.pass(100);
        stage.restart();
        page.context().setOffline(false);
        expect(page, "#alert").isHidden();
    }

    @Test
    void positionsThatSayNothingOfAnEmergencyDoNotEndIt() throws IOException {
        stage.hear(1, Stage.glider(1000).emergency(Emergency.MEDICAL));
        stage.hear(2, Stage.glider(9000).emergency(Emergency.GENERAL));
        Page page = chromium.open(stage.port);
        expect(page, "#alert button").hasCount(2);
        stage.pass(100);
        stage.hear(1, Stage.glider(4000).emergency(Emergency.UNDEFINED));
        stage.hear(2, Stage.glider(12_000).emergency(Emergency.UNDEFINED));
        String standing = "medical, not repeated since 12:00:00 UTC";
        expect(page, "#alert").containsText("000001 (" + standing + ")");

        stage.pass(1);
        stage.restart();
        stage.hear(1, Stage.glider(4030).emergency(Emergency.UNDEFINED));
        stage.hear(2, Stage.glider(12_030));
        expect(page, "#alert button").hasText(new String[] {"000001 (" + standing + ")"});
        Page later = chromium.open(stage.port, "#aircraft=000001&time=2026-07-01T12:01:41Z");
        expect(later, "#facts").containsText(standing);
        expect(later, "#alert button").hasText(new String[] {"000001 (" + standing + ")"});

        page.click("#alert button");
        page.click("#dismiss");
        awaitStates(page, 1);
        assertThat(page.isVisible("#alert")).isFalse();
        stage.pass(5);
        stage.hear(1, Stage.glider(4180).emergency(Emergency.MEDICAL));
        expect(page, "#alert button").hasText("000001 (medical)");
    }

    @Test
    void aRealAircraftDoesNotInheritASimulatedOnesEmergency() {
        Page page = chromium.open(stage.port);
        awaitStates(page, 1);
        page.route("**/api/history/emergencies?*", route -> route.abort());
        Chromium.rewriteStates(
                page,
                json -> json.contains("medical")
                        ? json.replaceAll("(\"signature\":\"\\w+\",\"simulated\":)false", "$1true")
                        : json);
        awaitStates(page, 1);
        stage.hear(1, Stage.glider(1000).emergency(Emergency.MEDICAL));
        expect(page, "#alert button").hasText("000001 (medical, simulated)");

        stage.pass(5);
        stage.hear(1, Stage.glider(1150).emergency(Emergency.UNDEFINED));
        expect(page, "#alert").isHidden();
    }

    @Test
    void aPrivatePageDoesNotTakeTheHistorysAliasForAnotherAircraft() {
        stage.station.register().replaceListings(List.of(Listing.unnamed(Address.icao(1), Disclosure.ANONYMOUS)));
        stage.hear(1, Stage.glider(1000).emergency(Emergency.MEDICAL));
        Page page = chromium.open(stage.port);
        page.evaluate("""
                async now => {
                  const ask = async () => (await fetch(`api/history/emergencies?from=${now}&to=${now + 2}`)).json();
                  while (!(await ask()).aircraft.length) await new Promise(done => setTimeout(done, 300));
                }""", (int) stage.now().getEpochSecond());
        page.waitForResponse("**/api/history/emergencies?*", page::reload);
        awaitStates(page, 1);
        assertThat(page.locator("#alert button").allInnerTexts()).containsExactly("000001 (medical)");

        page.waitForResponse("**/api/history/emergencies?*", () -> stage.pass(100));
        awaitStates(page, 1);
        assertThat(page.locator("#alert button").allInnerTexts())
                .containsExactly("000001 (medical, lost since 12:00:00 UTC)");

        Page later = chromium.open(stage.port);
        expect(later, "#alert button").hasText("anonymous (medical, lost since 12:00:00 UTC)");
        stage.hear(1, Stage.glider(4000));
        expect(later, "#alert").isHidden();
    }

    @Test
    void aReplayKeepsItToo() throws IOException {
        stage.hear(1, Stage.glider(1000).emergency(Emergency.DOWNED));
        stage.hear(2, Stage.glider(2000));
        stage.pass(2 * 86_400);
        stage.restart();
        Page page = chromium.open(stage.port, "#time=2026-07-01T12:05:00Z");

        expect(page, ".aircraft").containsText(new String[] {"lost since 12:00:00 UTC"});
        expect(page, "#summary").hasText("0 aircraft then");
    }

    /** The first is selected, and the second has an emergency. */
    private Page watchThree() {
        stage.hear(1, Stage.glider(1000));
        stage.hear(2, Stage.glider(9000).emergency(Emergency.MEDICAL));
        stage.hear(3, Stage.glider(-9000));
        Page page = chromium.open(stage.port);
        expect(page, ".aircraft").hasCount(3);
        page.click("#rows tr:has-text('000001')");
        return page;
    }

    private static void assertTwoAreLost(Page page) {
        expect(page, ".aircraft.lost").hasCount(2);
        expect(page, ".aircraft").hasCount(2);
        expect(page, "#absence").containsText("Lost. It was last heard at 2026-07-01 12:00:00 UTC");
        expect(page, "#facts").containsText(LAST_POSITION);
        expect(page, "#alert").containsText("000002 (medical, lost since 12:00:00 UTC)");
    }
}
