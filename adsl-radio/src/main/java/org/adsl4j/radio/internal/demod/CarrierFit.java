package org.adsl4j.radio.internal.demod;

import org.adsl4j.radio.internal.dsp.LeastSquares;
import org.adsl4j.radio.internal.dsp.Phasor;
import org.adsl4j.radio.modulate.Waveform;

/** The phase at every edge of a tracked burst, estimated again with the future known as well as the past. */
final class CarrierFit {

    /** The spread expected of the deviation, in radians a chip, and of the phase's bend over half a burst. */
    private static final double DEVIATION_SPREAD = 0.1;

    private static final double BEND_SPREAD = 0.4;

    private final ChipEdges edges;
    private final SequenceTracker.Track track;
    private final Waveform waveform;
    private final double[] phases;
    private final float[] levels;
    private final float level;
    private final double[] model;
    private final double snr;

    CarrierFit(ChipEdges edges, SequenceTracker.Track track, Waveform waveform, double snr) {
        this.edges = edges;
        this.track = track;
        this.waveform = waveform;
        this.snr = snr;
        int count = edges.count();
        double sum = Float.MIN_NORMAL;
        for (int edge = 0; edge < count; edge++) {
            sum += edges.along(edge, track.pair(edge), Phasor.index(track.phases[edge]));
        }
        level = (float) Math.abs(sum / count);
        model = fitModel();
        phases = new double[count];
        levels = new float[count];
        for (int edge = 0, turned = 0; edge < count; turned += 2 * track.chips[edge++] - 1) {
            double time = centred(edge);
            phases[edge] = model[0] + (model[1] + model[2] * time) * time + turned * radiansPerChip();
            levels[edge] = edges.along(edge, track.pair(edge), Phasor.index(phases[edge]));
        }
    }

    double phase(int edge) {
        return phases[edge];
    }

    double radiansPerChip() {
        return waveform.radiansPerChip() + model[3];
    }

    /** How far above the frequency that was tuned to the burst lies, at its middle. */
    double offsetHz() {
        return model[1] / (edges.count() / 2.0) / (2 * Math.PI) * waveform.chipsPerSecond();
    }

    /** The matched filter's mean output over these edges. */
    double level(int from, int to) {
        double sum = 0;
        for (int edge = from; edge < to; edge++) {
            sum += levels[edge];
        }
        return sum / (to - from);
    }

    /** What turns each edge's output into nats. */
    float[] weights() {
        float[] noise = new float[edges.count()];
        for (int edge = 0; edge < noise.length; edge++) {
            noise[edge] = edges.across(edge, track.pair(edge), Phasor.index(phases[edge]));
        }
        float[] weights = NoiseProfile.of(noise, 0.005f * level * level);
        float amplitude = (float) Math.max(0, level(0, noise.length));
        for (int edge = 0; edge < weights.length; edge++) {
            weights[edge] = amplitude / weights[edge];
        }
        return weights;
    }

    /** By how many chips the sampling is late. */
    double lateChips() {
        double lead = 0;
        double slopes = 1;
        for (int edge = 0; edge < edges.count(); edge++) {
            int pair = track.pair(edge);
            // Along a run of equal chips a late clock is only a phase shift, which the fit has taken up.
            if (pair == 1 || pair == 2) {
                lead += edges.lead(edge, pair, Phasor.index(phases[edge]));
                slopes += waveform.gaussianBt() < 1 ? 0.65 : 0.9;
            }
        }
        return Math.max(-0.3, Math.min(0.3, lead / (slopes * level * waveform.radiansPerChip())));
    }

    /** Phase, frequency, drift and deviation over the whole burst. */
    private double[] fitModel() {
        LeastSquares fit = new LeastSquares();
        for (int edge = 0, turned = 0; edge < edges.count(); turned += 2 * track.chips[edge++] - 1) {
            double measured =
                    track.phases[edge] + edges.across(edge, track.pair(edge), Phasor.index(track.phases[edge])) / level;
            double time = centred(edge);
            fit.add(measured - turned * waveform.radiansPerChip(), 1, time, time * time, turned);
        }
        fit.restrain(2, 1 / (2 * snr * BEND_SPREAD * BEND_SPREAD));
        fit.restrain(3, 1 / (2 * snr * DEVIATION_SPREAD * DEVIATION_SPREAD));
        return fit.solve();
    }

    private double centred(int edge) {
        return 2.0 * edge / edges.count() - 1;
    }
}
