package org.adsl4j.station.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.station.Feed;
import org.adsl4j.station.Pace;
import org.adsl4j.station.Station;
import org.adsl4j.station.history.HistoryFeed;
import org.adsl4j.station.history.HistoryFile;
import org.adsl4j.station.history.Retention;
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.io.Stop;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class WebServerTest {
    private static final String UNFINISHED = "GET / HTTP/1.1\r\nHost: here\r\nX-Slow: ";
    private static final String STREAM = "GET /api/events HTTP/1.0\r\nAccept: text/event-stream\r\n\r\n";

    private final Station station = Station.builder().notices(message -> {}).build();
    private final List<Socket> clients = new ArrayList<>();
    private WebServer server;

    @AfterEach
    void end() {
        clients.forEach(Stop::closeQuietly);
        server.close();
        station.close();
    }

    @Test
    void aHistoryThatCannotBeWrittenIsNotHealthy(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("history.db"), "This is no database, although it is long enough for one.");
        HistoryFeed history = new HistoryFeed(HistoryFile.at(file), Retention.USUAL, station);
        station.addFeed("history", history);
        server = new WebServer(station, new Endpoint(Endpoint.LOOPBACK, 0), new PageSettings().withHistory(history));

        assertThat(get("/health")).contains("503", "history_down");
    }

    @Test
    void slowClientsMakeRoomForOthersButALivePageDoesNot() throws IOException {
        serve(Duration.ofHours(1));
        BufferedReader viewer = viewer();
        for (int i = 0; i < 300; i++) {
            send(UNFINISHED);
        }

        assertThat(get("/health")).contains("200 OK");
        assertThat(get("/")).contains("200 OK", "<html");
        assertThat(get("/metrics"))
                .containsPattern("adsl_web_refused_total\\{reason=\"too_many_connections\"} [1-9]\\d");
        server.onSecond(station.situation());
        assertThat(hasState(viewer)).isTrue();
    }

    @Test
    void aRequestThatKeepsDrippingIsCutOffAlsoAfterAWholeOneButAStreamIsNot() throws Exception {
        serve(Duration.ofSeconds(1));
        BufferedReader viewer = viewer();
        for (String start : List.of(UNFINISHED, "GET /health HTTP/1.1\r\nHost: here\r\n\r\n" + UNFINISHED)) {
            Socket slow = send(start);
            assertThatIOException().isThrownBy(() -> {
                while (true) {
                    slow.getOutputStream().write('x');
                    Thread.sleep(50);
                }
            });
        }

        assertThat(get("/metrics")).contains("adsl_web_refused_total{reason=\"slow_request\"} 2.0");
        server.onSecond(station.situation());
        assertThat(hasState(viewer)).isTrue();
    }

    @Test
    void aViewerTooManyGetsTheStateAndIsToldToAskAgain() throws IOException {
        serve(Duration.ofHours(1));
        for (int i = 0; i < WebServer.MOST_VIEWERS; i++) {
            viewer();
        }

        assertThat(answer(STREAM)).contains("200 OK", "retry: 2000\n", "event: state\n", "\"aircraft\"");
        assertThat(get("/metrics")).contains("adsl_web_refused_total{reason=\"too_many_streams\"} 1.0");
    }

    @Test
    void aStateIsNotSentAgainToWhoeverHasIt() throws IOException {
        serve(Duration.ofHours(1));
        String next = "/api/state?after="
                + get("/api/state").split("Adsl-State: ", -1)[1].split("\r", -1)[0];

        assertThat(get(next)).contains("204 No Content");
        server.onSecond(station.situation());
        assertThat(get(next)).contains("200 OK", "\"recorded\":false");
    }

    @Test
    void noControlCharacterOfANameReachesTheMetrics() throws IOException {
        serve(Duration.ofHours(1));
        station.addFeed("log \u001B[2J\u0085\uFFFE", new Feed() {});
        for (String name : List.of("a\rb", "a\u001Bb", "a\nb")) {
            station.accept(
                    PacketLine.parse("008e16bec50353f1adc14404eb66e8ebe8c8b511709359d7")
                            .withStation(name),
                    Pace.PATIENT);
        }

        assertThat(get("/metrics").split("\r\n\r\n", 2)[1])
                .contains("adsl_station_packets_total{station=\"a?b\"} 3.0", "feed=\"log ?[2J??\"")
                .doesNotContainPattern("[\\p{Cc}&&[^\\n]]");
    }

    private void serve(Duration timeToAsk) throws IOException {
        server = new WebServer(
                station, new Endpoint(Endpoint.LOOPBACK, 0), new PageSettings(), new Doorkeeper(timeToAsk));
    }

    private BufferedReader viewer() throws IOException {
        BufferedReader events =
                new BufferedReader(new InputStreamReader(send(STREAM).getInputStream(), UTF_8));
        assertThat(hasState(events)).isTrue();
        return events;
    }

    private static boolean hasState(BufferedReader events) {
        return events.lines().anyMatch("event: state"::equals);
    }

    private String get(String path) throws IOException {
        return answer("GET " + path + " HTTP/1.0\r\n\r\n");
    }

    private String answer(String request) throws IOException {
        return new String(send(request).getInputStream().readAllBytes(), UTF_8);
    }

    private Socket send(String request) throws IOException {
        Socket client = new Endpoint(Endpoint.LOOPBACK, server.port()).connect(Duration.ofSeconds(20));
        clients.add(client);
        client.getOutputStream().write(request.getBytes(UTF_8));
        return client;
    }
}
