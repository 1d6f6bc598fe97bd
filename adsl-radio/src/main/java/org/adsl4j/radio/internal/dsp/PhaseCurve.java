package org.adsl4j.radio.internal.dsp;

/**
 * The phase of a GFSK burst at any instant, in units of what one chip turns it. It is the zigzag of plain FSK plus the
 * Gaussian filter's rounding of the two nearest corners. Time counts in chips from the start of the first.
 */
public final class PhaseCurve {
    /** How many chips of bare carrier ramp a burst up and down. */
    public static final int RAMP_CHIPS = 2;

    private static final int STEPS = 1024;
    private static final int PAD = RAMP_CHIPS + 2;
    private static final float[] HALF_BT = cornerTable(0.5);
    private static final float[] UNIT_BT = cornerTable(1);

    private final float[] corner;
    private final float[] levels;
    private final float[] sums;
    private final int chips;

    public PhaseCurve(byte[] chips, double gaussianBt) {
        this.chips = chips.length;
        corner = gaussianBt == 0.5 ? HALF_BT : gaussianBt == 1 ? UNIT_BT : cornerTable(gaussianBt);
        levels = new float[chips.length + 2 * PAD];
        sums = new float[levels.length];
        for (int i = 0; i < chips.length; i++) {
            levels[PAD + i] = 2 * chips[i] - 1;
        }
        for (int i = 1; i < sums.length; i++) {
            sums[i] = sums[i - 1] + levels[i - 1];
        }
    }

    /** Defined from the start of the first ramp to the end of the second. */
    public double at(double time) {
        return zigzag(time) + rounding(time);
    }

    /** The phase without the Gaussian filter. */
    public float zigzag(double time) {
        int chip = (int) (time + PAD);
        return sums[chip] + levels[chip] * (float) (time + PAD - chip);
    }

    /** What the Gaussian filter adds to {@link #zigzag}. */
    public float rounding(double time) {
        int chip = (int) (time + PAD);
        int step = (int) ((time + PAD - chip) * STEPS);
        float level = levels[chip];
        return (level - levels[chip - 1]) * corner[step] + (levels[chip + 1] - level) * corner[STEPS - 1 - step];
    }

    /** {@link #zigzag} and {@link #rounding} at evenly spaced times. Beyond the ramps they stay as they are. */
    public void sample(double firstTime, double step, int count, float[] zigzags, float[] roundings) {
        long time = (long) ((firstTime + PAD) * 0x1p32);
        long fixedStep = (long) (step * 0x1p32);
        for (int n = 0; n < count; n++, time += fixedStep) {
            int chip = Math.max(1, Math.min(levels.length - 2, (int) (time >> 32)));
            int part = (int) time >>> 22;
            float level = levels[chip];
            zigzags[n] = sums[chip] + level * (part + 0.5f) * (1f / STEPS);
            roundings[n] =
                    (level - levels[chip - 1]) * corner[part] + (levels[chip + 1] - level) * corner[STEPS - 1 - part];
        }
    }

    /** Fills the arrays with the phase, and how far it turns in a chip, at evenly spaced times within the burst. */
    public void trace(double firstTime, double step, float[] phases, float[] slopes) {
        long time = (long) ((firstTime + PAD) * 0x1p32);
        long fixedStep = (long) (step * 0x1p32);
        for (int n = 0; n < phases.length; n++, time += fixedStep) {
            int chip = Math.max(1, Math.min(levels.length - 2, (int) (time >> 32)));
            int part = (int) time >>> 22;
            int rest = STEPS - 1 - part;
            float level = levels[chip];
            float before = level - levels[chip - 1];
            float after = levels[chip + 1] - level;
            phases[n] =
                    sums[chip] + level * (part + 0.5f) * (1f / STEPS) + before * corner[part] + after * corner[rest];
            slopes[n] = level
                    + STEPS * (before * (corner[part + 1] - corner[part]) - after * (corner[rest + 1] - corner[rest]));
        }
    }

    /** The amplitude, from 0 to 1. */
    public double envelope(double time) {
        return Math.max(0, Math.min(1, 1 + Math.min(time, chips - time) / RAMP_CHIPS));
    }

    /** The twice-integrated Gaussian pulse, less the ramp that it tends to, by distance from the corner. */
    private static float[] cornerTable(double gaussianBt) {
        double sigma = Math.sqrt(Math.log(2)) / (2 * Math.PI * gaussianBt);
        float[] table = new float[STEPS + 1];
        double tail = 0;
        double area = 0;
        for (int step = 4 * STEPS; step >= 0; step--) {
            double x = (step + 1.0) / STEPS / sigma;
            double added = Math.exp(-x * x / 2) / (sigma * Math.sqrt(2 * Math.PI) * STEPS);
            area += (tail + added / 2) / STEPS;
            tail += added;
            if (step <= STEPS) {
                table[step] = (float) area;
            }
        }
        return table;
    }
}
