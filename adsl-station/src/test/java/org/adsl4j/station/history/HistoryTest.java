package org.adsl4j.station.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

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
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adsl4j.formats.sbs.SbsReader;
import org.adsl4j.formats.track.LogWriter;
import org.adsl4j.formats.track.RescueText;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.history.Doubts;
import org.adsl4j.node.history.Flight;
import org.adsl4j.node.history.LastKnown;
import org.adsl4j.node.history.LogEntry;
import org.adsl4j.node.history.Point;
import org.adsl4j.node.traffic.Disclosure;
import org.adsl4j.node.traffic.Listing;
import org.adsl4j.node.traffic.PositionCheck;
import org.adsl4j.node.traffic.Register;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.adsl4j.station.Destination;
import org.adsl4j.station.Pace;
import org.adsl4j.station.Source;
import org.adsl4j.station.SourceMonitor;
import org.adsl4j.station.Station;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class HistoryTest {
    private static final long NOON = Instant.parse("2026-07-01T12:00:00Z").getEpochSecond();
    private static final Address GLIDER = Address.flarm(0xDD1234);
    private static final Address OTHER = Address.ogn(0xABCDEF);
    private static final Position HOME = new Position(47.5, 8.5);

    @TempDir
    Path folder;

    private final List<String> told = new CopyOnWriteArrayList<>();
    private final Register register = Register.withoutListings();
    private Retention retention = Retention.USUAL;
    private Optional<Position> site = Optional.empty();
    private int today = 100;
    private Station station;
    private HistoryFeed feed;

    @Test
    void everyValueComesBackAsItWasSentAndWhatWasMissingStaysMissing() throws IOException {
        Random random = new Random(1);
        List<Traffic> sent = IntStream.range(0, 700)
                .mapToObj(second -> (second % 7 == 0
                                ? Traffic.builder()
                                : Traffic.builder()
                                        .altitudeHaeMetres(900 + second % 3)
                                        .speedMetresPerSecond(random.nextDouble(60))
                                        .climbMetresPerSecond(random.nextDouble(-9, 9))
                                        .trackDegrees(random.nextDouble(360)))
                        .position(-33.9 + second * 1e-5, -70.7 - second * 1e-5)
                        .fixTime(at(second).plusMillis(250))
                        .build())
                .toList();
        run(() -> IntStream.range(0, sent.size()).forEach(second -> hear(GLIDER, sent.get(second), second)));

        List<Point> points = track(GLIDER);
        assertThat(points).hasSameSizeAs(sent);
        for (int i = 0; i < sent.size(); i++) {
            Point point = points.get(i);
            Traffic traffic = sent.get(i);
            assertThat(point.time()).isEqualTo(at(i).plusMillis(250));
            assertThat(Offset.between(point.position(), traffic.position().orElseThrow())
                            .length())
                    .isLessThan(0.1);
            assertThat(List.of(point.altitudeHaeMetres(), point.speedMetresPerSecond(), point.climbMetresPerSecond()))
                    .containsExactly(
                            traffic.altitudeHaeMetres(),
                            traffic.speedMetresPerSecond(),
                            traffic.climbMetresPerSecond());
            assertThat(point.trackDegrees().orElse(-1))
                    .isCloseTo(traffic.trackDegrees().orElse(-1), within(1e-9));
        }
    }

    @Test
    void aJumpAndAPacketWithoutATimeAreNotKept() throws IOException {
        run(() -> {
            fly(GLIDER, 0, 10);
            hear(GLIDER, flying(10).position(48.5, 8.5).build(), 10);
            station.accept(
                    Report.of(Reception.builder(Packet.of(
                                            Message.of(OTHER, flying(11).build())))
                                    .build())
                            .asReplay(),
                    Pace.PATIENT);
        });

        assertThat(track(GLIDER)).hasSize(10);
        assertThat(find("ABCDEF")).isEmpty();
        assertThat(told).hasSize(2).last().asString().contains("left out 1 packet without a time");
    }

    @Test
    void anEmergencyWithoutAFixAndALaterSignalAreKnownBesideTheLastPosition() throws IOException {
        run(() -> {
            fly(GLIDER, 0, 40);
            IntStream.range(50, 60)
                    .forEach(second -> hear(
                            GLIDER,
                            Traffic.builder().emergency(Emergency.DOWNED).build(),
                            second));
            hear(GLIDER, Status.builder().build(), 50_000);
        });

        LastKnown known = find("dd1234").get(0);
        assertThat(known.point().orElseThrow().second()).isEqualTo(NOON + 39);
        assertThat(known.trend().orElseThrow().climbMetresPerSecond()).isEqualTo(-1);
        assertThat(known.emergency()).contains(new LastKnown.Declared(Emergency.DOWNED, at(50), at(59), true));
        assertThat(known.lastHeard()).isEqualTo(at(50_000));
    }

    @ParameterizedTest
    @CsvSource({"UNDEFINED, GENERAL", "NONE, NONE"})
    void anEmergencyIsEndedOnlyByAReportOfNone(Emergency later, Emergency atTheEnd) throws IOException {
        run(() -> {
            hear(GLIDER, flying(0).emergency(Emergency.GENERAL).build(), 0);
            uplink(flying(200).emergency(later), 200);
        });

        LastKnown known = find("dd1234").get(0);
        assertThat(known.point().orElseThrow().second()).isEqualTo(NOON + 200);
        assertThat(known.emergencyAtTheEnd()).isEqualTo(atTheEnd);
    }

    @Test
    void copiesThatCallAParkedAircraftAirborneMakeNoFlightUntilItMoves() throws IOException {
        run(() -> {
            for (int second = 0; second < 100; second += 10) {
                hear(GLIDER, parked(second).flightState(FlightState.ON_GROUND).build(), second);
                uplink(parked(second + 6), second + 6);
            }
            uplink(parked(100).speedMetresPerSecond(20), 100);
        });

        assertThat(find("dd1234").get(0).flights())
                .extracting(Flight::firstHeard)
                .containsExactly(at(100));
    }

    @Test
    void anotherLogsCopyDoesNotReplaceWhatWasHeardDirectly() throws IOException {
        run(() -> fly(GLIDER, 0, 10));
        List<Point> direct = track(GLIDER);
        run(() -> IntStream.range(0, 11).forEach(second -> uplink(flying(second), second)));

        assertThat(track(GLIDER)).hasSize(11).startsWith(direct.toArray(Point[]::new));
    }

    @Test
    void aLiveStationWithAWrongClockDoesNotSayWhenAnAircraftWasLastHeard() throws IOException {
        run(() -> fly(GLIDER, 99 * 86_400, 99 * 86_400 + 1));
        run(() -> station.accept(
                Report.of(Reception.builder(
                                Packet.of(Message.of(GLIDER, Status.builder().build())))
                        .time(at(400 * 86_400))
                        .build()),
                Pace.PATIENT));

        assertThat(find("dd1234").get(0).lastHeard()).isEqualTo(at(99 * 86_400));
        assertThat(feed.dateFaults()).singleElement().asString().contains("1 packet dated over 10 s after");
    }

    @ParameterizedTest
    @ValueSource(ints = {-90, -30, 5, 30})
    void aMergedStationsPositionIsKeptOrCountedWhateverItsClock(int error) throws IOException, SQLException {
        int second = today * 86_400 + error;
        run(() -> station.accept(
                Report.of(Reception.builder(Packet.of(Message.of(
                                        GLIDER, flying(0).fixTime(at(second)).build())))
                                .time(at(second))
                                .build())
                        .withStation("north"),
                Pace.PATIENT));

        int kept = error == -30 || error == 5 ? 1 : 0;
        assertThat(count("position")).isEqualTo(kept);
        assertThat(feed.leftOutForDate()).isEqualTo(1 - kept);
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 0})
    void anotherReceiversTargetIsKeptWithItsOwnTimeOrNotAtAll(int secondOfTheLog) throws IOException {
        String line =
                "MSG,3,1,1,4B1801,1,2026/07/01,12:01:40.000,2026/07/01,12:01:40.000,,3000,100,0,47.5,8.5,0,,0,0,0,0";
        run(() -> {
            station.accept(
                    new SbsReader().report(line, Optional.empty()).orElseThrow(), "file", Destination.Hearing.RECORDED);
            fly(GLIDER, secondOfTheLog, secondOfTheLog + 1);
        });

        assertThat(find("4B1801"))
                .hasSizeBetween(secondOfTheLog == 100 ? 1 : 0, 1)
                .allMatch(known -> known.point().orElseThrow().time().equals(at(100)));
    }

    @Test
    void aClockThatIsSetBackIsReportedOnce() {
        run(() -> {
            fly(GLIDER, 3600, 3610);
            fly(GLIDER, 10, 20);
        });

        assertThat(told).singleElement().asString().contains("back from 2026-07-01T13:00:09Z to 2026-07-01T12:00:10Z");
    }

    @Test
    void anAnonymousFlightThatIsImportedTwiceIsKeptOnce() throws IOException, SQLException {
        register.replaceListings(List.of(Listing.unnamed(GLIDER, Disclosure.ANONYMOUS)));
        run(() -> fly(GLIDER, 50, 100));
        run(() -> fly(GLIDER, 0, 100));

        assertThat(List.of(count("aircraft"), count("position"))).containsExactly(1L, 100L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFileThatIsMovedAwayTakesAllThatWasWrittenWithIt(boolean isReplaced) throws Exception {
        run(() -> {});
        Path spare = Files.copy(path(), folder.resolve("spare.db"));
        Path moved = folder.resolve("moved.db");
        start();
        fly(GLIDER, 0, 1);
        while (find("dd1234").isEmpty()) {
            Thread.sleep(50);
        }
        Files.move(path(), moved);
        if (isReplaced) {
            Files.move(spare, path());
        }
        fly(OTHER, 10, 20);
        station.close();

        assertThat(track(OTHER)).hasSize(10);
        assertThat(find("dd1234")).isEmpty();
        try (History history = History.open(HistoryFile.at(moved), register)) {
            assertThat(history.find("dd1234")).hasSize(1);
        }
    }

    @Test
    void theSamePacketsAgainOrInAnotherOrderOfDaysChangeNothing() throws IOException {
        run(() -> fly(GLIDER, 700, 1500));
        run(() -> fly(GLIDER, 0, 700));
        List<Object> once = everything();
        run(() -> fly(GLIDER, 0, 1500));

        assertThat(everything()).isEqualTo(once);
        assertThat(find("DD1234").get(0).flights())
                .singleElement()
                .extracting(Flight::firstHeard, Flight::lastHeard)
                .containsExactly(at(0), at(1499));
    }

    @Test
    void aDrawingIsThinnedButKeepsEachEndTheNearestAndEveryEmergency() throws IOException {
        run(() -> IntStream.range(0, 300)
                .forEach(second -> IntStream.range(0, 10)
                        .filter(one -> one != 1 || second % 10 == 9)
                        .forEach(one -> hear(
                                Address.ogn(one),
                                flying(second)
                                        .position(47.5 + one / 20.0, 8.5)
                                        .emergency(one == 9 ? Emergency.MEDICAL : Emergency.NONE)
                                        .build(),
                                second))));

        try (History history = feed.read()) {
            History.Drawing drawing = history.tracks(new Period(NOON + 100, NOON + 299), HOME, 4, 100);

            assertThat(drawing.leftOut()).isEqualTo(6);
            assertThat(drawing.tracks())
                    .extracting(track -> track.aircraft().address().value())
                    .containsExactly(9, 0, 1, 2);
            assertThat(drawing.tracks()).allSatisfy(track -> {
                assertThat(track.points()).hasSizeBetween(20, 26).allMatch(point -> point.second() >= NOON + 100);
                assertThat(track.points().get(track.points().size() - 1).second())
                        .isEqualTo(NOON + 299);
            });
        }
    }

    @Test
    void figuresCountEachMinuteAndLeaveOutThoseInWhichNobodyListened() throws IOException {
        site = Optional.of(HOME);
        run(() -> {
            fly(GLIDER, 0, 60);
            fly(OTHER, 600, 630);
        });

        try (History history = feed.read()) {
            List<Figures> figures = history.figures(Period.ALWAYS, 1);
            assertThat(figures)
                    .extracting(Figures::start, Figures::packetsPerMinute, Figures::aircraft)
                    .map(row -> row.toList())
                    .containsExactly(List.of(at(0), 60.0, 1), List.of(at(600), 30.0, 1));
            assertThat(figures.get(0).rangeMetres().orElseThrow())
                    .isCloseTo(Math.hypot(11_118 + 59 * 11.118, 752), within(5.0));
            assertThat(Arrays.stream(history.rangesMetres(Period.ALWAYS)).filter(metres -> metres > 0))
                    .hasSize(1);
        }
    }

    @Test
    void aRangeBelongsToTheSiteThatItWasHeardFrom() throws IOException, SQLException {
        Position further = new Position(47.4, 8.5);
        site = Optional.of(HOME);
        run(() -> fly(GLIDER, 0, 10));
        site = Optional.of(further);
        run(() -> fly(GLIDER, 10, 20));

        try (History history = feed.read()) {
            assertThat(history.rangesMetres(Period.ALWAYS, new Position(47.5006, 8.4994))[0])
                    .isBetween(11e3, 11.5e3);
            assertThat(history.rangesMetres(Period.ALWAYS, further)[0]).isBetween(22e3, 23e3);
            assertThat(history.rangesMetres(Period.ALWAYS, new Position(47.45, 8.5)))
                    .containsOnly(0);
        }
        try (Connection other = connect();
                Statement sql = other.createStatement()) {
            sql.executeUpdate("DROP TABLE site_reach");
        }
        try (History withoutSites = feed.read()) {
            assertThat(withoutSites.rangesMetres(Period.ALWAYS, HOME)).containsOnly(0);
            assertThat(withoutSites.rangesMetres(Period.ALWAYS)[0]).isBetween(22e3, 23e3);
        }
    }

    @Test
    void theEmergenciesOfAPeriodSayWhetherTheyStand() throws IOException {
        run(() -> {
            hear(GLIDER, flying(0).emergency(Emergency.MEDICAL).build(), 0);
            fly(GLIDER, 1, 5);
            fly(Address.icao(1), 5, 10);
            hear(OTHER, flying(10).emergency(Emergency.DOWNED).build(), 10);
        });

        try (History history = feed.read()) {
            assertThat(history.emergencies(new Period(NOON, NOON + 60), 10))
                    .extracting(LastKnown::emergencyAtTheEnd)
                    .containsExactly(Emergency.DOWNED, Emergency.NONE);
            assertThat(history.emergencies(new Period(NOON + 11, NOON + 60), 10))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mowe", "MÖWE", "Mo\u0308we", "bjorn"})
    void aSearchNeedsNoAccents(String typed) throws IOException, SQLException {
        run(() -> fly(GLIDER, 0, 2));
        try (Connection other = connect();
                Statement sql = other.createStatement()) {
            sql.executeUpdate("UPDATE aircraft SET registration = 'Bjørns Möwe'");
        }

        try (History history = feed.read()) {
            assertThat(history.search(typed, 10)).hasSize(1);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void onlyALiveSourceMakesASilentMinuteCount(boolean isLive) throws IOException {
        run(() -> fly(GLIDER, 0, 10));
        try (Station silent = Station.builder()
                        .clocks(() -> Moment.of(at(100 * 86_400)))
                        .build();
                HistoryFeed listening = new HistoryFeed(HistoryFile.at(path()), retention, silent)) {
            CompletableFuture<Void> running = new CompletableFuture<>();
            CompletableFuture<Void> source = silent.sources().start(Source.of("silent", intake -> {
                intake.monitor().setLive(isLive);
                intake.monitor().setState(SourceMonitor.State.RUNNING);
                running.complete(null);
                intake.stop().sleep(Duration.ofDays(1));
            }));
            running.join();
            for (int second : new int[] {99 * 86_400 - 1, 99 * 86_400}) {
                listening.onSecond(new Situation(at(second), List.of(), Optional.empty(), 0));
            }
            assertThat(source).isNotDone();
        }

        try (History history = feed.read()) {
            assertThat(history.figures(Period.ALWAYS, 1))
                    .extracting(Figures::start)
                    .isEqualTo(isLive ? List.of(at(0), at(99 * 86_400 - 60)) : List.of(at(0)));
        }
    }

    @Test
    void aRandomAddressKeepsNoNameAndIsNotJoinedToTheNext() throws IOException {
        run(() -> {
            for (Address address : List.of(new Address(0, 1), new Address(0, 2), GLIDER)) {
                int from = address.value() % 3 * 20;
                hear(address, OgnDiagnostics.ofText(OgnDiagnostics.Item.REGISTRATION, "D-KXYZ"), from);
                fly(address, from, from + 20);
            }
        });

        assertThat(find("d kxyz"))
                .extracting(known -> known.aircraft().address())
                .containsExactly(GLIDER);
        assertThat(find("random:000001").get(0).flights())
                .singleElement()
                .extracting(Flight::lastHeard)
                .isEqualTo(at(39));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRefusalHoldsWhetherItIsKnownBeforeOrAfter(boolean isKnownBefore) throws IOException, SQLException {
        List<Listing> refusals =
                List.of(Listing.unnamed(GLIDER, Disclosure.WITHHELD), Listing.unnamed(OTHER, Disclosure.ANONYMOUS));
        register.replaceListings(
                isKnownBefore
                        ? refusals
                        : List.of(new Listing(
                                OTHER, Disclosure.OPEN, Optional.of("HB-SECRET"), Optional.empty(), Optional.empty())));
        run(() -> Stream.of(GLIDER, OTHER, Address.icao(7)).forEach(address -> fly(address, 0, 700)));
        register.replaceListings(refusals);
        run(() -> {});

        assertThat(count("aircraft WHERE address IN (0xDD1234, 0xABCDEF) OR registration IS NOT NULL"))
                .isZero();
        assertThat(count("position")).isEqualTo(1400);
        assertThat(count("aircraft WHERE anonymous")).isEqualTo(1);
        assertThat(new String(Files.readAllBytes(path()), UTF_8)).doesNotContain("SECRET");
    }

    @Test
    void missingListingsHideEverybodyButEraseNobody() throws IOException {
        run(() -> fly(GLIDER, 0, 10));
        try (Station waiting = Station.builder()
                .register(Register.awaitingListings(Disclosure.OPEN))
                .build()) {
            HistoryFeed hiding = new HistoryFeed(HistoryFile.at(path()), retention, waiting);
            waiting.addFeed("history", hiding);
            try (History history = hiding.read()) {
                assertThat(history.find("DD1234")).isEmpty();
            }
        }

        assertThat(track(GLIDER)).hasSize(10);
    }

    @Test
    void whatIsTooOldGoesOnceADayOfHoursBearsTheDateOut() throws IOException, SQLException {
        run(() -> fly(GLIDER, 0, 10));
        run(() -> flyHourly(31 * 86_400, 23));
        assertThat(track(GLIDER)).hasSize(10);

        run(() -> flyHourly(33 * 86_400, 1));

        assertThat(find("DD1234")).isEmpty();
        assertThat(List.of(count("position"), count("aircraft"), count("stretch"), count("figure")))
                .containsExactly(24L, 1L, 24L, 24L);
    }

    @ParameterizedTest
    @ValueSource(ints = {40, 3000})
    void oneLineDatedFarAheadCostsNoOtherAndIsCountedIfItIsAfterTheClock(int days) throws IOException {
        run(() -> {
            fly(GLIDER, 0, 10);
            hear(GLIDER, flying(10).build(), days * 86_400 + 10);
            fly(GLIDER, 11, 21);
        });

        assertThat(track(GLIDER))
                .filteredOn(point -> point.second() < NOON + 21)
                .hasSize(20);
        assertThat(feed.leftOutForDate()).isEqualTo(days == 40 ? 0 : 1);
        assertThat(String.join("\n", told))
                .contains(
                        days == 40
                                ? "time goes back"
                                : "left out 1 packet dated over an hour after this computer's clock; the first is of 2034-09-17T12:00:10Z");
    }

    @Test
    void anOldLogIsKeptInARecentHistoryForAsLongAsAnythingNew() throws IOException {
        run(() -> flyHourly(97 * 86_400, 48));
        run(() -> fly(GLIDER, 0, 10));
        assertThat(told).singleElement().asString().contains("2026-07-01T12:00:00Z", "stay for 30 days from now");

        today = 200;
        run(() -> flyHourly(129 * 86_400, 24));
        assertThat(track(GLIDER)).hasSize(10);

        run(() -> flyHourly(131 * 86_400, 24));
        assertThat(find("DD1234")).isEmpty();
    }

    @Test
    void anOldLogForWhichThereIsNoRoomIsCountedAndDisplacesNothing() throws IOException {
        retention = new Retention(Duration.ofDays(30), 300_000);
        run(() -> fly(OTHER, 99 * 86_400, 99 * 86_400 + 3000));
        run(() -> fly(GLIDER, 0, 10_000));

        assertThat(track(OTHER)).hasSize(3000);
        assertThat(feed.leftOutForDate())
                .isPositive()
                .isEqualTo(10_000 - track(GLIDER).size());
        assertThat(told).last().asString().contains("no room");
    }

    @Test
    void anOldLogBesideALiveSourceIsCounted() {
        run(() -> {
            station.accept(
                    Report.of(Reception.builder(
                                    Packet.of(Message.of(OTHER, Status.builder().build())))
                            .time(at(today * 86_400))
                            .build()),
                    Pace.PATIENT);
            fly(GLIDER, 0, 10);
        });

        assertThat(feed.leftOutForDate()).isEqualTo(10);
    }

    @Test
    void aStoredDateFarAheadIsNamedButIsNotTheLastPosition() throws IOException, SQLException {
        storeAheadAsAnEarlierReleaseDid(1);

        try (History history = feed.read()) {
            LastKnown known = history.find("DD1234").get(0);
            assertThat(known.point().orElseThrow().time()).isEqualTo(at(9));
            assertThat(known.lastHeard()).isEqualTo(at(9));
            assertThat(history.lastListened()).contains(at(0));
            assertThat(history.datedAhead(known).flatMap(LastKnown::point).map(Point::time))
                    .contains(at(3000 * 86_400));
        }

        run(() -> hear(GLIDER, Status.builder().build(), 500));

        assertThat(find("DD1234").get(0).lastHeard()).isEqualTo(at(500));
        assertThat(feed.dateFaults()).singleElement().asString().contains("dated up to 2034-09-17T12:00:00Z");
    }

    @Test
    void storedDatesFarAheadGiveWayBeforeTrueOnes() throws IOException, SQLException {
        storeAheadAsAnEarlierReleaseDid(4000);
        retention = new Retention(Duration.ofDays(30), 300_000);

        run(() -> fly(OTHER, 100, 4100));

        assertThat(Files.size(path())).isLessThanOrEqualTo(300_000);
        assertThat(count("position WHERE second < " + (NOON + 86_400))).isEqualTo(4010);
        assertThat(feed.leftOutForDate()).isPositive().isEqualTo(8010 - count("position"));
    }

    @Test
    void storedDatesFarAheadExpireToo() throws IOException, SQLException {
        storeAheadAsAnEarlierReleaseDid(10);
        run(() -> flyHourly(99 * 86_400, 24));
        assertThat(track(GLIDER)).hasSize(10);

        today = 200;
        run(() -> flyHourly(131 * 86_400, 24));

        assertThat(find("DD1234")).isEmpty();
        assertThat(List.of(count("figure"), count("doubted"))).containsExactly(24L, 0L);
    }

    @Test
    void aClockThatIsBehindHidesNoLastPosition() throws IOException {
        run(() -> flyHourly(0, 1));
        run(() -> flyHourly(20 * 86_400, 24));
        today = 10;
        run(() -> {});

        assertThat(find("ABCDEF").get(0).point().orElseThrow().time()).isEqualTo(at(20 * 86_400 + 23 * 3600));
        assertThat(told).singleElement().asString().contains("after this computer's clock");
    }

    @Test
    void theFileKeepsToItsLimitAndShrinksToALowerOneAtTheCostOfTheOldest() throws IOException {
        retention = new Retention(Duration.ofDays(30), 600_000);
        run(() -> fly(GLIDER, 0, 40_000));
        assertThat(Files.size(path())).isBetween(500_000L, 600_000L);

        retention = new Retention(Duration.ofDays(30), 300_000);
        run(() -> {});

        assertThat(Files.size(path())).isBetween(250_000L, 300_000L);
        assertThat(track(GLIDER))
                .hasSizeBetween(4000, 9000)
                .last()
                .extracting(Point::second)
                .isEqualTo(NOON + 39_999);
    }

    /** A link that leads nowhere stands in for a disk on which SQLite cannot make its helper file. */
    @Test
    void aStoppedStationsFileIsReadEvenIfNothingCanBeWrittenBesideIt() throws IOException {
        run(() -> fly(GLIDER, 0, 10));
        Files.createSymbolicLink(Path.of(path() + "-shm"), folder.resolve("nowhere/shm"));

        assertThat(track(GLIDER)).hasSize(10);
    }

    @Test
    void aLockedFileIsReportedAndWhatWaitedIsWrittenOnceItIsFree() throws Exception {
        start();
        try (Connection other = connect();
                Statement sql = other.createStatement()) {
            sql.execute("BEGIN EXCLUSIVE");
            fly(GLIDER, 0, 100);
            while (feed.trouble().isEmpty()) {
                Thread.sleep(20);
            }
        }
        station.close();

        assertThat(track(GLIDER)).hasSize(100);
        assertThat(told)
                .satisfiesExactly(
                        first -> assertThat(first).contains("another program has locked it"),
                        second -> assertThat(second).contains("kept again, and has lost 0 positions"));
    }

    @ParameterizedTest
    @CsvSource({
        "text, not a history",
        "CREATE TABLE mine (x), not a history",
        "PRAGMA user_version = 2, needs a newer adsl4j",
        "UPDATE about SET simulated = 1, simulated"
    })
    void aFileOfAnotherKindIsLeftAloneAndCostsOnlyHistory(String change, String cause)
            throws IOException, SQLException {
        if (change.equals("text")) {
            Files.writeString(path(), "These are my notes.\n".repeat(50));
        } else {
            if (!change.startsWith("CREATE")) {
                run(() -> {});
            }
            try (Connection other = connect();
                    Statement sql = other.createStatement()) {
                sql.execute(change);
            }
        }
        byte[] before = Files.readAllBytes(path());

        run(() -> fly(GLIDER, 0, 60_000));

        assertThat(path()).hasBinaryContent(before);
        assertThat(station.statistics().packets()).isEqualTo(60_000);
        assertThat(told)
                .satisfiesExactly(
                        first -> assertThat(first).contains(cause),
                        last -> assertThat(last).contains("60000 positions could not be written"));
    }

    @Test
    void twoSendersWithOneAddressHaveATrackEachAndARefusalErasesBoth() throws IOException, SQLException {
        run(() -> IntStream.range(0, 30).forEach(second -> {
            hear(GLIDER, flying(second).build(), second);
            if (second >= 10 && second < 25) {
                hear(GLIDER, flying(second).position(47.4 + second * 1e-4, 8.51).build(), second);
            }
        }));

        assertThat(track(GLIDER)).hasSize(30).allMatch(point -> point.position().latitudeDegrees() > 47.5);
        assertThat(find("flarm:DD1234")).hasSize(2).allSatisfy(known -> {
            assertThat(known.aircraft().isAnonymous()).isFalse();
            assertThat(RescueText.of(known, at(60)))
                    .anyMatch(line -> line.contains("in two places at once, last at 2026-07-01 12:00:24"));
        });
        assertThat(find("flarm:DD1234-2"))
                .singleElement()
                .satisfies(second -> assertThat(second.lastPoints())
                        .hasSize(13)
                        .allMatch(point -> point.position().latitudeDegrees() < 47.5));

        run(() -> station.flag(GLIDER));
        assertThat(count("position") + count("aircraft")).isZero();
    }

    @Test
    void aListedAircraftsTwinHasFlightsOfItsOwn() throws IOException {
        register.replaceListings(List.of(Listing.unnamed(GLIDER, Disclosure.OPEN)));
        run(() -> IntStream.range(0, 30).forEach(second -> {
            hear(GLIDER, flying(second).build(), second);
            if (second >= 10) {
                hear(GLIDER, flying(second).position(47.4 + second * 1e-4, 8.51).build(), second);
            }
        }));

        try (History history = feed.read()) {
            List<LogEntry> entries = FlightLog.of(
                            history,
                            Period.ALWAYS,
                            history.find("flarm:DD1234-2").get(0))
                    .entries(Optional.empty(), 9);
            assertThat(entries)
                    .singleElement()
                    .matches(one -> one.flight().firstHeard().isAfter(at(9)));
            assertThat(LogWriter.csv(entries)).contains(",flarm:DD1234-2,");
        }
    }

    @Test
    void beingLocatedMakesNoFlightAndTimesNoTakeOff() throws IOException {
        run(() -> {
            hear(GLIDER, parked(0).flightState(FlightState.ON_GROUND).build(), 0);
            hear(GLIDER, parked(1).flightState(FlightState.ON_GROUND).build(), 1);
        });
        for (int second : List.of(100, 199)) {
            run(() -> List.of(GLIDER, OTHER).forEach(address -> {
                hear(address, Traffic.builder().build(), second);
                locate(address, Optional.empty(), Optional.empty(), second);
            }));
        }
        run(() -> fly(GLIDER, 200, 260));

        assertThat(find("ABCDEF").get(0).doubts().located()).isPresent();
        try (History history = feed.read()) {
            assertThat(history.flights(Period.ALWAYS))
                    .singleElement()
                    .matches(flight -> flight.takeOff().orElseThrow().isInferred());
        }
    }

    @Test
    void aLocatedPositionIsKeptApartAndNamedAsSuch() throws IOException, SQLException {
        run(() -> {
            fly(GLIDER, 0, 10);
            hear(GLIDER, Traffic.builder().build(), 20);
            locate(GLIDER, Optional.of(flying(9).build()), Optional.empty(), 20);
            hear(OTHER, Status.builder().build(), 20);
            locate(OTHER, Optional.empty(), Optional.empty(), 20);
        });

        assertThat(track(GLIDER)).hasSize(10);
        assertThat(String.join("\n", RescueText.of(find("DD1234").get(0), at(60))))
                .containsSubsequence(
                        "Located        2026-07-01 12:00:20",
                        "47.50000, 8.50000",
                        "within 120 m",
                        "not the aircraft's own word",
                        "later than its own",
                        "Last position  2026-07-01 12:00:09");
        assertThat(find("ABCDEF").get(0).doubts().located()).isPresent();

        run(() -> fly(GLIDER, 100, 110));
        assertThat(find("DD1234").get(0).doubts()).isEqualTo(Doubts.NONE);
        run(() -> station.flag(GLIDER));
        assertThat(count("finding")).isOne();
    }

    @Test
    void aContradictedClaimIsNotKeptAndTheSearchIsWarned() throws IOException {
        run(() -> {
            fly(GLIDER, 0, 10);
            locate(GLIDER, Optional.of(flying(9).build()), Optional.of(PositionCheck.Verdict.CONTRADICTED), 9);
            fly(GLIDER, 10, 13);
        });

        assertThat(track(GLIDER)).hasSize(10);
        assertThat(String.join("\n", RescueText.of(find("DD1234").get(0), at(60))))
                .containsSubsequence("NOT WHERE IT SAID", "Located", "Last position");
    }

    @Test
    void aFileWithoutFindingsIsReadAndThenCompleted() throws IOException, SQLException {
        run(() -> fly(GLIDER, 0, 10));
        try (Connection other = connect();
                Statement sql = other.createStatement()) {
            sql.executeUpdate("DROP TRIGGER finding_goes_with_aircraft; DROP TABLE finding");
        }

        assertThat(find("DD1234").get(0).lastPoints()).hasSize(10);
        run(() -> fly(GLIDER, 10, 20));
        assertThat(count("finding")).isZero();
    }

    private void locate(Address address, Optional<Traffic> claim, Optional<PositionCheck.Verdict> verdict, int second) {
        station.accept(new PositionCheck(
                address,
                claim.flatMap(Traffic::position),
                verdict,
                Optional.of(new PositionCheck.Located(HOME, 120, at(second), 4)),
                true));
    }

    private Path path() {
        return folder.resolve("a history?#%.db");
    }

    private void start() {
        Station.Builder settings =
                Station.builder().notices(told::add).register(register).clocks(() -> Moment.of(at(today * 86_400)));
        site.ifPresent(place -> settings.site(Fix.builder(Instant.EPOCH, place).build()));
        station = settings.build();
        feed = new HistoryFeed(HistoryFile.at(path()), retention, station);
        station.addFeed("history", feed);
    }

    private void run(Runnable packets) {
        start();
        packets.run();
        station.close();
    }

    private void fly(Address address, int from, int until) {
        IntStream.range(from, until)
                .forEach(second -> hear(address, flying(second).build(), second));
    }

    private void flyHourly(int from, int hours) {
        IntStream.range(0, hours).forEach(hour -> fly(OTHER, from + 3600 * hour, from + 3600 * hour + 1));
    }

    private void storeAheadAsAnEarlierReleaseDid(int positions) throws SQLException {
        today = 3001;
        run(() -> {
            fly(GLIDER, 0, 10);
            fly(GLIDER, 3000 * 86_400, 3000 * 86_400 + positions);
        });
        try (Connection other = connect();
                Statement sql = other.createStatement()) {
            sql.executeUpdate("DROP TABLE written; DROP TABLE doubted");
        }
        today = 100;
    }

    /** It flies to and fro on a line north of the station, and sinks on the way out. */
    private static Traffic.Builder flying(int second) {
        int out = 1000 - Math.abs(second % 2000 - 1000);
        return Traffic.builder()
                .fixTime(at(second))
                .position(47.6 + out * 1e-4, 8.51)
                .altitudeHaeMetres(2000 - out)
                .speedMetresPerSecond(11)
                .trackDegrees(0)
                .flightState(FlightState.AIRBORNE)
                .emergency(Emergency.NONE);
    }

    private static Traffic.Builder parked(int second) {
        return flying(0).fixTime(at(second)).speedMetresPerSecond(0);
    }

    private void uplink(Traffic.Builder copy, int second) {
        hear(Address.ogn(1), TrafficUplink.of(List.of(new TrafficUplink.Target(GLIDER, copy.build()))), second);
    }

    private void hear(Address address, Payload payload, int second) {
        station.accept(
                Report.of(Reception.builder(Packet.of(Message.of(address, payload)))
                                .time(at(second).plusMillis(480))
                                .build())
                        .asReplay(),
                Pace.PATIENT);
    }

    private static Instant at(int second) {
        return Instant.ofEpochSecond(NOON + second);
    }

    private List<LastKnown> find(String name) throws IOException {
        try (History history = feed.read()) {
            return history.find(name);
        }
    }

    private List<Point> track(Address address) throws IOException {
        try (History history = feed.read()) {
            return history.track(address, Period.ALWAYS, 100_000)
                    .tracks()
                    .get(0)
                    .points();
        }
    }

    private List<Object> everything() throws IOException {
        try (History history = feed.read()) {
            return List.of(
                    track(GLIDER), history.flights(Period.ALWAYS), history.figures(new Period(NOON, NOON + 600), 1));
        }
    }

    private Connection connect() throws SQLException {
        return DriverManager.getConnection("jdbc:sqlite:file:" + path().toUri().getRawPath());
    }

    private long count(String rows) throws SQLException {
        try (Connection database = connect();
                Statement sql = database.createStatement();
                ResultSet result = sql.executeQuery("SELECT count(*) FROM " + rows)) {
            return result.getLong(1);
        }
    }
}
