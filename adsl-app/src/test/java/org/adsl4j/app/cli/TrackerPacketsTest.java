package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How the commands show a reversed header and a tracker's reports on itself. */
class TrackerPacketsTest {
    private static final Address SENDER = Address.ogn(0x123456);

    @TempDir
    Path folder;

    @Test
    void aReversedHeaderIsMarkedAndKeptThroughALogAndFailsTheCheck() {
        Packet right = Packet.of(Message.of(SENDER, Status.builder().build()));
        byte[] bytes = right.toBytes();
        bytes[0] = (byte) 0x80;
        Crc24.append(bytes);
        String hex = HexFormat.of().formatHex(bytes);

        String line = Run.of("decode", "--json", hex).out();

        assertThat(line).contains("\"version\":1", "\"fec\":false", "\"reversed_header\":true", "\"corrected_bits\":0");
        assertThat(Run.withInput(line, "decode").out()).endsWith("  reversed header\n");
        assertThat(Run.of("decode", "--explain", hex).out()).containsPattern("E.1 +0-7 +reversed header +0x80");
        assertThat(Run.withInput(line, "encode").out().strip()).isEqualTo(hex);
        assertThat(Run.withInput(line.replace('"' + hex + '"', "null"), "encode")
                        .out()
                        .strip())
                .isEqualTo(right.toHex());
        assertThat(Run.withInput(line, "check", "-").out()).containsPattern("FAIL +E.1 +header bit order");
        assertThat(Run.of("decode", "--json", "--explain", right.toHex()).out()).doesNotContain("reversed");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "3f010000020080 | telemetry: 1 satellite at 10 dB, fix quality 0, battery 0.00 V at 0 %, hears 0.00 packets/s, noise -120 dBm, power 10 dBm | \"pressure_hpa\":null,\"temperature_c\":null",
                "c00000a057 | satellites used: qzss 0 of 0, gps 5 of 7 at 40 dB, glonass 0 of 0, galileo 0 of 0, beidou 0 of 0 | \"qzss\":{\"seen\":0,\"used\":0,\"snr_db\":null}",
                "c100000000ffffffff011003ff02 | time pulse: tick 4294967295 at 16 MHz, -1 ppm, jitter 1 tick, period jitter 2 ticks, 3 in a row | {\"time\":null,\"clock_ticks\":4294967295,",
                "8001 | OGN diagnostics: 800100000000000000000000000000 | \"kind\":\"flight\",\"item\":null,\"text\":null,\"relay\""
            })
    void whatIsNotAvailableIsLeftOutOfTheTextAndIsNullInJson(String payload, String text, String json) {
        String hex = diagnostics(payload);
        String line = Run.of("decode", "--json", hex).out();

        assertThat(Run.of("decode", hex).out()).endsWith(" " + text + "\n");
        assertThat(line).contains(json);
        assertThat(Run.withInput(line.replace('"' + hex + '"', "null"), "encode")
                        .out()
                        .strip())
                .isEqualTo(hex);
    }

    /** Escapes, a bell, changes of direction, line breaks, and a character that XML cannot hold. */
    @ParameterizedTest
    @ValueSource(ints = {0x1B, 0x9B, 0x07, 0x0D, 0x85, 0x202E, 0x2066, 0x2028, 0x2029, 0xFFFF, 0xE0041})
    void textFromTheAirStaysText(int point) {
        String actor = Character.toString(point);
        String text = "<b>" + actor + "[2J\"";
        String hex = diagnostics("45" + HexFormat.of().formatHex(text.getBytes(UTF_8)));
        Instant noon = Instant.parse("2026-07-01T12:00:00Z");
        Path history = folder.resolve("history.db");
        String log = "{\"time\":\"" + noon + "\",\"raw\":\"" + hex + "\"}\n"
                + Cockpit.line(
                        noon,
                        "'address':'ogn:123456','lat':47.5,'lon':8.5,'flight_state':'airborne'",
                        Optional.empty());
        Run.withInput(log, "history", history, "--import", "-");

        Run json = Run.of("decode", "--json", "--explain", hex);

        assertThat(json.out().strip()).matches("[ -~]+");
        assertThat(json.texts("text")).containsExactly(text);
        assertThat(Run.of("decode", "--explain", hex).out())
                .contains("'<b>?[2J\"'")
                .doesNotContain(actor);
        assertThat(Run.of("history", history, "123456").out())
                .contains("<b>?[2J")
                .doesNotContain(actor);
        assertThat(Run.of("history", history, "123456", "--export", "-", "--format", "kml")
                        .out())
                .contains("&lt;b&gt;?[2J&quot;")
                .doesNotContain(actor);
    }

    private static String diagnostics(String start) {
        byte[] payload = Arrays.copyOf(HexFormat.of().parseHex(start), 15);
        return Packet.of(Message.of(
                        SENDER, Payload.decode(OgnDiagnostics.TYPE, payload, 1).orElseThrow()))
                .toHex();
    }
}
