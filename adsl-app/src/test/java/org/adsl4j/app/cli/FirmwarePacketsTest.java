package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Coded;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Packets that four firmwares' own encoders made, against the values that they were given. */
@Tag("external")
class FirmwarePacketsTest {
    private static final List<String> ITEMS = List.of(("pilot maker model type serial registration competition_id class"
                    + " task base emergency_contact pilot_id hardware software crew")
            .split(" ", -1));

    /** By the start of a row's remark. The other faults of senders leave a packet that is right in itself. */
    private static final Map<String, String> FINDINGS = Map.of(
            "refused: header 0x80", "FAIL +E.1 +header bit order",
            "sender overflows", "warn +G.1.8 +invalid speed",
            "sender puts its HDR class", "FAIL +E.1.1 +lowest version");

    record Row(String hex, String kind, String given, String ownReading, String remark) {
        Optional<String> find(String key) {
            Matcher value = Pattern.compile("(?:^| )" + key + "=(\\S+)").matcher(given);
            return value.find() ? Optional.of(value.group(1)) : Optional.empty();
        }

        String text(String key) {
            return find(key).orElseThrow();
        }

        double number(String key) {
            return Double.parseDouble(text(key));
        }

        boolean isReversed() {
            return remark.startsWith("refused: header 0x80");
        }
    }

    static List<Row> rows() throws IOException {
        return Files.readAllLines(Run.SHARED.resolve("data/firmware-packets.tsv")).stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(cells -> new Row(cells[0], cells[2], cells[3], cells[4], cells[5]))
                .toList();
    }

    @ParameterizedTest(name = "row {index}")
    @MethodSource("rows")
    void aRowGivesItsStatedValues(Row row) {
        Run run = Run.of("decode", "--json", row.hex);
        if (row.kind.equals("private-uplink")) {
            assertThat(run.out()).isEmpty();
            assertThat(run.status()).isOne();
            return;
        }
        JsonObject json = run.json().get(0);
        String text = Run.of("decode", "--explain", row.hex).out();

        assertThat(json.text("address")).contains(row.text("address"));
        assertThat(json.text("raw")).contains(row.hex.substring(2));
        assertThat(json.flag("relay")).contains(row.kind.equals("traffic-relayed"));
        assertThat(json.has("reversed_header")).isEqualTo(row.isReversed());
        assertThat(text.contains("reversed header")).isEqualTo(row.isReversed());
        assertThat(text).doesNotContain("not interpreted");
        switch (row.kind) {
            case "traffic", "traffic-relayed", "traffic-no-barometer" -> assertTraffic(row, json);
            case "traffic-no-fix" ->
                assertThat(List.of("alt_hae_m", "speed_mps", "climb_mps")).noneMatch(json::has);
            case "status" -> assertStatus(row, json);
            case "66-info" -> assertText(row, json, text);
            case "66-telemetry" -> assertTelemetry(row, json.object("telemetry").orElseThrow());
            case "66-satellites" ->
                assertSatellites(row, json.object("satellites").orElseThrow());
            case "66-pps" -> assertTimePulse(row, json.object("time_pulse").orElseThrow());
            default -> throw new AssertionError("a new kind of row: " + row.kind);
        }
    }

    @Test
    void theCheckNamesEachFaultThatOnePacketCanShow() throws IOException {
        assertThat(rows()).hasSize(68);
        for (Row row : rows()) {
            String report = Run.withInput(row.hex, "check", "-").out();
            FINDINGS.forEach((remark, finding) -> {
                if (row.remark.startsWith(remark)) {
                    assertThat(report).containsPattern(finding);
                }
            });
            if (row.remark.startsWith("sender codes airborne") && Math.abs(row.number("climb_mps")) > 2) {
                assertThat(report).containsPattern("warn +G.1.2 +flight state");
            } else if (row.remark.equals("agrees")) {
                assertThat(report).doesNotContainPattern("(FAIL|warn) +(E.1|G.1.2|G.1.8) ");
            }
        }
    }

    /** The margins are one step of each code, as firmwares round in different ways. */
    private static void assertTraffic(Row row, JsonObject json) {
        assertNear(json, "lat", row.number("lat"), 1.2e-5);
        assertNear(json, "lon", row.number("lon"), 2.2e-5);
        assertNear(json, "alt_hae_m", row.number("hae_m"), row.number("hae_m") < 3776 ? 1 : 2);
        assertNear(json, "timestamp_s", row.number("time_s"), 0);
        double climb = row.remark.startsWith("sender gives climb 0") ? 0 : row.number("climb_mps");
        assertNear(json, "climb_mps", climb, Math.max(0.125, Math.abs(climb) / 48));
        double speed = Math.min(236, row.number("speed_mps"));
        if (row.remark.startsWith("sender overflows")) {
            assertThat(List.of("speed_mps", "track_deg")).noneMatch(json::has);
        } else {
            assertNear(json, "speed_mps", speed, Math.max(0.25, speed / 64));
            double track = speed == 0 ? 0 : json.number("track_deg").orElseThrow();
            assertThat(Math.IEEEremainder(track - row.number("track_deg"), 360)).isCloseTo(0, within(0.71));
        }
        int category = row.remark.startsWith("sender maps hang-glider") ? 7 : (int) row.number("category");
        assertThat(json.parsed(
                        "category",
                        label -> Coded.byLabel(Category.class, label).code()))
                .contains(category);
        if (row.remark.startsWith("sender codes")) {
            assertThat(json.text("flight_state")).contains(row.number("moving") == 1 ? "on_ground" : "undefined");
        } else if (row.isReversed()) {
            assertThat(json.text("flight_state")).contains("airborne");
        }
    }

    /** Its sender has the classes of LDR and HDR the wrong way round. */
    private static void assertStatus(Row row, JsonObject json) {
        assertNear(json, "max_version", row.number("max_version"), 0);
        assertNear(json, "version", row.isReversed() ? 1 : 0, 0);
        assertThat(json.text("receives_m")).contains(row.text("m"));
        assertThat(json.text("receives_ldr")).contains(row.text("hdr"));
        assertThat(json.text("receives_hdr")).contains(row.text("ldr"));
        assertThat(String.join(",", json.texts("receives"))).isEqualTo(row.text("receives") + "_tracker");
        assertThat(String.join(",", json.texts("transmits"))).isEqualTo(row.text("sends") + "_tracker");
    }

    private static void assertText(Row row, JsonObject json, String printed) {
        String item = ITEMS.get((int) row.number("item"));
        String text = row.given.substring(row.given.indexOf("text=") + "text=".length());
        assertThat(json.text("item")).contains(item);
        assertThat(json.text("text")).contains(text);
        assertThat(printed).contains(item + ": '" + text + "'");
    }

    private static void assertTelemetry(Row row, JsonObject json) {
        assertNear(json, "satellites", row.number("satellites"), 0);
        assertNear(json, "pdop", row.number("pdop"), 0.125);
        assertNear(json, "fix_quality", row.number("fix"), 0);
        assertNear(json, "satellite_snr_db", Math.min(41, row.number("snr_db")), 0);
        assertNear(json, "battery_v", row.number("battery_mv") / 1000, 0.016);
        assertNear(json, "noise_dbm", row.number("noise_dbm"), 0);
        assertNear(json, "packets_heard_per_s", row.number("rx_per_s"), 0);
        assertNear(json, "tx_power_dbm", row.number("tx_dbm"), 0);
        assertNear(json, "timestamp_s", ownReading(row, " ([0-9.]+)s "), 0.06);
        assertNear(json, "charge_percent", ownReading(row, "V/([0-9]+)%"), 1);
        if (row.find("pressure_hpa").isEmpty()) {
            assertThat(List.of("pressure_hpa", "temperature_c", "humidity_percent", "hae_minus_pressure_alt_m"))
                    .noneMatch(json::has);
        } else {
            assertNear(json, "pressure_hpa", row.number("pressure_hpa"), 0.08);
            assertNear(json, "temperature_c", row.number("temperature_c"), 0.5);
            assertNear(json, "humidity_percent", row.number("humidity_pct"), 1.6);
            assertNear(json, "hae_minus_pressure_alt_m", row.number("hae_minus_pressure_alt_m"), 0);
        }
    }

    private static void assertSatellites(Row row, JsonObject json) {
        for (String system : List.of("qzss", "gps", "glonass", "galileo", "beidou")) {
            JsonObject read = json.object(system).orElseThrow();
            assertThat(List.of("used", "seen", "snr_db"))
                    .map(key -> read.number(key).orElse(0.0))
                    .isEqualTo(Arrays.stream(row.find(system).orElse("0/0/0").split("/", -1))
                            .map(Double::valueOf)
                            .toList());
        }
        List.of("pdop", "hdop", "vdop").forEach(key -> assertNear(json, key, row.number(key), 0));
    }

    private static void assertTimePulse(Row row, JsonObject json) {
        assertThat(json.parsed("time", Instant::parse)).contains(Instant.ofEpochSecond((long) row.number("utc")));
        assertNear(json, "clock_ticks", Integer.decode(row.text("clock")), 0);
        assertNear(json, "clock_jitter_ticks", row.number("clock_rms"), 0);
        assertNear(json, "clock_mhz", row.number("clock_mhz"), 0);
        assertNear(json, "pulses_in_a_row", row.number("pulses"), 0);
        assertNear(json, "clock_error_ppm", row.number("error_ppm"), 0);
        assertNear(json, "period_jitter_ticks", row.number("residual"), 0);
    }

    private static double ownReading(Row row, String pattern) {
        return Double.parseDouble(Pattern.compile(pattern)
                .matcher(row.ownReading)
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
    }

    private static void assertNear(JsonObject json, String key, double expected, double margin) {
        assertThat(json.number(key).orElseThrow()).as(key).isCloseTo(expected, within(margin));
    }
}
