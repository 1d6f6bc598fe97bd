package org.adsl4j.protocol.payload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.adsl4j.protocol.Examples;
import org.adsl4j.protocol.coding.Field;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrafficTest {
    @ParameterizedTest
    @CsvSource({
        "-5000,0x0000,-320",
        "-320,0x0000,-320",
        "0,0x0140,0",
        "1000,0x0528,1000",
        "61104,0x3ffe,61104",
        "1e30,0x3ffe,61104"
    })
    void g17AltitudeExamples(double metres, int code, double decoded) {
        Traffic traffic = Traffic.builder().altitudeHaeMetres(metres).build();
        assertThat(traffic.code(Traffic.ALTITUDE)).isEqualTo(code);
        assertThat(traffic.altitudeHaeMetres()).hasValue(decoded);
    }

    @ParameterizedTest
    @CsvSource({
        "0,0x00,0",
        "0.25,0x01,0.25",
        "0.75,0x03,0.75",
        "120,0xc4,120",
        "121.8,0xc4,120",
        "236,0xfe,236",
        "238,0xfe,236",
        "900,0xfe,236"
    })
    void g18SpeedExamples(double speed, int code, double decoded) {
        Traffic traffic = Traffic.builder().speedMetresPerSecond(speed).build();
        assertThat(traffic.code(Traffic.SPEED)).isEqualTo(code);
        assertThat(traffic.speedMetresPerSecond()).hasValue(decoded);
    }

    @ParameterizedTest
    @CsvSource({
        "0,0x000,0",
        "-0.01,0x000,0",
        "0.125,0x001,0.125",
        "-0.125,0x101,-0.125",
        "10,0x048,10",
        "-10,0x148,-10",
        "119,0x0ff,119",
        "500,0x0ff,119",
        "-118,0x1fe,-118",
        "-119,0x1fe,-118"
    })
    void g19ClimbExamples(double climb, int code, double decoded) {
        Traffic traffic = Traffic.builder().climbMetresPerSecond(climb).build();
        assertThat(traffic.code(Traffic.CLIMB)).isEqualTo(code);
        assertThat(traffic.climbMetresPerSecond()).hasValue(decoded);
    }

    @Test
    void whatIsNotSetIsSentAsInvalid() {
        Traffic empty = Traffic.builder().build();
        assertThat(Stream.of(Traffic.LATITUDE, Traffic.LONGITUDE, Traffic.ALTITUDE, Traffic.SPEED, Traffic.CLIMB)
                        .map(empty::code))
                .containsExactly(0x800000, 0x800000, 0x3fff, 0xff, 0x1ff);
        assertThat(empty.position()).isEmpty();
        assertThat(List.of(
                        empty.timestampSeconds(),
                        empty.altitudeHaeMetres(),
                        empty.speedMetresPerSecond(),
                        empty.climbMetresPerSecond(),
                        empty.trackDegrees()))
                .containsOnly(OptionalDouble.empty());
    }

    @Test
    void everyExponentialCodeSurvivesItsPhysicalValue() {
        for (int code = 0; code < 0x3fff; code++) {
            double metres = with(Traffic.ALTITUDE, code).altitudeHaeMetres().orElseThrow();
            assertThat(Traffic.builder().altitudeHaeMetres(metres).build().code(Traffic.ALTITUDE))
                    .isEqualTo(code);
        }
        for (int code = 0; code < 0xff; code++) {
            double speed = with(Traffic.SPEED, code).speedMetresPerSecond().orElseThrow();
            assertThat(Traffic.builder().speedMetresPerSecond(speed).build().code(Traffic.SPEED))
                    .isEqualTo(code);
        }
        for (int code : IntStream.range(0, 0x1ff).filter(each -> each != 0x100).toArray()) {
            double climb = with(Traffic.CLIMB, code).climbMetresPerSecond().orElseThrow();
            assertThat(Traffic.builder().climbMetresPerSecond(climb).build().code(Traffic.CLIMB))
                    .isEqualTo(code);
        }
    }

    @Test
    void otherMarksOfMissingValuesAreUnderstood() {
        assertThat(with(Traffic.CLIMB, 0x100).climbMetresPerSecond()).isEmpty();
        assertThat(with(Traffic.TIMESTAMP, 60).timestampSeconds()).isEmpty();
        assertThat(with(Traffic.SPEED, 0).trackDegrees()).isEmpty();
        assertThat(with(Traffic.LONGITUDE, 0x800000).position()).isEmpty();
        assertThat(with(Traffic.LATITUDE, 0x7fffff).position()).isEmpty();
    }

    @Test
    void allOnesIsNoFixOnlyWhereIssue1MayHaveSentIt() {
        Traffic ones = with(Traffic.LATITUDE, 0xffffff).toBuilder()
                .code(Traffic.LONGITUDE, 0xffffff)
                .build();
        assertThat(((Traffic) Payload.decode(2, ones.toBytes(), 0).orElseThrow()).position())
                .isEmpty();
        assertThat(((Traffic) Payload.decode(2, ones.toBytes(), 1).orElseThrow()).position())
                .isPresent();
        TrafficUplink uplink = TrafficUplink.of(List.of(new TrafficUplink.Target(Examples.SENDER, ones)));
        assertThat(uplink.targets().get(0).traffic().position()).isEmpty();
        Traffic real = Traffic.builder().position(-1 / 93206.0, -1 / 46603.0).build();
        assertThat(((Traffic) Payload.decode(2, real.toBytes(), 0).orElseThrow()).position())
                .isPresent();
    }

    @Property(seed = "6")
    void g15PositionsComeBackWithinHalfAStep(
            @ForAll @DoubleRange(min = -90, max = 90) double lat,
            @ForAll @DoubleRange(min = -180, max = 180) double lon) {
        Position back = Traffic.builder().position(lat, lon).build().position().orElseThrow();
        assertThat(back.latitudeDegrees()).isCloseTo(lat, within(0.501 / 93206));
        assertThat(back.longitudeDegrees()).isCloseTo(lon, within(0.501 / 46603));
    }

    @ParameterizedTest
    @CsvSource({"0,0", "90,128", "359.9,0", "-90,384", "630,384", "0.703125,1"})
    void g110TrackWraps(double degrees, int code) {
        assertThat(Traffic.builder().trackDegrees(degrees).build().code(Traffic.TRACK))
                .isEqualTo(code);
    }

    @ParameterizedTest
    @CsvSource({
        "12:00:10.4,12:00:10",
        "12:00:07,12:00:10",
        "12:00:21.9,12:00:10",
        "12:00:22,12:00:25",
        "12:00:06.9,11:59:55"
    })
    void g11TheFixLiesFrom12SecondsBeforeReceptionTo3After(String received, String fix) {
        assertThat(Examples.GLIDER.fixTime(at(received))).contains(at(fix));
        assertThat(Traffic.builder().fixTime(at(fix).minusMillis(9)).build().timestampSeconds())
                .hasValue(10);
    }

    @ParameterizedTest
    @CsvSource({
        "HORIZONTAL,926,0",
        "HORIZONTAL,925,1",
        "HORIZONTAL,555.6,1",
        "HORIZONTAL,185.2,2",
        "HORIZONTAL,92.6,3",
        "HORIZONTAL,30,4",
        "HORIZONTAL,10,5",
        "HORIZONTAL,3,6",
        "HORIZONTAL,2.9,7",
        "VERTICAL,150,0",
        "VERTICAL,45,1",
        "VERTICAL,10,2",
        "VERTICAL,9.9,3",
        "VELOCITY,10,0",
        "VELOCITY,3,1",
        "VELOCITY,1,2",
        "VELOCITY,0.9,3",
        "CONTAINMENT,37040,1",
        "CONTAINMENT,14816,2",
        "CONTAINMENT,7408,3",
        "CONTAINMENT,3704,4",
        "CONTAINMENT,1852,5",
        "CONTAINMENT,1111.2,6",
        "CONTAINMENT,370.4,7",
        "CONTAINMENT,185.2,8",
        "CONTAINMENT,75,9",
        "CONTAINMENT,25,10",
        "CONTAINMENT,7.5,11",
        "CONTAINMENT,7.4,12"
    })
    void qualityClassesBeginAtTheirLowerBound(Quality table, double error, int expected) {
        assertThat(table.classOf(error)).isEqualTo(expected);
        assertThat(table.bound(expected).orElse(Double.MAX_VALUE)).isGreaterThan(error);
    }

    @Test
    void g13G14AndG25NamesHaveTheNumbersOfTheirTables() {
        assertThat(Arrays.stream(Category.values()).map(value -> value.code() + " " + value.label()))
                .startsWith(
                        "0 unknown",
                        "1 light_fixed_wing",
                        "2 heavy_fixed_wing",
                        "3 light_rotorcraft",
                        "4 glider",
                        "5 lighter_than_air",
                        "6 ultralight",
                        "7 paraglider",
                        "8 parachutist",
                        "9 evtol",
                        "10 gyrocopter",
                        "11 uas_open",
                        "12 uas_specific",
                        "13 uas_certified",
                        "14 model_plane",
                        "15 heavy_rotorcraft",
                        "16 hang_glider",
                        "17 paramotor");
        assertThat(Arrays.stream(Emergency.values()).map(value -> value.code() + " " + value.label()))
                .startsWith(
                        "0 undefined",
                        "1 none",
                        "2 general",
                        "3 medical",
                        "4 no_communications",
                        "5 unlawful_interference",
                        "6 downed");
        assertThat(Arrays.stream(MobileState.values()).map(value -> value.code() + " " + value.label()))
                .startsWith("0 none", "1 offline", "2 online");
    }

    @Test
    void tablesKeepReservedCodes() {
        assertThat(with(Traffic.CATEGORY, 17).category()).isEqualTo(Category.PARAMOTOR);
        assertThat(with(Traffic.CATEGORY, 30).category()).isEqualTo(Category.RESERVED);
        assertThat(with(Traffic.CATEGORY, 30).code(Traffic.CATEGORY)).isEqualTo(30);
        assertThat(with(Traffic.EMERGENCY, 6).emergency()).isEqualTo(Emergency.DOWNED);
        assertThat(IntStream.of(13, 14, 15, 16, 17)
                        .map(code -> with(Traffic.CATEGORY, code)
                                .category()
                                .inVersion0()
                                .code()))
                .containsExactly(13, 11, 3, 7, 7);
    }

    @Test
    void impossibleValuesAreRefusedWithTheirClause() {
        assertThatThrownBy(() -> Traffic.builder().position(91, 0))
                .hasMessageContaining("latitude")
                .hasMessageContaining("G.1.5");
        assertThatThrownBy(() -> Traffic.builder().altitudeHaeMetres(Double.NaN))
                .hasMessageContaining("G.1.7");
        assertThatThrownBy(() -> Traffic.builder().speedMetresPerSecond(-1)).hasMessageContaining("G.1.8");
        assertThatThrownBy(() -> Traffic.builder().timestampSeconds(15)).hasMessageContaining("G.1.1");
    }

    private static Traffic with(Field field, int code) {
        return Examples.GLIDER.toBuilder().code(field, code).build();
    }

    private static Instant at(String time) {
        return Instant.parse("2026-07-01T" + time + "Z");
    }
}
