package org.adsl4j.node.traffic;

import static org.adsl4j.protocol.payload.FlightState.AIRBORNE;
import static org.adsl4j.protocol.payload.FlightState.ON_GROUND;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.adsl4j.node.history.Activity;
import org.adsl4j.node.history.Stretch;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Targets that say "on ground", rightly or not. */
class OnGroundTest {
    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");
    private static final Address TARGET = Address.flarm(1);

    private final TrafficPicture picture = new TrafficPicture(10, Set.of());

    @ParameterizedTest
    @CsvSource({
        "GLIDER, 0, 0, ON_GROUND",
        "GLIDER, 8, 0.5, ON_GROUND",
        "GLIDER, 20, 0, AIRBORNE",
        "GLIDER, 0, 2, AIRBORNE",
        "LIGHT_FIXED_WING, 13, 0, ON_GROUND",
        "LIGHT_FIXED_WING, 30, 0, AIRBORNE",
        "HEAVY_FIXED_WING, 20, 0, ON_GROUND",
        "HEAVY_FIXED_WING, 70, 0, AIRBORNE",
        "UNKNOWN, 12, 0, ON_GROUND",
        "PARAGLIDER, 1.5, 0, ON_GROUND",
        "PARAGLIDER, 8, -1, AIRBORNE",
        "LIGHTER_THAN_AIR, 1, -2, AIRBORNE"
    })
    void theMotionDecidesAndTheReportStaysAsSent(Category category, double speed, double climb, FlightState shown) {
        Traffic sent = onGround(0, speed, climb).category(category).build();

        Aircraft.Sighting seen = hear(0, Message.of(TARGET, sent)).sighting().orElseThrow();

        assertThat(seen.traffic()).isEqualTo(sent.toBuilder().flightState(shown).build());
        assertThat(seen.observation().report().orElseThrow().packet().payload(Traffic.class))
                .contains(sent);
    }

    @Test
    void aSlowSpellOfHalfAMinuteDoesNotHideIt() {
        assertThat(stateOf(hear(0, 25, 0))).isEqualTo(AIRBORNE);
        assertThat(stateOf(hear(10, 3, 0))).isEqualTo(AIRBORNE);
        assertThat(stateOf(hear(29, 3, 0))).isEqualTo(AIRBORNE);
        assertThat(stateOf(hear(31, 3, 0))).isEqualTo(ON_GROUND);
    }

    @Test
    void aLandingThatIsReportedRightlyIsBelievedAtOnce() {
        hear(0, Message.of(TARGET, onGround(0, 25, -1).flightState(AIRBORNE).build()));

        assertThat(stateOf(hear(5, 3, 0))).isEqualTo(ON_GROUND);
    }

    @Test
    void aRefusedPositionDoesNotLiftAParkedAircraft() {
        hear(0, 0, 0);
        hear(1, Message.of(TARGET, onGround(1, 50, 0).position(48.5, 8.5).build()));

        assertThat(stateOf(hear(2, 0, 0))).isEqualTo(ON_GROUND);
    }

    @Test
    void anUplinkedCopyIsJudgedToo() {
        Aircraft glitch = hear(0, uplinkOf(onGround(0, 0, 2).build()));

        assertThat(stateOf(glitch)).isEqualTo(AIRBORNE);
        assertThat(Stretch.ofPosition(glitch, Optional.empty()).activity()).isEqualTo(Activity.ON_GROUND);
    }

    @Test
    void theHistoryHasTheFlightButTakesNoGlitchOrTowForOne() {
        Stretch glitch = Stretch.ofPosition(hear(0, 0, 2), Optional.empty());
        Stretch tow = Stretch.ofPosition(hear(1, 12, 0), Optional.of(glitch));
        Stretch flight = Stretch.ofPosition(hear(2, 25, 1), Optional.of(tow));
        Stretch intoWind = Stretch.ofPosition(hear(3, 6, 0), Optional.of(flight));
        Stretch stopped = Stretch.ofPosition(hear(4, 0, 0), Optional.of(intoWind));

        assertThat(List.of(glitch, tow, flight, intoWind, stopped))
                .extracting(Stretch::activity)
                .containsExactly(
                        Activity.ON_GROUND, Activity.ON_GROUND, Activity.FLYING, Activity.FLYING, Activity.ON_GROUND);
    }

    private Aircraft hear(int second, double speed, double climb) {
        return hear(second, Message.of(TARGET, onGround(second, speed, climb).build()));
    }

    private Aircraft hear(int second, Message message) {
        Instant now = NOON.plusSeconds(second);
        picture.update(Report.of(Reception.builder(Packet.of(message)).time(now).build()), now);
        return picture.snapshot(now).get(0);
    }

    private static Message uplinkOf(Traffic traffic) {
        return Message.of(Address.ogn(9), TrafficUplink.of(List.of(new TrafficUplink.Target(TARGET, traffic))));
    }

    private static FlightState stateOf(Aircraft aircraft) {
        return aircraft.sighting().orElseThrow().traffic().flightState();
    }

    private static Traffic.Builder onGround(int second, double speed, double climb) {
        return Traffic.builder()
                .fixTime(NOON.plusSeconds(second))
                .flightState(ON_GROUND)
                .category(Category.GLIDER)
                .position(47.5, 8.5)
                .altitudeHaeMetres(900)
                .speedMetresPerSecond(speed)
                .climbMetresPerSecond(climb);
    }
}
