package org.adsl4j.radio.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GainControlTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.002, 0.02, 0.5})
    void settlesWhereTheNoiseIsAFewStepsWhateverTheBursts(double noiseAtStart) {
        GainControl control = new GainControl(60, 20_480);
        int start = control.step();
        SplittableRandom random = new SplittableRandom(1);
        DoubleSupplier noise = () -> noiseAtStart * Math.pow(1.22, control.step() - start);
        for (int block = 0; block < 800; block++) {
            float[] iq = new float[2048];
            for (int i = 0; i < iq.length; i++) {
                iq[i] = (float) (0.1 + random.nextGaussian() * (block % 2 == 0 ? noise.getAsDouble() : 0.7));
            }
            control.observe(iq, 1024);
        }

        assertThat(128 * noise.getAsDouble()).isBetween(1.9, 6.3);
    }
}
