package org.adsl4j.app.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import java.time.Instant;
import java.util.Optional;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.PositionCheck;
import org.adsl4j.node.traffic.PositionCheck.Verdict;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.station.Pace;
import org.adsl4j.station.Station;
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.web.PageSettings;
import org.adsl4j.station.web.WebServer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Verdicts, located positions and twins on the page in Chromium. */
@Tag("external")
@Timeout(180)
class CheckedAircraftPageTest {
    @RegisterExtension
    static final Chromium chromium = new Chromium();

    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");
    private static final Position HOME = new Position(47.5, 8.5);

    private volatile Instant now = NOON;
    private final Station station =
            Station.builder().clocks(() -> Moment.of(now)).build();

    @Test
    void thePageTellsWhatAircraftSayFromWhatTheNetworkFinds() throws Exception {
        for (int second = 0; second < 20; second++) {
            now = NOON.plusSeconds(second);
            check(1, send(1, 6000, -9000, second), Verdict.CONFIRMED, new Offset(6000, -9000 + 40 * second), 90);
            check(2, send(2, 9000, 5000, second), Verdict.CONTRADICTED, new Offset(2000, 9000), 900);
            Optional<Position> lastClaim = second < 5 ? send(3, -4000, -8000, second) : hear(3, Traffic.builder());
            check(3, lastClaim, null, new Offset(-4000 - 200 * second, -8000), 600);
            check(4, hear(4, Traffic.builder()), null, new Offset(-9000, 8000), 1500);
            send(5, 0, 0, second);
            send(5, -6000, 1000, second);
        }
        try (station;
                WebServer server = new WebServer(station, new Endpoint(Endpoint.LOOPBACK, 0), new PageSettings())) {
            Page page = chromium.open(server.port());
            // Its clock stands still, and a page without new states would take nothing for confirmed.
            page.onRequest(request -> server.onSecond(station.situation()));
            page.waitForSelector("#rows tr");

            assertThat(page.locator("#rows td:first-child").allTextContents())
                    .containsExactly(
                            "000001✓",
                            "000002contradicted",
                            "000003located",
                            "000004located",
                            "000005shared",
                            "000005 (2)shared");
            assertThat(page.locator(".aircraft.located").count()).isEqualTo(3);
            assertThat(page.locator(".aircraft.confirmed").count()).isOne();
            assertThat(page.locator(".aircraft.contradicted").count()).isOne();
            Chromium.shoot(page, "checked");

            page.locator("#rows tr").nth(5).dispatchEvent("click");
            assertThat(page.textContent("#facts")).contains("two places", "icao:000005-2");
            page.locator("#rows tr").nth(1).dispatchEvent("click");
            assertThat(page.textContent("#facts"))
                    .contains("Claimed position", "Contradicted", "within 900 m", "<b>south</b>, north");
            page.click("#theme");
            Chromium.shoot(page, "contradicted");
        }
    }

    private Optional<Position> send(int address, double north, double east, int second) {
        Position at = new Offset(north, east + 40 * second).from(HOME);
        return hear(
                address,
                Traffic.builder()
                        .position(at.latitudeDegrees(), at.longitudeDegrees())
                        .altitudeHaeMetres(1200)
                        .speedMetresPerSecond(40)
                        .trackDegrees(90));
    }

    private Optional<Position> hear(int address, Traffic.Builder fields) {
        Traffic traffic = fields.fixTime(now).category(Category.GLIDER).build();
        Report report = Report.of(Reception.builder(Packet.of(Message.of(Address.icao(address), traffic)))
                .time(now)
                .build());
        station.accept(report.withStation("north"), Pace.PATIENT);
        station.accept(report.withStation("<b>south</b>"), Pace.PATIENT);
        return traffic.position();
    }

    private void check(int address, Optional<Position> claim, Verdict verdict, Offset truth, double errorMetres) {
        station.accept(new PositionCheck(
                Address.icao(address),
                claim,
                Optional.ofNullable(verdict),
                Optional.of(new PositionCheck.Located(truth.from(HOME), errorMetres, now, 4)),
                false));
    }
}
