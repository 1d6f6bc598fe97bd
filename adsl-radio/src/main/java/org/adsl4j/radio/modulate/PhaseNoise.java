package org.adsl4j.radio.modulate;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;

/** A random phase, in radians by seconds. It is drawn beforehand, so that every rate, block and echo sees the same. */
final class PhaseNoise implements DoubleUnaryOperator {
    private static final double LONGEST_SECONDS = 60;
    private static final double WALK_STEP_SECONDS = 20e-6;
    private static final double JITTER_STEP_SECONDS = 1e-6;
    private static final double LOOP_BANDWIDTH_HZ = 20e3;
    private static final int MOST_STEPS = 1 << 18;

    private final float[] radians;
    private final double stepSeconds;

    /** Each step keeps a share of the phase before it and adds a Gaussian kick. */
    private PhaseNoise(double seconds, double stepSeconds, double first, double kept, double kick, long seed) {
        Require.within("an emission with phase noise", seconds, 0, LONGEST_SECONDS, "seconds long");
        this.stepSeconds = stepSeconds;
        radians = new float[(int) (seconds / stepSeconds) + 3];
        SplittableRandom random = new SplittableRandom(seed);
        double phase = first * random.nextGaussian();
        for (int i = 0; i < radians.length; i++) {
            radians[i] = (float) phase;
            phase = kept * phase + kick * random.nextGaussian();
        }
    }

    static PhaseNoise walk(double radiansAfterOneMs, double seconds, long seed) {
        double step = Math.max(WALK_STEP_SECONDS, seconds / MOST_STEPS);
        return new PhaseNoise(seconds, step, 0, 1, radiansAfterOneMs * Math.sqrt(step / 1e-3), seed);
    }

    static PhaseNoise jitter(double rmsRadians, double seconds, long seed) {
        double step = Math.max(JITTER_STEP_SECONDS, seconds / MOST_STEPS);
        double kept = Math.exp(-2 * Math.PI * LOOP_BANDWIDTH_HZ * step);
        // Drawing straight lines between the steps loses some of the power.
        double rms = rmsRadians * Math.sqrt(3 / (2 + kept));
        return new PhaseNoise(seconds, step, rms, kept, rms * Math.sqrt(1 - kept * kept), seed);
    }

    @Override
    public double applyAsDouble(double seconds) {
        double steps = seconds / stepSeconds;
        int step = (int) steps;
        return radians[step] + (steps - step) * (radians[step + 1] - radians[step]);
    }
}
