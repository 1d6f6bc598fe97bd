package org.adsl4j.protocol.payload;

import static org.adsl4j.protocol.Examples.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.adsl4j.protocol.coding.Explained;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.payload.OgnDiagnostics.Item;
import org.adsl4j.protocol.payload.OgnSatellites.Constellation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OgnDiagnosticsTest {
    @ParameterizedTest
    @CsvSource({
        "0, 6, 59, 14.75 s",
        "0, 6, 60, not available",
        "8, 4, 15, 15",
        "12, 5, 31, 7.75",
        "12, 5, 0, not available",
        "17, 5, 31, 41 dB",
        "22, 2, 3, 3",
        "24, 10, 511, 511 m",
        "24, 10, 513, -511 m",
        "24, 10, 512, not available",
        "34, 14, 16383, 1310.64 hPa",
        "34, 14, 0, not available",
        "48, 8, 127, 63.5 deg C",
        "48, 8, 129, -63.5 deg C",
        "48, 8, 0, 0 deg C",
        "48, 8, 128, not available",
        "56, 6, 63, 98.4375 %",
        "56, 6, 0, not available",
        "64, 10, 255, 1.02 V",
        "64, 10, 1023, 15.328 V",
        "74, 6, 32, 50 %",
        "80, 6, 63, 58 a second",
        "86, 6, 0, -120 dBm",
        "86, 6, 63, -57 dBm",
        "92, 4, 15, 25 dBm"
    })
    void telemetryAtTheEdgesOfEachField(int offset, int width, int code, String meaning) {
        byte[] payload = new byte[15];
        Field.at(offset, width, "", "").write(payload, code);

        assertThat(read(payload).explain())
                .extracting(Explained::offset, Explained::width, Explained::meaning)
                .contains(tuple(offset, width, meaning));
    }

    @Test
    void aTrackerWithoutSensorsHasNoValuesForThem() {
        OgnTelemetry telemetry = whole("3f000000020080").telemetry().orElseThrow();

        assertThat(List.of(
                        telemetry.timestampSeconds(),
                        telemetry.pdop(),
                        telemetry.haeMinusPressureAltitudeMetres(),
                        telemetry.pressureHectopascals(),
                        telemetry.temperatureCelsius(),
                        telemetry.humidityPercent()))
                .containsOnly(OptionalDouble.empty());
    }

    @Test
    void eachSatelliteSystemHasItsOwnWord() {
        OgnSatellites satellites =
                whole("c0 0421 0843 0000 1087 fffe 55 ff0100").satellites().orElseThrow();

        assertThat(Constellation.values())
                .extracting(satellites::seen, satellites::used, satellites::snrDb)
                .containsExactly(
                        tuple(1, 2, OptionalDouble.of(1)),
                        tuple(3, 4, OptionalDouble.of(2)),
                        tuple(0, 0, OptionalDouble.empty()),
                        tuple(7, 8, OptionalDouble.of(4)),
                        tuple(14, 15, OptionalDouble.of(63.75)));
        assertThat(List.of(satellites.pdop(), satellites.hdop(), satellites.vdop()))
                .containsExactly(OptionalDouble.of(25.5), OptionalDouble.of(0.1), OptionalDouble.empty());
    }

    @Test
    void theWordsOfATimePulseAreUnsignedAndItsErrorIsSigned() {
        OgnTimePulse pulse =
                whole("c1 ffffffff 01000080 ff 50 fe 80 fd").timePulse().orElseThrow();

        assertThat(pulse.time()).contains(Instant.parse("2106-02-07T06:28:15Z"));
        assertThat(pulse.clockTicks()).isEqualTo(0x80000001L);
        assertThat(List.of(
                        pulse.clockJitterTicks(),
                        pulse.clockMegahertz(),
                        pulse.pulsesInARow(),
                        pulse.clockErrorPpm(),
                        pulse.periodJitterTicks()))
                .containsExactly(255, 80, 254, -128, 253);
        assertThat(whole("c1").timePulse().orElseThrow().time()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"80, 15", "c2, 15", "00, 11", "c0, 3", "c1, 7", "00, 19"})
    void aFlightAnUnknownRecordAndOneOfAnotherLengthStayBytes(String first, int length) {
        OgnDiagnostics diagnostics = read(Arrays.copyOf(bytes(first), length));

        assertThat(List.of(
                        diagnostics.telemetry(), diagnostics.satellites(), diagnostics.timePulse(), diagnostics.text()))
                .allMatch(value -> value.isEmpty());
        assertThat(diagnostics.explain()).last().matches(row -> row.meaning().equals("not interpreted"));
    }

    @Test
    void everyRecordExplainsEachBitOnce() {
        for (int first = 0; first < 256; first++) {
            byte[] payload = new byte[15];
            payload[0] = (byte) first;
            assertThat(read(payload).explain().stream()
                            .flatMapToInt(row -> IntStream.range(row.offset(), row.offset() + row.width())))
                    .isEqualTo(IntStream.range(0, 120).boxed().toList());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "5a6fc3ab, Zo\u00eb",
        "5a6feb, Zo\u00eb",
        "f09f9ba9, \ud83d\udee9",
        "c0af, \u00c0\u00af",
        "4100ff, A",
        "41414141414141414141414141c3, AAAAAAAAAAAAA\u00c3",
        "00, ''"
    })
    void textIsUtf8WhereItParsesAndElseLatin1(String hex, String text) {
        assertThat(whole("45" + hex).text()).contains(text);
    }

    @Test
    void fifteenItemsHaveNamesAndFourArePersonal() {
        assertThat(whole("4e").item()).contains(Item.CREW);
        assertThat(whole("4f").item()).contains(Item.RESERVED);
        assertThat(whole("7f").item()).contains(Item.RESERVED);
        assertThat(Item.values())
                .filteredOn(Item::isPersonal)
                .extracting(Item::code)
                .containsExactly(0, 10, 11, 14);
    }

    private static OgnDiagnostics whole(String start) {
        return read(Arrays.copyOf(bytes(start.replace(" ", "")), 15));
    }

    private static OgnDiagnostics read(byte[] payload) {
        return (OgnDiagnostics) Payload.decode(OgnDiagnostics.TYPE, payload, 1).orElseThrow();
    }
}
