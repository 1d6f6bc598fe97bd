package org.adsl4j.radio.internal.predict;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class GuessBudgetTest {
    @Test
    void workThatMakesNoGuessIsRationedTooAndByTheEffort() {
        long atFullEffort = preparationsInAMinute(1);

        assertThat(atFullEffort).isBetween(60_000L, 200_000L);
        assertThat(preparationsInAMinute(0.125)).isCloseTo(atFullEffort / 8, withinPercentage(10));
    }

    /** Each burst would be measured for a thousand tracks. */
    private static long preparationsInAMinute(double effort) {
        GuessBudget budget = new GuessBudget();
        long made = 0;
        for (int block = 0; block < 2400; block++) {
            budget.earn(0.025, effort);
            for (int track = 0, tracks = budget.isSpent() ? 0 : 1000; track < tracks; track++, made++) {
                budget.spendOnPreparation();
            }
        }
        return made;
    }
}
