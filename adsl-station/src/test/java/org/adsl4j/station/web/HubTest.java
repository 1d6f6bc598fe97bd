package org.adsl4j.station.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.json.StationMessage;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.network.Heartbeat;
import org.adsl4j.node.network.Stamp;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.station.Feed;
import org.adsl4j.station.Outlet;
import org.adsl4j.station.Station;
import org.adsl4j.station.feed.DailyLog;
import org.adsl4j.station.history.HistoryFeed;
import org.adsl4j.station.history.HistoryFile;
import org.adsl4j.station.history.Retention;
import org.adsl4j.station.mqtt.MqttSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A hub that is handed its messages and its time, and what its outputs make of them. */
class HubTest {
    private static final Instant START = Instant.parse("2026-07-01T12:00:00Z");

    private final List<String> told = new CopyOnWriteArrayList<>();
    private final List<Object> fed = new CopyOnWriteArrayList<>();
    private final Map<String, Long> numbers = new HashMap<>();
    private volatile Instant now = START;
    private final Station.Builder settings =
            Station.builder().clocks(() -> Moment.of(now)).notices(told::add);
    private Station hub = settings.build();
    private boolean isStamped = true;

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        hub.close();
    }

    @ParameterizedTest
    @CsvSource({"100,true", "-100,true", "100,false", "-100,false"})
    void withOneClockFarOffBothStationsAircraftAreCurrent(int offset, boolean hasStamps) {
        isStamped = hasStamps;
        for (int second = 0; second < 30; second++) {
            now = START.plusSeconds(second);
            send("north", report(1, now, now), now);
            send("south", report(2, now, now.plusSeconds(offset)), now.plusSeconds(offset));
            if (second >= 4) {
                assertThat(state().objects("aircraft"))
                        .hasSize(2)
                        .allMatch(one -> one.number("age_s").orElseThrow() < 1);
            }
        }

        assertThat(state().objects("stations").get(1).number("clock_offset_s").orElseThrow())
                .isCloseTo(offset, within(0.1));
    }

    @Test
    void backlogsOfDifferentAgesGoIntoHistoryAndLogAndNowhereElse() throws Exception {
        addOutputs(HistoryFile.at(folder.resolve("history.db")));
        for (int second = 0; second < 200; second++) {
            for (int minutes : List.of(10, 30)) {
                Instant heard = START.minusSeconds(60L * minutes - second);
                send("away" + minutes, report(minutes, heard, heard), now);
            }
        }
        assertThat(state().objects("aircraft")).isEmpty();
        assertThat(state().objects("stations"))
                .allMatch(one -> one.integer("late").orElseThrow() == 200);
        hub.close();

        assertThat(fed).isEmpty();
        assertThat(log()).hasSize(400);
        assertThat(positionsInHistory()).isEqualTo(400);
    }

    @ParameterizedTest
    @CsvSource({"0,true", "-31536007,true", "86404,false"})
    void aReplayIsShownAsSuchAndTouchesNothingReal(long replaysLead, boolean hasStamps) throws Exception {
        isStamped = hasStamps;
        addOutputs(HistoryFile.at(folder.resolve("history.db")));
        for (int second = 0; second < 20; second++) {
            now = START.plusSeconds(second);
            Instant then = now.plusSeconds(replaysLead);
            send("demo", report(1, then, then).asReplay(), now);
            send("demo", report(2, then, then).asReplay(), now);
            assertThat(hub.now()).isEqualTo(now);
            send("north", report(1, now, now), now);
        }

        List<JsonObject> aircraft = state().objects("aircraft");
        assertThat(aircraft)
                .extracting(one -> one.flag("simulated").orElseThrow())
                .containsExactly(false, true);
        assertThat(aircraft).allMatch(one -> one.number("age_s").orElseThrow() < 2);
        assertThat(state().objects("stations"))
                .extracting(one -> one.flag("simulated").orElseThrow())
                .containsExactly(true, false);
        assertThat(hub.situation().aircraft()).hasSize(1);
        hub.close();
        assertThat(fed).hasSize(2 * 20);
        assertThat(log()).filteredOn(line -> line.contains("\"replay\":true")).hasSize(40);
        assertThat(positionsInHistory()).isEqualTo(20);
    }

    @Test
    void aPacketOfTomorrowFromAnUnknownClockIsNotKeptAsLate() throws Exception {
        addOutputs(HistoryFile.at(folder.resolve("history.db")));
        Instant tomorrow = now.plusSeconds(86_400);
        send("north", report(1, tomorrow, tomorrow), now.minusSeconds(100));
        hub.hub().flush();
        hub.close();

        assertThat(positionsInHistory()).isZero();
        assertThat(told).anyMatch(message -> message.contains("left out 1 packet dated over 10 s after"));
    }

    @Test
    @Tag("slow")
    void aFeedThatIsStuckDoesNotKeepThePictureBehindABacklog() {
        Semaphore reader = new Semaphore(0);
        hub.addFeed("unread pipe", new Feed() {
            @Override
            public Delivery delivery() {
                return Delivery.COMPLETE;
            }

            @Override
            public void onLate(Report report, TrafficPicture.Changes changes) {
                reader.acquireUninterruptibly();
            }
        });
        try {
            assertTimeoutPreemptively(Duration.ofSeconds(90), () -> {
                for (int i = 0; i < Outlet.QUEUE_LENGTH; i++) {
                    send("away", report(1, now.minusSeconds(600), now.minusSeconds(600)), now);
                }
                send("north", report(2, now, now), now);
            });
        } finally {
            reader.release(Outlet.QUEUE_LENGTH);
        }

        assertThat(hub.situation().aircraft()).hasSize(1);
        assertThat(hub.outlets().get(0).dropped()).isPositive();
    }

    @ParameterizedTest
    @CsvSource({"1,3", "4000,1"})
    void inventedAircraftDoNotPushAnotherStationsOffThePage(int names, int packetsEach) {
        for (int i = 0; i < 1200 * packetsEach; i++) {
            send("flood" + i % names, report(10_000 + i / packetsEach, now, now), now);
        }
        for (int i = 0; i < 1200; i++) {
            send("flood" + (1200 + i) % names, report(20_000 + i, now, now), now);
        }
        send("north", report(0xBB8, now, now), now);
        send("north", report(0xBB8, now, now), now);

        assertThat(state().objects("aircraft"))
                .hasSize(PageState.MOST_AIRCRAFT)
                .anyMatch(one -> one.text("address").equals(Optional.of("000BB8")));
    }

    @Test
    void aHubThatIsASimulationKeepsItsStationsFlights() throws Exception {
        hub = settings.asSimulation().build();
        addOutputs(HistoryFile.at(folder.resolve("history.db")).forSimulation());
        send("demo", report(1, now, now).asReplay(), now);
        assertThat(state().objects("aircraft"))
                .singleElement()
                .matches(one -> one.flag("simulated").orElseThrow());
        hub.close();

        assertThat(positionsInHistory()).isEqualTo(1);
    }

    @Test
    void aSilentStationShowsInHealthAndMetricsUntilItIsForgotten() throws IOException {
        hub.hub().accept("alps/north", heartbeat());
        hub.hub().setMisplaced(Set.of("alps/north"));
        send("alps/north", report(1, now, now), now);
        JsonObject station = state().objects("stations").get(0);
        assertThat(station.text("health")).contains("ok");
        assertThat(station.number("lat")).contains(47.0);
        assertThat(station.number("noise_dbfs")).contains(-41.5);
        assertThat(station.flag("misplaced")).contains(true);
        assertThat(StationsState.coverage(hub)).contains("\"name\":\"alps/north\"", "\"ranges_m\":[11");

        now = now.plusSeconds(40);
        Health health = new Health(hub, new PageSettings());
        assertThat(health.isUp()).isTrue();
        assertThat(health.json()).contains("station_down", "\"name\":\"alps/north\",\"health\":\"silent\"");
        assertThat(metrics())
                .contains("adsl_station_up{station=\"alps/north\"} 0.0", "adsl_stations{health=\"silent\"} 1.0");

        hub.hub().accept("alps/north", new byte[0]);
        assertThat(metrics() + health.json()).doesNotContain("north");
    }

    @Test
    void aStationCannotSpeakUnderAnothersNameAndItsBadLinesAreCounted() {
        hub.hub()
                .accept(
                        "liar",
                        StationMessage.lineOf(report(1, now, now), "north").getBytes(UTF_8));
        for (String bad : List.of(
                "{}", "#heartbeat {", "#heartbeat {\"state\":\"running\",\"lat\":91,\"lon\":0}", "{\"run\":\"a\"}")) {
            hub.hub().accept("liar", bad.getBytes(UTF_8));
        }

        JsonObject station = state().objects("stations").get(0);
        assertThat(station.text("name")).contains("liar");
        assertThat(station.integer("packets")).contains(1);
        assertThat(station.integer("bad_lines")).contains(4);
        assertThat(told).hasSize(4).allMatch(message -> message.contains("liar"));
    }

    @Test
    void aReaderOfPacketsAlonePassesOverAHeartbeat() throws IOException {
        MqttSource.accept(heartbeat(), "north", fed::add, (line, cause) -> fed.add(cause));

        assertThat(fed).isEmpty();
    }

    private void addOutputs(HistoryFile file) throws IOException {
        hub.addFeed("history", new HistoryFeed(file, Retention.EVERYTHING, hub));
        hub.addFeed("log", new DailyLog(folder.resolve("log")));
        hub.addFeed("another network", new Feed() {
            @Override
            public Delivery delivery() {
                return Delivery.COMPLETE;
            }

            @Override
            public void onReport(Report report) {
                fed.add(report);
            }

            @Override
            public void onPosition(Aircraft aircraft) {
                fed.add(aircraft);
            }
        });
    }

    private List<String> log() throws IOException {
        List<String> lines = new CopyOnWriteArrayList<>();
        for (File file : folder.resolve("log").toFile().listFiles()) {
            lines.addAll(Files.readAllLines(file.toPath()));
        }
        return lines;
    }

    private long positionsInHistory() throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("history.db"));
                Statement query = database.createStatement();
                ResultSet count = query.executeQuery("SELECT count(*) FROM position")) {
            return count.getLong(1);
        }
    }

    private String metrics() throws IOException {
        Metrics metrics = new Metrics(hub, new PageSettings(), new Doorkeeper(Doorkeeper.TIME_TO_ASK));
        return new String(metrics.scrape(hub.situation()), UTF_8);
    }

    private JsonObject state() {
        return JsonObject.parse(PageState.of(
                hub.withSimulated(hub.situation(), Feed.Audience.PRIVATE),
                WebServer.Showing.THE_PRESENT,
                Feed.Audience.PRIVATE,
                hub,
                new PageSettings()));
    }

    private void send(String station, Report report, Instant sent) {
        String line = StationMessage.lineOf(report, station);
        Stamp stamp = new Stamp("a", numbers.merge(station, 1L, Long::sum), sent, 0);
        hub.hub().accept(station, isStamped ? StationMessage.ofPackets(List.of(line), stamp) : line.getBytes(UTF_8));
    }

    private byte[] heartbeat() {
        Fix site = Fix.builder(Instant.EPOCH, new Position(47, 8)).build();
        return StationMessage.ofHeartbeat(
                new Heartbeat(Heartbeat.State.RUNNING, Optional.of(site), "1", OptionalDouble.of(-41.5), 0, false),
                Optional.of(new Stamp("a", 0, now, 0)));
    }

    private static Report report(int address, Instant fixed, Instant heard) {
        Traffic traffic = Traffic.builder()
                .fixTime(fixed)
                .flightState(FlightState.AIRBORNE)
                .position(47.1, 8.001)
                .altitudeHaeMetres(900)
                .build();
        return Report.of(Reception.builder(Packet.of(Message.of(Address.icao(address), traffic)))
                .time(heard)
                .build());
    }
}
