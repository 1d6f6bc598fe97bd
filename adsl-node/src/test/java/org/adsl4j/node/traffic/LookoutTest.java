package org.adsl4j.node.traffic;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LookoutTest {
    private static final Instant START = Instant.parse("2026-07-01T12:00:00Z");
    private static final Position HERE = new Position(47.5, 8.5);
    private static final Address GLIDER = Address.icao(0x3D1234);

    private Lookout lookout = new Lookout(new TrafficPicture(10, Set.of()));
    private double computerError;

    @ParameterizedTest
    @ValueSource(doubles = {-1e8, -20, -2, 2, 20, 619_315_200})
    void packetsThatTheComputerHasDatedAreCurrentByTheTimeOfTheGnss(double error) {
        computerError = error;
        for (int second = 0; second < 3; second++) {
            lookout.onFix(Fix.builder(time(second), HERE).build(), computer(second + 0.1));
            Report piped = report(Message.of(GLIDER, north(second, 0).build()), second + 0.5)
                    .asReplay();
            lookout.onReport(piped, computer(second + 0.5));
        }

        Situation situation = lookout.situation(computer(3));
        assertThat(Moment.secondsBetween(
                        situation.nearest(1).get(0).sighting().orElseThrow().validAt(), situation.now()))
                .isBetween(0.85, 1.05);
    }

    @Test
    void oneFixWithAWrongTimeDoesNotSetTheClockButTwoDo() {
        computerError = 100;
        List<Double> errors = new ArrayList<>();
        double[] ahead = {0, 0, 30, 0, 30, 30, 30};
        for (int second = 0; second < ahead.length; second++) {
            lookout.onFix(Fix.builder(time(second + ahead[second]), HERE).build(), computer(second));
            errors.add(Moment.secondsBetween(
                    time(second), lookout.timeOfDay(computer(second)).utc()));
        }

        assertThat(errors).containsExactly(0.0, 0.0, 0.0, 0.0, 0.0, 30.0, 30.0);
    }

    @Test
    void aLateCopyOfAnotherAircraftWithTheSameBitsIsNotSwallowed() {
        hear(Message.of(GLIDER, north(5, 0).build()), 5.3);
        hear(uplinkOf(Address.flarm(GLIDER.value()), north(1, 1500).emergency(Emergency.GENERAL)), 5.7);
        hear(uplinkOf(Address.ogn(GLIDER.value()), north(1, 0)), 5.8);

        assertThat(lookout.situation(computer(6)).aircraft())
                .extracting(Aircraft::address)
                .containsExactlyInAnyOrder(GLIDER, Address.flarm(GLIDER.value()));
    }

    @Test
    void anIgnoredAircraftIsIgnoredUnderEveryTableThatACopyNames() {
        lookout = new Lookout(new TrafficPicture(10, Set.of(GLIDER)));
        hear(uplinkOf(Address.flarm(GLIDER.value()), north(0, 0)), 1);

        assertThat(lookout.situation(computer(1)).aircraft()).isEmpty();
    }

    @Test
    void aNewStationsFirstPacketIsHeldToTheHorizonsThatAreKnown() {
        lookout.standsAt(Fix.builder(START, HERE).build());
        Message far = Message.of(GLIDER, north(0, 8000e3).build());
        Message near = Message.of(Address.icao(2), north(0, 0).build());

        assertThat(lookout.onReport(report(far, 0.5).withStation("south"), computer(0.5))
                        .moved())
                .isEmpty();
        assertThat(lookout.onReport(report(near, 0.5).withStation("east"), computer(0.5))
                        .moved())
                .hasSize(1);
    }

    @Test
    void aStreamThatComesLateIsNotDisplacedByPromptCopies() {
        for (int second = 0; second < 5; second++) {
            hear(uplinkOf(GLIDER, north(second + 2, 0)), second + 2.2);
            assertThat(second == 0 || !sighting(second + 2.2).isCopy()).isTrue();
            lookout.onReport(
                    report(Message.of(GLIDER, north(second, 0).build()), second + 0.9), computer(second + 2.6));
        }
    }

    @Test
    @SuppressWarnings("deprecation") // Packets that stand in for a target must keep working.
    void aSystemThatSaysLessTakesNothingAwayAndItsWordIsNotPassedOn() {
        Traffic byFlarm = north(0, 0).category(Category.GLIDER).build();
        Traffic byAdsb = north(1, 0)
                .code(Traffic.ALTITUDE, Traffic.ALTITUDE.maxCode())
                .emergency(Emergency.GENERAL)
                .build();
        Origin origin = Origin.of(Optional.empty());
        lookout.onReport(report(Message.of(GLIDER, byFlarm), 0).withOrigin(origin), computer(0.5));
        lookout.onReport(report(Message.of(GLIDER, byAdsb), 1).withOrigin(origin.withCallSign("DLH1")), computer(1.5));
        lookout.onReport(report(Message.of(GLIDER, north(1, 0).build()), 1.1).withOrigin(origin), computer(1.6));
        Aircraft merged = lookout.situation(computer(2)).aircraft().get(0);
        Aircraft passedOn = lookout.onReport(
                        report(Message.of(GLIDER, north(2, 0).build()), 2.5), computer(2.5))
                .moved()
                .get(0);

        assertThat(merged.sighting().orElseThrow().traffic().altitudeHaeMetres())
                .isPresent();
        assertThat(List.of(merged.category(), merged.emergency(), merged.registration()))
                .containsExactly(Category.GLIDER, Emergency.GENERAL, Optional.of("DLH1"));
        assertThat(List.of(passedOn.emergency(), passedOn.registration()))
                .containsExactly(Emergency.UNDEFINED, Optional.empty());
    }

    @ParameterizedTest
    @ValueSource(doubles = {3_456_007, 2.3e9, -31_536_008, 3600, -3600, 65, -65, 60.4, 37, -37, 8, -8, 4, -4})
    void aMisdatedLineOfALogCostsNoTruePosition(double error) {
        for (List<String> stations : List.of(List.<String>of(), List.of("north"), List.of("north", "south"))) {
            for (int aircraft : List.of(1, 4)) {
                for (int wrong = 0; wrong < 12 * aircraft; wrong++) {
                    assertThat(linesLost(aircraft, stations, wrong, error))
                            .as("line %d of %d aircraft, heard by %s", wrong, aircraft, stations)
                            .isEmpty();
                }
            }
        }
    }

    /** Replays a log, and returns the true lines that gave no position at their true time. The stations share the aircraft. */
    private List<Integer> linesLost(int aircraft, List<String> stations, int wrong, double error) {
        lookout = new Lookout(new TrafficPicture(10, Set.of()));
        List<Integer> lost = new ArrayList<>();
        for (int line = 0; line < 30 * aircraft; line++) {
            int second = line / aircraft;
            int sender = line % aircraft;
            Message message = Message.of(
                    Address.icao(1 + sender), north(second, 500.0 * sender).build());
            Report report = report(message, second + 0.5 + 0.1 * sender + (line == wrong ? error : 0))
                    .asReplay();
            List<Aircraft> moved = lookout.onReport(
                            stations.isEmpty() ? report : report.withStation(stations.get(sender % stations.size())),
                            computer(1e7 + 0.001 * line))
                    .moved();
            if (line != wrong
                    && moved.stream()
                            .noneMatch(one ->
                                    one.sighting().orElseThrow().validAt().equals(time(second)))) {
                lost.add(line);
            }
        }
        return lost;
    }

    private Aircraft.Sighting sighting(double seconds) {
        return lookout.situation(computer(seconds)).aircraft().get(0).sighting().orElseThrow();
    }

    private void hear(Message message, double seconds) {
        lookout.onReport(report(message, seconds), computer(seconds));
    }

    private Report report(Message message, double seconds) {
        return Report.of(Reception.builder(Packet.of(message))
                .time(computer(seconds).utc())
                .build());
    }

    private static Message uplinkOf(Address address, Traffic.Builder traffic) {
        return Message.of(
                Address.ogn(1), TrafficUplink.of(List.of(new TrafficUplink.Target(address, traffic.build()))));
    }

    private static Traffic.Builder north(int second, double metresEast) {
        return Traffic.builder()
                .fixTime(time(second))
                .position(new Offset(30.0 * second, metresEast).from(HERE))
                .altitudeHaeMetres(1000)
                .speedMetresPerSecond(30)
                .trackDegrees(0);
    }

    private Moment computer(double seconds) {
        return new Moment(time(seconds + computerError), Duration.ofMillis(Math.round(1000 * seconds)));
    }

    private static Instant time(double seconds) {
        return START.plusMillis(Math.round(1000 * seconds));
    }
}
