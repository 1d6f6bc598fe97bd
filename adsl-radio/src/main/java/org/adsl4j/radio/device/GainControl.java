package org.adsl4j.radio.device;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;

/**
 * Sets the gain by the noise, once a second: high enough that the converter's steps do not add to it, and no higher,
 * which leaves the most room for near aircraft. Bursts, however strong, do not move it.
 */
final class GainControl {
    private static final double LEAST_NOISE = 2.0 / 128;
    private static final double MOST_NOISE = 6.0 / 128;
    private static final int SAMPLES_A_READING = 256;

    private final int steps;
    private final double sampleRateHz;
    private final List<Double> readings = new ArrayList<>();
    private long samplesSeen;
    private int step;

    GainControl(int steps, double sampleRateHz) {
        this.steps = steps;
        this.sampleRateHz = sampleRateHz;
        step = steps * 3 / 4;
    }

    int step() {
        return step;
    }

    /** Returns the new step, if it is to change. */
    OptionalInt observe(float[] iq, int samples) {
        samplesSeen += samples;
        if (samples >= SAMPLES_A_READING) {
            // The difference of neighbouring samples has twice their variance, and no DC.
            double sum = 0;
            for (int i = 2; i < 2 * SAMPLES_A_READING; i++) {
                sum += (iq[i] - iq[i - 2]) * (iq[i] - iq[i - 2]);
            }
            readings.add(Math.sqrt(sum / (4 * SAMPLES_A_READING)));
        }
        if ((double) samplesSeen < sampleRateHz || readings.isEmpty()) {
            return OptionalInt.empty();
        }
        Collections.sort(readings);
        double noise = readings.get(readings.size() / 5);
        readings.clear();
        samplesSeen = 0;
        int before = step;
        step = Math.max(0, Math.min(steps - 1, step + (noise < LEAST_NOISE ? 1 : noise > MOST_NOISE ? -1 : 0)));
        return step == before ? OptionalInt.empty() : OptionalInt.of(step);
    }
}
