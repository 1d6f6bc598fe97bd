package org.adsl4j.radio.receive;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PaceTest {
    private final Pace pace = new Pace();

    @Test
    void searchesLessWhileBehindAndFullyOnceCaughtUp() {
        assertThat(pace.next(100, 0, 0)).isEqualTo(Effort.FULL);
        assertThat(pace.next(105, 5, 0.2)).isEqualTo(Effort.REDUCED);
        assertThat(pace.next(106, 6, 0.8)).isEqualTo(Effort.MINIMAL);
        assertThat(pace.next(107, 7, 0)).isEqualTo(Effort.MINIMAL);
        assertThat(pace.next(109, 9, 0)).isEqualTo(Effort.FULL);
    }

    @Test
    void aSlowMachineNeedNotFinishTheFirstSecondsAtFullEffort() {
        pace.next(100, 0, 0);

        assertThat(pace.next(101, 1, 0.9)).isEqualTo(Effort.FULL);
        assertThat(pace.next(102.5, 1.8, 1.5)).isEqualTo(Effort.MINIMAL);
    }

    @Test
    void aPipeThatIsFasterThanRealTimeIsNotBehind() {
        pace.next(100, 0, 0);

        assertThat(pace.next(101, 20, 1.5)).isEqualTo(Effort.FULL);
    }

    @Test
    void aSourceThatStalledIsNotTheReceiversFault() {
        pace.next(100, 0, 0);
        pace.next(160, 5, 0);

        assertThat(pace.next(160.01, 5.3, 0.3)).isEqualTo(Effort.FULL);
    }

    @Test
    void repairsGetShallowerBeforeCandidatesAreSkipped() {
        WorkBudget budget = WorkBudget.forCandidates();
        long deepest = budget.patterns();
        budget.spend(0.13);
        assertThat(budget.patterns()).isBetween(1L, deepest / 4);
        assertThat(budget.isSpent()).isFalse();
        budget.spend(0.15);
        assertThat(budget.isSpent()).isTrue();
        budget.grant(1, Effort.FULL);
        assertThat(budget.patterns()).isEqualTo(deepest);
    }
}
