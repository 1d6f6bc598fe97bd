package org.adsl4j.app.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.adsl4j.app.cli.Programs;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** One browser for a class of tests. A test fails if a page has an error, or asks any server but its station. */
final class Chromium implements BeforeAllCallback, AfterEachCallback, AfterAllCallback {
    private static final int PATIENCE_MILLIS = 60_000;

    /** Reading a canvas back brings a hint on its speed, and many tests stop their station. */
    private static final Pattern HARMLESS = Pattern.compile("willReadFrequently|net::ERR_|status of 40[034]");

    private final List<String> trouble = new CopyOnWriteArrayList<>();
    private Playwright playwright;
    private Browser browser;

    static LocatorAssertions expect(Page page, String selector) {
        return PlaywrightAssertions.assertThat(page.locator(selector));
    }

    /** Returns once the page has drawn at least so many more states. */
    static void awaitStates(Page page, int count) {
        for (int i = 0; i <= count; i++) {
            page.waitForResponse(
                    response -> response.url().contains("/api/state") && response.status() == 200, () -> {});
        }
    }

    /** Changes each state's JSON on its way to the page. */
    static void rewriteStates(Page page, UnaryOperator<String> change) {
        page.route("**/api/state?*", route -> {
            APIResponse response = route.fetch();
            route.fulfill(new Route.FulfillOptions().setResponse(response).setBody(change.apply(response.text())));
        });
    }

    /** Into target/screenshots. */
    static void shoot(Page page, String name) {
        page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/screenshots/" + name + ".png")));
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        PlaywrightAssertions.setDefaultAssertionTimeout(PATIENCE_MILLIS);
        playwright = Playwright.create(
                new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
        browser = playwright
                .chromium()
                .launch(new BrowserType.LaunchOptions().setExecutablePath(Path.of("/usr/bin/chromium")));
    }

    /** A page that stayed open would go on drawing, and take the CPU from the next test's receiver. */
    @Override
    public void afterEach(ExtensionContext context) {
        browser.contexts().forEach(BrowserContext::close);
        List<String> found = List.copyOf(trouble);
        trouble.clear();
        assertThat(found).isEmpty();
    }

    @Override
    public void afterAll(ExtensionContext context) {
        playwright.close();
    }

    /** It shares nothing with the others, as if on another computer. */
    BrowserContext window(Browser.NewContextOptions options) {
        BrowserContext window = browser.newContext(options);
        window.setDefaultTimeout(PATIENCE_MILLIS);
        return window;
    }

    Page open(int port) {
        return open(port, "");
    }

    Page open(int port, String link) {
        return open(port, new Browser.NewContextOptions().setViewportSize(1280, 760), link);
    }

    Page open(int port, Browser.NewContextOptions options, String link) {
        return openTab(window(options), port, link);
    }

    Page openTab(BrowserContext window, int port, String link) {
        try {
            Programs.awaitPort(port);
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
        String station = "http://127.0.0.1:" + port + "/";
        Page page = window.newPage();
        page.onPageError(trouble::add);
        page.onConsoleMessage(message ->
                trouble.addAll(HARMLESS.matcher(message.text()).find() ? List.of() : List.of(message.text())));
        page.onRequest(request -> trouble.addAll(
                request.url().startsWith(station) || request.url().startsWith("data:")
                        ? List.of()
                        : List.of(request.url())));
        page.navigate(station + link);
        return page;
    }
}
