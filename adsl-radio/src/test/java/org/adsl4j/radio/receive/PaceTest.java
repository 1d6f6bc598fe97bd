package org.adsl4j.radio.receive;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PaceTest {
    private final Pace pace = new Pace();
    private double time;
    private double queued;

    /** Plays a stream to a machine that needs so many seconds for a second of signal at full effort, and a tenth at none. */
    private double[] play(double fullCost, double seconds) {
        double share = 1;
        double leastShare = 1;
        double mostShare = 0;
        for (double end = time + seconds; time < end; time += 0.025) {
            queued = Math.max(0, queued + 0.025 * (1 - 1 / (fullCost * (0.1 + 0.9 * share))));
            share = pace.next(100 + time, time, queued);
            if (time > end - 10) {
                leastShare = Math.min(leastShare, share);
                mostShare = Math.max(mostShare, share);
            }
        }
        return new double[] {leastShare, mostShare};
    }

    @Test
    void settlesAtWhatTheMachineCanDoAndRecoversWhenItCanDoMore() {
        assertThat(play(0.8, 30)).containsExactly(1, 1);

        double[] shares = play(3, 60);
        assertThat(shares[0]).isBetween(0.24, 0.28);
        assertThat(shares[1]).isBetween(0.24, 0.28);
        assertThat(queued).isBetween(0.2, 0.35);
        assertThat(pace.announced()).isEqualTo(Effort.REDUCED);

        assertThat(play(0.8, 40)).containsExactly(1, 1);
        assertThat(pace.announced()).isEqualTo(Effort.FULL);
    }

    @Test
    void aSlowMachineNeedNotFinishTheFirstSecondsAtFullEffort() {
        pace.next(100, 0, 0);

        assertThat(pace.next(101, 1, 0.9)).isEqualTo(1);
        assertThat(pace.next(102.5, 1.8, 1.5)).isLessThan(0.15);
    }

    @Test
    void aPipeThatIsFasterThanRealTimeIsNotBehind() {
        pace.next(100, 0, 0);

        assertThat(pace.next(101, 20, 1.5)).isEqualTo(1);
    }

    @Test
    void aSourceThatStalledIsNotTheReceiversFault() {
        pace.next(100, 0, 0);
        pace.next(160, 5, 0);

        assertThat(pace.next(160.01, 5.5, 0.5)).isEqualTo(1);
    }
}
