package org.adsl4j.radio.internal.predict;

import java.util.Arrays;

/** The choices for a quantity whose mean differs from guess to guess, while its spread does not. */
final class Offsets {
    private static final int PARTS = 8;
    private static final int REACH = 64;

    private final Choices[] byPart = new Choices[PARTS];

    /** The spread is in steps. */
    Offsets(double spread) {
        Arrays.setAll(byPart, part -> Choices.ofSteps((part + 0.5) / PARTS, spread, REACH));
    }

    /** They count from the mean, rounded down. */
    Choices near(double mean) {
        return byPart[(int) (PARTS * (mean - Math.floor(mean))) % PARTS];
    }

    float leastCost() {
        return Math.min(byPart[0].costs[0], byPart[PARTS - 1].costs[0]);
    }
}
