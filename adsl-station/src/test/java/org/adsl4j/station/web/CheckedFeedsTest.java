package org.adsl4j.station.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.adsl4j.formats.json.JsonOut;
import org.adsl4j.formats.readsb.AircraftJson;
import org.adsl4j.formats.sbs.SbsWriter;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.PositionCheck;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.station.Feed;
import org.adsl4j.station.Pace;
import org.adsl4j.station.Station;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What the state and the feeds make of twins, verdicts and located positions. */
class CheckedFeedsTest {
    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");
    private static final Address GLIDER = Address.icao(0x3D1234);

    private volatile Instant now = NOON;
    private final Station station =
            Station.builder().clocks(() -> Moment.of(now)).build();

    @AfterEach
    void end() {
        station.close();
    }

    @Test
    void twinsHaveOneAddressOnThePageAndTwoInTheFeeds() {
        for (int second = 0; second < 3; second++) {
            now = NOON.plusSeconds(second);
            hear(47.5, "north");
            hear(47.3, "south");
        }

        assertThat(states())
                .anyMatch(state -> state.contains("\"id\":\"icao:3D1234\",\"address\":\"3D1234\"")
                        && state.contains("\"station\":\"north\",\"heard_by\":[\"north\"],\"shared_address\":true"))
                .anyMatch(state -> state.contains("\"id\":\"icao:3D1234-2\",\"address\":\"3D1234\""))
                .noneMatch(state -> state.contains("position_check") || state.contains("located"));
        assertThat(AircraftJson.aircraft(station.situation()))
                .containsOnlyOnce("\"3d1234\"")
                .containsOnlyOnce("\"~f");
        for (boolean withTilde : List.of(true, false)) {
            assertThat(station.situation().aircraft())
                    .map(one -> SbsWriter.lines(one, withTilde).split(",", -1)[4])
                    .doesNotHaveDuplicates();
        }
    }

    @Test
    void onlyThePageHasAContradictedClaimOrALocationAndOnlyIfTheOwnerAllows() {
        station.accept(new PositionCheck(
                GLIDER,
                hear(47.5, "north"),
                Optional.of(PositionCheck.Verdict.CONTRADICTED),
                Optional.of(new PositionCheck.Located(new Position(47.25, 8.75), 79.2, NOON, 4)),
                false));
        now = NOON.plusSeconds(2);

        assertThat(states().get(0))
                .contains("\"position_check\":\"contradicted\"")
                .containsPattern(
                        "\"located\":\\{\"lat\":47.250*,\"lon\":8.750*,\"age_s\":2(.0)?,\"error_m\":80,\"stations\":4}");
        assertThat(AircraftJson.aircraft(station.situation()))
                .contains("3d1234")
                .doesNotContain("lat");
        station.flag(GLIDER);
        assertThat(station.situationFor(Feed.Audience.PUBLIC).aircraft()).isEmpty();
    }

    private List<String> states() {
        Situation situation = station.situation();
        return situation.aircraft().stream()
                .map(one -> JsonOut.object(json -> AircraftState.write(json, one, situation)))
                .toList();
    }

    private Optional<Position> hear(double latitude, String by) {
        Traffic traffic = Traffic.builder().fixTime(now).position(latitude, 8.5).build();
        Reception reception = Reception.builder(Packet.of(Message.of(GLIDER, traffic)))
                .time(now)
                .build();
        station.accept(Report.of(reception).withStation(by), Pace.PATIENT);
        return traffic.position();
    }
}
