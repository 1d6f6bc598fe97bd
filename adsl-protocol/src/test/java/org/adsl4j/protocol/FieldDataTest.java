package org.adsl4j.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Packets that other people's equipment made. */
@Tag("external")
class FieldDataTest {
    private static final Path DATA = Path.of(System.getProperty("adsl.shared"), "data");

    @ParameterizedTest
    @CsvSource({
        "1,fanet:1159D7,47.34190,8.47306,628,,,",
        "3,ogn:04EA30,50.023421,21.006394,316,0,,",
        "5,icao:D91A6E,54.107014,3.856962,7684,55,-3.25,184.92",
        "6,icao:BEE000,37.4125,-122.0567,1000,60,2.5,135",
        "7,icao:BEE000,37.4125,-122.0567,1000,60,2.5,135",
        "8,icao:BEE000,37.4125,-122.0567,1000,60,2.5,135",
        "9,icao:BEE001,-33.8688,-70.6693,-50,0.25,-10,0",
        "11,icao:BEE003,,,61104,236,119,",
        "12,icao:BEE004,,,-320,0,-118,",
        "13,icao:BEE0FF,,,0,120,-10,"
    })
    void trafficHasTheStatedValues(
            int row, String address, Double lat, Double lon, double altitude, Double speed, Double climb, Double track)
            throws IOException {
        Message message = row(row).message().orElseThrow();
        Traffic traffic = message.payload(Traffic.class).orElseThrow();
        assertThat(message.sender()).hasToString(address);
        assertThat(traffic.altitudeHaeMetres()).hasValue(altitude);
        if (lat != null) {
            assertThat(traffic.position().orElseThrow().latitudeDegrees()).isCloseTo(lat, within(1.1e-5));
            assertThat(traffic.position().orElseThrow().longitudeDegrees()).isCloseTo(lon, within(2.2e-5));
        }
        assertStated(traffic.speedMetresPerSecond(), speed);
        assertStated(traffic.climbMetresPerSecond(), climb);
        assertStated(traffic.trackDegrees(), track);
    }

    @Test
    void theOtherStatedValuesHold() throws IOException {
        assertThat(traffic(1).category()).isEqualTo(Category.PARAGLIDER);
        assertThat(traffic(3).timestampSeconds()).hasValue(2);
        assertThat(traffic(5).code(Traffic.TIMESTAMP)).isEqualTo(10);
        assertThat(traffic(5).navigationIntegrity()).isEqualTo(11);
        assertThat(row(7).header().version()).isEqualTo(1);
        assertThat(row(8).header().keyIndex()).isEqualTo(3);
        assertThat(traffic(10).position()).isEmpty();
        assertThat(List.of(
                        traffic(10).altitudeHaeMetres(),
                        traffic(10).speedMetresPerSecond(),
                        traffic(10).climbMetresPerSecond()))
                .containsOnly(OptionalDouble.empty());
        assertThat(List.of(traffic(2), traffic(4)))
                .allMatch(traffic -> traffic.position().isPresent());
        Status status = row(14).payload(Status.class).orElseThrow();
        assertThat(List.of(status.maxVersion(), status.mBandReceive().code(), status.code(Status.RECEIVES)))
                .containsExactly(1, 2, 48);
    }

    @Test
    void prototypePacketsAreMalformed() throws IOException {
        assertThat(Files.readAllLines(DATA.resolve("nonconformant-packets.txt")))
                .hasSize(50)
                .allSatisfy(line -> assertThat(packet(line).message().fault()).isPresent());
    }

    private static void assertStated(OptionalDouble actual, Double stated) {
        if (stated != null) {
            assertThat(actual).hasValueCloseTo(stated, within(0.01));
        }
    }

    private static Traffic traffic(int row) throws IOException {
        return row(row).payload(Traffic.class).orElseThrow();
    }

    private static Packet row(int row) throws IOException {
        return packet(
                Files.readAllLines(DATA.resolve("field-packets.tsv")).get(row).split("\t", 2)[0]);
    }

    private static Packet packet(String hex) {
        return Frame.decode(Channel.M1, Examples.bytes(hex)).orElseThrow().packet();
    }
}
