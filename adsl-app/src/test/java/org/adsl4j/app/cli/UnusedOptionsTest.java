package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnusedOptionsTest {
    private static final String SENDER =
            " --gnss examples/flight.igc --address icao:3D1234 --category glider --duration 1";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rx - --gain 30 --bias-tee               | --gain, --bias-tee have no effect without a dongle
            rx EMPTY --rate 2M --center 868.85M     | --rate, --center have no effect
            rx EMPTY --swap-iq                      | --swap-iq has no effect without a source of samples
            rx EMPTY --ppm 3                        | --ppm has no effect
            rx - --listen-on LDR                    | --listen-on has no effect without a radio chip
            rx - --tiles osm --public-page          | --tiles, --public-page have no effect without --web
            rx - --flarm-targets 5                  | --flarm-targets has no effect without --flarm
            rx - --sbs-tilde                        | --sbs-tilde has no effect without --sbs
            rx - --sac 0                            | --sac has no effect without --asterix
            rx - --aprs-passcode 1                  | --aprs-passcode has no effect without --aprs
            rx - --max-stations 3                   | --max-stations has no effect
            rx - --ignore icao:3D1234               | --ignore has no effect without an output that shows aircraft
            rx - --max-aircraft 5                   | --max-aircraft has no effect
            rx - --name Field                       | --name has no effect
            rx - --gnss-altitude msl                | --gnss-altitude has no effect without --gnss
            rx - -q --explain                       | --explain has no effect
            rx - --json --explain                   | --explain has no effect
            decode EMPTY --json --explain           | --explain has no effect
            encode EMPTY --snr 3 --seed 2 --rate 2M | --snr, --seed, --rate have no effect without a recording
            encode EMPTY --force                    | --force has no effect without a file
            tx SENDER --radiate --fix-delay-ms 9    | --radiate, --fix-delay-ms have no effect without a radio
            tx SENDER --tx-gain 3 --latency-ms 2    | --tx-gain, --latency-ms have no effect without an SDR
            tx SENDER --rate 2M                     | --rate has no effect
            tx SENDER --force                       | --force has no effect without a file
            uplink STATION --cycle 60               | --cycle has no effect without --fisb or --weather
            uplink STATION --mqtt-ca EMPTY          | --mqtt-ca has no effect
            sim -n 1 --duration 1 --format cs16     | --format has no effect without a recording
            sim -n 1 --duration 1 --force           | --force has no effect
            """)
    void aReleasedCommandSaysSoAndRuns(String line, String message) throws IOException {
        Run run = run(line);

        assertThat(run.errors().lines().filter(said -> said.contains("no effect")))
                .singleElement()
                .asString()
                .startsWith(message);
        assertThat(run.status()).as(run.errors()).isZero();
    }

    @ParameterizedTest
    @CsvSource({"--gain, 30", "--ppm, 3", "--rate, 2M", "--gnss-altitude, msl", "--force, --json"})
    void checkSaysSoOfALog(String option, String value) throws IOException {
        assertThat(run("check EMPTY " + option + " " + value).errors()).contains(option + " has no effect");
    }

    @ParameterizedTest
    @CsvSource({
        "--gain 30",
        "--rate 2M",
        "--bias-tee",
        "--record excerpts",
        "--realtime",
        "--start 2026-07-01T12:00:00Z"
    })
    void flyRefusesWhatNeedsAnotherReceiverBeforeItOpensTheChip(String option) throws IOException {
        for (String equipment : new String[] {"--demo", "SENDER --radio sx1262:none --radiate --radiate-replay"}) {
            Run run = run("fly --gdl90 off " + equipment + " " + option);

            assertThat(run.errors()).contains(option.split(" ", -1)[0] + " has no effect without");
            assertThat(run.status()).isEqualTo(2);
        }
    }

    @Test
    void theDemoFlightHasNoClockCheckToSet() throws IOException {
        assertThat(run("fly --demo --gdl90 off --fix-delay-ms 9").errors()).contains("--fix-delay-ms has no effect");
    }

    @Test
    void otherSystemsTargetsThatNothingShowsAreToldOf() throws IOException {
        assertThat(run("rx EMPTY --traffic examples/traffic.sbs").errors()).contains("only with --web");
    }

    @Test
    void aConfigurationCountsButNotASwitchThatItTurnsOff() throws IOException {
        Path config = Files.writeString(folder.resolve("rx.toml"), "gain = 30\nbias-tee = false\n");

        assertThat(Run.of("rx", "-", "--config", config).errors()).startsWith("--gain has no effect");
    }

    private Run run(String line) throws IOException {
        String empty = Files.writeString(folder.resolve("empty.jsonl"), "").toString();
        String whole = line.replace(" SENDER", SENDER)
                .replace("STATION", "--address ogn:000001 --station 47.5,8.5 --traffic EMPTY");
        return Run.of(Stream.of(whole.split(" +", -1))
                .map(word ->
                        word.equals("EMPTY") ? empty : word.startsWith("examples/") ? Run.ROOT.resolve(word) : word)
                .toArray());
    }
}
