package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What the closing summary, the metrics and the page's state say of the band. */
@Timeout(90)
class BandReportTest {
    private static final String[] DIRTY = {
        "spur:868.23M,level_db=30",
        "lora:869.525M,sf=7,duty_pct=30",
        "flarm:level_db=25",
        "clicks",
        "fsk:868.95M,level_db=35"
    };

    @TempDir
    Path folder;

    @Test
    void aCleanBandIsSaidToBeClean() throws IOException {
        assertThat(summary(Bands.withAPacket(0.5))).endsWith("Also on the band, in 0.5 s: nothing\n");
    }

    @Test
    void theSummaryNamesAllThatIsThere() throws IOException {
        assertThat(summary(Bands.withAPacket(1, DIRTY)))
                .contains("1 packet", "a spur at 868.2300 MHz, -13 dBFS", "the latest 8 unknown bursts:")
                .containsPattern("O band: LoRa, [23]\\d % of the time")
                .containsPattern("M band: FLARM, [\\d.]+ % of the time")
                .containsPattern("M band: impulses, 0\\.[12]\\d? % of the time, in \\d{3} clicks")
                .containsPattern("elsewhere: unknown senders, [12]\\d % of the time")
                .containsPattern("an unknown sender at 868\\.9[3-7] MHz")
                .doesNotContain("deaf", "clipping", "The station works");
    }

    @Test
    void flarmWithoutAdslShowsThatTheStationWorks() throws IOException {
        assertThat(summary(Bands.withoutAdsl(0.6, "flarm:level_db=20")))
                .containsPattern("nothing was heard. The station works: it has counted \\d+ FLARM bursts, but no");
    }

    @Test
    void clippingIsTracedToItsSignal() throws IOException {
        assertThat(summary(Bands.withAPacket(0.4, "spur:868.9M,level_db=45")))
                .contains("The radio is clipping", "less gain", "The strongest signal is near 868.90 MHz.");
    }

    @Test
    void theMetricsAndTheStateGiveTheSameFindingsAndTheManualListsEveryMetric() throws Exception {
        int port = Programs.freePort();
        Path capture = Files.write(folder.resolve(Bands.NAME), Bands.withAPacket(1, DIRTY));
        try (Run.Background rx = Run.start("rx", capture, "--web", port, "--record", folder.resolve("kept"))) {
            Programs.await(() -> StationTest.get(port, "/api/state").body().contains("\"state\":\"ended\""));
            String metrics = StationTest.get(port, "/metrics").body();
            JsonNode source = new ObjectMapper()
                    .readTree(StationTest.get(port, "/api/state").body())
                    .at("/sources/0");

            assertThat(value(metrics, "adsl_spur_dbfs{frequency_hz=\"868230000\""))
                    .isCloseTo(-13.5, within(1.0))
                    .isCloseTo(source.at("/spurs/0/level_dbfs").asDouble(), within(0.1));
            assertThat(source.findValuesAsText("kind")).contains("lora", "flarm", "impulses", "unknown");
            for (JsonNode met : source.get("interferers")) {
                String labels = "{band=" + met.get("band") + ",kind=" + met.get("kind");
                assertThat(value(metrics, "adsl_interference_ratio" + labels))
                        .isPositive()
                        .isCloseTo(met.get("recent_share").asDouble(), within(1e-6));
                assertThat(value(metrics, "adsl_interference_bursts_total" + labels))
                        .isEqualTo(met.get("bursts").asDouble());
            }
            assertThat(value(metrics, "adsl_interference_seconds_total{band=\"m_band\",kind=\"lora\""))
                    .isZero();
            assertThat(value(metrics, "adsl_channel_deaf{channel=\"M1\"")).isZero();
            assertThat(value(metrics, "adsl_noise_dbfs{channel=\"M1\"")).isCloseTo(-37.5, within(2.0));
            assertThat(value(metrics, "adsl_clipped_ratio{")).isLessThan(0.005);
            for (String step : List.of("read", "clean", "equalise", "refine", "repair", "predict")) {
                assertThat(metrics)
                        .containsPattern(
                                "(?m)^adsl_skipped_steps_total\\{source=\"[^\"]+\",step=\"" + step + "\"} \\d+\\.0$");
            }
            assertThat(source.get("advice")).isEmpty();
            assertThat(source.at("/waterfall/0/levels")).hasSize(256);

            List<String> names = metrics.lines()
                    .filter(line -> line.startsWith("# TYPE"))
                    .map(line -> "`" + line.split(" ", -1)[2] + "`")
                    .toList();
            assertThat(names).hasSizeGreaterThan(12);
            assertThat(Run.ROOT.resolve("docs/metrics.md")).content().contains(names);
            assertThat(rx.status).isNotDone();
        }
    }

    private String summary(byte[] samples) throws IOException {
        return Run.of("rx", Files.write(folder.resolve(Bands.NAME), samples))
                .errors()
                .replace("\r", "");
    }

    private static double value(String metrics, String start) {
        return Pattern.compile("(?m)^" + Pattern.quote(start) + ".* (\\S+)$")
                .matcher(metrics)
                .results()
                .mapToDouble(line -> Double.parseDouble(line.group(1)))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + start + " in " + metrics));
    }
}
