package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.text.Nmea;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The commands, with the real driver on the test bench's model of the SX1262. */
@Tag("external")
@Timeout(180)
class FlyOnTheModelTest {
    private static final String CHIP = "sx1262:meshadv-mini";
    private static final Path FLIGHT = Run.ROOT.resolve("examples/flight.igc");
    private static final long FLIGHT_START =
            Instant.parse("2026-07-01T12:00:00Z").getEpochSecond();

    @TempDir
    Path folder;

    private Child.Launcher model;
    private Path log;

    @BeforeEach
    void preloadTheModel() throws Exception {
        log = Files.createFile(folder.resolve("log"));
        model = new Child.Launcher(folder);
        model.environment.put("LD_PRELOAD", script("build", folder).strip());
        model.environment.put("SX1262_LOG", log.toString());
    }

    @Test
    void ourReceiverReadsACalmFlightAndTheCheckerFindsNoFaultInIt() throws Exception {
        try (Child fly = model.adsl(
                "fly",
                "--gdl90",
                "off",
                "--radio",
                CHIP,
                "--radiate",
                "--gnss",
                "-",
                "--address",
                "icao:3D1234",
                "--category",
                "glider")) {
            flyUntilSent(fly, 24);
            assertThat(fly.stop()).as(fly.errors()).isZero();
        }
        Path recording = folder.resolve("flight_868.85M_2000k.cu8");
        String start = script("samples", log, recording).strip();

        List<JsonObject> heard =
                Run.of("rx", recording, "--start", start, "--json").json();
        Run check = Run.of("check", recording, "--start", start);

        assertThat(events("misuse")).isEmpty();
        assertThat(heard).hasSameSizeAs(events("tx"));
        assertThat(Run.of("rx", recording, "--start", start).out()).contains("receives M partial, LDR none, HDR none");
        assertThat(check.status()).as(check.out()).isZero();
        assertThat(check.out()).containsPattern("pass +C.2.5 +alternation").containsPattern("pass +C.5 +time slot");
    }

    @Test
    void aPositionSourceThatEndsIsAFaultAndTheChipIsNotBlamed() throws Exception {
        try (Child fly = model.adsl(
                "fly",
                "--gdl90",
                "off",
                "--radio",
                CHIP,
                "--radiate",
                "--gnss",
                "-",
                "--address",
                "random",
                "--category",
                "glider")) {
            flyUntilSent(fly, 3);

            assertThat(fly.endInput()).isEqualTo(1);
            assertThat(fly.errors()).contains("standard input has ended").doesNotContain("trying again");
        }
    }

    @Test
    void nothingIsSentOnAClockThatTheFixesContradict() throws Exception {
        try (Child tx = model.adsl(
                "tx", "--out", CHIP, "--radiate", "--gnss", "-", "--address", "random", "--category", "glider")) {
            while (!tx.errors().contains("Nothing is sent for now")) {
                tx.type(nmea(nextQuarterSecond().minusMillis(500), Instant.now()));
            }
            assertThat(events("tx")).isEmpty();

            flyUntilSent(tx, 2);
            assertThat(tx.errors()).contains("sending goes on");
        }
    }

    @Test
    void anUplinkGoesOutOnHdr() throws Exception {
        Path weather = Files.writeString(
                folder.resolve("weather.txt"), "METAR LSZH 011150Z 24008KT 9999 FEW045 22/13 Q1016=\n");
        try (Child uplink = model.adsl(
                "uplink",
                "--out",
                CHIP,
                "--radiate",
                "--radiate-replay",
                "--address",
                "ogn:000001",
                "--station",
                "47.5,8.5",
                "--weather",
                weather)) {
            Programs.await(() -> !events("tx").isEmpty());
            assertThat(uplink.stop()).as(uplink.errors()).isZero();
        }

        JsonObject burst = events("tx").get(0);
        assertThat(burst.number("rate")).hasValue(200e3);
        assertThat(burst.number("utc").orElseThrow() % 1).isBetween(0.2, 0.45);
        assertThat(events("misuse")).isEmpty();
    }

    @Test
    void rxListensOnTheBandThatItIsGiven() throws Exception {
        Path packets = folder.resolve("flight.jsonl");
        Run.of(
                "tx",
                "--gnss",
                FLIGHT,
                "--address",
                "icao:3D1234",
                "--category",
                "glider",
                "--channel",
                "LDR",
                "--out",
                packets);
        long later = (Instant.now().getEpochSecond() - FLIGHT_START) / 15 * 15;
        model.environment.put(
                "SX1262_AIR",
                Files.writeString(folder.resolve("air"), script("air", packets, later))
                        .toString());

        try (Child rx = model.adsl("rx", CHIP, "--listen-on", "LDR")) {
            rx.awaitOut("dB  icao:3D1234   glider");
            assertThat(rx.out()).contains(" LDR ");
            assertThat(rx.stop()).isZero();
        }
    }

    private void flyUntilSent(Child device, int bursts) throws Exception {
        Instant start = Instant.now();
        while (events("tx").size() < bursts) {
            device.type(nmea(nextQuarterSecond(), start));
        }
    }

    private static Instant nextQuarterSecond() throws InterruptedException {
        long due = (System.currentTimeMillis() / 250 + 1) * 250;
        Thread.sleep(Math.max(0, due + 20 - System.currentTimeMillis()));
        return Instant.ofEpochMilli(due);
    }

    /** Due north, at 60 knots. */
    private static String nmea(Instant time, Instant start) {
        double minutes = 30 + (time.toEpochMilli() - start.toEpochMilli()) / 60_000.0;
        String place = String.format(Locale.ROOT, "47%08.5f,N,00830.00000,E", minutes);
        String clock = DateTimeFormatter.ofPattern("HHmmss.SS", Locale.ROOT).format(time.atOffset(ZoneOffset.UTC));
        String date = DateTimeFormatter.ofPattern("ddMMyy", Locale.ROOT).format(time.atOffset(ZoneOffset.UTC));
        return Nmea.sentence("GPRMC," + clock + ",A," + place + ",60.0,0.0," + date + ",,,A")
                + Nmea.sentence("GPGGA," + clock + "," + place + ",1,10,0.8,1452.0,M,48.0,M,,");
    }

    private List<JsonObject> events(String event) throws IOException {
        String text = Files.readString(log);
        return text.substring(0, text.lastIndexOf('\n') + 1)
                .lines()
                .map(JsonObject::parse)
                .filter(line -> line.text("event").orElseThrow().equals(event))
                .toList();
    }

    private static String script(Object... words) throws Exception {
        return Programs.run(Stream.concat(
                        Stream.of(
                                "/usr/bin/python3",
                                Run.ROOT.resolve("adsl-app/src/test/python/on_the_model.py"),
                                Run.SHARED.resolve("testbench")),
                        Stream.of(words))
                .toArray());
    }
}
