package org.adsl4j.node.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.network.StationStatus.Health;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTest {
    private static final Instant START = Instant.parse("2026-07-01T12:00:00Z");

    private final List<Arrival> arrivals = new ArrayList<>();
    private Network network = new Network(10, aircraft -> true);

    /** A packet's address is the second in which it was truly heard. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void whateverTheClockAndTheBacklogEachPacketComesOnceAndNoOldOneAsCurrent(boolean isStamped) {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            network = new Network(10, aircraft -> true);
            arrivals.clear();
            int offset = List.of(0, 100, -100, 7, -3600, 86_400).get(seed % 6);
            int away = random.nextInt(3) * 40;
            int back = away + random.nextInt(200);
            double now = 0;
            int checked = 0;
            for (int second = 0; second < 400; second++) {
                double due = second >= away && second < back ? back : second + 0.1 * random.nextDouble();
                now = Math.max(due, now + 0.01);
                for (int copy = random.nextInt(10) == 0 ? 2 : 1; copy > 0; copy--) {
                    send("north", second, second + offset, isStamped, now);
                }
                int before = arrivals.size();
                arrivals.addAll(network.onTime(at(now)));
                assertThat(arrivals.subList(before, arrivals.size())).allMatch(Arrival::isLate);
                for (Arrival one : arrivals.subList(checked, arrivals.size())) {
                    assertThat(one.isLate() || now - secondOf(one) < 6)
                            .as("seed %d at %f", seed, now)
                            .isTrue();
                }
                checked = arrivals.size();
            }
            assertThat(arrivals.stream().map(NetworkTest::secondOf))
                    .as("seed %d", seed)
                    .containsExactlyElementsOf(IntStream.range(0, 400).boxed().toList());
            assertThat(arrivals.subList(back + 10, 400)).as("seed %d", seed).noneMatch(Arrival::isLate);
            for (Arrival one : arrivals) {
                assertThat(Moment.secondsBetween(
                                START, one.report().reception().time().orElseThrow()))
                        .as("seed %d", seed)
                        .isCloseTo(secondOf(one), within(0.5));
            }
            assertThat(status(now).clockOffsetSeconds().orElseThrow()).isCloseTo(offset, within(0.3));
        }
    }

    @Test
    void aLinkThatStaysSlowIsNeverTakenForASlowClock() {
        for (int second = 0; second < 300; second++) {
            send("north", second, second, true, second + (second < 10 ? 0 : 30));
        }

        assertThat(arrivals.subList(10, 300)).allMatch(Arrival::isLate);
    }

    @Test
    void aClockThatIsSetBackIsFollowedAtOnceIfTheStationSaysSoAndOtherwiseAfterAWhile() {
        for (int second = 0; second < 60; second++) {
            int clock = second < 10 ? second : second - 100;
            send("old", second, clock, false, second);
            network.admits("new", 1, at(second));
            Stamp stamp = new Stamp("a", second, at(clock).utc(), second < 10 ? 0 : 1);
            arrivals.addAll(network.onPackets("new", List.of(report(second, clock)), Optional.of(stamp), at(second)));
        }

        assertThat(network.stations(at(60))).extracting(StationStatus::late).containsExactly(0L, 20L);
    }

    @Test
    void aDelayThatComesAndGoesDoesNotKeepAClockUnknown() {
        for (int second = 0; second < 60; second++) {
            send("north", second, second - 100, false, second + (second % 2 == 0 ? 0 : 0.9));
        }

        assertThat(arrivals).hasSize(60).noneMatch(Arrival::isLate);
    }

    @Test
    void aMessageThatWasAdmittedBeforeItsStationWasForgottenIsStillTaken() {
        network.admits("north", 1, at(0));
        network.forget("north", at(0));

        assertThat(network.onPackets(
                        "north", List.of(report(0, 0)), Optional.of(new Stamp("a", 0, at(0).utc(), 0)), at(0)))
                .hasSize(1);
    }

    @Test
    void linesThatAreRefusedWhileEarlierOnesAreStillBeingReadAreNotCountedAsLost() {
        network.admits("north", 1, at(0));
        assertThat(network.admits("north", 250_000, at(0))).isFalse();
        network.onPackets("north", List.of(report(0, 0)), Optional.of(new Stamp("a", 0, at(0).utc(), 0)), at(0));
        network.onPackets("north", List.of(report(1, 1)), Optional.of(new Stamp("a", 250_003, at(1).utc(), 0)), at(1));

        assertThat(status(1).lost()).isEqualTo(2);
    }

    @Test
    void aGapIsCountedUntilItIsFilled() {
        List.of(3, 4, 8, 6, 6).forEach(number -> send("north", number, number, true, 8));

        assertThat(status(8).lost()).isEqualTo(2);
        assertThat(status(8).duplicates()).isEqualTo(1);
    }

    @Test
    void aHubThatResumesKnowsARepeatAndAGap() {
        List.of(0, 1).forEach(number -> send("north", number, number, true, number));
        List<Network.Bookmark> marks = network.bookmarks();
        network = new Network(10, aircraft -> true);
        network.resume(marks);
        assertThat(network.bookmarks()).isEqualTo(marks);

        List.of(1, 3).forEach(number -> send("north", number, number, true, 3));

        assertThat(arrivals.stream().map(NetworkTest::secondOf)).containsExactly(0, 1, 3);
        assertThat(status(3).lost()).isEqualTo(1);
    }

    @Test
    void aFloodIsCutToItsShareAndCountedAndCostsNoOtherStation() {
        for (int i = 0; i < 300_000; i++) {
            send("flood", i, i * 1e-5, true, i * 1e-5);
        }
        send("north", 3, 3, true, 3);

        StationStatus flood = network.stations(at(3)).get(0);
        assertThat(flood.packets()).isLessThan(7000);
        assertThat(flood.packets() + flood.overShare()).isEqualTo(300_000);
        assertThat(flood.lost()).isZero();
        assertThat(network.stations(at(3)).get(1).packets()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {1000, 10_000})
    void aFloodThatHasBecomeLateIsNoBacklog(int takenInTime) {
        for (int i = 0; i < 100_000; i++) {
            send("flood", i, 0, true, i < takenInTime ? 0 : 6);
        }

        assertThat(status(6).late()).isEqualTo(5000);
    }

    @Test
    void aFloodOfOldPacketsIsCutToWhatCanHaveWaitedInAStation() {
        for (int i = 0; i < 100_000; i++) {
            if (network.admits("flood", 1, at(0))) {
                network.onPackets("flood", List.of(report(i, -600)), Optional.of(new Stamp("a", i, START, 0)), at(0));
            }
        }

        assertThat(status(0).late()).isEqualTo(40_000);
        assertThat(status(0).overShare()).isEqualTo(60_000);
    }

    @Test
    void aStationGetsNoNewShareByBeingForgotten() {
        for (int i = 0; i < 20_000; i++) {
            send("flood", i, 0, true, 0);
            if (i % 1000 == 0) {
                network.forget("flood", at(0));
            }
        }

        assertThat(arrivals).hasSize(5000);
    }

    @Test
    void inventedNamesAreRefusedAndPushOutNoEstablishedStation() {
        send("north", 0, 0, true, 0);
        send("north", 1, 70, true, 70);
        for (int i = 0; i < 10_000; i++) {
            send("invented" + i, i, 200 + i * 0.01, true, 200 + i * 0.01);
        }
        send("south", 0, 400, true, 400);

        assertThat(network.stations(at(400)))
                .hasSize(10)
                .extracting(StationStatus::name)
                .contains("north", "south");
        assertThat(network.refusedLines()).isGreaterThan(9900);
    }

    @Test
    void aSiteStaysOneObjectAndAStationGoesSilentOfflineAndIsForgotten() {
        for (int second = 0; second < 2; second++) {
            network.admits("north", 1, at(second));
            network.onHeartbeat("north", heartbeat(), Optional.empty(), at(second));
            send("north", second, second, true, second);
        }

        assertThat(arrivals.get(1).report().site().orElseThrow())
                .isSameAs(arrivals.get(0).report().site().orElseThrow());
        assertThat(status(1).rangesMetres().get(0)).isCloseTo(11_100, within(100.0));
        assertThat(status(30).health()).isEqualTo(Health.OK);
        assertThat(status(40).health()).isEqualTo(Health.SILENT);
        network.onHeartbeat("north", heartbeat().asOffline(), Optional.empty(), at(40));
        assertThat(status(40).health()).isEqualTo(Health.OFFLINE);
        network.onTime(at(8 * 86_400));
        assertThat(network.stations(at(8 * 86_400))).isEmpty();
    }

    @Test
    void aStationWithoutHeartbeatsIsNotCalledSilentUnderAnEmptySky() {
        send("north", 0, 0, false, 0);

        assertThat(status(100).health()).isEqualTo(Health.UNKNOWN);
    }

    @Test
    void aLonePacketFromAClockThatCannotBeKnownEndsAsLate() {
        send("north", 0, -100, false, 0);
        assertThat(arrivals).isEmpty();

        assertThat(network.onTime(at(30))).singleElement().matches(Arrival::isLate);
    }

    private StationStatus status(double now) {
        return network.stations(at(now)).get(0);
    }

    private void send(String station, int number, double clock, boolean isStamped, double now) {
        if (network.admits(station, 1, at(now))) {
            Optional<Stamp> stamp =
                    Optional.of(new Stamp("a", number, at(clock).utc(), 0)).filter(any -> isStamped);
            arrivals.addAll(network.onPackets(station, List.of(report(number, clock)), stamp, at(now)));
        }
    }

    private static Heartbeat heartbeat() {
        Fix site = Fix.builder(Instant.EPOCH, new Position(47, 8)).build();
        return new Heartbeat(Heartbeat.State.RUNNING, Optional.of(site), "1", OptionalDouble.empty(), 0, false);
    }

    private static Report report(int number, double clock) {
        Traffic traffic = Traffic.builder().position(47.1, 8.001).build();
        return Report.of(Reception.builder(Packet.of(Message.of(Address.icao(number), traffic)))
                .time(at(clock).utc())
                .build());
    }

    private static int secondOf(Arrival arrival) {
        return arrival.report().packet().message().orElseThrow().sender().value();
    }

    private static Moment at(double seconds) {
        Duration time = Duration.ofNanos(Math.round(seconds * 1e9));
        return new Moment(START.plus(time), time);
    }
}
