package org.adsl4j.app.browser;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.station.Pace;
import org.adsl4j.station.Station;
import org.adsl4j.station.history.HistoryFeed;
import org.adsl4j.station.history.HistoryFile;
import org.adsl4j.station.history.Retention;
import org.adsl4j.station.io.Endpoint;
import org.adsl4j.station.web.PageSettings;
import org.adsl4j.station.web.WebServer;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A station with a history and a page, whose clock moves only when the test moves it. */
final class Stage implements BeforeEachCallback, AfterEachCallback {
    static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");
    static final Position HOME = new Position(47.5, 8.5);

    /** The built-in map takes a browser most of the time that a page needs to open. */
    private static final PageSettings BLANK_MAP =
            new PageSettings().withTiles("data:,", "A credit that is as long as that of the built-in map, or more");

    int port;
    Station station;
    volatile boolean isStalled;

    private final ScheduledExecutorService seconds = Executors.newSingleThreadScheduledExecutor();
    private volatile Instant now = NOON;
    private Path folder;
    private WebServer server;

    /** A glider so many metres north of home. */
    static Traffic.Builder glider(double northMetres) {
        return Traffic.builder()
                .position(new Offset(northMetres, 0).from(HOME))
                .altitudeHaeMetres(1200)
                .speedMetresPerSecond(30)
                .trackDegrees(0)
                .climbMetresPerSecond(1)
                .flightState(FlightState.AIRBORNE)
                .category(Category.GLIDER)
                .emergency(Emergency.NONE);
    }

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        folder = Files.createTempDirectory(Path.of("target"), "stage");
        start(HOME);
        var unused = seconds.scheduleWithFixedDelay(this::show, 0, 200, TimeUnit.MILLISECONDS);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        seconds.shutdownNow();
        stop();
    }

    /** On the port that it had. */
    synchronized void start(Position site) throws IOException {
        station = Station.builder()
                .clocks(() -> Moment.of(now))
                .site(Fix.builder(now, site).build())
                .notices(message -> {})
                .build();
        HistoryFeed history = new HistoryFeed(HistoryFile.at(folder.resolve("history.db")), Retention.USUAL, station);
        station.addFeed("history", history);
        server = new WebServer(station, new Endpoint(Endpoint.LOOPBACK, port), BLANK_MAP.withHistory(history));
        port = server.port();
        isStalled = false;
    }

    /** All that was heard is then in the history. */
    synchronized void stop() {
        isStalled = true;
        server.close();
        station.close();
    }

    void restart() throws IOException {
        stop();
        start(HOME);
    }

    /** A later start has no history, as without {@code --history}. */
    void loseTheHistory() throws IOException {
        folder = Files.createTempDirectory(folder, "next");
    }

    void pass(long passingSeconds) {
        now = now.plusSeconds(passingSeconds);
    }

    Instant now() {
        return now;
    }

    void hear(int address, Traffic.Builder fields) {
        Message message = Message.of(Address.icao(address), fields.fixTime(now).build());
        station.accept(
                Report.of(Reception.builder(Packet.of(message))
                        .time(now)
                        .channel(Channel.M1)
                        .build()),
                Pace.PATIENT);
    }

    private synchronized void show() {
        if (!isStalled) {
            server.onSecond(station.situation());
        }
    }
}
