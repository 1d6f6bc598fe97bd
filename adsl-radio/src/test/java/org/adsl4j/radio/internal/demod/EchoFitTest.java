package org.adsl4j.radio.internal.demod;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.adsl4j.radio.internal.dsp.Signal;
import org.junit.jupiter.api.Test;

class EchoFitTest {
    private static final int TAPS = 12;
    private static final int COUNT = 200;
    private static final double NOISE_RMS = 0.02;

    private final SplittableRandom random = new SplittableRandom(5);

    @Test
    void findsTheDelaysAndGainsOfTheCopiesAndLeavesTheNoise() {
        for (int trial = 0; trial < 100; trial++) {
            Signal replica = new Signal(COUNT + TAPS - 1);
            for (int n = 0; n < replica.length(); n++) {
                setPolar(replica, n, 1);
            }
            int direct = random.nextInt(TAPS - 1);
            int echo = random.nextInt(direct + 1, TAPS);
            Signal gains = new Signal(TAPS);
            setPolar(gains, direct, 0.6);
            setPolar(gains, echo, 0.9);

            EchoFit fit = new EchoFit(noisyCopies(replica, gains), replica, TAPS);

            assertThat(fit.gains().re).containsExactly(gains.re, within(0.01f));
            assertThat(fit.gains().im).containsExactly(gains.im, within(0.01f));
            assertThat(fit.strongestTap()).isEqualTo(echo);
            assertThat(fit.firstTap(0.1)).isEqualTo(direct);
            assertThat(fit.leftPower() / (2 * NOISE_RMS * NOISE_RMS)).isBetween(0.7, 1.3);
        }
    }

    @Test
    void findsNothingInSilence() {
        EchoFit fit = new EchoFit(new Signal(COUNT), new Signal(COUNT + TAPS - 1), TAPS);

        assertThat(fit.gains().energy(0, TAPS)).isZero();
        assertThat(fit.leftPower()).isZero();
    }

    private void setPolar(Signal signal, int at, double size) {
        double angle = random.nextDouble(2 * Math.PI);
        signal.re[at] = (float) (size * Math.cos(angle));
        signal.im[at] = (float) (size * Math.sin(angle));
    }

    private Signal noisyCopies(Signal replica, Signal gains) {
        Signal samples = new Signal(COUNT);
        for (int n = 0; n < COUNT; n++) {
            samples.re[n] = (float) (NOISE_RMS * random.nextGaussian());
            samples.im[n] = (float) (NOISE_RMS * random.nextGaussian());
            for (int tap = 0; tap < TAPS; tap++) {
                int at = n + TAPS - 1 - tap;
                samples.re[n] += gains.re[tap] * replica.re[at] - gains.im[tap] * replica.im[at];
                samples.im[n] += gains.re[tap] * replica.im[at] + gains.im[tap] * replica.re[at];
            }
        }
        return samples;
    }
}
