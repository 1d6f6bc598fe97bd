package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlyTest {
    private final HttpClient http = HttpClient.newHttpClient();

    @Test
    void theDemoSendsShowsTrafficAndDeclaresWhatThePilotChooses(@TempDir Path folder) throws Exception {
        int port = Programs.freePort();
        Path config = Files.writeString(
                folder.resolve("fly.toml"),
                "emergency-file = '" + folder.resolve("emergency")
                        + "'\ndemo = true\naddress = \"random\"\ngdl90 = \"off\"\nweb = " + port + "\n");
        URI page = URI.create("http://127.0.0.1:" + port);

        try (Run.Background fly = Run.start("fly", "--config", config)) {
            Programs.await(() ->
                    state(page).contains("\"sending\":true") && state(page).contains("F10001"));
            http.send(
                    HttpRequest.newBuilder(page.resolve("/api/emergency"))
                            .header("Content-Type", "application/json")
                            .POST(HttpRequest.BodyPublishers.ofString("{\"emergency\":\"medical\"}"))
                            .build(),
                    HttpResponse.BodyHandlers.discarding());
            Programs.await(() -> state(page).contains("\"emergency_sent\":\"medical\""));

            fly.stop();
            assertThat(fly.status).isCompletedWithValue(0);
        }
        try (Run.Background again = Run.start("fly", "--config", config)) {
            Programs.await(() -> state(page).contains("\"emergency_sent\":\"medical\""));
            assertThat(again.errors.toString(StandardCharsets.UTF_8)).contains("Emergency status: medical");
        }
    }

    @Test
    void thePackagesSettingsAreUnderstoodButDoNotRadiate() {
        Run fly = Run.of("fly", "--config", Run.ROOT.resolve("adsl-app/src/main/dist/fly.toml"));

        assertThat(fly.status()).isEqualTo(2);
        assertThat(fly.errors()).contains("give --radiate");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--gnss - --radiate | give --radio and --gnss",
                "--radio sx1262:waveshare --gnss - | give --radiate",
                "--radio sx1262:waveshare --gnss flight.igc --radiate | --radiate-replay",
                "--radio soapy:driver=lime --gnss - --radiate | --radio is sx1262:BOARD",
                "--radio sx1262:toaster --gnss - --radiate | 'toaster' is no board",
                "--radio sx1262:waveshare --gnss - --radiate sx1262:waveshare | with --radio alone",
                "--radio sx1262:waveshare --gnss - --radiate - | but not both",
                "--radio sx1262:waveshare --gnss - --radiate --emergency-control | needs --web",
                "--radio sx1262:waveshare --gnss - --radiate --transponder mode_s | ICAO address",
                "--radio sx1262:waveshare --gnss - --radiate --listen-us 8000 | at most 5000",
                "--demo --radio sx1262:waveshare | leave out --radio"
            })
    void whatCannotFlyIsRefusedWithTheOptionToChange(String options, String advice) {
        Run fly = Run.of((Object[]) ("fly --address random --category glider " + options).split(" "));

        assertThat(fly.status()).isEqualTo(2);
        assertThat(fly.errors()).contains(advice);
    }

    private String state(URI page) throws Exception {
        return http.send(
                        HttpRequest.newBuilder(page.resolve("/api/state")).build(),
                        HttpResponse.BodyHandlers.ofString())
                .body();
    }
}
