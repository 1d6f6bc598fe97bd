package org.adsl4j.radio.modulate;

import java.util.Arrays;

/**
 * Sine and cosine to twelve digits, from a table and a short series. A spur needs three of them for every sample, and
 * those of {@link Math} would take much of a core.
 */
final class Circle {
    private static final int STEPS = 1024;
    private static final double STEP_RADIANS = 2 * Math.PI / STEPS;
    private static final double[] SINES = new double[STEPS];

    static {
        Arrays.setAll(SINES, step -> Math.sin(step * STEP_RADIANS));
    }

    private Circle() {}

    static double sin(double radians) {
        return sin(radians, 0);
    }

    static double cos(double radians) {
        return sin(radians, STEPS / 4);
    }

    private static double sin(double radians, int stepsAhead) {
        double steps = Math.rint(radians * (1 / STEP_RADIANS));
        double rest = radians - steps * STEP_RADIANS;
        double square = rest * rest;
        int step = (int) (long) steps + stepsAhead;
        return SINES[step & (STEPS - 1)] * (1 - square * (0.5 - square * (1.0 / 24)))
                + SINES[(step + STEPS / 4) & (STEPS - 1)] * rest * (1 - square * (1.0 / 6));
    }
}
