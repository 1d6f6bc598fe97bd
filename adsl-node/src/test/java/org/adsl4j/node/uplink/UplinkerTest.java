package org.adsl4j.node.uplink;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.adsl4j.node.access.AccessLimits;
import org.adsl4j.node.access.CarrierSense;
import org.adsl4j.node.access.InputClock;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.fisb.Apdu;
import org.adsl4j.protocol.fisb.ProductTime;
import org.adsl4j.protocol.fisb.Reassembler;
import org.adsl4j.protocol.fisb.TextReport;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.junit.jupiter.api.Test;

class UplinkerTest {
    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");
    private static final Position HOME = new Position(47.5, 8.5);

    private final Uplinker uplinker = new Uplinker(
            new Uplinker.Settings(Address.ogn(1), HOME, AccessLimits.DEFAULT, Duration.ofSeconds(60), 50),
            new SplittableRandom(1));
    private final List<Transmission> sent = new ArrayList<>();
    private final InputClock clock = new InputClock(uplinker, CarrierSense.ALWAYS_CLEAR, sent::add);

    @Test
    void g3AdslPayloadsAreCopiedVerbatimOnceAndUplinkedOnesNever() {
        Traffic odd = traffic(0).toBuilder()
                .code(Traffic.RESERVED, 1)
                .code(Traffic.CATEGORY, 30)
                .build();
        hear(Message.of(Address.flarm(2), odd));
        hear(Message.of(
                Address.ogn(9), TrafficUplink.of(List.of(new TrafficUplink.Target(Address.icao(3), traffic(0))))));

        assertThat(targetsUntil(5)).containsExactly(new TrafficUplink.Target(Address.flarm(2), odd));
    }

    @Test
    void whatTheRadioHeldBackGoesOutWithALaterBurst() {
        List<Transmission> held = new ArrayList<>();
        InputClock halting = new InputClock(uplinker, CarrierSense.ALWAYS_CLEAR, transmission -> {
            boolean isHeld = held.size() < 3 * (sent.size() + 1);
            (isHeld ? held : sent).add(transmission);
            if (isHeld) {
                uplinker.onUnsent();
            }
        });
        Moment now = halting.advanceTo(NOON);
        uplinker.onReport(
                Report.of(Reception.builder(Packet.of(Message.of(Address.flarm(2), traffic(0))))
                        .time(NOON)
                        .build()),
                now);
        uplinker.weather()
                .offer(new TextReport("METAR", "ZZZZ", "011200Z", "CAVOK").toApdu(ProductTime.of(12, 0)), true, now);

        halting.advanceTo(NOON.plusSeconds(5));

        assertThat(held).hasSize(6);
        assertThat(sent)
                .extracting(Transmission::frame)
                .containsExactly(held.get(0).frame(), held.get(3).frame());
        assertThat(uplinker.isIdle()).isTrue();
    }

    @Test
    void onGroundIsPassedOnOnlyForATargetThatDoesNotMoveAsInFlight() {
        Traffic taxiing = traffic(0).toBuilder()
                .flightState(FlightState.ON_GROUND)
                .speedMetresPerSecond(5)
                .build();
        Traffic flying = taxiing.toBuilder()
                .speedMetresPerSecond(40)
                .code(Traffic.RESERVED, 1)
                .build();
        hear(Message.of(Address.flarm(2), taxiing));
        hear(Message.of(Address.flarm(3), flying));

        assertThat(targetsUntil(5))
                .containsExactly(
                        new TrafficUplink.Target(Address.flarm(2), taxiing),
                        new TrafficUplink.Target(
                                Address.flarm(3),
                                flying.toBuilder()
                                        .flightState(FlightState.AIRBORNE)
                                        .build()));
    }

    @Test
    void anotherSystemsTargetIsAirborneWhileItMovesAsInFlightAndHalfAMinuteLonger() {
        for (int second = 0; second <= 40; second += 4) {
            Instant time = NOON.plusSeconds(second);
            Fix fix = Fix.builder(time, HOME)
                    .speedMetresPerSecond(second == 4 ? 40 : 5)
                    .trackDegrees(90)
                    .build();
            Traffic onGround =
                    Traffic.builder().flightState(FlightState.ON_GROUND).build();
            uplinker.onTarget(
                    new ForeignTarget(Address.icao(1), fix, onGround, Optional.empty()), clock.advanceTo(time));
        }

        List<FlightState> states = targetsUntil(45).stream()
                .map(target -> target.traffic().flightState())
                .toList();

        assertThat(states)
                .hasSize(11)
                .startsWith(FlightState.ON_GROUND)
                .endsWith(FlightState.ON_GROUND, FlightState.ON_GROUND);
        assertThat(states.subList(1, 9)).containsOnly(FlightState.AIRBORNE);
    }

    @Test
    void g3NothingOlderThanTenSecondsOrFromTheFuture() {
        Moment now = clock.advanceTo(NOON);
        IntStream.of(-11, -10, -9, 2).forEach(second -> uplinker.onTarget(foreign(100 + second, second, 0), now));

        assertThat(targetsUntil(9))
                .extracting(target -> target.address().value())
                .containsExactly(91);
        assertThat(uplinker.droppedPositions()).isEqualTo(3);
    }

    @Test
    void g3WhenNotAllFitThoseNearAClientThatCannotHearThemGoFirst() {
        hear(Message.of(
                Address.icao(1),
                Status.builder()
                        .trafficUplinkClient(true)
                        .mBandReceive(ReceiveCapability.FULL)
                        .build()));
        hear(Message.of(Address.icao(1), traffic(0)));
        hear(Message.of(Address.flarm(2), traffic(500)));
        IntStream.range(0, 60)
                .forEach(i -> uplinker.onTarget(foreign(100 + i, 0, 60_000 - 1000 * i), clock.advanceTo(NOON)));

        List<Integer> first =
                targetsUntil(1).stream().map(target -> target.address().value()).toList();

        assertThat(first).hasSizeGreaterThanOrEqualTo(20).doesNotContain(1, 2).startsWith(159, 158, 157);
    }

    @Test
    void c5AndD3AnHourUnderOverloadKeepsToHdrSlotPauseAndAirtimeWithTrafficFirst() {
        for (int second = 0; second < 3600; second++) {
            Moment now = clock.advanceTo(NOON.plusSeconds(second));
            for (int i = 0; i < 10; i++) {
                uplinker.onTarget(foreign(i, second, 0), now);
                uplinker.weather()
                        .offer(
                                Apdu.of(
                                        70,
                                        ProductTime.of(1, 1),
                                        ByteBuffer.allocate(190)
                                                .putInt(second)
                                                .putInt(i)
                                                .array()),
                                true,
                                now);
            }
        }

        assertThat(targetsUntil(3600)).hasSize(36_000);
        assertThat(sent)
                .allMatch(one -> one.frame().channel() == Channel.HDR
                        && one.frame().packet().header().parity() == Parity.FEC
                        && one.time().get(ChronoField.NANO_OF_SECOND) >= 200e6
                        && one.time().plus(one.frame().airtime()).get(ChronoField.NANO_OF_SECOND) <= 450e6);
        assertThat(IntStream.range(1, sent.size()))
                .allMatch(i ->
                        Duration.between(sent.get(i - 1).time(), sent.get(i).time())
                                        .toMillis()
                                >= 109);
        assertThat(sent.stream()
                        .mapToLong(one -> one.frame().airtime().toNanos() / 1000)
                        .sum())
                .isBetween(95_000_000L, 100_000_000L);
        assertThat(uplinker.weather().counts().dropped()).isGreaterThan(25_000);
    }

    @Test
    void g4ANewerReportReplacesAWaitingOneAndADuplicateWaitsForTheNextCycle() {
        Apdu newer = new TextReport("SPECI", "LSZH", "011210Z", "TS").toApdu(ProductTime.of(12, 10));
        uplinker.weather()
                .offer(
                        new TextReport("METAR", "LSZH", "011150Z", "CAVOK").toApdu(ProductTime.of(11, 50)),
                        true,
                        clock.advanceTo(NOON));
        IntStream.of(0, 30, 61, 70)
                .forEach(second -> uplinker.weather().offer(newer, true, clock.advanceTo(NOON.plusSeconds(second))));

        assertThat(sent)
                .hasSize(2)
                .allSatisfy(one -> assertThat(new Reassembler()
                                .accept(
                                        Address.ogn(1),
                                        one.frame()
                                                .packet()
                                                .payload(FisbUplink.class)
                                                .orElseThrow(),
                                        NOON))
                        .containsExactly(newer));
        assertThat(uplinker.weather().counts()).isEqualTo(new WeatherBacklog.Counts(2, 1, 0));
    }

    private void hear(Message message) {
        uplinker.onReport(
                Report.of(Reception.builder(Packet.of(message))
                        .time(NOON)
                        .channel(Channel.M1)
                        .build()),
                clock.advanceTo(NOON));
    }

    private List<TrafficUplink.Target> targetsUntil(int second) {
        clock.advanceTo(NOON.plusSeconds(second));
        return sent.stream()
                .flatMap(one -> one.frame().packet().payload(TrafficUplink.class).stream())
                .flatMap(uplink -> uplink.targets().stream())
                .toList();
    }

    private static Traffic traffic(double north) {
        return Traffic.builder()
                .fixTime(NOON)
                .position(new Offset(north, 0).from(HOME))
                .build();
    }

    private static ForeignTarget foreign(int address, int second, double north) {
        return new ForeignTarget(
                Address.icao(address),
                Fix.builder(NOON.plusSeconds(second), new Offset(north, 0).from(HOME))
                        .build(),
                Traffic.builder().build(),
                Optional.empty());
    }
}
