package org.adsl4j.app.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.json.PacketBuilder;
import org.adsl4j.formats.json.ReportWriter;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.coding.Bits;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(90)
public class StationTest {
    @TempDir
    Path folder;

    /** A log line of a glider in distress in the south-west, after one that gives its registration. */
    public static String glider(String address, Instant time, String registration) {
        String head = "{\"time\":\"" + time
                + "\",\"channel\":\"M1\",\"snr_db\":14.5,\"freq_offset_hz\":1200,\"address\":\"" + address + "\",";
        return Stream.of(
                        head + "\"type\":\"ogn_diagnostics\",\"item\":\"registration\",\"text\":\"" + registration
                                + "\"}",
                        head + "\"fix_time\":\"" + time
                                + "\",\"lat\":-33.5,\"lon\":-70.25,\"alt_hae_m\":1000,\"speed_mps\":28,\"track_deg\":270,\"climb_mps\":-1.5,"
                                + "\"category\":\"glider\",\"flight_state\":\"airborne\",\"emergency\":\"no_communications\",\"horizontal_accuracy\":6,\"vertical_accuracy\":2}")
                .map(line -> ReportWriter.line(
                                Report.of(PacketBuilder.build(JsonObject.parse(line), Optional.empty(), time)))
                        + "\n")
                .collect(Collectors.joining());
    }

    public static HttpResponse<String> get(int port, String path) throws IOException, InterruptedException {
        return HttpClient.newHttpClient()
                .send(
                        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
    }

    @Test
    void theRoutesServeAReplayAndOnlyRead() throws Exception {
        int port = Programs.freePort();
        Path log = Files.writeString(
                folder.resolve("x.jsonl"), glider("icao:3D1234", Instant.parse("2026-07-01T12:00:00Z"), "D-1234"));
        try (Run.Background rx = Run.start("rx", log, "--web", port, "--station", "-33.4,-70.25,500")) {
            Programs.await(() -> get(port, "/data/aircraft.json").body().contains("\"hex\":\"3d1234\""));

            assertThat(get(port, "/data/aircraft.json").body())
                    .contains("\"flight\":\"D1234   \"", "\"emergency\":\"nordo\"");
            assertThat(get(port, "/data/receiver.json").body()).contains("\"lat\":-33.4");
            assertThat(get(port, "/metrics").body())
                    .contains("adsl_packets_total{channel=\"M1\"} 2.0", "adsl_aircraft 1.0", "adsl_range_meters 1109");
            assertThat(get(port, "/api/aircraft/icao:3D1234").body()).contains("G.1.8");
            assertThat(get(port, "/health").statusCode()).isEqualTo(200);
            assertThat(get(port, "/static/..%2FMETA-INF%2Fx.js").statusCode()).isBetween(400, 404);
            assertThat(rx.errors.toString(UTF_8)).contains("http://127.0.0.1:" + port);
        }
    }

    @Test
    void anRtlTcpServerIsSetUpAndWhenItStallsIsReportedAndReopened() throws Exception {
        Path capture = folder.resolve("x.cu8");
        Run.of("sim", "-n", 5, "--duration", 1.2, "--out", capture);
        int port = Programs.freePort();
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Run.Background rx = Run.start(
                        "rx",
                        "rtl_tcp://127.0.0.1:" + server.getLocalPort(),
                        "--json",
                        "--gain",
                        "40.2",
                        "--ppm",
                        "-12",
                        "--bias-tee",
                        "--web",
                        port);
                Socket first = server.accept()) {
            first.getOutputStream()
                    .write(Bits.join(HexFormat.of().parseHex("52544c30000000050000001d"), Files.readAllBytes(capture)));

            assertThat(HexFormat.of().formatHex(first.getInputStream().readNBytes(30)))
                    .isEqualTo("0133c99950" + "02001e8480" + "05fffffff4" + "0e00000001" + "0300000001" + "0400000192");
            Programs.await(() -> rx.out.toString(UTF_8).lines().count() >= 5);
            Programs.await(() -> get(port, "/health").statusCode() == 503);
            server.accept().close();
            assertThat(rx.errors.toString(UTF_8))
                    .contains("its dongle may have stalled or been unplugged; trying again");
        }
    }

    @Test
    void aReplayIsRefusedForAnotherMachinesProductionPortBeforeAnythingIsOpened() {
        assertThat(Run.of("rx", "x.jsonl", "--aprs", "aprs.invalid:14580", "--name", "TEST", "--aprs-passcode", "1")
                        .errors())
                .contains("only to the test port");
        assertThat(Run.of("demo", "--aprs", "aprs.invalid:14580", "--name", "TEST", "--aprs-passcode", "1")
                        .status())
                .isEqualTo(2);
    }

    @Test
    void aBrokersPasswordIsNeverShown() throws Exception {
        try (Run.Background rx = Run.start("rx", "mqtt://me:s3cr@t/x@127.0.0.1:" + Programs.freePort())) {
            Programs.await(() -> rx.errors.toString(UTF_8).contains("trying again"));

            assertThat(rx.errors.toString(UTF_8)).doesNotContain("s3cr");
        }
        assertThat(Run.of("rx", "mqtt://me:s3cr").errors()).contains("HOST").doesNotContain("s3cr");
    }

    @Test
    void theShippedSettingsAreValid() {
        Run run = Run.of(
                "rx",
                "--config",
                Run.ROOT.resolve("adsl-app/src/main/dist/station.toml"),
                "--web",
                0,
                "--history",
                folder.resolve("history.db"),
                folder.resolve("none.cu8"));

        assertThat(run.errors()).contains("The map is at").contains("none.cu8: no such file");
    }
}
