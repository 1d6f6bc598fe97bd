package org.adsl4j.radio.internal.demod;

import org.adsl4j.radio.internal.dsp.Phasor;
import org.adsl4j.radio.modulate.Waveform;

/**
 * Decides the chips of a GFSK burst and follows its phase in one pass: a Viterbi search in which every surviving path
 * has its own Kalman filter for phase, frequency and deviation.
 */
final class SequenceTracker {
    /** Marks a chip that is not known beforehand. */
    static final byte UNKNOWN = -1;

    private static final int START_EDGES = 24;
    private static final double START_PHASE_VARIANCE = 0.08;
    private static final double START_FREQUENCY_SPREAD = 0.015;

    /** A path that falls this far behind the best is dropped, so a loud burst keeps few alive. */
    private static final double BEAM_NATS = 12;

    private final ChipEdges edges;
    private final Waveform waveform;
    private final byte[] given;
    private final int modulus;
    private final double snr;
    private double startPhase;
    private double weight;

    /** How far a transmitter may stray: its deviation as a fraction, its line width, and its drift over 2 ms. */
    record Tolerance(double deviation, double lineWidthHz, double wanderHz) {
        static final Tolerance TIGHT = new Tolerance(0.008, 2, 15);
        static final Tolerance LOOSE = new Tolerance(0.07, 40, 120);
    }

    /** The winning path: its chips, the phase at each edge, and the log odds of that signal against none. */
    static final class Track {
        final byte[] chips;
        final double[] phases;
        final double nats;

        private Track(int edges, double nats) {
            chips = new byte[edges];
            phases = new double[edges];
            this.nats = nats;
        }

        /** The index of an edge's output in {@link ChipEdges}. Every preamble has the opposite chip before it. */
        int pair(int edge) {
            return 2 * (edge == 0 ? 1 - chips[0] : chips[edge - 1]) + chips[edge];
        }
    }

    /** {@code given} has the chip after each edge, and begins with at least 24 known ones. */
    SequenceTracker(ChipEdges edges, Waveform waveform, byte[] given, double snr) {
        this.edges = edges;
        this.waveform = waveform;
        this.given = given;
        this.modulus = modulus(waveform);
        this.snr = snr;
        measureStart();
    }

    /** How many chips must flip the same way for the phase to come round: 1 on the M band, 2 on HDR, 3 on LDR. */
    static int modulus(Waveform waveform) {
        int modulus = 1;
        while (Math.abs(Math.IEEEremainder(modulus * waveform.radiansPerChip() / Math.PI, 1)) > 0.1) {
            modulus++;
        }
        return modulus;
    }

    /** A state is twice the count of ones, modulo {@link #modulus}, plus the last chip. */
    Track run(Tolerance tolerance) {
        int states = 2 * modulus;
        double perChip = 2 * Math.PI / waveform.chipsPerSecond();
        double phaseNoise = perChip * tolerance.lineWidthHz;
        double frequencyNoise = Math.pow(perChip * tolerance.wanderHz, 2) / (2e-3 * waveform.chipsPerSecond());
        Survivor[] current = Survivor.array(states);
        Survivor[] next = Survivor.array(states);
        current[1 - given[0]].begin(
                startPhase,
                START_PHASE_VARIANCE,
                START_FREQUENCY_SPREAD,
                waveform.radiansPerChip(),
                tolerance.deviation);
        byte[] parents = new byte[edges.count() * states];
        float[] phases = new float[parents.length];
        for (int edge = 0; edge < edges.count(); edge++) {
            double least = select(edge, current, next) - BEAM_NATS;
            for (int state = 0; state < states; state++) {
                Survivor child = next[state];
                if (child.nats < least) {
                    child.nats = Double.NEGATIVE_INFINITY;
                } else if (child.isAlive()) {
                    parents[edge * states + state] = (byte) child.parent;
                    phases[edge * states + state] = (float) child.correct(current[child.parent], 2 * snr);
                    child.advance(2 * (state & 1) - 1, phaseNoise, frequencyNoise);
                }
            }
            Survivor[] spent = current;
            current = next;
            next = spent;
        }
        return traceBack(current, parents, phases);
    }

    /** Gives each next state the better of the two paths that lead to it. Returns the best one's nats. */
    private double select(int edge, Survivor[] current, Survivor[] next) {
        double best = Double.NEGATIVE_INFINITY;
        for (Survivor child : next) {
            child.nats = Double.NEGATIVE_INFINITY;
        }
        for (int state = 0; state < current.length; state++) {
            Survivor path = current[state];
            if (!path.isAlive()) {
                continue;
            }
            int angle = Phasor.index(path.phase);
            double certainty = 1 / path.phaseVariance();
            for (int chip = 0; chip < 2; chip++) {
                if (given[edge] == 1 - chip) {
                    continue;
                }
                // Phase and measurement as von Mises densities: their product is the sum of two vectors.
                int pair = 2 * (state & 1) + chip;
                double along = weight * edges.along(edge, pair, angle) + certainty;
                double across = weight * edges.across(edge, pair, angle);
                double length = Math.sqrt(along * along + across * across);
                double nats = path.nats + length - certainty;
                int count = (state >> 1) + chip;
                Survivor child = next[2 * (count == modulus ? 0 : count) + chip];
                if (nats > child.nats) {
                    child.nats = nats;
                    child.parent = state;
                    child.surprise = across / length;
                    best = nats > best ? nats : best;
                }
            }
        }
        return best;
    }

    private Track traceBack(Survivor[] last, byte[] parents, float[] phases) {
        int state = 0;
        for (int other = 1; other < last.length; other++) {
            state = last[other].nats > last[state].nats ? other : state;
        }
        Track track = new Track(edges.count(), last[state].nats - snr * edges.count());
        for (int edge = edges.count() - 1; edge >= 0; edge--) {
            track.chips[edge] = (byte) (state & 1);
            track.phases[edge] = phases[edge * last.length + state];
            state = parents[edge * last.length + state];
        }
        return track;
    }

    private void measureStart() {
        double re = 0;
        double im = 0;
        double phase = 0;
        for (int edge = 0; edge < START_EDGES; edge++) {
            int pair = 2 * (edge == 0 ? 1 - given[0] : given[edge - 1]) + given[edge];
            re += edges.along(edge, pair, Phasor.index(phase));
            im += edges.across(edge, pair, Phasor.index(phase));
            phase += (2 * given[edge] - 1) * waveform.radiansPerChip();
        }
        startPhase = Math.atan2(im, re);
        weight = 2 * snr / (Math.hypot(re, im) / START_EDGES + Float.MIN_NORMAL);
    }
}
