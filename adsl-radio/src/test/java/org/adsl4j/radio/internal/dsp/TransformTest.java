package org.adsl4j.radio.internal.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TransformTest {
    @ParameterizedTest
    @ValueSource(ints = {4, 8, 32, 128, 1024})
    void plainAndVectorTransformsBothEqualTheDefinition(int size) {
        SplittableRandom random = new SplittableRandom(size);
        Signal in = new Signal(size);
        Signal[] rows = new Signal[size];
        for (int n = 0; n < size; n++) {
            rows[n] = new Signal(40);
            in.re[n] = random.nextFloat();
            in.im[n] = random.nextFloat();
            Arrays.fill(rows[n].re, in.re[n]);
            Arrays.fill(rows[n].im, in.im[n]);
        }
        Signal out = new Signal(size);
        new Fft(size).transform(in, out);
        RowFft vector = new RowFft(size, false);
        vector.transform(rows);

        for (int k = 0; k < size; k++) {
            double re = 0;
            double im = 0;
            for (int n = 0; n < size; n++) {
                double angle = -2 * Math.PI * k * n / size;
                re += in.re[n] * Math.cos(angle) - in.im[n] * Math.sin(angle);
                im += in.re[n] * Math.sin(angle) + in.im[n] * Math.cos(angle);
            }
            Signal row = rows[vector.rowOf(k)];
            assertThat(Math.hypot(out.re[k] - re, out.im[k] - im)).isLessThan(1e-3);
            assertThat(Math.hypot(row.re[37] - re, row.im[37] - im)).isLessThan(1e-3);
        }
    }
}
