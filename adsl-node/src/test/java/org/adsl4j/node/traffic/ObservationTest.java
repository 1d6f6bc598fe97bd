package org.adsl4j.node.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Aircraft.Path;
import org.adsl4j.node.traffic.Aircraft.Sighting;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Verification;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.junit.jupiter.api.Test;

class ObservationTest {
    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00.130Z");
    private static final Position HERE = new Position(47.5, 8.5);
    private static final Address JET = Address.icao(0x4B1801);
    private static final Origin ORIGIN = Origin.of(Optional.empty());
    private static final Traffic NOTHING = Traffic.builder().build();

    private final Lookout lookout = new Lookout(new TrafficPicture(10, Set.of()));

    @Test
    void anUplinkIsOneObservationOfEachTargetAndItsSignatureProvesNone() {
        Traffic traffic = at(0, 0).build().toTraffic().build();
        TrafficUplink uplink = TrafficUplink.of(
                List.of(new TrafficUplink.Target(JET, traffic), new TrafficUplink.Target(Address.flarm(2), traffic)));
        Report report = Report.of(Reception.builder(Packet.of(Message.of(Address.ogn(1), uplink)))
                        .build())
                .withStation("north")
                .withSignature(SignatureState.VALID, Verification.ABSENT);

        assertThat(Observation.allIn(report))
                .extracting(Observation::address, Observation::path, Observation::station, Observation::signature)
                .containsExactly(
                        tuple(JET, Path.UPLINK, Optional.of("north"), SignatureState.NONE),
                        tuple(Address.flarm(2), Path.UPLINK, Optional.of("north"), SignatureState.NONE));
    }

    @Test
    void aTargetFarFasterThanAdslCanSayIsFollowedAndCarriedForward() {
        see(at(0, 0).speedMetresPerSecond(500).trackDegrees(0));
        Sighting seen = see(at(10, 5000).speedMetresPerSecond(500).trackDegrees(0));

        assertThat(seen.validAt()).isEqualTo(NOON.plusSeconds(10));
        assertThat(Offset.between(HERE, seen.positionAt(NOON.plusSeconds(12))).north())
                .isBetween(5999.0, 6001.0);
    }

    @Test
    void aSpeedWithoutATrackIsKeptAndMovesNothing() {
        Sighting seen = see(at(0, 0).speedMetresPerSecond(60));

        assertThat(seen.fix().speedMetresPerSecond()).hasValue(60);
        assertThat(seen.fix().trackDegrees()).isEmpty();
        assertThat(Offset.between(HERE, seen.positionAt(NOON.plusSeconds(4))).length())
                .isLessThan(0.01);
    }

    @Test
    void aSpeedWithoutATrackStillShowsThatATargetIsNotOnTheGround() {
        Traffic onGround = Traffic.builder().flightState(FlightState.ON_GROUND).build();

        assertThat(see(at(0, 0).speedMetresPerSecond(60), onGround).declared().flightState())
                .isEqualTo(FlightState.AIRBORNE);
    }

    @Test
    void valuesThatNoAircraftCanHaveAreUnknownAndThePositionIsKept() {
        Fix fix = see(at(0, 0).altitudeHaeMetres(3e8)
                        .speedMetresPerSecond(5e8)
                        .climbMetresPerSecond(-5e6)
                        .trackDegrees(999))
                .fix();

        assertThat(fix.position()).isEqualTo(HERE);
        assertThat(List.of(
                        fix.altitudeHaeMetres(),
                        fix.speedMetresPerSecond(),
                        fix.climbMetresPerSecond(),
                        fix.trackDegrees()))
                .containsOnly(OptionalDouble.empty());
    }

    @Test
    void aReportFromBeyondTheHorizonIsConfirmedByALaterOneButNotByItself() {
        lookout.standsAt(Fix.builder(NOON, HERE).build());
        Observation far = reported(at(0, 2000e3).build(), NOTHING, Path.OTHER_RECEIVER);
        Moment later = Moment.of(NOON.plusSeconds(1));

        assertThat(lookout.onObservation(far, later).moved()).isEmpty();
        assertThat(lookout.onObservation(far.shifted(Duration.ofMillis(60)), later)
                        .moved())
                .isEmpty();
        assertThat(see(at(2, 2000e3)).fixTime()).isEqualTo(NOON.plusSeconds(2));
    }

    @Test
    void aReportedPositionCannotPoseAsTheAircraftsOwnWord() {
        assertThatIllegalArgumentException().isThrownBy(() -> reported(at(0, 0).build(), NOTHING, Path.DIRECT));
    }

    @Test
    @SuppressWarnings("deprecation")
    void onlyTheDeprecatedMethodsGiveAReportedTargetAPacket() {
        Sighting seen = see(at(0, 0).altitudeHaeMetres(1000));
        Situation situation = lookout.situation(Moment.of(NOON));

        assertThat(seen.observation().report()).isEmpty();
        assertThat(situation.packets()).isZero();
        assertThat(seen.traffic().altitudeHaeMetres()).hasValue(1000);
        assertThat(seen.report().packet().payload(Traffic.class)).contains(seen.traffic());
        assertThat(situation.aircraft().get(0).lastReport().origin()).contains(ORIGIN);
    }

    private Sighting see(Fix.Builder fix) {
        return see(fix, NOTHING);
    }

    private Sighting see(Fix.Builder builder, Traffic declared) {
        Fix fix = builder.build();
        return lookout.onObservation(reported(fix, declared, Path.OTHER_RECEIVER), Moment.of(fix.time()))
                .moved()
                .get(0)
                .sighting()
                .orElseThrow();
    }

    private static Observation reported(Fix fix, Traffic declared, Path path) {
        return new Observation.Reported(JET, fix, declared, ORIGIN, path, Optional.empty(), false);
    }

    private static Fix.Builder at(int second, double metresNorth) {
        return Fix.builder(NOON.plusSeconds(second), metresNorth == 0 ? HERE : new Offset(metresNorth, 0).from(HERE));
    }
}
