package org.adsl4j.formats.gnss;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.beacon.FixReplay;
import org.adsl4j.node.beacon.WeekRollover;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The aircraft climbs at 5 m/s from 1000 m above sea level. */
class BarometerTest {
    private static final long NONE = -1;

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void flarmsSentenceIsTakenWhereverItStands(int place) {
        Reading reading = read(place, second -> "PGRMZ,2963,F,2");

        assertThat(metres(reading).subList(1, 8)).containsOnly(903L);
        assertThat(reading.fixes().get(7).altitudeHaeMetres()).hasValue(1083);
    }

    @Test
    void stratuxsSentenceIsTakenOnceItDiffersFromTheGnss() {
        assertThat(metres(read(2, second -> "PGRMZ,2963,f,3"))).startsWith(NONE).endsWith(903L, 903L, 903L, 903L);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aCopyOfTheGnssAltitudeIsNotTaken(int place) {
        Reading reading = read(place, second -> "PGRMZ," + Math.round((1000 + 5 * second) / 0.3048) + ",f,3");

        assertThat(metres(reading)).containsOnly(NONE);
        assertThat(reading.said).anyMatch(note -> note.contains("until it differs"));
    }

    @Test
    void aGarminsAltimeterIsNotTaken() {
        Reading reading = read(2, second -> "PGRME,15.0,M,45.0,M,25.0,M PGRMZ,2963,f,3");

        assertThat(metres(reading)).containsOnly(NONE);
        assertThat(reading.said).anyMatch(note -> note.contains("Garmin"));
    }

    @Test
    void aReadingGrowsOld() {
        Reading reading = read(2, second -> second == 1 ? "PGRMZ,2963,F,2" : "PFLAU");

        assertThat(metres(reading)).containsExactly(NONE, NONE, 903L, 903L, NONE, NONE, NONE, NONE);
        assertThat(reading.said).anyMatch(note -> note.contains("too old"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"PGRMZ,,F,2", "PGRMZ,x,F,2", "PGRMZ,2963,Q,2", "PGRMZ,60000,F,2", "PGRMZ,"})
    void anUnusableReadingEndsTheOneBefore(String bad) {
        assertThat(metres(read(0, second -> second < 4 ? "PGRMZ,2963,F,2" : bad)))
                .containsExactly(903L, 903L, 903L, 903L, NONE, NONE, NONE, NONE);
    }

    @Test
    void everyCopyOfAFixKeepsItAndAdslNeverCarriesIt() {
        Fix fix = read(0, second -> "PGRMZ,2963,F,2").fixes().get(3).toBuilder()
                .pressureAltitudeMetres(900)
                .climbMetresPerSecond(2)
                .build();
        Instant later = fix.time().plus(WeekRollover.PERIOD);

        assertThat(WeekRollover.undone(fix, later).pressureAltitudeMetres()).hasValue(900);
        assertThat(new FixReplay().moved(fix, later).pressureAltitudeMetres()).hasValue(900);
        assertThat(fix.propagatedTo(fix.time().plusSeconds(2)).pressureAltitudeMetres())
                .hasValue(904);
        assertThat(fix.toBuilder()
                        .altitudeHaeMetres(Double.NaN)
                        .build()
                        .toTraffic()
                        .build()
                        .altitudeHaeMetres())
                .isEmpty();
    }

    private static Reading read(int place, IntFunction<String> pgrmz) {
        StringBuilder text = new StringBuilder();
        for (int second = 0; second < 8; second++) {
            List<String> bodies = new ArrayList<>(List.of(
                    "GPRMC,12000" + second + ",A,4700.0,N,00800.0,E,50,90,010726,,,A",
                    "GPGGA,12000" + second + ",4700.0,N,00800.0,E,1,09,0.9," + (1000 + 5 * second) + ",M,48,M,,"));
            bodies.add(place, pgrmz.apply(second));
            text.append(Reading.nmea(String.join(" ", bodies)));
        }
        return Reading.of(text.toString());
    }

    private static List<Long> metres(Reading reading) {
        return reading.fixes().stream()
                .map(fix -> Math.round(fix.pressureAltitudeMetres().orElse(NONE)))
                .toList();
    }
}
