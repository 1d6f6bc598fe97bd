package org.adsl4j.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.adsl4j.formats.aprs.AprsPacing;
import org.adsl4j.formats.aprs.AprsWriter;
import org.adsl4j.formats.asterix.Cat021;
import org.adsl4j.formats.flarm.FlarmSentences;
import org.adsl4j.formats.gdl90.Gdl90;
import org.adsl4j.formats.readsb.AircraftJson;
import org.adsl4j.formats.sbs.SbsWriter;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Test;

class FeedFormatsTest {
    private static final Instant NOW = Instant.parse("2026-05-01T10:15:30Z");
    private static final Position HOME = new Position(47, 8);

    private final TrafficPicture picture = new TrafficPicture(10, Set.of());
    private final Fix own = Fix.builder(NOW, HOME)
            .altitudeHaeMetres(865)
            .speedMetresPerSecond(0)
            .build();

    @Test
    void flarmGivesTheTargetRelativeToTheOwnPositionAndRepeatsIt() {
        hear(glider());

        assertThat(FlarmSentences.eachSecond(situation(0)))
                .contains("$PFLAA,0,-850,1420,135,2,DD1234,270,,28,1.5,1*74\r\n")
                .contains("$GPGGA,101530.00,4700.0000,N,00800.0000,E,1,,,816.6,M,48.4,M,,")
                .contains("$PFLAU,1,0,1,1,0,,0,,,");
        assertThat(FlarmSentences.eachSecond(situation(2))).contains("$PFLAA,0,-850,1364,138,");
        assertThat(FlarmSentences.eachSecond(situation(11))).doesNotContain("PFLAA");
    }

    @Test
    void gdl90HasOneDatumForTheOwnAndTheTrafficReport() {
        hear(glider().toBuilder().altitudeHaeMetres(865).build());

        List<String> altitudes = Gdl90.eachSecond(situation(0), 0, 0).stream()
                .filter(message -> message[1] == 0x0A || message[1] == 0x14)
                .map(message -> HexFormat.of().formatHex(message).substring(24, 27))
                .toList();

        assertThat(altitudes).containsExactly("093", "093");
    }

    @Test
    void noFeedSaysOnGroundOfATargetThatMovesAsInFlight() {
        assertThat(feedsOf(
                        glider().toBuilder().flightState(FlightState.ON_GROUND).build()))
                .isEqualTo(feedsOf(glider()));
    }

    @Test
    void everyFeedSaysOnGroundOfATargetThatTaxis() {
        Traffic slow = glider().toBuilder()
                .speedMetresPerSecond(3)
                .climbMetresPerSecond(0)
                .build();

        assertThat(feedsOf(slow.toBuilder().flightState(FlightState.ON_GROUND).build()))
                .doesNotContainAnyElementsOf(feedsOf(slow));
    }

    @Test
    void textFromTheAirCannotBecomeSyntax() {
        hear(OgnDiagnostics.ofText(OgnDiagnostics.Item.REGISTRATION, "d-1,*$<b>\""));
        Aircraft aircraft = hear(glider()).get(0);

        assertThat(SbsWriter.lines(aircraft, true).lines())
                .hasSize(2)
                .allMatch(line -> line.split(",", -1).length == 22 && line.contains(",~DD1234,"))
                .first()
                .asString()
                .contains(",D1B,");
        assertThat(AprsWriter.position(aircraft) + FlarmSentences.eachSecond(situation(0)))
                .doesNotContain("<b>");
    }

    @Test
    void aircraftJsonHasGeometricAltitudeOnlyAndMarksOtherAddresses() {
        hear(glider());

        assertThat(AircraftJson.aircraft(situation(1)))
                .contains(
                        "\"now\":1777630531,",
                        "\"hex\":\"~dd1234\"",
                        "\"alt_geom\":3281,\"gs\":54.4,\"track\":270,\"geom_rate\":295,\"category\":\"B1\"")
                .doesNotContain("alt_baro", "null");
    }

    @Test
    void aprsIsThinnedOnAStraightPathAndNotInATurn() {
        AprsPacing pacing = new AprsPacing();
        List<Integer> sent = new ArrayList<>();
        for (int second = 0; second < 30; second++) {
            Position place = new Offset(28 * Math.max(0, second - 22), -28 * Math.min(22, second)).from(HOME);
            Traffic traffic = glider().toBuilder()
                    .fixTime(NOW.plusSeconds(second))
                    .position(place)
                    .climbMetresPerSecond(0)
                    .trackDegrees(second < 22 ? 270 : 0)
                    .build();
            Report report = Report.of(Reception.builder(Packet.of(Message.of(Address.flarm(1), traffic)))
                    .build());
            if (pacing.isDue(picture.update(report, NOW.plusSeconds(second)).get(0))) {
                sent.add(second);
            }
        }

        assertThat(sent).containsExactly(0, 20, 24);
    }

    /** GDL 90, FLARM, SBS, ASTERIX and aircraft.json, of a picture that holds this target alone. */
    private List<String> feedsOf(Traffic traffic) {
        List<Aircraft> all = new TrafficPicture(1, Set.of()).update(reportOf(traffic), NOW);
        Situation situation = new Situation(NOW, all, Optional.of(own), 1);
        return List.of(
                Gdl90.eachSecond(situation, 0, 0).stream()
                        .map(HexFormat.of()::formatHex)
                        .toList()
                        .toString(),
                FlarmSentences.eachSecond(situation),
                SbsWriter.lines(all.get(0), true),
                HexFormat.of().formatHex(Cat021.block(all.get(0), 1, 1)),
                AircraftJson.aircraft(situation));
    }

    private Situation situation(int secondsLater) {
        return new Situation(NOW.plusSeconds(secondsLater), picture.snapshot(NOW), Optional.of(own), 1);
    }

    private List<Aircraft> hear(Payload payload) {
        return picture.update(reportOf(payload), NOW);
    }

    private static Report reportOf(Payload payload) {
        return Report.of(Reception.builder(Packet.of(Message.of(Address.flarm(0xDD1234), payload)))
                .time(NOW)
                .build());
    }

    private static Traffic glider() {
        return Traffic.builder()
                .fixTime(NOW)
                .flightState(FlightState.AIRBORNE)
                .category(Category.GLIDER)
                .position(new Offset(-850, 1420).from(HOME))
                .altitudeHaeMetres(1000)
                .speedMetresPerSecond(28)
                .trackDegrees(270)
                .climbMetresPerSecond(1.5)
                .build();
    }
}
