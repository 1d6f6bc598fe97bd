package org.adsl4j.radio.internal.demod;

import java.util.Arrays;

/** One path of a {@link SequenceTracker}, with its Kalman filter. Angles are in radians, and time is in chips. */
final class Survivor {
    double nats = Double.NEGATIVE_INFINITY;
    int parent;

    /** By how much the last measurement moved the phase. */
    double surprise;

    double phase;
    private double frequency;
    private double deviation;

    // The covariances of phase (p), frequency (f) and deviation (d).
    private double pp;
    private double pf;
    private double pd;
    private double ff;
    private double fd;
    private double dd;

    static Survivor[] array(int count) {
        Survivor[] survivors = new Survivor[count];
        Arrays.setAll(survivors, state -> new Survivor());
        return survivors;
    }

    boolean isAlive() {
        return nats > Double.NEGATIVE_INFINITY;
    }

    double phaseVariance() {
        return pp;
    }

    void begin(double startPhase, double variance, double frequencySpread, double nominal, double deviationSpread) {
        nats = 0;
        phase = startPhase;
        deviation = nominal;
        pp = variance;
        ff = frequencySpread * frequencySpread;
        dd = Math.pow(deviationSpread * nominal, 2);
    }

    /** Takes over the parent's filter and applies the measurement, of this precision. Returns the new phase. */
    double correct(Survivor from, double precision) {
        double shift = surprise / from.pp;
        phase = from.phase + surprise;
        frequency = from.frequency + from.pf * shift;
        deviation = from.deviation + from.pd * shift;
        double information = precision * from.pp;
        double gain = precision / (1 + information);
        pp = from.pp - from.pp * from.pp * gain;
        pf = from.pf - from.pp * from.pf * gain;
        pd = from.pd - from.pp * from.pd * gain;
        ff = from.ff - from.pf * from.pf * gain;
        fd = from.fd - from.pf * from.pd * gain;
        dd = from.dd - from.pd * from.pd * gain;
        // A filter that was unsure pays for it: about half of log(1 + information).
        nats -= information / (2 + information);
        return phase;
    }

    /** Moves on by one chip of level 1 or -1. */
    void advance(int level, double phaseNoise, double frequencyNoise) {
        phase += frequency + level * deviation;
        pp += ff + dd + 2 * (pf + level * (pd + fd)) + phaseNoise;
        pf += ff + level * fd;
        pd += fd + level * dd;
        ff += frequencyNoise;
    }
}
