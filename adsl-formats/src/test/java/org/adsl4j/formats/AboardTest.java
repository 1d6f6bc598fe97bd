package org.adsl4j.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.adsl4j.formats.flarm.FlarmSentences;
import org.adsl4j.formats.gdl90.Gdl90;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Identity;
import org.adsl4j.node.traffic.Lookout;
import org.adsl4j.node.traffic.Observation;
import org.adsl4j.node.traffic.Origin;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Test;

/** What the cockpit's formats say in an aircraft at 47 N 8 E, where the geoid lies 48.39 m above the ellipsoid. */
class AboardTest {
    private static final Instant NOW = Instant.parse("2026-05-01T10:15:30Z");
    private static final Position HOME = new Position(47, 8);
    private static final double FOOT = 0.3048;
    private static final double UNKNOWN = Double.NaN;
    private static final double OWN_HAE = 48.39 + 4000 * FOOT;
    private static final int INVALID = 0xFFF * 25 - 1000;

    private final Lookout lookout = new Lookout(new TrafficPicture(200, Set.of()));

    @Test
    void withABarometerEveryTargetIsAtItsTrueHeightAboveUs() {
        Situation situation = threeTargets(OWN_HAE, 3500 * FOOT);

        assertThat(feet(Gdl90.eachSecond(situation, 0, 0))).containsExactly(3500, 4000, 3000, 3600);
        assertThat(above(situation)).containsExactly("152", "-152", "30");
        assertThat(FlarmSentences.eachSecond(situation)).contains("$PGRMZ,3500,F,2*");
    }

    @Test
    void withoutOneAllAreAboveSeaLevelAndNoPressureAltitudeIsMixedIn() {
        Situation situation = threeTargets(OWN_HAE, UNKNOWN);

        assertThat(feet(Gdl90.eachSecond(situation, 0, 0))).containsExactly(4000, 4500, INVALID, 4100);
        assertThat(above(situation)).containsExactly("152", "", "30");
        assertThat(FlarmSentences.eachSecond(situation)).doesNotContain("PGRMZ");
    }

    @Test
    void withABarometerAloneOnlyPressureAltitudesAreCompared() {
        Situation situation = threeTargets(UNKNOWN, 3500 * FOOT);

        assertThat(feet(Gdl90.eachSecond(situation, 0, 0))).containsExactly(3500, INVALID, 3000, 3700);
        assertThat(above(situation)).containsExactly("", "-152", "61");
    }

    @Test
    void whileTheFixIsLostTargetsKeepToTheAltitudeThatTheAppRemembers() {
        Optional<Fix> last = threeTargets(OWN_HAE, 3500 * FOOT).own();
        lookout.onNoFix();

        assertThat(feet(Gdl90.eachSecond(lookout.situation(Moment.of(NOW)), last, 0, 0)))
                .containsExactly(4000, 3000, 3600);
    }

    @Test
    void theOwnshipReportNamesUsAndNoTargetHasOurBits() {
        lookout.fliesAs(new Identity(Address.flarm(9), Category.GLIDER));
        fly(OWN_HAE, UNKNOWN);
        see(9, OWN_HAE, UNKNOWN);

        List<String> reports = reports(Gdl90.eachSecond(lookout.situation(Moment.of(NOW)), 0, 0));
        assertThat(reports).hasSize(2);
        assertThat(reports.get(0)).matches("0a01000009.{26}09.*");
        assertThat(reports.get(1).substring(4, 10)).startsWith("f");
    }

    @Test
    void flarmGivesTheNearest25AndSaysWhetherWeSend() {
        fly(OWN_HAE, UNKNOWN);
        for (int number = 120; number > 0; number--) {
            see(number, OWN_HAE, UNKNOWN);
        }
        Situation situation = lookout.situation(Moment.of(NOW));

        assertThat(FlarmSentences.eachSecond(situation)).contains("$PFLAU,25,0,", ",000001,", ",000019,");
        assertThat(FlarmSentences.eachSecond(situation, 1 << 20, 50, true)).contains("$PFLAU,50,1,");
    }

    private Situation threeTargets(double ownHae, double ownPressure) {
        fly(ownHae, ownPressure);
        see(1, OWN_HAE + 500 * FOOT, UNKNOWN);
        see(2, UNKNOWN, 3000 * FOOT);
        see(3, OWN_HAE + 100 * FOOT, 3700 * FOOT);
        return lookout.situation(Moment.of(NOW));
    }

    private void fly(double hae, double pressure) {
        lookout.onFix(
                Fix.builder(NOW, HOME)
                        .altitudeHaeMetres(hae)
                        .pressureAltitudeMetres(pressure)
                        .build(),
                Moment.of(NOW));
    }

    private void see(int number, double hae, double pressure) {
        Fix fix = Fix.builder(NOW, new Offset(200.0 * number, 0).from(HOME))
                .altitudeHaeMetres(hae)
                .build();
        Origin origin = Origin.of(Optional.empty()).withPressureAltitude(pressure);
        lookout.onObservation(
                new Observation.Reported(
                        Address.icao(number),
                        fix,
                        Traffic.builder().build(),
                        origin,
                        Aircraft.Path.OTHER_RECEIVER,
                        Optional.empty(),
                        false),
                Moment.of(NOW));
    }

    private static List<String> above(Situation situation) {
        return FlarmSentences.eachSecond(situation)
                .lines()
                .filter(line -> line.startsWith("$PFLAA"))
                .map(line -> line.split(",", -1)[4])
                .toList();
    }

    private static List<Integer> feet(List<byte[]> messages) {
        return reports(messages).stream()
                .map(hex -> Integer.parseInt(hex.substring(22, 25), 16) * 25 - 1000)
                .toList();
    }

    private static List<String> reports(List<byte[]> messages) {
        return messages.stream()
                .map(HexFormat.ofDelimiter(" ")::formatHex)
                .map(hex -> hex.substring(3)
                        .replace("7d 5e", "7e")
                        .replace("7d 5d", "7d")
                        .replace(" ", ""))
                .filter(hex -> hex.matches("(0a|14).*"))
                .toList();
    }
}
