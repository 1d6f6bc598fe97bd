package org.adsl4j.node.beacon;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.adsl4j.node.access.CarrierSense;
import org.adsl4j.node.access.ClockCheck;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Sender;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.node.traffic.Lookout;
import org.adsl4j.node.traffic.TrafficPicture;
import org.adsl4j.protocol.payload.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveFixesTest {
    private final List<String> told = new ArrayList<>();
    private final ClockCheck clock = new ClockCheck(ClockCheck.USUAL_DELAY);
    private final Surroundings surroundings = new Surroundings();
    private final LiveFixes fixes = new LiveFixes(surroundings, clock, surroundings);
    private Moment now = Moment.of(Instant.parse("2026-07-01T12:00:00Z"));
    private int polls;

    @ParameterizedTest
    @CsvSource({"100, false, true", "440, false, false", "-50, false, false", "100, true, false"})
    void c5NothingIsSentUntilARealFixAgreesWithTheClock(int ageMillis, boolean isSimulated, boolean isSent) {
        assertThat(maySend()).isFalse();
        assertThat(fixes.hasRefusedAll()).isFalse();

        Optional<Fix> admitted =
                fixes.admit(fix(ageMillis).simulated(isSimulated).build(), now);

        assertThat(admitted.isPresent()).isEqualTo(isSent);
        assertThat(maySend()).isEqualTo(isSent);
        assertThat(fixes.hasRefusedAll()).isEqualTo(!isSent);
    }

    @Test
    void c5SendingStopsWhileTheClockIsWrongAndEachChangeIsTold() {
        assertThat(fly(80, 80, 300, 300, 300, 300, 80, 80)).isEqualTo("++++--++");
        assertThat(told).containsExactly("FAST", "AGREES");
    }

    @Test
    void fixesThatQueuedUpAtTheStartAreNoCauseForComplaint() {
        assertThat(fly(2500, 1500, 80)).isEqualTo("--+");
        assertThat(told).isEmpty();
    }

    @Test
    void aClockThatIsWrongFromTheStartIsToldOfOnce() {
        assertThat(fly(400, 400, 400, 400, 400)).isEqualTo("-----");
        assertThat(told).containsExactly("FAST");
    }

    @ParameterizedTest
    @CsvSource({"300, 0, STEPPED", "61000, 61000, UNCHECKED"})
    void c5SendingAlsoStopsBetweenFixes(long utcMillis, long steadyMillis, String verdict) {
        fly(80);
        now = new Moment(now.utc().plusMillis(utcMillis), now.steady().plusMillis(steadyMillis));

        assertThat(maySend()).isFalse();
        assertThat(told).containsExactly(verdict);
    }

    @Test
    void simulatedFixesAreToldOfOnceAndSayNothingOfTheClock() {
        fixes.admit(fix(80).simulated(true).build(), now);
        fixes.admit(fix(70).simulated(true).build(), now);

        assertThat(told).containsExactly("simulated");
        assertThat(clock.hasHadFix()).isFalse();
    }

    @Test
    void aReplayIsSentWithoutACheck() {
        fixes.admitReplay();

        assertThat(maySend()).isTrue();
    }

    @Test
    void aDateThatIsBehindByAWeekRolloverIsPutRightForSendingAndShowingAlike() {
        Lookout lookout = new Lookout(new TrafficPicture(10, Set.of()), clock);
        Fix old = fix(WeekRollover.PERIOD.toMillis() + 80).build();

        lookout.onFix(old, now);

        assertThat(lookout.timeOfDay(now)).isEqualTo(now);
        assertThat(fixes.admit(old, now).map(Fix::time)).contains(now.utc().minusMillis(80));
    }

    /** One fix a second, of these ages. Gives a plus for each second in which the sender is polled. */
    private String fly(int... agesMillis) {
        StringBuilder seconds = new StringBuilder();
        for (int age : agesMillis) {
            fixes.admit(fix(age).build(), now);
            seconds.append(maySend() ? '+' : '-');
            now = now.plus(Duration.ofSeconds(1));
        }
        return seconds.toString();
    }

    private Fix.Builder fix(long ageMillis) {
        return Fix.builder(now.utc().minusMillis(ageMillis), new Position(47, 8));
    }

    private boolean maySend() {
        int before = polls;
        fixes.poll(now, CarrierSense.ALWAYS_CLEAR);
        return polls > before;
    }

    private final class Surroundings implements Sender, LiveFixes.Listener {
        @Override
        public Optional<Transmission> poll(Moment at, CarrierSense sense) {
            polls++;
            return Optional.empty();
        }

        @Override
        public Moment nextPoll(Moment at) {
            return at;
        }

        @Override
        public void onSimulatedFix() {
            told.add("simulated");
        }

        @Override
        public void onClock(ClockCheck.Verdict verdict) {
            told.add(verdict.name());
        }
    }
}
