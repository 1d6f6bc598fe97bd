package org.adsl4j.node.traffic;

import static org.adsl4j.node.traffic.Air.GLIDER;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Air.Leg;
import org.adsl4j.protocol.network.Verification;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Status;
import org.junit.jupiter.api.Test;

class TwinsTest {
    private static final Leg NORTH = Leg.eastFrom(5000, 0);
    private static final Leg SOUTH = Leg.eastFrom(-10_000, 0);

    private final Air air = new Air();

    @Test
    void twoSendersAreTwoAircraftAtTheirThirdFixAndEachKeepsItsStation() {
        for (int second = 0; second < 3; second++) {
            air.hear(Message.of(GLIDER, NORTH.at(second)), second + 0.4, report -> report.withStation("north"));
            air.hear(Message.of(GLIDER, SOUTH.at(second)), second + 0.6, report -> report.withStation("south"));
        }

        List<Aircraft> twins = air.at(3);
        assertThat(twins).extracting(one -> one.id().toString()).containsExactly("icao:3D1234", "icao:3D1234-2");
        assertThat(twins).extracting(Aircraft::number).doesNotHaveDuplicates();
        assertThat(twins).extracting(Aircraft::heardBy).containsExactly(List.of("north"), List.of("south"));
        assertThat(twins).allMatch(one -> one.sharesAddress() && !one.hasJumped());
        assertThat(AircraftId.parse("icao:3D1234-2")).isEqualTo(twins.get(1).id());
    }

    @Test
    void whenTheFirstFallsSilentTheSecondKeepsItsIdAndStatusKeepsNoGhostAlive() {
        for (int second = 0; second < 80; second++) {
            if (second < 10) {
                air.hear(NORTH, second);
            }
            air.hear(SOUTH, second);
            air.hear(Message.of(GLIDER, Status.builder().build()), second + 0.7, report -> report);
        }

        assertThat(air.at(80)).singleElement().satisfies(one -> {
            assertThat(one.id().twin()).isEqualTo(2);
            assertThat(one.sharesAddress()).isFalse();
        });
    }

    @Test
    void tracksThatCrossStayApartThoughPacketsAreLost() {
        for (int seed = 0; seed < 200; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            Air sky = new Air();
            double heading = random.nextDouble(360);
            List<Leg> legs = List.of(
                    throughHomeAt40(heading, random), throughHomeAt40(heading + random.nextDouble(45, 315), random));
            double[] phases = {0, random.nextInt(3) / 4.0};
            Map<AircraftId, Leg> flown = new HashMap<>();
            for (int second = 0; second < 80; second++) {
                for (int i = 0; i < 2; i++) {
                    Leg leg = legs.get(i);
                    if (second < 4 || random.nextDouble() > 0.3) {
                        for (Aircraft moved : sky.hear(leg, second + phases[i]).moved()) {
                            assertThat(flown.computeIfAbsent(moved.id(), id -> leg))
                                    .as("seed %d at %d s", seed, second)
                                    .isEqualTo(leg);
                        }
                    }
                }
            }
            assertThat(flown).as("seed %d", seed).hasSize(2);
        }
    }

    @Test
    void aLostPacketDoesNotLetTheNewcomerTakeTheTrack() {
        air.hear(NORTH, 0);
        air.hear(SOUTH, 0);
        assertThat(air.hear(SOUTH, 1).moved()).isEmpty();
        assertThat(air.hear(SOUTH, 2).moved()).isEmpty();
        assertThat(air.hear(NORTH, 3).moved()).hasSize(1);
    }

    @Test
    void aLastingJumpAndALoneFalsePacketMakeNoTwin() {
        for (int second = 0; second < 60; second++) {
            air.hear(second < 20 || second >= 40 ? NORTH : SOUTH, second);
            if (second % 15 == 5) {
                air.hear(Leg.eastFrom(0, 9000), second);
            }
            assertThat(air.at(second + 0.9)).singleElement().matches(one -> !one.sharesAddress());
        }
        assertThat(air.at(60).get(0).sighting().orElseThrow().position()).isEqualTo(NORTH.placeAt(59));
    }

    @Test
    void copiesAndReplaysMakeNoTwinHoweverLateTheyAre() {
        for (int delay = 1; delay <= 60; delay++) {
            Air sky = new Air();
            for (int second = 0; second < delay + 20; second++) {
                sky.hear(NORTH, second);
                sky.hear(Message.of(GLIDER, SOUTH.at(second)).relayed(), second + 0.5, report -> report);
                if (second >= delay) {
                    sky.hear(Message.of(GLIDER, NORTH.at(second - delay)), second + 0.6, report -> report);
                }
            }
            assertThat(sky.at(delay + 20)).as("%d s late", delay).hasSize(1);
        }
    }

    @Test
    void aSignatureEndsTheTwinsAndLetsNoNewOneStart() {
        for (int second = 0; second < 20; second++) {
            SignatureState state = second < 5 ? SignatureState.NONE : SignatureState.VALID;
            air.hear(SOUTH, second);
            air.hear(
                    Message.of(GLIDER, NORTH.at(second)),
                    second + 0.6,
                    report -> report.withSignature(state, Verification.ABSENT));
            assertThat(air.at(second + 0.9)).hasSize(second >= 2 && second < 5 ? 2 : 1);
        }
        assertThat(air.at(20).get(0).sighting().orElseThrow().position()).isEqualTo(NORTH.placeAt(19));
    }

    @Test
    void anAddressHasFourAircraftAtMostAndTheRestAreCounted() {
        for (int second = 0; second < 30; second++) {
            for (int sender = 0; sender < 7; sender++) {
                air.hear(Leg.eastFrom(4000 * sender, 0), second);
            }
        }

        assertThat(air.at(30)).hasSize(4).noneMatch(one -> !one.sharesAddress());
        assertThat(air.lookout.leftOut().get(LeftOut.TOO_MANY_TWINS)).isPositive();
    }

    private static Leg throughHomeAt40(double heading, SplittableRandom random) {
        Offset velocity = Offset.toward(heading, random.nextDouble(30, 60));
        return new Leg(velocity.times(-40), velocity);
    }
}
