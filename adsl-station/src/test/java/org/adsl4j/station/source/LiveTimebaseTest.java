package org.adsl4j.station.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.adsl4j.node.access.Moment;
import org.junit.jupiter.api.Test;

class LiveTimebaseTest {
    private static final Instant START = Instant.parse("2026-07-01T12:00:00Z");

    private Moment now = Moment.of(START);

    @Test
    void theEarliestArrivalDatesTheStreamAndAClockThatIsSetCountsAtOnce() {
        LiveTimebase timebase = LiveTimebase.ofRadio(() -> now);
        now = now.plus(Duration.ofMillis(1010));
        timebase.arrived(1);
        now = now.plus(Duration.ofMillis(1300));
        timebase.arrived(2);

        assertThat(timebase.timeAt(1.5)).contains(START.plusMillis(1510));
        now = new Moment(now.utc().plusSeconds(3600), now.steady());
        assertThat(timebase.timeAt(1.5)).contains(START.plusMillis(3_601_510));
    }

    @Test
    void aPipeThatBeginsWithABacklogGetsTimesOnceItKeepsPace() {
        LiveTimebase timebase = LiveTimebase.ofPipe(() -> now);
        timebase.arrived(3);
        assertThat(timebase.isRealTime()).isFalse();

        play(timebase, 3, 1);

        assertThat(timebase.timeAt(10)).contains(START.plusSeconds(7));
    }

    @Test
    void aPipeThatGainsSteadilyOrIsFarAheadStaysARecording() {
        LiveTimebase gaining = LiveTimebase.ofPipe(() -> now);
        play(gaining, 3, 1.02);
        LiveTimebase farAhead = LiveTimebase.ofPipe(() -> now);
        play(farAhead, 30, 1);

        assertThat(gaining.isRealTime()).isFalse();
        assertThat(farAhead.isRealTime()).isFalse();
    }

    private void play(LiveTimebase timebase, double fromSeconds, double speed) {
        for (int tenths = 1; tenths <= 150; tenths++) {
            now = now.plus(Duration.ofMillis(100));
            timebase.arrived(fromSeconds + speed * tenths / 10);
        }
    }

    @Test
    void aPipeThatRunsAheadOfTheClockGetsNoTimes() {
        LiveTimebase timebase = LiveTimebase.ofPipe(() -> now);
        now = now.plus(Duration.ofSeconds(1));
        timebase.arrived(5);

        assertThat(timebase.timeAt(1)).isEmpty();
    }
}
