package org.adsl4j.node.traffic;

import static org.adsl4j.node.traffic.Air.GLIDER;
import static org.adsl4j.node.traffic.Air.HOME;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.Air.Leg;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.junit.jupiter.api.Test;

class HearersTest {
    private static final Leg NEAR = Leg.eastFrom(5000, 0);
    private static final Leg FAR = Leg.eastFrom(1_700_000, 0);

    private final Air air = new Air();

    private static Report atHome(Report report) {
        return report.withStation("home")
                .withSite(Fix.builder(Air.NOON, HOME).altitudeHaeMetres(500).build());
    }

    @Test
    void aPositionBeyondAStationsHorizonIsNeverBelievedButItsSenderCanBeLocated() {
        for (int second = 0; second < 30; second++) {
            assertThat(air.hear(Message.of(GLIDER, FAR.at(second)), second + 0.4, HearersTest::atHome)
                            .moved())
                    .isEmpty();
        }
        PositionCheck.Located found = new PositionCheck.Located(HOME, 90, Air.time(29), 4);
        air.check(Optional.of(FAR.placeAt(29)), Optional.empty(), Optional.of(found), 30);

        Aircraft one = air.at(30).get(0);
        assertThat(one.sighting()).isEmpty();
        assertThat(one.isBeyondHorizon()).isTrue();
        assertThat(one.heardBy()).containsExactly("home");
        assertThat(one.located()).contains(found);
        assertThat(air.lookout.leftOut()).containsEntry(LeftOut.BEYOND_HORIZON, 30L);
    }

    @Test
    void aFarSenderCostsTheNearOneWithItsAddressNothing() {
        for (int second = 0; second < 10; second++) {
            air.hear(Message.of(GLIDER, NEAR.at(second)), second + 0.4, HearersTest::atHome);
            air.hear(Message.of(GLIDER, FAR.at(second)), second + 0.6, HearersTest::atHome);
        }

        assertThat(air.at(10)).singleElement().matches(one -> !one.isBeyondHorizon() && !one.hasJumped());
    }

    @Test
    void withoutASiteThreeOtherAircraftOutvoteItEvenIfItCameFirst() {
        for (int second = 0; second < 10; second++) {
            TrafficPicture.Changes far =
                    air.hear(Message.of(GLIDER, FAR.at(second)), second + 0.3, report -> report.withStation("old"));
            assertThat(far.moved()).hasSize(second < 5 ? 1 : 0);
            for (int other = 1; second >= 3 && other <= 3; other++) {
                air.hear(
                        Message.of(Address.icao(other), NEAR.at(second)),
                        second + 0.4,
                        report -> report.withStation("old"));
            }
        }
    }

    @Test
    void theStationsThatHeardAnAircraftAreFewAndRecent() {
        for (int station = 0; station < 12_000; station++) {
            String name = "s" + station;
            air.hear(Message.of(GLIDER, NEAR.at(0)), 0.4, report -> report.withStation(name));
        }
        assertThat(air.at(1).get(0).heardBy()).hasSize(12);

        air.hear(Message.of(GLIDER, NEAR.at(40)), 40.4, HearersTest::atHome);
        air.hear(Message.of(GLIDER, NEAR.at(40)).relayed(), 40.9, report -> report.withStation("relayed"));
        assertThat(air.at(41).get(0).heardBy()).containsExactly("home");
    }
}
