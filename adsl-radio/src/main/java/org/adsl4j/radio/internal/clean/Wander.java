package org.adsl4j.radio.internal.clean;

/**
 * A Kalman filter for a value that wanders at random, at a pace that it learns: errors that keep their sign from one step
 * to the next show that it follows too slowly.
 */
final class Wander {
    /** Several filters share one error, and must not overshoot together. */
    private static final float MOST_GAIN = 0.5f;

    private static final float LEAST_GAIN = 0.004f;

    private final float learning;
    private float pace;
    private float variance;
    private float jump;
    private float lastError;
    private float gain;
    private float carry;

    /** {@code pace} is the variance that a step adds, and {@code learning} the share by which a step may change that. */
    Wander(float pace, float variance, float learning) {
        this.pace = pace;
        this.variance = variance;
        this.learning = learning;
    }

    Wander copy() {
        return new Wander(pace, variance, learning);
    }

    /** Lets the next step be of about this square. */
    void allowJump(float square) {
        jump = square;
    }

    /** Takes how far the measurement lies from the value, and its variance. Returns the correction. */
    float correct(float error, float noise, float quietNoise) {
        float expected = variance + pace + jump;
        carry = variance / expected;
        gain = Math.min(jump > 0 ? 1 : MOST_GAIN, expected / (expected + noise));
        jump = 0;
        variance = Math.min(noise, expected * (1 - gain));
        float agreement = 2 * error * lastError / (error * error + lastError * lastError + Float.MIN_NORMAL);
        // What agrees under a passing packet is that packet.
        pace *= 1 + learning * agreement * quietNoise / noise;
        pace = Math.max(LEAST_GAIN * LEAST_GAIN * quietNoise, Math.min(pace, 30 * quietNoise));
        lastError = error;
        return gain * error;
    }

    float gain() {
        return gain;
    }

    /** How much of the last step's correction also holds for the step before, with hindsight. */
    float carry() {
        return carry;
    }
}
