package org.adsl4j.radio.modulate;

import org.adsl4j.protocol.link.Channel;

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

    /** How far one chip turns the phase: pi times the modulation index. */
    public double radiansPerChip() {
        return 2 * Math.PI * deviationHz / chipsPerSecond;
    }
}
