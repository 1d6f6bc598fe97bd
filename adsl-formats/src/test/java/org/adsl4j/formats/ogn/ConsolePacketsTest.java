package org.adsl4j.formats.ogn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.adsl4j.formats.aprs.AprsReader;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.uplink.ForeignReport;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConsolePacketsTest {
    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");
    private static final String APRS =
            "FLRDD0021>OGFLR,qOR:/120000h4730.00N/00830.00E'090/050/A=005000 id06DD0021 +000fpm FL048.00";
    private static final String MOTION =
            "DD0021 120001: [ +47.50000,  +8.50034]deg  1524m  +0.0m/s  25.7m/s 090.0deg  ";
    private static final String PACKET = "0.512sec:868.195MHz:   1:2:" + MOTION
            + "+0.0deg/s 1m5 02x03m Fn:00f__ -4.10kHz 20.5/31.0dB/0  0e     0.3km 052.0deg +70.1deg";
    private static final String STEALTHY = PACKET.replace(" 1:2:", "s1:2:");

    private final ConsolePackets packets = new ConsolePackets();
    private final List<Address> flagged = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                PACKET,
                PACKET + " +  !       B0613",
                "0.1sec:868.411MHz:   1:2:" + MOTION
                        + "+0.0deg/sec 5 02x02m +11.2kHz 11.0dB  1e   33.1km 211.8deg  +3.0deg",
                "0.5sec:868.393MHz: 2:" + MOTION
                        + "-.-  __0 03x15m L_:___o_-17.02kHz 52.2/67.5dB/0  0e 0.0km 000.0deg -43.3deg"
            })
    void aPacketOfAnyReleaseContinuesItsTrackOnce(String line) {
        ForeignReport first = follow(APRS);
        ForeignReport next = read(line).orElseThrow();

        Fix fix = next.target().fix();
        assertThat(fix.time()).isEqualTo(NOON.plusSeconds(1));
        assertThat(fix.position()).isEqualTo(new Position(47.5, 8.50034));
        assertThat(fix.altitudeHaeMetres().orElseThrow())
                .isCloseTo(first.target().fix().altitudeHaeMetres().orElseThrow(), within(0.1));
        assertThat(next.target().address()).isEqualTo(Address.flarm(0xDD0021));
        assertThat(next.target().traffic().category()).isEqualTo(Category.GLIDER);
        assertThat(next.origin().system()).isEqualTo("flarm");
        assertThat(next.origin().pressureAltitudeMetres()).isEmpty();
        assertThat(read(line)).isEmpty();
        assertThat(flagged).isEmpty();
        assertThat(packets.doubted() + packets.unconfirmed()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ' 0e'     | 11e
            +70.1deg  | +70.1deg + ?
            +70.1deg  | +70
            0.3km     | 620.4km
            +47.50000 | +47.50200
            +47.50000 | -103.17542
            +8.50034  | -8.50034
            1524m     | 1624m
            +0.0m/s   | +15.9m/s
            25.7m/s   | 60.0m/s
            090.0deg  | 200.0deg
            120001    | 120011
            120001    | 126101
            120001    | 031502
            """)
    void aLineWithOneThingWrongGivesNeitherPositionNorFlag(String right, String wrong) {
        follow(APRS);

        assertThat(read(STEALTHY.replace(right, wrong))).isEmpty();
        assertThat(flagged).isEmpty();
        assertThat(packets.doubted()).isOne();
        assertThat(read(STEALTHY)).isPresent();
        assertThat(flagged).extracting(Address::value).containsExactly(0xDD0021);
    }

    @Test
    void aCleanLineMayFlagAnAircraftButNeverBeginsItsTrack() {
        assertThat(read(STEALTHY)).isEmpty();
        follow(APRS.replace("OGFLR", "OGADSB"));
        assertThat(read(PACKET)).isEmpty();
        follow(APRS.replace("120000h", "115900h"));
        assertThat(read(PACKET)).isEmpty();

        assertThat(flagged).hasSize(1);
        assertThat(packets.unconfirmed()).isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0, 19", "18, 1", "-24, 4"})
    void aGliderIsFollowedThroughTurnsAndLostPackets(double turnDegreesPerSecond, int everySeconds) {
        Position place = follow(APRS).target().fix().position();
        for (int second = 1; second < 60; second++) {
            place = Offset.toward(90 + (second - 0.5) * turnDegreesPerSecond, 25.7)
                    .from(place);
            String motion = String.format(
                    Locale.ROOT,
                    "DD0021 1200%02d: [%+.5f,%+.5f]deg %dm +2.0m/s 25.7m/s %05.1fdeg ",
                    second,
                    place.latitudeDegrees(),
                    place.longitudeDegrees(),
                    1524 + 2 * second,
                    (3690 + second * turnDegreesPerSecond) % 360);
            if (second % everySeconds == 0) {
                assertThat(read(PACKET.replace(MOTION, motion))).as(motion).isPresent();
            }
        }
    }

    private ForeignReport follow(String line) {
        ForeignReport report = AprsReader.report(line, NOON).orElseThrow();
        packets.follow(report);
        return report;
    }

    private Optional<ForeignReport> read(String line) {
        return packets.read(line, NOON, flagged::add);
    }
}
