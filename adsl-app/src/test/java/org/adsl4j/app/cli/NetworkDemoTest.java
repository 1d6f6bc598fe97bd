package org.adsl4j.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.payload.Position;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(300)
class NetworkDemoTest {
    private static final Position MAST = new Offset(-4000, -5000).from(new Position(47.6902, 8.5262));

    private List<JsonObject> aircraft = List.of();

    @Test
    @Tag("slow")
    void itConfirmsTheHonestContradictsTheLiarAndFollowsTheJammed() throws Exception {
        int port = Programs.freePort();
        try (Run.Background demo = Run.start("demo", "--network", "--web", port, "-n", 16)) {
            Programs.awaitPort(port);
            Programs.await(() -> look(port) && withVerdict("confirmed").size() >= 12);
            Programs.await(() -> look(port)
                    && !withVerdict("contradicted").isEmpty()
                    && locationOf("BAD001").isPresent());
            assertThat(withVerdict("contradicted")).containsExactly("BAD001");
            assertThat(Offset.between(MAST, locationOf("BAD001").orElseThrow()).length())
                    .isLessThan(500);

            Programs.await(() -> look(port)
                    && called("0FF001").get(0).number("age_s").orElseThrow() > 8
                    && called("0FF001")
                                    .get(0)
                                    .object("located")
                                    .orElseThrow()
                                    .number("age_s")
                                    .orElseThrow()
                            < 4);
            assertThat(called("222222")).hasSize(2);
            assertThat(aircraft).allMatch(one -> one.flag("simulated").orElseThrow());
            assertThat(stateAt(port).objects("stations")).hasSize(5).allSatisfy(station -> {
                boolean isOff = station.text("name").orElseThrow().equals("east");
                assertThat(station.text("health")).contains("ok");
                assertThat(station.number("clock_offset_s").orElseThrow()).isCloseTo(isOff ? 100 : 0, within(1.0));
            });
            assertThat(demo.status).isNotDone();
        }
    }

    @Test
    void itsPastHasTheClubsLaunches(@TempDir Path folder) {
        Path file = folder.resolve("demo.db");
        Run demo = Run.of("demo", "--network", "--web", 0, "-n", 12, "--duration", 1, "--history", file);

        assertThat(demo.status()).as(demo.errors()).isZero();
        assertThat(demo.errors()).contains("BAD001", "0FF001");
        assertThat(Run.of("history", file, "--airfield", "LSPF", "--csv").out().lines())
                .filteredOn(line -> line.matches(".*LSPF.*LSPF.*"))
                .map(line -> line.replaceAll(".*,(self|aerotow|winch),.*", "$1"))
                .containsExactlyInAnyOrder("self", "aerotow", "winch", "winch");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"--station=47,8", "--clean-band", "--flarm=0", "--aircraft=11", "--aircraft=401", "--duration=0"
            })
    void itRefusesWhatItCannotUse(String option) {
        Run demo = Run.of("demo", "--network", option);

        assertThat(demo.status()).isEqualTo(2);
        assertThat(demo.errors()).contains(option.split("=", -1)[0]);
    }

    private static JsonObject stateAt(int port) throws Exception {
        return JsonObject.parse(StationTest.get(port, "/api/state").body());
    }

    private boolean look(int port) throws Exception {
        aircraft = stateAt(port).objects("aircraft");
        return !aircraft.isEmpty();
    }

    private List<String> withVerdict(String verdict) {
        return aircraft.stream()
                .filter(one -> one.text("position_check").equals(Optional.of(verdict)))
                .map(one -> one.text("address").orElseThrow())
                .toList();
    }

    private List<JsonObject> called(String address) {
        return aircraft.stream()
                .filter(one -> one.text("address").equals(Optional.of(address)))
                .toList();
    }

    private Optional<Position> locationOf(String address) {
        return called(address)
                .get(0)
                .object("located")
                .map(at -> new Position(
                        at.number("lat").orElseThrow(), at.number("lon").orElseThrow()));
    }
}
