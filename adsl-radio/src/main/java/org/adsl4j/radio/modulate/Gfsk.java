package org.adsl4j.radio.modulate;

import org.adsl4j.radio.internal.dsp.PhaseCurve;

/** Chips as Gaussian-filtered frequency shifts. */
final class Gfsk implements Modulation {
    private final PhaseCurve curve;
    private final int chips;
    private final double chipsPerSecond;
    private final double radiansPerChip;

    Gfsk(byte[] chips, Waveform waveform) {
        curve = new PhaseCurve(chips, waveform.gaussianBt());
        this.chips = chips.length;
        chipsPerSecond = waveform.chipsPerSecond();
        radiansPerChip = waveform.radiansPerChip();
    }

    @Override
    public double seconds() {
        return chips / chipsPerSecond;
    }

    @Override
    public double rampSeconds() {
        return PhaseCurve.RAMP_CHIPS / chipsPerSecond;
    }

    @Override
    public double radiansAt(double time) {
        return radiansPerChip * curve.at(time * chipsPerSecond);
    }

    @Override
    public double envelopeAt(double time) {
        return curve.envelope(time * chipsPerSecond);
    }
}
