package org.adsl4j.node.beacon;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Position;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlightStateDetectorTest {
    private FlightStateDetector detector = new FlightStateDetector(Category.PARAGLIDER);
    private final Set<FlightState> seen = EnumSet.noneOf(FlightState.class);
    private Random random = new Random(0);
    private Instant time = Instant.EPOCH;
    private double metres;
    private double errorMetres;

    @ParameterizedTest
    @CsvSource({"0.5, 0.16, 0", "0.8, 0.3, 200", "1.3, -0.5, 0", "1.1, -0.3, 200", "0, 0, 0"})
    void aWalkIsNoFlight(double speed, double climb, int secondsAtRest) {
        forEachSeed(Category.PARAGLIDER, () -> {
            go(secondsAtRest, 0, 0);
            go(1800, speed, climb);
            assertThat(seen).doesNotContain(FlightState.AIRBORNE);
        });
    }

    @ParameterizedTest
    @CsvSource({"2, 0.5, 0", "2, 0.5, 200", "2.5, -1, 200", "0.5, 1, 200"})
    void aLaunchIntoTheWindIsOneAndStaysOne(double speed, double climb, int secondsAtRest) {
        forEachSeed(Category.PARAGLIDER, () -> {
            go(secondsAtRest, 0, 0);
            go(120, speed, climb);
            seen.clear();
            go(900, 2, 0);
            assertThat(seen).containsExactly(FlightState.AIRBORNE);
        });
    }

    @ParameterizedTest
    @CsvSource({"1, 3.7", "1, 6", "10, 1.3", "20, 1.2"})
    void aLandingIsNoticedDespiteJumpsAndSteps(int seconds, double speed) {
        forEachSeed(Category.PARAGLIDER, () -> {
            go(120, 9, -1.2);
            for (int minute = 0; minute < 20; minute++) {
                if (minute == 10) {
                    seen.clear();
                }
                go(60 - seconds, 0, 0);
                go(seconds, speed, 0);
            }
            assertThat(seen).containsExactly(FlightState.ON_GROUND);
        });
    }

    @ParameterizedTest
    @CsvSource({"PARAGLIDER, ON_GROUND", "LIGHT_ROTORCRAFT, AIRBORNE"})
    void aPilotWhoWalksAwayHasLanded(Category category, FlightState state) {
        forEachSeed(category, () -> {
            go(120, 9, -1.2);
            go(540, 1.2, 0);
            assertThat(detector.state()).isEqualTo(FlightState.AIRBORNE);
            go(360, 1.2, 0);
            assertThat(detector.state()).isEqualTo(state);
        });
    }

    @ParameterizedTest
    @CsvSource({"GLIDER, 90", "PARAGLIDER, 300"})
    void aRestingReceiverIsOnTheGround(Category category, int seconds) {
        forEachSeed(category, () -> {
            go(seconds, 0, 0);
            assertThat(detector.state()).isEqualTo(FlightState.ON_GROUND);
        });
    }

    private void forEachSeed(Category category, Runnable trial) {
        for (int seed = 0; seed < 30; seed++) {
            detector = new FlightStateDetector(category);
            random = new Random(seed);
            metres = 1200;
            errorMetres = 0;
            seen.clear();
            trial.run();
        }
    }

    /** The height wanders by 3 m, and each part of the velocity is off by 0.25 m/s. */
    private void go(int seconds, double speed, double climb) {
        for (int i = 0; i < seconds; i++) {
            time = time.plusSeconds(1);
            metres += climb;
            errorMetres = 0.97 * errorMetres + 0.73 * random.nextGaussian();
            detector.update(Fix.builder(time, new Position(46.5, 8))
                    .altitudeHaeMetres(metres + errorMetres)
                    .speedMetresPerSecond(
                            Math.hypot(speed + 0.25 * random.nextGaussian(), 0.25 * random.nextGaussian()))
                    .build());
            seen.add(detector.state());
        }
    }
}
