package org.adsl4j.radio.internal.demod;

import org.adsl4j.radio.internal.dsp.PhaseCurve;
import org.adsl4j.radio.internal.dsp.Phasor;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.modulate.Waveform;

/**
 * The matched filters of plain GFSK. A quarter chip before and after the edge between two chips, the signal depends only
 * on those two and on the phase at the edge. So each edge has four outputs, one for each pair of values.
 */
public final class ChipEdges {
    private final Signal samples;
    private final Signal outputs;
    private final int[] earlyAngles = new int[4];
    private final int[] lateAngles = new int[4];

    /** Takes two samples for each edge. The burst may end at the last edge, so its second sample is ignored. */
    public ChipEdges(Signal samples, Waveform waveform) {
        this.samples = samples;
        samples.re[samples.length() - 1] = 0;
        samples.im[samples.length() - 1] = 0;
        outputs = new Signal(2 * samples.length());
        for (int pair = 0; pair < 4; pair++) {
            byte before = (byte) (pair >> 1);
            byte after = (byte) (pair & 1);
            PhaseCurve curve = new PhaseCurve(new byte[] {before, before, after, after}, waveform.gaussianBt());
            earlyAngles[pair] = Phasor.index(waveform.radiansPerChip() * (curve.at(1.75) - curve.zigzag(2)));
            lateAngles[pair] = Phasor.index(waveform.radiansPerChip() * (curve.at(2.25) - curve.zigzag(2)));
            filter(pair);
        }
    }

    public int count() {
        return samples.length() / 2;
    }

    /** The output's part along the {@link Phasor} angle. A pair is twice the chip before plus the chip after. */
    public float along(int edge, int pair, int angle) {
        return outputs.re[4 * edge + pair] * Phasor.cos(angle) + outputs.im[4 * edge + pair] * Phasor.sin(angle);
    }

    /** The output's part across the angle, which is positive if the signal leads it. */
    public float across(int edge, int pair, int angle) {
        return outputs.im[4 * edge + pair] * Phasor.cos(angle) - outputs.re[4 * edge + pair] * Phasor.sin(angle);
    }

    /** How far the two samples lead the angle, each signed by its chip: sampling late makes this positive. */
    float lead(int edge, int pair, int angle) {
        return ((pair & 2) - 1) * sampleAcross(2 * edge, angle + earlyAngles[pair])
                + (2 * (pair & 1) - 1) * sampleAcross(2 * edge + 1, angle + lateAngles[pair]);
    }

    private float sampleAcross(int at, int angle) {
        return samples.im[at] * Phasor.cos(angle) - samples.re[at] * Phasor.sin(angle);
    }

    private void filter(int pair) {
        float earlyCos = Phasor.cos(earlyAngles[pair]);
        float earlySin = Phasor.sin(earlyAngles[pair]);
        float lateCos = Phasor.cos(lateAngles[pair]);
        float lateSin = Phasor.sin(lateAngles[pair]);
        for (int n = 0; n < samples.length(); n += 2) {
            outputs.re[2 * n + pair] = samples.re[n] * earlyCos
                    + samples.im[n] * earlySin
                    + samples.re[n + 1] * lateCos
                    + samples.im[n + 1] * lateSin;
            outputs.im[2 * n + pair] = samples.im[n] * earlyCos
                    - samples.re[n] * earlySin
                    + samples.im[n + 1] * lateCos
                    - samples.re[n + 1] * lateSin;
        }
    }
}
