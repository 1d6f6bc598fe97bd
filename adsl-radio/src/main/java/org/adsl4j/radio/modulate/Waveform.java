package org.adsl4j.radio.modulate;

import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.dsp.PhaseCurve;

/** The three numbers that define a GFSK signal. */
public record Waveform(double chipsPerSecond, double deviationHz, double gaussianBt) {
    public Waveform {
        if (!(chipsPerSecond > 0 && gaussianBt >= 0.2 && Double.isFinite(deviationHz))) {
            throw new IllegalArgumentException("a waveform needs a chip rate above 0, a deviation, and a BT from 0.2");
        }
    }

    /** The channel's waveform as specified (C.2 to C.4). */
    public static Waveform of(Channel channel) {
        return new Waveform(channel.chipsPerSecond(), channel.deviationHz(), channel.gaussianBt());
    }

    /** From a sender whose chip clock is fast by so many parts per million. */
    public Waveform withClockError(double ppm) {
        return new Waveform(chipsPerSecond * (1 + ppm / 1e6), deviationHz, gaussianBt);
    }

    /** From a sender whose deviation is so many times what it should be. */
    public Waveform withDeviationTimes(double factor) {
        return new Waveform(chipsPerSecond, deviationHz * factor, gaussianBt);
    }

    /** With another pulse shape. A BT of 10 is as good as no filter. */
    public Waveform withGaussianBt(double bt) {
        return new Waveform(chipsPerSecond, deviationHz, bt);
    }

    /** How far one chip turns the phase: pi times the modulation index. */
    public double radiansPerChip() {
        return 2 * Math.PI * deviationHz / chipsPerSecond;
    }

    /** The phase of a burst at {@code count} evenly spaced times, which count in chips from the start of its first. */
    public float[] radiansOf(byte[] chips, double firstTime, double step, int count) {
        float[] phases = new float[count];
        float[] roundings = new float[count];
        new PhaseCurve(chips, gaussianBt).sample(firstTime, step, count, phases, roundings);
        float radians = (float) radiansPerChip();
        for (int n = 0; n < count; n++) {
            phases[n] = radians * (phases[n] + roundings[n]);
        }
        return phases;
    }
}
