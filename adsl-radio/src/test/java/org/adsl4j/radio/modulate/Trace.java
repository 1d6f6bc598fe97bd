package org.adsl4j.radio.modulate;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.adsl4j.radio.iq.Tuning;

/** Rendered samples, and the plain measurements that a signal analyser would make of them. */
final class Trace {
    static final double CENTER_HZ = 868.2e6;

    final float[] iq;
    private final double rate;

    Trace(double rate, double seconds, Emission... emissions) {
        this.rate = rate;
        iq = new float[2 * (int) Math.round(seconds * rate)];
        new Mixer(new Tuning(rate, CENTER_HZ), List.of(emissions).iterator(), seconds).read(iq);
    }

    int samples() {
        return iq.length / 2;
    }

    double magnitude(int n) {
        return Math.hypot(iq[2 * n], iq[2 * n + 1]);
    }

    double radians(int n) {
        return Math.atan2(iq[2 * n + 1], iq[2 * n]);
    }

    double hertzAt(double seconds) {
        int n = (int) Math.round(seconds * rate);
        return Math.IEEEremainder(radians(n + 1) - radians(n), 2 * Math.PI) * rate / (2 * Math.PI);
    }

    /** The amplitude of the part that has the given phase, in cycles by the samples since {@code from}. */
    double match(int from, int count, DoubleUnaryOperator cycles) {
        double re = 0;
        double im = 0;
        for (int n = 0; n < count; n++) {
            double angle = radians(from + n) - 2 * Math.PI * cycles.applyAsDouble(n);
            re += magnitude(from + n) * Math.cos(angle);
            im += magnitude(from + n) * Math.sin(angle);
        }
        return Math.hypot(re, im) / count;
    }

    double amplitudeAt(double hertz) {
        return match(0, samples(), n -> hertz * n / rate);
    }

    /** What a frequency discriminator reads in the middle of each chip, from time 0. */
    String chips(double chipsPerSecond, double seconds) {
        StringBuilder chips = new StringBuilder();
        for (int i = 0; i < Math.round(seconds * chipsPerSecond); i++) {
            chips.append(hertzAt((i + 0.5) / chipsPerSecond) > 0 ? '1' : '0');
        }
        return chips.toString();
    }
}
