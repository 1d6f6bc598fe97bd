package org.adsl4j.formats.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.link.SampleTime;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.RemoteId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PacketLogTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "008e16bec50353f1adc14404eb66e8ebe8c8b511709359d7",
                "01a7454713b8aec173e1e48c7c2ea13f",
                "81e734a2a1f724932eb391534b122ac5b8c97a8bb7e51ac3dc84fa6e18bd4f2ad740daa17aeea02fdf720951e6e8a2336663f9baac220c1eb4"
            })
    void theValuesAloneRebuildTheWorkedExamples(String hex) {
        String line = ReportWriter.line(PacketLine.parse(hex));

        assertThat(build(line.replace(hex, "").replace("\"\"", "null")).toHex()).isEqualTo(hex);
    }

    /** Logs of the first release must open in every later one. */
    @Test
    void aLineOfTheFirstReleaseIsReadAndWrittenUnchanged() {
        String line = """
                {"time":"2026-07-01T12:00:10.512345Z","offset_s":10.512345,"channel":"M2","type":"traffic","address":"3D1234",\
                "address_table":5,"lat":47.5,"lon":8.500011,"alt_hae_m":1000,"speed_mps":120,"climb_mps":-10,"track_deg":90,\
                "timestamp_s":10,"fix_time":"2026-07-01T12:00:10.000000Z","category":"glider","flight_state":"airborne",\
                "emergency":"none","source_integrity":0,"design_assurance":0,"navigation_integrity":0,"horizontal_accuracy":6,\
                "vertical_accuracy":2,"velocity_accuracy":2,"relay":false,"version":0,"key_index":0,"fec":false,"signature":"none",\
                "signature_raw":null,"snr_db":12.5,"level_dbfs":-31.2,"freq_offset_hz":-420,"corrected_bits":2,\
                "predicted":true,"raw":"008e16bec50353f1adc14404eb66e8ebe8c8b511709359d7","station":"north"}""";

        assertThat(ReportWriter.line(PacketLine.parse(line))).isEqualTo(line);
    }

    @Test
    void aSampleTimeIsReadAndWrittenToTheNanosecond() {
        String keys = "\"stream\":\"e2c0dc63\",\"stream_ns\":8640000674270403,\"stream_error_ns\":13.3";

        Report report = PacketLine.parse("{\"raw\":\"01a7454713b8aec173e1e48c7c2ea13f\"," + keys + "}");

        assertThat(report.reception().sampleTime()).contains(new SampleTime("e2c0dc63", 8_640_000_674_270_403L, 13.3));
        assertThat(ReportWriter.line(report)).contains(keys);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "<b>" | 1 | 9 | stream
            "" | 1 | 9 | stream
            "123456789012345678901234567890123" | 1 | 9 | stream
            null | 1 | 9 | stream
            "a" | -1 | 9 | stream_ns
            "a" | 1e19 | 9 | stream_ns
            "a" | "1" | 9 | stream_ns
            "a" | 1 | 0 | stream_error_ns
            "a" | 1 | 1e999 | stream_error_ns
            "a" | 1 | null | stream_error_ns
            """)
    void aSampleTimeThatMakesNoSenseIsRefused(String stream, String nanos, String error, String key) {
        String line = "{\"raw\":\"01a7454713b8aec173e1e48c7c2ea13f\",\"stream\":" + stream + ",\"stream_ns\":" + nanos
                + ",\"stream_error_ns\":" + error + "}";

        assertThatThrownBy(() -> PacketLine.parse(line)).hasMessageContaining("\"" + key + "\"");
    }

    @Test
    void textFromTheAirStaysText() {
        byte[] payload = Arrays.copyOf("E\"\033[2J\u009b".getBytes(ISO_8859_1), 15);
        Packet packet = Packet.of(Message.of(
                Address.ogn(1), Payload.decode(OgnDiagnostics.TYPE, payload, 1).orElseThrow()));

        String line = ReportWriter.line(Report.of(Reception.builder(packet).build()));

        assertThat(line).matches("[ -~]+");
        assertThat(JsonObject.parse(line).text("text").orElseThrow()).startsWith("\"");
    }

    @Test
    void remoteIdIsShownAsOpenDroneIdOnlyWhereItParsesAsThat() {
        ByteBuffer location = ByteBuffer.allocate(25)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(0, (byte) 0x12)
                .putInt(5, 475_000_000)
                .putInt(9, -85_000_000);

        assertThat(remoteId(location.array()))
                .contains("\"provisional\":true")
                .contains("\"lat\":47.5,\"lon\":-8.5,\"alt_hae_m\":null");
        assertThat(remoteId(location.put(0, (byte) 0x92).array())).doesNotContain("open_drone_id");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "\"altitude\":5|'altitude' is not a key",
                "\"lat\":47|\"lon\" is missing",
                "\"lat\":\"47\",\"lon\":8|\"lat\" must be a number",
                "\"category\":\"zeppelin\"|\"category\": 'zeppelin' is not one of",
                "\"lat\":|not valid JSON"
            })
    void namesWhatIsWrongWithALine(String part, String cause) {
        assertThatThrownBy(() -> build("{\"address\":\"icao:3D1234\"," + part + "}"))
                .hasMessageContaining(cause);
    }

    private static String remoteId(byte[] bytes) {
        return ReportWriter.line(Report.of(Reception.builder(Packet.of(Message.of(Address.ogn(1), RemoteId.of(bytes))))
                .build()));
    }

    private static Packet build(String line) {
        return PacketBuilder.build(JsonObject.parse(line), Optional.empty(), Instant.EPOCH)
                .packet();
    }
}
