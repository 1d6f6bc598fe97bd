package org.adsl4j.radio.internal.budget;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BudgetTest {
    private final Budget budget = new Budget();

    @Test
    void asTheSavingsRunOutTheStepsGoFromTheEndOfTheList() {
        List<Step> gone = new ArrayList<>();
        for (int looks = 0; looks < 100_000; looks++) {
            budget.spend(Work.LOOK, 1);
            for (Step step : Step.values()) {
                if (!gone.contains(step) && !budget.allows(step, 1e6)) {
                    gone.add(step);
                }
            }
        }

        assertThat(gone).containsExactly(Step.PREDICT, Step.REPAIR, Step.REFINE, Step.EQUALISE, Step.CLEAN, Step.READ);
        assertThat(Step.values())
                .allSatisfy(step -> assertThat(budget.skipped(step)).isEqualTo(1));
    }

    @Test
    void aSearchGetsShallowerBeforeItIsLeftOutAndThatIsCounted() {
        assertThat(budget.depth(Step.REPAIR)).isEqualTo(1);
        assertThat(budget.skipped(Step.REPAIR)).isZero();

        budget.spend(Work.LOOK, 0.15 / Work.LOOK.seconds);

        assertThat(budget.depth(Step.REPAIR)).isStrictlyBetween(0.0, 1.0);
        assertThat(budget.skipped(Step.REPAIR)).isEqualTo(1);
        budget.earn(1, 1);
        assertThat(budget.depth(Step.REPAIR)).isEqualTo(1);
    }

    @Test
    void underOverloadTheLoudestKeepTheirTurnWheneverTheyCome() {
        SplittableRandom random = new SplittableRandom(7);
        int[] admittedByTenth = new int[10];
        // The first blocks use up what has been saved.
        for (int block = -1000; block < 1000; block++) {
            // There is room for three of each ten.
            budget.earn(3 * Work.LOOK.seconds / 0.03, 0.05);
            for (int tenth = 0; tenth < 10; tenth++) {
                if (budget.allows(Step.READ, 1e5 * Math.pow(10, 0.3 * (tenth + random.nextDouble())))) {
                    budget.spend(Work.LOOK, 1);
                    admittedByTenth[tenth] += block < 0 ? 0 : 1;
                }
            }
        }

        assertThat(admittedByTenth[9]).isEqualTo(1000);
        assertThat(admittedByTenth[8]).isGreaterThan(950);
        assertThat(admittedByTenth[4]).isLessThan(100);
    }

    @Test
    void aDebtHasALimitAndIsSoonPaid() {
        budget.spend(Work.LOOK, 1e9);
        assertThat(budget.allows(Step.READ, Double.POSITIVE_INFINITY)).isFalse();

        budget.earn(1, 1);

        assertThat(budget.allows(Step.PREDICT)).isTrue();
    }
}
