package org.adsl4j.lab.check;

/**
 * The specification gives no tolerances, so these are adsl4j's own.
 *
 * @param deviation a fraction, as is {@code gaussianBt}
 * @param clockSeconds how far the times of reception may be from UTC
 */
public record Tolerances(
        double offsetHz, double deviation, double chipRatePpm, double gaussianBt, double clockSeconds) {
    public static final Tolerances DEFAULT = new Tolerances(20e3, 0.1, 150, 0.2, 0.02);
}
