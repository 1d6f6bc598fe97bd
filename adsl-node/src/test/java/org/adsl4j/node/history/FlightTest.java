package org.adsl4j.node.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlightTest {
    private static final Identity GLIDER = new Identity(
            Address.flarm(1), false, Category.GLIDER, Optional.empty(), Optional.empty(), Optional.empty());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            on_ground 0 90, flying 100 500, on_ground 501 600                      | 100 100 501 501
            on_ground 0 90, flying 100 300, on_ground 301 350, flying 360 500      | 100 100 301 301, 360 360 - 500
            flying 100 500                                                         | 100 - - 500
            flying 100 500, flying 2400 2500                                       | 100 - - 500, 2400 - - 2500
            on_ground 0 90, flying 100 500, flying 20000 20100, on_ground 20101 20200 | 100 100 20101 20101
            on_ground 0 90, flying 100 500, on_ground 90000 90100                  | 100 100 - 500
            on_ground 0 90, flying 400 500, on_ground 900 990                      | 400 ~400 ~900 900
            resting 0 90, flying 91 500, resting 501 600                           | 91 ~91 ~501 501
            flying 0 500, resting 501 530, flying 531 600, resting 601 650         | 0 - - 650
            flying 0 500, resting 501 520, on_ground 521 600                       | 0 - ~501 501
            flying 0 500, resting 501 501, unknown 502 900                         | 0 - - 900
            flying 0 500, resting 501 540, resting 1500 1540                       | 0 - - 1540
            flying 0 500, resting 501 540, resting 502 541                         | 0 - - 541
            unknown 0 5, resting 6 20, on_ground 21 600                            |
            unknown 0 600                                                          | 0 - - 600
            flying 0 500, no_position 501 700                                      | 0 - - 700
            no_position 0 700                                                      |
            on_ground 0 90, no_position 91 399, flying 400 500                     | 400 ~400 - 500
            flying 0 500, no_position 501 700, on_ground 701 800                   | 0 - ~701 701
            """)
    void firstHeardTakeOffLandingAndLastHeard(String stretches, String flights) {
        assertThat(Flight.of(GLIDER, parse(stretches)).stream()
                        .map(FlightTest::text)
                        .collect(Collectors.joining(", ")))
                .isEqualTo(flights == null ? "" : flights);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            flying 0 500, on_ground 501 530                     | on_ground 531 600   | 0 - 501 600 downed
            flying 0 500, on_ground 501 530                     | no_position 531 600 | 0 - 501 600 downed
            flying 0 500, on_ground 501 530                     | on_ground 9000 9100 | 0 - 501 501 none, 9000 - - 9100 downed
            on_ground 0 90, flying 300 400                      | on_ground 91 200    | 91 - - 200 downed, 300 ~300 - 400 none
            """)
    void anEmergencyOnTheGroundIsListed(String before, String downed, String flights) {
        Stream<Stretch> declared = parse(downed).stream()
                .map(one ->
                        new Stretch(one.firstSecond(), one.lastSecond(), one.activity(), Emergency.DOWNED, one.end()));

        assertThat(Flight.of(
                                GLIDER,
                                Stream.concat(parse(before).stream(), declared).toList())
                        .stream()
                        .map(flight -> text(flight) + " " + flight.emergency().label())
                        .collect(Collectors.joining(", ")))
                .isEqualTo(flights);
    }

    @Property(tries = 300, seed = "1")
    void flightsDoNotDependOnTheOrderNorOverlapAndLandOnlyOnTheGround(@ForAll long seed) {
        Random random = new Random(seed);
        List<Stretch> stretches = new ArrayList<>();
        for (long second = 0;
                stretches.size() < 30;
                second += 1 + (random.nextInt(5) == 0 ? random.nextInt(50_000) : random.nextInt(10))) {
            stretches.add(
                    stretch(List.of(Activity.values()).get(random.nextInt(5)), second, second + random.nextInt(150)));
            second = stretches.get(stretches.size() - 1).lastSecond();
        }
        List<Flight> flights = Flight.of(GLIDER, stretches);
        Collections.shuffle(stretches, random);

        assertThat(Flight.of(GLIDER, stretches)).isEqualTo(flights);
        assertThat(flights.stream()
                        .flatMap(flight -> Stream.of(flight.firstHeard(), flight.lastHeard()))
                        .toList())
                .isSorted();
        assertThat(stretches)
                .filteredOn(one -> one.activity() == Activity.FLYING)
                .allMatch(one -> flights.stream()
                        .anyMatch(flight -> !flight.firstHeard().isAfter(one.first())
                                && !flight.lastHeard().isBefore(one.last())));
        assertThat(flights.stream().flatMap(flight -> flight.landing().stream()))
                .allMatch(landing -> stretches.stream()
                        .anyMatch(one -> one.first().equals(landing.time())
                                && Set.of(Activity.ON_GROUND, Activity.RESTING).contains(one.activity())));
    }

    @ParameterizedTest
    @CsvSource({
        "resting, undefined, 8, 0, unknown",
        "on_ground, undefined, 8, 1, unknown",
        "resting, undefined, 20, 0, flying",
        "resting, undefined, 8, 2, flying",
        "flying, undefined, 3, 0, flying",
        "flying, undefined, 0.5, 1, flying",
        "flying, undefined, 0.5, 0, resting",
        "flying, airborne, 0, 0, flying",
        "flying, on_ground, 20, 0, on_ground"
    })
    void whatItSaysCountsFirstAndThenItsMotion(String before, String said, double speed, double climb, String after) {
        Traffic traffic = Traffic.builder()
                .flightState(Coded.byLabel(FlightState.class, said))
                .speedMetresPerSecond(speed)
                .climbMetresPerSecond(climb)
                .build();

        assertThat(Coded.byLabel(Activity.class, before).after(traffic).label()).isEqualTo(after);
    }

    private static List<Stretch> parse(String text) {
        return Pattern.compile("(\\w+) (\\d+) (\\d+)")
                .matcher(text)
                .results()
                .map(parts -> stretch(
                        Coded.byLabel(Activity.class, parts.group(1)),
                        Long.parseLong(parts.group(2)),
                        Long.parseLong(parts.group(3))))
                .toList();
    }

    private static Stretch stretch(Activity activity, long first, long last) {
        return new Stretch(first, last, activity, Emergency.NONE, Optional.empty());
    }

    private static String text(Flight flight) {
        Function<Optional<Flight.Event>, String> event = maybe -> maybe.map(
                        one -> (one.isInferred() ? "~" : "") + one.time().getEpochSecond())
                .orElse("-");
        return flight.firstHeard().getEpochSecond() + " " + event.apply(flight.takeOff()) + " "
                + event.apply(flight.landing()) + " " + flight.lastHeard().getEpochSecond();
    }
}
