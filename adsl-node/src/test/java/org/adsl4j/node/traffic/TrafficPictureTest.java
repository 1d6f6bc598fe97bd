package org.adsl4j.node.traffic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Verification;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.junit.jupiter.api.Test;

class TrafficPictureTest {
    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");
    private static final Address GLIDER = Address.icao(0x3D1234);

    private final TrafficPicture picture = new TrafficPicture(3, Set.of(Address.ogn(99)));

    @Test
    void theSameFixByAnyPathCountsOnceAndAnOlderOneNever() {
        assertThat(hear(Message.of(GLIDER, at(5, 47.5)).relayed(), 5.9)).hasSize(1);
        assertThat(hear(Message.of(GLIDER, at(5, 47.5)), 5.4)).isEmpty();
        assertThat(hear(
                        Message.of(
                                Address.ogn(1),
                                TrafficUplink.of(List.of(new TrafficUplink.Target(GLIDER, at(3, 47.499))))),
                        6.3))
                .isEmpty();

        assertThat(picture.snapshot(NOON.plusSeconds(7))).singleElement().satisfies(one -> {
            assertThat(one.sighting().orElseThrow().path()).isEqualTo(Aircraft.Path.DIRECT);
            assertThat(one.sighting().orElseThrow().fixTime()).isEqualTo(NOON.plusSeconds(5));
        });
    }

    @Test
    void anImpossibleJumpIsFlaggedAndNotDrawnUntilItIsContinued() {
        hear(Message.of(GLIDER, at(0, 47.5)), 0.4);
        assertThat(hear(Message.of(GLIDER, at(1, 48.5)), 1.4)).isEmpty();
        assertThat(hear(Message.of(GLIDER, at(2, 47.5)), 2.4)).singleElement().matches(Aircraft::hasJumped);
        assertThat(hear(Message.of(GLIDER, at(3, 48.5)), 3.4)).isEmpty();
        assertThat(hear(Message.of(GLIDER, at(4, 48.5)), 4.4)).hasSize(1);
    }

    @Test
    void tablesAreKeptApartOwnAddressesLeftOutAndTheLongestSilentMakesRoom() {
        for (Address address : List.of(
                Address.icao(1),
                Address.flarm(1),
                Address.ogn(99),
                Address.ogn(1),
                Address.icao(1),
                Address.fanet(1))) {
            hear(Message.of(address, at(0, 47.5)), 0.4);
        }

        assertThat(picture.snapshot(NOON))
                .extracting(Aircraft::address)
                .containsExactly(Address.ogn(1), Address.icao(1), Address.fanet(1));
        assertThat(picture.snapshot(NOON.plusSeconds(61))).isEmpty();
    }

    @Test
    void statusAndRegistrationAreAttached() {
        hear(Message.of(GLIDER, Status.builder().fisbClient(true).build()), 0);
        hear(Message.of(GLIDER, OgnDiagnostics.ofText(OgnDiagnostics.Item.REGISTRATION, "D-1234")), 0);

        Aircraft one = hear(Message.of(GLIDER, at(1, 47.5)), 1.4).get(0);

        assertThat(one.registration()).contains("D-1234");
        assertThat(one.status().orElseThrow().isFisbClient()).isTrue();
    }

    @Test
    void aReplayedSignatureMovesNothing() {
        Report replay = Report.of(Reception.builder(Packet.of(Message.of(GLIDER, at(0, 47.5))))
                        .time(NOON)
                        .build())
                .withSignature(SignatureState.STALE, Verification.VALID);

        assertThat(picture.update(replay, NOON)).isEmpty();
    }

    @Test
    void aStationClockThatIsWrongDoesNotCarryAnAircraftForward() {
        Aircraft.Sighting seen =
                hear(Message.of(GLIDER, at(0, 47.5)), 8).get(0).sighting().orElseThrow();

        assertThat(Offset.between(seen.position(), seen.positionAt(NOON.plusSeconds(9)))
                        .north())
                .isCloseTo(30, within(0.1));
    }

    private List<Aircraft> hear(Message message, double seconds) {
        Instant time = NOON.plusMillis((long) (1000 * seconds));
        return picture.update(
                Report.of(Reception.builder(Packet.of(message)).time(time).build()), time);
    }

    private static Traffic at(int second, double latitude) {
        return Traffic.builder()
                .fixTime(NOON.plusSeconds(second))
                .position(latitude, 8.5)
                .speedMetresPerSecond(30)
                .trackDegrees(0)
                .build();
    }
}
