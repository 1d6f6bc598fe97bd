package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.adsl4j.app.tx.TxTest;
import org.adsl4j.formats.gnss.GnssReader;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.text.Times;
import org.adsl4j.node.beacon.Fix;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The transmitter against real logs, a real gpsd, and a stand-in for SoapySDR. */
@Tag("external")
@Timeout(120)
class TxCounterpartsTest {
    private static final Path FLIGHT = Run.SHARED.resolve("data/gnss/glider-flight.igc");

    @TempDir
    Path folder;

    @Test
    void aMinuteOfARealFlightComesBackThroughTheWaveformAtItsLoggedPositions() throws IOException {
        Path samples = folder.resolve("flight.sigmf-meta");
        Run.of(
                "tx",
                "--gnss",
                FLIGHT,
                "--address",
                "icao:3D1234",
                "--category",
                "glider",
                "--from",
                "2010-10-28T02:20:00Z",
                "--duration",
                60,
                "--out",
                samples);
        Map<Instant, Fix> logged = new HashMap<>();
        try (InputStream in = Files.newInputStream(FLIGHT)) {
            new GnssReader(fix -> logged.put(fix.time(), fix), Optional.empty()).read(in, (line, cause) -> {});
        }

        List<JsonObject> heard = Run.of("rx", samples, "--json").json().stream()
                .filter(line -> line.has("lat"))
                .toList();

        assertThat(logged.get(Instant.parse("2010-10-28T02:20:07Z")).position().latitudeDegrees())
                .isCloseTo(-(35 + 22.133 / 60), within(1e-9));
        assertThat(heard).hasSize(60).allSatisfy(line -> {
            Fix fix = logged.get(line.parsed("fix_time", Times::parse).orElseThrow());
            assertThat(line.number("lat").orElseThrow())
                    .isCloseTo(fix.position().latitudeDegrees(), within(0.6 / 93206));
            assertThat(line.number("lon").orElseThrow())
                    .isCloseTo(fix.position().longitudeDegrees(), within(0.6 / 46603));
            assertThat(line.number("alt_hae_m").orElseThrow())
                    .isCloseTo(fix.altitudeHaeMetres().orElseThrow(), within(0.501));
        });
        assertThat(JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
                        .getSchema(Files.readString(Run.SHARED.resolve("data/sigmf-schema.json")))
                        .validate(Files.readString(samples), InputFormat.JSON))
                .isEmpty();
    }

    @Test
    void takesFixesFromARealGpsd() throws Exception {
        int port = Programs.freePort();
        Process gpsd = Programs.start(
                "gpsfake",
                "-q",
                "-1",
                "-c",
                "0.01",
                "-P",
                port,
                Run.SHARED.resolve("data/gnss/ublox-neo-m9n-nmea.log"));
        try {
            Programs.awaitPort(port);
            Run run = Run.of(
                    "tx",
                    "--gnss",
                    "gpsd://127.0.0.1:" + port,
                    "--address",
                    "icao:3D1234",
                    "--category",
                    "glider",
                    "--duration",
                    8);

            assertThat(run.json())
                    .filteredOn(line -> line.has("alt_hae_m"))
                    .hasSizeGreaterThan(5)
                    .allSatisfy(line -> {
                        assertThat(line.number("lat").orElseThrow()).isCloseTo(38.1105, within(1e-4));
                        assertThat(line.number("alt_hae_m").orElseThrow()).isCloseTo(53, within(2.0));
                    });
        } finally {
            Programs.end(gpsd);
        }
    }

    @Test
    void readsASerialPort() throws Exception {
        Path log = Files.writeString(folder.resolve("log"), TxTest.nmea(9));
        Process terminal = Programs.start("python3", "-uc", """
                import os, sys, time, tty
                master, slave = os.openpty()
                tty.setraw(slave)
                print(os.ttyname(slave))
                while True:
                    os.write(master, open(sys.argv[1], 'rb').read())
                    time.sleep(1)""", log);
        try {
            String port = terminal.inputReader().readLine();

            assertThat(Run.of(
                                    "tx",
                                    "--gnss",
                                    port + "@38400",
                                    "--address",
                                    "icao:3D1234",
                                    "--category",
                                    "glider",
                                    "--duration",
                                    3)
                            .out())
                    .contains("\"alt_hae_m\":548");
        } finally {
            Programs.end(terminal);
        }
    }

    @ParameterizedTest
    @CsvSource({"-60, true", "-5, false"})
    void theRadioGetsBurstsThatDecodeAndItsReceiverGivesCarrierSense(int busyDbfs, boolean isBusy) throws Exception {
        Programs.useStandIn("soapy.c", "SoapySDR", folder);
        Path noise = folder.resolve("noise.cf32");
        Path air = folder.resolve("air.cf32");
        Run.withInput("", "encode", "--snr", 0, "--out", noise);
        Path flight = Files.writeString(folder.resolve("f.igc"), TxTest.flight(6));

        Run run = Run.of(
                "tx",
                "--gnss",
                flight,
                "--address",
                "icao:3D1234",
                "--category",
                "glider",
                "--busy-dbfs",
                busyDbfs,
                "--out",
                "soapy:rx=" + noise + ",tx=" + air,
                "--radiate",
                "--radiate-replay");

        List<String> heard = Run.of("rx", air, "--rate", "2M", "--center", "868.85M", "--json")
                .texts("address");
        assertThat(heard).containsOnly("3D1234").hasSizeBetween(isBusy ? 1 : 4, isBusy ? 2 : 9);
        assertThat(run.errors()).containsPattern(isBusy ? heard.size() + " of them forced" : "airtime\\.");
    }
}
