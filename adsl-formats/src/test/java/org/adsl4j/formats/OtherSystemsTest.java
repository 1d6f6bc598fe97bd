package org.adsl4j.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.adsl4j.formats.aprs.AprsReader;
import org.adsl4j.formats.flarm.FlarmSentences;
import org.adsl4j.formats.gdl90.Gdl90;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.readsb.AircraftJson;
import org.adsl4j.formats.readsb.AircraftJsonReader;
import org.adsl4j.formats.sbs.SbsReader;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.Lookout;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.node.uplink.ForeignReport;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Other systems' targets, from each reader through the picture to each output. */
class OtherSystemsTest {
    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");
    private static final String PLACE = ",qAS,Hill:/120000h4730.10N/00830.20E";

    private static List<ForeignReport> withoutHeightOrMotion() {
        return List.of(
                sbs(",,", "", "0"),
                sbs("9000,,", "", "0"),
                json(""),
                json(", \"alt_baro\": 9000"),
                aprs("ICA4B1801>OGFLR" + PLACE + "' !W12! id054B1801"),
                aprs("ICA4B1801>OGADSB" + PLACE + "^.../.../A=009000 id254B1801"));
    }

    @ParameterizedTest
    @MethodSource("withoutHeightOrMotion")
    void whatIsNotSaidIsUnknownInEveryOutput(ForeignReport report) {
        Situation situation = pictureOf(report);

        assertThat(flarm(situation).subList(4, 11)).containsExactly("", "1", "4B1801", "", "", "", "");
        assertThat(gdl90(situation))
                .as("no altitude and no track; no speed and no climb")
                .matches(".{24}fff8..fff800.*");
        assertThat(aircraftJson(situation).keys())
                .contains("lat")
                .doesNotContain("alt_geom", "gs", "track", "geom_rate");
        assertThat(aircraftJson(situation).has("alt_baro"))
                .isEqualTo(report.origin().pressureAltitudeMetres().isPresent());
    }

    private static List<ForeignReport> fastAndWithoutTrack() {
        return List.of(
                sbs("30000H,600,", "-25600", "0"),
                json(", \"alt_geom\": 30000, \"gs\": 600, \"geom_rate\": -25600"),
                aprs("ICA4B1801>OGFLR" + PLACE + "^000/600/A=030000 id254B1801 -25600fpm"));
    }

    @ParameterizedTest
    @MethodSource("fastAndWithoutTrack")
    void valuesBeyondAdslsRangesComeThroughAndNoTrackIsMadeUp(ForeignReport report) {
        Situation situation = pictureOf(report);

        assertThat(flarm(situation).subList(7, 10)).containsExactly("", "", "309");
        assertThat(gdl90(situation))
                .as("no track; 600 kt and -400 steps of 64 ft a minute")
                .matches(".{27}8..258e70.*");
        assertThat(aircraftJson(situation).number("gs")).contains(600.0);
        assertThat(aircraftJson(situation).number("geom_rate")).contains(-25600.0);
        assertThat(aircraftJson(situation).has("track")).isFalse();
    }

    @Test
    void aTrackAndAClimbNeedNoSpeed() {
        assertThat(flarm(pictureOf(sbs(",,270", "640", "0"))).subList(7, 11)).containsExactly("270", "", "", "3.3");
    }

    @ParameterizedTest
    @CsvSource({"0, AIRBORNE", "0.0, AIRBORNE", "False, AIRBORNE", "-1, ON_GROUND", "1.0, ON_GROUND", "True, ON_GROUND"
    })
    void anSbsFlagMayBeSpeltInSeveralWays(String flag, FlightState state) {
        assertThat(sbs(",,", "", flag).target().traffic().flightState()).isEqualTo(state);
    }

    @ParameterizedTest
    @CsvSource({"id3E110A02 FNT7D, MEDICAL", "id3E110A02 FNT7E, GENERAL", "FNT7F, GENERAL", "FNT7d, MEDICAL"})
    void aFanetCallForHelpFromTheGroundIsAnEmergency(String state, Emergency emergency) {
        Situation situation = pictureOf(aprs("FNT110A02>OGNFNT" + PLACE + "n !W57! " + state));

        assertThat(situation.nearest(1).get(0).emergency()).isEqualTo(emergency);
    }

    @ParameterizedTest
    @CsvSource({"140/-03", "090/1050", ".../...", "'   /   '"})
    void anOddCourseOrSpeedDoesNotCostTheAltitude(String motion) {
        Fix fix = aprs("FLRDD0061>OGFLR" + PLACE + "'" + motion + "/A=002900 id06DD0061")
                .target()
                .fix();

        assertThat(fix.altitudeHaeMetres().orElseThrow()).isBetween(925.0, 940.0);
        assertThat(fix.speedMetresPerSecond()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"360, true", "361, false", "999, false"})
    void aCourseBeyondTheCircleIsUnknown(String course, boolean isKnown) {
        Fix fix = aprs("FLRDD0061>OGFLR" + PLACE + "'" + course + "/050/A=002900 id06DD0061")
                .target()
                .fix();

        assertThat(fix.trackDegrees().isPresent()).isEqualTo(isKnown);
        assertThat(fix.speedMetresPerSecond()).isPresent();
    }

    @ParameterizedTest
    @CsvSource({"OGLT24, 12345678", "OGSKYL, 9345678901"})
    void aServicesOwnNumberIsNoIdWhateverItsLength(String service, String number) {
        String line = "FLRDD000E>" + service + PLACE + "'090/050/A=002900 id" + number;

        assertThat(aprs(line).target().address()).isEqualTo(Address.flarm(0xDD000E));
        assertThat(AprsReader.flagged(line)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"FL095.00", "FL95"})
    void anAdsbLineWithAFlightLevelHasAHeightToo(String level) {
        ForeignReport report = aprs("ICA4B1801>OGADSB" + PLACE + "^090/250/A=010000 id254B1801 " + level);

        assertThat(report.target().fix().altitudeHaeMetres().orElseThrow()).isBetween(3090.0, 3100.0);
        assertThat(report.origin().pressureAltitudeMetres().orElseThrow()).isBetween(2895.0, 2896.0);
    }

    @ParameterizedTest
    @CsvSource({
        "NAV0A1B2C, id1C400A1B2C, random:0A1B2C",
        "FLRDD0002, id0420DD0002, flarm:DD0002",
        "FMT123456, !W78!, random:123456",
        "ICA3E7540, id0-2860357, icao:3E7540"
    })
    void theAddressIsInTheIdOrElseInTheCallSign(String callSign, String id, String address) {
        assertThat(aprs(callSign + ">OGNAVI" + PLACE + "g270/015/A=006000 " + id)
                        .target()
                        .address())
                .isEqualTo(Address.parse(address));
    }

    @Test
    void aLongIdMayRefuseTracking() {
        assertThat(AprsReader.flagged("NAV0A1B2C>OGNAVI" + PLACE + "g id5C400A1B2C"))
                .map(Address::value)
                .contains(0x0A1B2C);
    }

    @ParameterizedTest
    @CsvSource({"FNT0828B8, _152/001g002t057", "FNB1103CE, &/A=001000", "FNT110A02, n id3E110A02 FNT71"})
    void aWeatherStationAReceiverAndAWalkerAreNoAircraft(String callSign, String rest) {
        assertThat(AprsReader.report(callSign + ">OGNFNT" + PLACE + rest, NOON)).isEmpty();
    }

    private static ForeignReport sbs(String altitudeSpeedTrack, String climb, String onGround) {
        return new SbsReader()
                .report(
                        "MSG,3,1,1,4B1801,1,,,,,," + altitudeSpeedTrack + ",47.6,8.4," + climb + ",,,,," + onGround,
                        Optional.of(NOON))
                .orElseThrow();
    }

    private static ForeignReport json(String more) {
        JsonObject file = JsonObject.parse("{\"now\": " + NOON.getEpochSecond()
                + ", \"aircraft\": [{\"hex\": \"4b1801\", \"lat\": 47.6, \"lon\": 8.4, \"seen_pos\": 0" + more + "}]}");
        return AircraftJsonReader.reports(file, (line, cause) -> {
                    throw new AssertionError(cause);
                })
                .get(0);
    }

    private static ForeignReport aprs(String line) {
        return AprsReader.report(line, NOON).orElseThrow();
    }

    private static Situation pictureOf(ForeignReport report) {
        Lookout lookout = new Lookout(new TrafficPicture(1, Set.of()));
        lookout.standsAt(Fix.builder(NOON, new Position(47.5, 8.5))
                .altitudeHaeMetres(500)
                .build());
        lookout.onObservation(report.toObservation(), Moment.of(NOON));
        return lookout.situation(Moment.of(NOON));
    }

    private static List<String> flarm(Situation situation) {
        String sentences = FlarmSentences.eachSecond(situation);
        return List.of(sentences.substring(sentences.indexOf("$PFLAA")).split(","));
    }

    private static String gdl90(Situation situation) {
        List<byte[]> messages = Gdl90.eachSecond(situation, 0, 0);
        return HexFormat.of().formatHex(messages.get(messages.size() - 1));
    }

    private static JsonObject aircraftJson(Situation situation) {
        return JsonObject.parse(AircraftJson.aircraft(situation))
                .objects("aircraft")
                .get(0);
    }
}
