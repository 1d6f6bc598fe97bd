package org.adsl4j.formats.gnss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.payload.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IgcDecoderTest {
    private static final String START = "AXXX001\nHFDTE010726\nHFFXA035\n";
    private static final String FIRST = "B1200004612000N00718000EA0095000950";
    private static final String POINTS = FIRST + "\nB1200014612016N00718000EA0095000950\n";

    @ParameterizedTest
    @CsvSource({
        "HFALGALTGPS:ELL, MSL, 950",
        "HFALG:ELL, MSL, 950",
        "HOALGELL, MSL, 950",
        "HFALG:Ellipsoid (not MSL), MSL, 950",
        "HFALTGPS:GEO, HAE, 1001",
        "HFGPSALTITUDE:MSL, HAE, 1001",
        "HFALGALTGPS: WGS84 ellipsoid, MSL, 950",
        "HFALGALTGPS:GEO, HAE, 1001",
        "hfalg:Geoid, HAE, 1001",
        "HPALGGNSSALTITUDE:WGS84 GEOID, HAE, 1001",
        "HFALG:MSL (EGM96), HAE, 1001"
    })
    void theLogsOwnDatumComesBeforeTheUsers(String record, AltitudeDatum given, double metres) {
        Reading reading = Reading.of(START + record + "\n" + POINTS, Optional.of(given));

        assertThat(metres(reading.fixes().get(0))).isCloseTo(metres, within(0.5));
        assertThat(reading.said).singleElement().asString().contains(record, "is not used");
    }

    @Test
    void eachOfTwoJoinedLogsHasItsOwnDatum() {
        Reading reading =
                Reading.of(START + "HFALG:GEO\n" + POINTS + "AXXX002\nHFALG:NKN\nHFDTE020726\nHFFXA035\n" + POINTS);

        assertThat(reading.fixes().stream().map(fix -> Math.round(metres(fix))).distinct())
                .containsExactly(1001L, 950L);
        assertThat(reading.said).singleElement().asString().contains("'HFALG:NKN' does not say");
    }

    @ParameterizedTest
    @CsvSource({
        "B1200204612108N00718000EA0095000950, its points are 20 s apart",
        "B1159594612016N00718000EA0095000950, runs back from 12:00:00 to 11:59:59",
        "B1200014712000N00718000EA0095000950, jumps by 111",
        "'', stands alone"
    })
    void pointsThatCannotBeJoinedSayWhyOnce(String second, String cause) {
        Reading reading = Reading.of(START + "HFALG:ELL\n" + FIRST + "\n" + second);

        assertThat(reading.fixes()).isEmpty();
        assertThat(reading.said).singleElement().asString().contains(cause);
    }

    @Test
    void otherLogsWithoutAFixSayWhyOnce() {
        assertThat(List.of(
                        START + POINTS.replace("EA", "EV"),
                        "AXXX\n" + POINTS,
                        "AXXX\nHFDTE000000\n" + POINTS,
                        START,
                        "",
                        "time,lat,lon\n"))
                .zipSatisfy(
                        List.of(
                                "marked V",
                                "no HFDTE",
                                "'HFDTE000000'",
                                "no position",
                                "empty",
                                "'time,lat,lon', is not NMEA"),
                        (log, cause) -> assertThat(Reading.of(log).said)
                                .singleElement()
                                .asString()
                                .contains(cause));
    }

    @Test
    void aDatumThatIsStatedAfterThePointsIsPointedOut() {
        assertThat(Reading.of("HFDTE010726\nB1200004612000N00718000EA0095000950\nHOALG:GEO\n").said)
                .anyMatch(said -> said.startsWith("'HOALG:GEO' comes after B records"));
    }

    @Test
    void extensionsAddDecimalsToTimeAndPlace() {
        List<Fix> fixes = Reading.of(
                        START + "I023636TDS3737LAD\n" + FIRST + "55\nB1200014612016N00718000EA009500095005\n")
                .fixes();

        assertThat(fixes).hasSize(3);
        assertThat(fixes.get(0).time()).isEqualTo("2026-07-01T12:00:00.5Z");
        assertThat(fixes.get(0).position().latitudeDegrees()).isCloseTo(46 + 12.0005 / 60, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"-0012, -12", "00-12, -12", "00000, NaN"})
    void anAltitudeMayBeNegativeOrMissing(String digits, double metres) {
        Reading reading = Reading.of(START + "HFALG:ELL\n" + POINTS.replace("00950\n", digits + "\n"));

        assertThat(reading.fixes()).extracting(IgcDecoderTest::metres).containsOnly(metres);
        assertThat(reading.said).hasSize(Double.isNaN(metres) ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({
        "000000V 000001V 140000A 140001A, 2026-07-01T14:00:01Z",
        "235942V 090000A 090001A, 2026-07-01T09:00:01Z",
        "000000A 140000A 140001A, 2026-07-01T14:00:01Z",
        "115958A 115959A 000000V 120100A 120101A, 2026-07-01T12:01:01Z",
        "070000A 070001A 200000A 200001A, 2026-07-01T20:00:01Z",
        "235958A 235959A 120000V 000001A 000002A, 2026-07-02T00:00:02Z",
        "000000A 235959A 000001A 000002A, 2026-07-01T00:00:02Z"
    })
    void theHeaderHasTheDateOfTheFirstFix(String records, Instant end) {
        String log = START + records.replaceAll("(\\d{6})([AV]) ?", "B$14612000N00718000E$20095000950\n");

        assertThat(Reading.of(log).fixes()).last().extracting(Fix::time).isEqualTo(end);
    }

    @ParameterizedTest
    @CsvSource({
        "HFFXA035, '', 35",
        "HFFXA:15, '', 15",
        "HFFXA035, 005, 5",
        "HFFXA035, 000, 35",
        "HFFXA000, 000, 50",
        "HFFXA500, '', 50",
        "'', '', 50"
    })
    void theAccuracyIsTheRecordsOrTheHeadersOrAModestOne(String header, String digits, double metres) {
        Reading reading = Reading.of(
                "AXXX001\nHFDTE010726\nHFALG:ELL\n" + header + "\nI013638FXA\n" + POINTS.replace("\n", digits + "\n"));

        assertThat(reading.fixes())
                .extracting(fix -> fix.horizontalAccuracyMetres().orElseThrow())
                .containsOnly(metres);
        assertThat(reading.said).hasSize(metres == 50 ? 1 : 0);
    }

    @ParameterizedTest
    @CsvSource({"1, 0", "1, 18", "2, 18", "4, 10"})
    void repeatsOfAPositionInFlightCountForNothing(int intervalSeconds, double turnDegreesPerSecond) {
        Random random = new Random(intervalSeconds);
        StringBuilder stalling = new StringBuilder(START + "HFALG:ELL\n");
        StringBuilder clean = new StringBuilder(stalling);
        Offset way = Offset.ZERO;
        Offset logged = way;
        for (int second = 0; second <= 200; second += intervalSeconds) {
            boolean stalls =
                    second == 200 || (second % (4 * intervalSeconds) > 0 && second < 190 && random.nextBoolean());
            logged = stalls ? logged : way;
            stalling.append(record(second, logged));
            clean.append(stalls ? "" : record(second, logged));
            way = way.plus(Offset.toward(second * turnDegreesPerSecond, 22.0 * intervalSeconds));
        }
        Reading reading = Reading.of(stalling.toString());

        assertThat(reading.fixes())
                .hasSizeGreaterThan(400)
                .extracting(Fix::toString)
                .isEqualTo(Reading.of(clean.toString()).fixes().stream()
                        .map(Fix::toString)
                        .toList());
        assertThat(reading.said).anyMatch(said -> said.contains("repeats the position"));
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 200})
    void anAircraftThatStopsShortStands(int lastSecond) {
        StringBuilder log = new StringBuilder(START + "HFALG:ELL\n");
        for (int second = 0; second <= lastSecond; second++) {
            log.append(record(second, Offset.toward(0, 10.0 * Math.min(second, 10) + (second < 40 ? 0 : 4))));
        }
        Reading reading = Reading.of(log.toString());

        assertThat(reading.fixes()).hasSize(4 * lastSecond + 1);
        assertThat(reading.fixes().get(4 * 15).speedMetresPerSecond()).hasValue(0);
        assertThat(reading.said).isEmpty();
    }

    private static String record(int second, Offset way) {
        Position place = way.from(new Position(46.5, 8.5));
        return String.format(
                Locale.ROOT,
                "B12%02d%02d46%05dN008%05dEA0095000950\n",
                second / 60,
                second % 60,
                Math.round(60_000 * (place.latitudeDegrees() - 46)),
                Math.round(60_000 * (place.longitudeDegrees() - 8)));
    }

    private static double metres(Fix fix) {
        return fix.altitudeHaeMetres().orElse(Double.NaN);
    }
}
