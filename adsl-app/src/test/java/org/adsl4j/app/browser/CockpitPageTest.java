package org.adsl4j.app.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.adsl4j.app.browser.Chromium.expect;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.BoundingBox;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.station.Feed;
import org.adsl4j.station.Pace;
import org.adsl4j.station.Station;
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.web.PageSettings;
import org.adsl4j.station.web.WebServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A cockpit's page in Chromium. */
@Tag("external")
@Timeout(180)
class CockpitPageTest {
    @RegisterExtension
    static final Chromium chromium = new Chromium();

    private static final Position START = new Position(47.5, 8.5);
    private static final String OWN_IS_CENTRED = """
            () => {
              const [own, map] = ['.own', '#map'].map(name => document.querySelector(name)?.getBoundingClientRect());
              return own && Math.hypot(own.left + own.right - map.left - map.right, own.top + own.bottom - map.top - map.bottom) < 10;
            }""";

    private final FakeTransmitter transmitter = new FakeTransmitter();
    private final Station station = Station.builder().notices(message -> {}).build();
    private volatile Optional<Position> place = Optional.of(START);
    private volatile boolean isStalled;
    private WebServer server;

    @BeforeEach
    void serve() throws IOException {
        server = new WebServer(
                station,
                new Endpoint(Endpoint.LOOPBACK, 0),
                new PageSettings().withTransmitter(transmitter).withEmergencyControl());
        station.addFeed("flight", new Feed() {
            @Override
            public void onSecond(Situation situation) {
                if (!isStalled) {
                    fly(situation);
                }
            }
        });
    }

    @AfterEach
    void end() {
        station.close();
        server.close();
    }

    @Test
    void theBarSaysWhetherWeSendAndNeverWhatIsOld() {
        Page page = open();
        page.waitForSelector("#transmitter.well :text-is('Sending')");
        page.waitForSelector("#rows tr");
        shoot(page, "sending");

        transmitter.silence =
                Optional.of("The computer's clock differs from GNSS time by 3.2 s. <b>Is chrony running?</b>");
        page.click("nav [data-view=station]");
        page.waitForSelector("#transmitter.silent :text-is('Not sending')");
        assertThat(page.innerText("#silence")).isEqualTo(transmitter.silence.get());
        assertThat(page.innerText("#health")).contains("channel busy: 5");
        shoot(page, "silent");

        transmitter.silence = Optional.empty();
        transmitter.declare(Emergency.DOWNED);
        transmitter.sent = Emergency.DOWNED;
        page.waitForSelector("#own-emergency.sent");
        isStalled = true;
        page.waitForSelector("#lost");
        // The station still answers, with nothing new.
        page.waitForResponse("**/api/state?*", () -> {});
        assertThat(page.isVisible("#lost")).isTrue();
        assertThat(page.textContent("#sending")).isEqualTo("Status unknown");
        assertThat(page.textContent("#own-emergency")).contains("may NOT be going out");
        shoot(page, "lost");

        isStalled = false;
        page.waitForSelector("#transmitter.well");
        server.close();
        page.waitForSelector("#transmitter.unknown");
    }

    @Test
    void anEmergencyTakesAHoldAndIsCalledSentOnlyOnceItIs() {
        Page page = open();
        page.tap("#open-emergency");
        page.tap("#emergency :text('Medical')");
        page.evaluate("""
                () => ['keydown', 'keyup'].forEach(type =>
                  document.getElementById('declare').dispatchEvent(new KeyboardEvent(type, { key: ' ' })))""");
        page.tap("#declare");
        page.waitForTimeout(2000);
        assertThat(transmitter.declared).isEmpty();

        hold(page, "#declare", "#own-emergency.unsent:text('NOT sent yet')");
        assertThat(transmitter.declared).containsExactly(Emergency.MEDICAL);
        transmitter.sent = Emergency.MEDICAL;
        page.waitForSelector("#own-emergency.sent:text('(medical) is being sent')");
        shoot(page, "emergency");
        transmitter.silence = Optional.of("The radio has failed.");
        page.waitForSelector("#own-emergency.unsent:text('NOT being sent')");

        page.tap("#open-emergency");
        page.route("**/api/emergency", route -> {});
        hold(page, "#clear", "#outcome.failed:text('may NOT be cleared')");
        shoot(page, "failed");
        page.route(
                "**/api/emergency",
                route -> route.fulfill(new Route.FulfillOptions().setStatus(403).setBody("{\"error\":\"it is off\"}")));
        hold(page, "#clear", "#outcome.failed:text('NOT cleared: it is off')");
        page.unrouteAll();
        hold(page, "#clear", "#own-emergency:text('cleared, but')");
        assertThat(transmitter.declared).containsExactly(Emergency.MEDICAL, Emergency.NONE);
        assertThat(page.isVisible("#emergency")).isFalse();
    }

    @Test
    void theKeyboardDeclaresAnEmergency() {
        Page page = open();
        expect(page, "#open-emergency").isVisible();
        page.press("#open-emergency", "Enter");
        for (String key : List.of("ArrowDown", "Tab", "Tab")) {
            page.keyboard().press(key);
        }
        page.keyboard().down("Space");
        page.waitForSelector("#own-emergency");
        page.keyboard().up("Space");

        assertThat(transmitter.declared).containsExactly(Emergency.MEDICAL);
        expect(page, "#emergency").isHidden();
    }

    @Test
    void theMapFollowsTheOwnAircraftUntilItIsDragged() {
        Page page = open();
        page.waitForFunction(OWN_IS_CENTRED);
        place = Optional.of(Offset.toward(60, 9000).from(START));
        page.waitForRequest("**/api/map?*", () -> {});
        page.waitForFunction(OWN_IS_CENTRED);

        page.mouse().move(100, 250);
        page.mouse().down();
        page.mouse().move(200, 280);
        page.mouse().move(201, 280);
        page.mouse().up();
        page.waitForTimeout(1500);
        assertThat(page.evaluate(OWN_IS_CENTRED)).isEqualTo(false);
        page.tap("#follow");
        page.waitForFunction(OWN_IS_CENTRED);

        place = Optional.empty();
        page.waitForFunction("() => !document.querySelector('.own')");
    }

    @Test
    void anotherSiteCanNeitherPostNorFrame() throws Exception {
        byte[] html = """
                <!doctype html><iframe name="cockpit" src="STATION/"></iframe><iframe name="answer"></iframe>
                <form method="post" enctype="text/plain" action="STATION/api/emergency" target="answer">
                <input name='{"emergency":"general","x":"' value='"}'></form>""".replace("STATION", url()).getBytes(UTF_8);
        HttpServer site = HttpServer.create(new Endpoint(Endpoint.LOOPBACK, 0).resolve(), 0);
        site.createContext("/", exchange -> {
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, html.length);
            exchange.getResponseBody().write(html);
            exchange.close();
        });
        site.start();
        try {
            Page page = chromium.window(new Browser.NewContextOptions()).newPage();
            page.navigate("http://127.0.0.1:" + site.getAddress().getPort() + "/");
            assertThat(page.frames())
                    .hasSize(3)
                    .allMatch(frame -> frame.locator("#cockpit").count() == 0);
            page.evaluate("""
                    url => Promise.allSettled(['no-cors', 'cors'].map(mode => fetch(url,
                      { method: 'POST', mode, headers: { 'Content-Type': 'application/json' }, body: '{"emergency":"general"}' })))""", url() + "/api/emergency");
            page.evaluate("document.forms[0].submit()");
            page.waitForCondition(
                    () -> page.request().get(url() + "/metrics").text().contains("\"foreign_site\"} 2.0"));
            assertThat(transmitter.declared).isEmpty();
        } finally {
            site.stop(0);
        }
    }

    /** Gives the page this second, and lets three neighbours be heard for the next. */
    private void fly(Situation situation) {
        Instant second = Instant.ofEpochSecond(situation.now().getEpochSecond());
        server.onSecond(new Situation(
                situation.now(), situation.aircraft(), place.map(own -> fix(second, own)), situation.packets()));
        for (int i = 1; i <= 3; i++) {
            Message message = Message.of(
                    Address.icao(0x4B0000 + i),
                    fix(second, Offset.toward(110 * i, 5000 * i).from(START))
                            .toTraffic()
                            .category(Category.GLIDER)
                            .build());
            station.accept(
                    Report.of(Reception.builder(Packet.of(message))
                            .time(situation.now())
                            .build()),
                    Pace.REAL_TIME);
        }
    }

    private static Fix fix(Instant time, Position position) {
        return Fix.builder(time, position)
                .altitudeHaeMetres(1500)
                .speedMetresPerSecond(30)
                .trackDegrees(60)
                .build();
    }

    private String url() {
        return "http://127.0.0.1:" + server.port();
    }

    private Page open() {
        return chromium.open(
                server.port(),
                new Browser.NewContextOptions().setViewportSize(360, 700).setHasTouch(true),
                "");
    }

    /** The finger slips off the button, as it does in turbulence. */
    private static void hold(Page page, String button, String outcome) {
        BoundingBox box = page.locator(button).boundingBox();
        page.mouse().move(box.x + 20, box.y + 20);
        page.mouse().down();
        page.mouse().move(box.x + 30, box.y - 30);
        page.waitForSelector(outcome);
        page.mouse().up();
    }

    private static void shoot(Page page, String name) {
        for (int[] size : new int[][] {{1400, 800}, {740, 360}, {360, 700}}) {
            page.setViewportSize(size[0], size[1]);
            page.waitForTimeout(400);
            assertThat(page.evaluate("document.documentElement.scrollWidth")).isEqualTo(size[0]);
            Chromium.shoot(page, "cockpit-" + name + "-" + size[0]);
        }
    }
}
