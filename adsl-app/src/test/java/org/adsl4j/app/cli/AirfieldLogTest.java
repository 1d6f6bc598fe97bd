package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
class AirfieldLogTest {
    private static final Path CASES = Run.ROOT.resolve("adsl-app/src/test/resources/flights");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {"parked-is-flight.nmea.gz", "hike-is-flight.igc", "glitch-is-flight.aprs", "taxi-is-flight.aprs"
            })
    void whatStaysOnTheGroundIsNoFlight(String name) {
        enter(name.endsWith(".aprs") ? uplink(CASES.resolve(name)) : send(CASES.resolve(name), "paraglider", 1));

        assertThat(history().errors()).startsWith("0 flights. The history has positions from");
    }

    @Test
    void norIsAPoorFirstFix() throws IOException {
        List<String> lines = Files.readAllLines(CASES.resolve("glitch-is-flight.aprs"));
        enter(uplink(Files.write(folder.resolve("first.aprs"), lines.subList(7, lines.size()))));

        assertThat(history().errors()).startsWith("0 flights. The history has positions from");
    }

    @Test
    void norIsWhatAHubsStationHasSimulated() {
        String real = send(CASES.resolve("landing-never-noticed.igc"), "paraglider", 1)
                .out()
                .replace("\"raw\"", "\"station\":\"replay\",\"raw\"");
        String simulated = send(CASES.resolve("landing-never-noticed.igc"), "paraglider", 2)
                .out()
                .replace("\"raw\"", "\"station\":\"demo\",\"replay\":true,\"raw\"");

        assertThat(Run.withInput(real + simulated, "history", folder.resolve("history.db"), "--import", "-")
                        .errors())
                .contains("left out " + simulated.lines().count() + " packets that a hub's station");
        assertThat(history("--json").texts("id")).containsExactly("flarm:3E0001");
    }

    @Test
    void aLandingIsNoticedThoughThePositionJumps() {
        enter(send(CASES.resolve("landing-never-noticed.igc"), "paraglider", 1));

        assertThat(history("--json").texts("landing"))
                .singleElement()
                .asString()
                .isBetween("2026-07-01T10:02", "2026-07-01T10:08");
    }

    @Test
    @Tag("external")
    void aRealTowWhoseTugIsNotHeardHasItsAirfieldAndNoLaunch() {
        enter(send(Run.SHARED.resolve("data/gnss/glider-flight.igc"), "glider", 1));

        assertThat(history("--csv").out().lines().skip(1))
                .singleElement()
                .asString()
                .containsPattern(
                        "YCOR\",2010-10-28 01:15:\\d\\d,\"Corowa Airport\",\"YCOR\",2010-10-28 05:39:\\d\\d,4:24:\\d\\d,,,,");
    }

    @Test
    void theCommandListsFiltersAndRefuses() throws IOException {
        AirfieldDay.fly(folder);
        Path devices = AirfieldDay.devices(folder, "Y", "Y");

        assertThat(history("--devices", devices).out().replaceAll(" +", " "))
                .contains(
                        "D-EFGH, light fixed wing EDST EDST self\n",
                        "D-KXYZ, XY, glider EDST EDST aerotow by D-EFGH\n",
                        "EDST EDST winch\n");
        assertThat(history("d-kxyz", "--devices", devices, "--csv").out())
                .hasLineCount(2)
                .contains("\"Rhönlerche\"", "aerotow,flarm:3E0001,\"D-EFGH\"");
        assertThat(history("D-KXYZ", "--devices", devices).out()).contains("Last position");
        assertThat(List.of(history("--json"), history("3E0002", "--json")))
                .allSatisfy(run -> assertThat(run.out())
                        .contains("\"launch\":\"aerotow\"", "\"code\":\"EDST\"", "\"tug\":{\"id\":\"flarm:3E0001\""));
        assertThat(history("--csv", "--airfield", "hahnweide").out()).hasLineCount(4);
        assertThat(history("--csv", "--airfield", "Zurich").out()).hasLineCount(1);
        assertThat(history("--csv", "--to", "2026-07-01").out()).hasLineCount(3);
        assertThat(history("--csv", "--devices", AirfieldDay.devices(folder, "N", "N"))
                        .out())
                .hasLineCount(2)
                .doesNotContain("3E0001", "3E0003", "D-EFGH");
        assertThat(List.of(
                        "--csv --json",
                        "--force",
                        "--keys k",
                        "--airfield Nowhereatall",
                        "--airfield=",
                        "XY --export a.kml --json",
                        "XY --export a.kml --airfield EDST",
                        "--import a --csv"))
                .allSatisfy(options -> assertThat(
                                history((Object[]) options.split(" ")).status())
                        .as(options)
                        .isEqualTo(2));
    }

    static Run send(Path fixes, String category, int number) {
        return Run.of("tx", "--address", "flarm:3E000" + number, "--category", category, "--seed", 1, "--gnss", fixes);
    }

    private static Run uplink(Path lines) {
        return Run.of(
                "uplink",
                "--address",
                "ogn:000001",
                "--station",
                "47.5,8.5",
                "--start",
                "2026-07-01T12:00:00Z",
                "--traffic",
                lines);
    }

    private void enter(Run sender) {
        Run run = Run.withInput(sender.out(), "history", folder.resolve("history.db"), "--import", "-");
        assertThat(run.status()).as(run.errors()).isZero();
    }

    private Run history(Object... options) {
        return Run.of(Stream.concat(Stream.of("history", folder.resolve("history.db")), Stream.of(options))
                .toArray());
    }
}
