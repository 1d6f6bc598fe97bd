package org.adsl4j.radio.internal.dsp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SmoothingTest {
    private final SplittableRandom random = new SplittableRandom(3);

    @Test
    void theRunningSumsGiveTheWeightedMeanForAnyLengthAndReach() {
        for (int trial = 0; trial < 400; trial++) {
            float[] values = new float[random.nextInt(trial % 20 == 0 ? 5000 : 60)];
            for (int i = 0; i < values.length; i++) {
                values[i] = (float) random.nextDouble(-1, 3);
            }
            int reach = random.nextInt(70);
            float[] result = new float[values.length];

            Smoothing.triangular(values, result, reach);

            for (int i = 0; i < values.length; i++) {
                assertThat((double) result[i]).isCloseTo(weightedMean(values, i, reach / 2 * 2 + 1), within(1e-5));
            }
        }
    }

    private static double weightedMean(float[] values, int middle, int width) {
        double sum = 0;
        double weights = 0;
        for (int i = Math.max(0, middle - width); i < Math.min(values.length, middle + width); i++) {
            int weight = width - Math.abs(i - middle);
            sum += (double) weight * values[i];
            weights += weight;
        }
        return sum / weights;
    }
}
