package org.adsl4j.app.browser;

import static org.adsl4j.app.browser.Chromium.awaitStates;
import static org.adsl4j.app.browser.Chromium.expect;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No update takes a click, the focus or selected text away. */
@Tag("external")
@Timeout(180)
class UpdatesInPlaceTest {
    @RegisterExtension
    static final Chromium chromium = new Chromium();

    @RegisterExtension
    final Stage stage = new Stage();

    @ParameterizedTest
    @ValueSource(
            strings = {
                ".aircraft:has-text('000001') svg",
                "#rows tr:has-text('000001') svg",
                "#rows tr:has-text('000001') td:nth-child(2)"
            })
    void aClickThatSpansAnUpdateSelectsWhatWasPressed(String target) {
        stage.hear(1, Stage.glider(3000));
        Page page = chromium.open(stage.port);
        page.hover(target);
        page.mouse().down();

        stage.pass(1);
        stage.hear(1, Stage.glider(3030).trackDegrees(10).altitudeHaeMetres(1210));
        stage.hear(2, Stage.glider(-1000));
        expect(page, ".aircraft").hasCount(2);
        page.mouse().up();
        expect(page, "#detail-name").hasText("000001");
    }

    @Test
    void selectedTextOutlivesTheAgeBesideIt() {
        stage.hear(1, Stage.glider(1000));
        Page page = chromium.open(stage.port, "#aircraft=000001");
        page.locator("#facts dd[data-key=Position]")
                .evaluate("cell => getSelection().setBaseAndExtent(cell.firstChild, 0, cell.firstChild, 17)");
        Object position = page.evaluate("getSelection().toString()");

        stage.pass(12);
        stage.hear(1, Traffic.builder().emergency(Emergency.MEDICAL));
        expect(page, "#facts").containsText("medical");
        expect(page, "#facts").containsText("12 s ago");
        assertThat(page.evaluate("getSelection().toString()"))
                .isEqualTo(position)
                .asString()
                .startsWith("47.50");
    }

    @ParameterizedTest
    @ValueSource(strings = {"traffic", "detail", "station", "flights", "graphs"})
    void aStateThatChangesNothingReplacesNothing(String view) throws IOException {
        stage.hear(1, Stage.glider(1000).emergency(Emergency.MEDICAL));
        stage.restart();
        stage.hear(2, Stage.glider(2000));
        Page page = chromium.open(stage.port);
        expect(page, ".aircraft").hasCount(2);
        page.click(view.equals("detail") ? "#rows tr:last-child" : "nav [data-view=" + view + "]");
        awaitStates(page, 1);
        page.evaluate("""
                () => {
                  window.removed = [];
                  new MutationObserver(changes => changes.forEach(change => change.removedNodes.forEach(node => removed.push(node.textContent))))
                    .observe(document.body, { childList: true, subtree: true });
                }""");
        awaitStates(page, 2);

        assertThat(page.evaluate("removed")).isEqualTo(List.of());
    }

    @Test
    void anyListBecomesAnyOtherAndKeepsItsElementsAndItsFocus() {
        assertThat(chromium.open(stage.port).evaluate("""
                async () => {
                  const { keyed, render } = await import('/static/render.js');
                  const list = document.body.appendChild(document.createElement('div'));
                  let seed = 1;
                  const random = () => (seed = seed * 16807 % 2147483647) / 2147483647;
                  for (let round = 0; round < 500; round++) {
                    const keys = [...'abcdefgh'].filter(() => random() < 0.7).map(key => [random(), key]).sort().map(([, key]) => key);
                    const texts = keys.map(() => 'xxyx'.slice(4 * random()) + 'yxx'.slice(4 * random()));
                    const before = new Map([...list.children].map(node => [node.dataset.key, node]));
                    const focused = list.children[Math.floor(random() * list.children.length)];
                    focused?.focus();
                    render(list, ...keys.map((key, i) => keyed(key, Object.assign(document.createElement('button'), { textContent: texts[i] }))));
                    const isRight = list.children.length === keys.length && [...list.children].every((node, i) =>
                      node.dataset.key === keys[i] && node.textContent === texts[i] && (before.get(keys[i]) ?? node) === node);
                    if (!isRight || (focused?.isConnected && document.activeElement !== focused)) return round;
                  }
                  return 'all are right';
                }""")).isEqualTo("all are right");
    }

    @Test
    void moreTabsThanABrowserHasConnectionsAllStayLive() {
        BrowserContext window = chromium.window(new Browser.NewContextOptions().setViewportSize(400, 400));
        List<Page> tabs = IntStream.range(0, 7)
                .mapToObj(i -> chromium.openTab(window, stage.port, ""))
                .toList();
        stage.hear(1, Stage.glider(1000));

        tabs.forEach(tab -> expect(tab, "#rows tr").hasCount(1));
        tabs.get(6).click("#rows tr");
        expect(tabs.get(6), "#fields").containsText("G.1.8");
    }
}
