package org.adsl4j.node.traffic;

import static org.adsl4j.node.traffic.Air.GLIDER;
import static org.adsl4j.node.traffic.Air.HOME;
import static org.adsl4j.node.traffic.PositionCheck.Verdict.CONFIRMED;
import static org.adsl4j.node.traffic.PositionCheck.Verdict.CONTRADICTED;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.Air.Leg;
import org.adsl4j.node.traffic.PositionCheck.Located;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Status;
import org.junit.jupiter.api.Test;

class FindingsTest {
    private static final Leg NORTH = Leg.eastFrom(5000, 0);
    private static final Leg SOUTH = Leg.eastFrom(-10_000, 0);
    private static final Located FOUND = new Located(HOME, 80, Air.time(1), 4);

    private final Air air = new Air();

    @Test
    void aVerdictLapsesAndALocationStays() {
        air.hear(NORTH, 0);
        judge(NORTH, 0, CONFIRMED, 1);
        for (int second = 1; second < 20; second++) {
            air.hear(NORTH, second);
            Aircraft one = air.at(second + 0.5).get(0);
            assertThat(one.positionCheck().isPresent()).isEqualTo(second < 13);
            assertThat(one.located()).contains(FOUND);
        }
    }

    @Test
    void aVerdictDoesNotFollowAJumpEvenIfItComesLate() {
        air.hear(NORTH, 0);
        judge(NORTH, 0, CONFIRMED, 1);
        air.hear(SOUTH, 1);
        air.hear(SOUTH, 2);
        assertThat(air.at(2.5).get(0).positionCheck()).isEmpty();

        judge(NORTH, 0, CONFIRMED, 2.6);
        assertThat(air.at(2.7).get(0).positionCheck()).isEmpty();
        assertThat(air.lookout.leftOut()).containsEntry(LeftOut.UNMATCHED_CHECK, 1L);
    }

    @Test
    void aVerdictSaysNothingOfACopy() {
        air.hear(NORTH, 0);
        judge(NORTH, 0, CONFIRMED, 1);
        air.hear(Message.of(GLIDER, NORTH.at(5)).relayed(), 5.6, report -> report);

        assertThat(air.at(6).get(0).positionCheck()).isEmpty();
    }

    @Test
    void eachTwinGetsItsOwnVerdict() {
        for (int second = 0; second < 6; second++) {
            air.hear(NORTH, second);
            air.hear(SOUTH, second);
            judge(SOUTH, second, CONTRADICTED, second + 0.5);
            assertThat(air.at(second + 0.6).get(0).positionCheck()).isEmpty();
        }
        judge(NORTH, 4, CONFIRMED, 6);

        assertThat(air.at(6))
                .extracting(one -> one.positionCheck().orElseThrow())
                .containsExactly(CONFIRMED, CONTRADICTED);
    }

    @Test
    void aContradictedClaimIsNotPassedOnButItsEmergencyIs() {
        air.hear(NORTH, 0);
        judge(NORTH, 0, CONTRADICTED, 1);
        TrafficPicture.Changes changes = air.hear(
                Message.of(
                        GLIDER,
                        NORTH.at(1).toBuilder().emergency(Emergency.GENERAL).build()),
                1.4,
                report -> report);

        assertThat(changes.moved()).isEmpty();
        assertThat(changes.alerting()).hasSize(1);
        Situation situation = air.lookout.situation(Moment.of(Air.time(2)));
        assertThat(situation.nearest(10)).isEmpty();
        assertThat(situation.unlocatedEmergencies()).hasSize(1);
        assertThat(air.lookout.leftOut()).containsEntry(LeftOut.CONTRADICTED, 1L);
    }

    @Test
    void aSenderThatNeverHadAFixIsLocatedForAsLongAsItIsHeard() {
        for (int second = 0; second <= 100; second += 20) {
            air.hear(Message.of(GLIDER, Status.builder().build()), second, report -> report);
            if (second == 0) {
                air.check(Optional.empty(), Optional.empty(), Optional.of(FOUND), 1);
            }
        }

        assertThat(air.at(101).get(0).located()).contains(FOUND);
        assertThat(air.at(101).get(0).sighting()).isEmpty();
        air.check(Optional.empty(), Optional.empty(), Optional.of(FOUND), 150);
        assertThat(air.at(161)).isEmpty();
    }

    @Test
    void aSimulatedCheckSaysNothingOfARealAircraft() {
        air.hear(NORTH, 0);
        air.lookout.onCheck(
                new PositionCheck(
                        GLIDER, Optional.of(NORTH.placeAt(0)), Optional.of(CONTRADICTED), Optional.empty(), true),
                Moment.of(Air.time(1)));

        assertThat(air.at(1).get(0).positionCheck()).isEmpty();
    }

    private void judge(Leg leg, int claimSecond, PositionCheck.Verdict verdict, double seconds) {
        air.check(Optional.of(leg.placeAt(claimSecond)), Optional.of(verdict), Optional.of(FOUND), seconds);
    }
}
