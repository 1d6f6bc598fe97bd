package org.adsl4j.app.browser;

import static org.adsl4j.app.browser.Chromium.expect;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.util.List;
import java.util.stream.IntStream;
import org.adsl4j.protocol.payload.Emergency;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The page can be worked without a pointer. */
@Tag("external")
@Timeout(180)
class KeyboardPageTest {
    @RegisterExtension
    static final Chromium chromium = new Chromium();

    @RegisterExtension
    final Stage stage = new Stage();

    @Test
    void theListIsWalkedOpenedAndLeftAndKeepsItsFocusWhileItIsSorted() {
        IntStream.rangeClosed(1, 3).forEach(i -> stage.hear(i, Stage.glider(1000 * i)));
        Page page = chromium.open(stage.port);
        expect(page, "#rows tr").hasCount(3);
        page.locator("#columns button").last().press("Tab");
        expect(page, "#rows tr:focus").containsText("000001");
        page.keyboard().press("ArrowDown");

        stage.pass(40);
        stage.hear(2, Stage.glider(500));
        expect(page, "#rows tr:first-child:focus").containsText("000002");
        page.keyboard().press("Enter");
        expect(page, "#detail-name:focus").hasText("000002");
        page.keyboard().press("Escape");
        expect(page, "#rows tr:focus").containsText("000002");

        page.keyboard().press("End");
        expect(page, "#rows tr:focus").containsText("000003");
        stage.pass(30);
        expect(page, "#rows tr:only-child:focus").containsText("000002");
        page.keyboard().press("Space");
        expect(page, "#detail-name").isVisible();
    }

    @ParameterizedTest
    @ValueSource(strings = {"traffic", "detail", "flights", "graphs"})
    void tabReachesEveryControlAndShowsWhereItIs(String view) {
        IntStream.rangeClosed(1, 3)
                .forEach(i ->
                        stage.hear(i, Stage.glider(1000 * i).emergency(i == 1 ? Emergency.MEDICAL : Emergency.NONE)));
        Page page = chromium.open(stage.port);
        expect(page, "#rows tr").hasCount(3);
        page.locator("#layers summary").press("Enter");
        page.locator("#filters summary").press("Enter");
        page.locator(view.equals("detail") ? "#alert button" : "nav [data-view=" + view + "]")
                .press("Enter");
        expect(page, "#" + view).isVisible();
        page.evaluate("""
                () => {
                  window.missed = new Set([...document.querySelectorAll('button:enabled, input:not([type=radio]), :checked:not(option), select, summary, a, .chart, #map, #rows tr:first-child')]
                    .filter(control => control.checkVisibility()));
                  document.addEventListener('keyup', ({ target }) => {
                    const outlines = [[target], [target.parentElement], [target.parentElement, '::after']].map(where => where[0] && getComputedStyle(...where).outlineStyle);
                    if (outlines.some(style => style && style !== 'none')) missed.delete(target);
                  });
                }""");
        for (int presses = 0; presses < 200 && !page.evaluate("missed.size").equals(0); presses++) {
            page.keyboard().press("Tab");
        }

        assertThat(page.evaluate("[...missed].map(control => control.outerHTML)"))
                .isEqualTo(List.of());
    }
}
