package org.adsl4j.station.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.station.Feed.Audience;
import org.adsl4j.station.Station;
import org.adsl4j.station.io.Endpoint;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class CockpitRoutesTest {
    private static final String OWN = "Host: 127.0.0.1:8080";
    private static final String JSON = "Content-Type: application/json";
    private static final String MEDICAL = "{\"emergency\":\"medical\"}";

    private final List<String> notices = new CopyOnWriteArrayList<>();
    private final Station station = Station.builder().notices(notices::add).build();
    private final FakeTransmitter transmitter = new FakeTransmitter();
    private final PageSettings cockpit = new PageSettings().withTransmitter(transmitter);
    private WebServer server;

    @AfterEach
    void end() {
        if (server != null) {
            server.close();
        }
        station.close();
    }

    @Test
    void everyRouteTellsOfASilenceEvenIfTheStationsSecondsHaveStopped() throws IOException {
        serve(cockpit);
        assertThat(get("/api/state")).contains("\"sending\":true", "\"id\":\"icao:3D1234\"", "\"forced\":2");
        assertThat(get("/health")).contains("200 OK");
        assertThat(get("/metrics"))
                .contains(
                        "adsl_transmitter_sending 1.0",
                        "adsl_transmitter_bursts_total{outcome=\"channel_busy\"} 5.0",
                        "adsl_transmitter_radio_restarts_total 3.0");

        transmitter.silence = Optional.of("There is no fix.");
        assertThat(get("/api/state")).contains("\"sending\":false", "\"silence\":\"There is no fix.\"");
        assertThat(get("/health")).contains(" 503 ", "\"status\":\"not_sending\"", "There is no fix.");
        assertThat(get("/metrics")).contains("adsl_transmitter_sending 0.0");
    }

    @Test
    void aTransmitterThatNamesNoCauseStillNeedsARecentPosition() throws IOException {
        serve(cockpit);
        transmitter.sinceLastPosition = Optional.empty();
        assertThat(get("/health")).contains("not_sending", "sent yet");
        transmitter.sinceLastPosition = Optional.of(Duration.ofSeconds(11));
        assertThat(get("/health")).contains("200 OK");
        transmitter.sinceLastPosition = Optional.of(Duration.ofSeconds(16));
        assertThat(get("/health")).contains("not_sending", "for 16 s");
    }

    @Test
    void aProgramAndTheOwnPageDeclareAndClear() throws IOException {
        serve(cockpit.withEmergencyControl());
        assertThat(post(MEDICAL, OWN, JSON))
                .contains("200 OK", "\"emergency\":\"medical\"", "\"emergency_sent\":\"none\"");
        assertThat(post(
                        "{\"emergency\":\"none\"}",
                        OWN,
                        JSON + "; charset=utf-8",
                        "Origin: http://127.0.0.1:8080",
                        "Sec-Fetch-Site: same-origin"))
                .contains("200 OK");

        assertThat(transmitter.declared).containsExactly(Emergency.MEDICAL, Emergency.NONE);
        assertThat(notices).anyMatch(notice -> notice.contains("medical") && notice.contains("127.0.0.1"));
        assertThat(get("/")).contains("frame-ancestors 'none'", "X-Frame-Options: DENY");
    }

    @Test
    void aBadRequestChangesNothingAndIsToldWhy() throws IOException {
        serve(cockpit.withEmergencyControl());
        for (String body :
                List.of("", "{}", "[]", "{\"emergency\":null}", "{\"emergency\":3}", "{\"emergency\":\"me")) {
            assertThat(post(body, OWN, JSON)).as(body).contains(" 400 ", "\"error\"");
        }
        for (String kind : List.of("", "undefined", "reserved", "fire")) {
            assertThat(post(MEDICAL.replace("medical", kind), OWN, JSON))
                    .contains(" 400 ", "is not one of none, general, medical");
        }
        assertThat(post(MEDICAL + " ".repeat(2000), OWN, JSON)).contains(" 413 ");
        assertThat(get("/api/emergency?emergency=medical")).doesNotContain("200 OK");
        assertThat(transmitter.declared).isEmpty();
    }

    @Test
    void theControlIsOffUnlessSwitchedOnAndNeverPublic() throws IOException {
        for (PageSettings settings : List.of(
                cockpit,
                cockpit.withEmergencyControl().asPublic(),
                cockpit.asPublic().withEmergencyControl(),
                new PageSettings().withEmergencyControl())) {
            serve(settings);
            assertThat(post(MEDICAL, OWN, JSON)).contains(" 403 ", "--emergency-control");
            assertThat(get("/api/state")).doesNotContain("\"emergency_control\":true");
            assertThat(get("/metrics")).contains("{reason=\"control_off\"} 1.0");
            server.close();
        }
        assertThat(transmitter.declared).isEmpty();
    }

    @Test
    void noOtherSiteWorksTheControl() throws IOException {
        serve(cockpit.withEmergencyControl());
        for (String sign : List.of(
                "Origin: http://other.example",
                "Origin: null",
                "Origin: http://127.0.0.1:8081",
                "Origin: http://127.0.0.1:8080.other.example",
                "Sec-Fetch-Site: cross-site",
                "Sec-Fetch-Site: same-site")) {
            assertThat(post(MEDICAL, OWN, JSON, sign)).as(sign).contains(" 403 ");
        }
        for (String type : List.of("text/plain", "text/plain; application/json", "application/x-www-form-urlencoded")) {
            assertThat(post(MEDICAL, OWN, "Content-Type: " + type)).contains(" 403 ", "application/json");
        }
        assertThat(post(MEDICAL, OWN)).contains(" 403 ");
        assertThat(post(MEDICAL, "Host: other.example", "Origin: http://other.example", JSON))
                .contains(" 403 ");
        assertThat(ask("OPTIONS /api/emergency", "", OWN, "Origin: http://other.example"))
                .doesNotContainIgnoringCase("Access-Control-Allow");

        assertThat(transmitter.declared).isEmpty();
        assertThat(get("/metrics")).contains("\"foreign_site\"} 6.0", "\"not_json\"} 4.0", "\"foreign_host\"} 1.0");
    }

    @Test
    void aCockpitAnswersNoRouteUnderAForeignName() throws IOException {
        serve(cockpit);
        for (String path : List.of(
                "/",
                "/static/app.js",
                "/api/state",
                "/api/events",
                "/data/aircraft.json",
                "/metrics",
                "/health",
                "/no")) {
            assertThat(ask("GET " + path, "", "Host: other.example", "Accept: text/event-stream"))
                    .as(path)
                    .contains(" 403 ", "type http://127.0.0.1:" + server.port() + "/ instead")
                    .doesNotContain("3D1234");
        }
        assertThat(ask("GET /metrics", "", "Host: " + OwnHosts.machineName() + ":80"))
                .contains("\"foreign_host\"} 8.0");
    }

    @Test
    void aGroundStationAnswersToAnyNameAndMayBeFramed() throws IOException {
        serve(new PageSettings());
        for (String path : List.of("/", "/api/state", "/metrics", "/health")) {
            assertThat(ask("GET " + path, "", "Host: station.example"))
                    .contains("200 OK")
                    .doesNotContain("frame-ancestors", "X-Frame-Options", "\"transmitter\":", "adsl_transmitter");
        }
    }

    @Test
    void onlyHostsThatCannotBeReboundAreOwn() {
        OwnHosts hosts = new OwnHosts("Glider.club.example", "cockpit.example");
        assertThat(List.of(
                        "192.168.4.1",
                        "10.0.0.1:8080",
                        "[::1]:8080",
                        "[FE80::1]",
                        "localhost:1",
                        "glider",
                        "GLIDER.local.:8080",
                        "glider.club.example",
                        "cockpit.example:80"))
                .allMatch(hosts::include);
        assertThat(List.of(
                        "",
                        "other.example",
                        "other.local",
                        "glider.other.example",
                        "glider.local.other.example",
                        "127.0.0.1.other.example",
                        "localhost.other.example",
                        "localhost:80@other.example",
                        "[::1].other.example",
                        "abc.de"))
                .noneMatch(hosts::include);
    }

    @Test
    void aCockpitHidesNoTrafficOnItsNetworkUnlessItIsMadePublic() throws IOException {
        Endpoint network = new Endpoint("0.0.0.0", 0);
        assertThat(WebServer.audienceOf(cockpit, network)).isEqualTo(Audience.PRIVATE);
        assertThat(WebServer.audienceOf(cockpit.asPublic(), network)).isEqualTo(Audience.PUBLIC);
        assertThat(WebServer.audienceOf(new PageSettings(), network)).isEqualTo(Audience.PUBLIC);
    }

    private void serve(PageSettings settings) throws IOException {
        server = new WebServer(station, new Endpoint(Endpoint.LOOPBACK, 0), settings);
    }

    private String get(String path) throws IOException {
        return ask("GET " + path, "", OWN);
    }

    private String post(String body, String... headers) throws IOException {
        return ask("POST /api/emergency", body, headers);
    }

    private String ask(String request, String body, String... headers) throws IOException {
        try (Socket client = new Endpoint(Endpoint.LOOPBACK, server.port()).connect(Duration.ofSeconds(20))) {
            String head = request + " HTTP/1.0\r\n" + String.join("\r\n", headers);
            client.getOutputStream()
                    .write((head + "\r\nContent-Length: " + body.length() + "\r\n\r\n" + body).getBytes(UTF_8));
            return new String(client.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
