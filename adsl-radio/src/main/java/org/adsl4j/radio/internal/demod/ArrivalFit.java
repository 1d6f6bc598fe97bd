package org.adsl4j.radio.internal.demod;

import java.util.Optional;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.LeastSquares;
import org.adsl4j.radio.internal.dsp.PhaseCurve;
import org.adsl4j.radio.internal.dsp.Phasor;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Smoothing;

/**
 * Times the middle of a run of known chips, to a small part of a sample. An error in the sender's chip clock moves the two
 * halves in opposite ways, so the middle is the point that is known best.
 *
 * <p>The burst is cut into pieces, each with a gain of its own. Against that gain, the samples' phase tells the time. Their
 * amplitude, which a sender keeps steady, tells of noise, echoes and other bursts.
 */
public final class ArrivalFit {
    private static final int PIECE_BITS = 16;
    private static final int MOST_PASSES = 4;

    /** A correction of the phase that is smaller than this is as good as linear, and so is the last. */
    private static final double SETTLED_RADIANS = 0.1;

    /** The power of noise, as measured in so few chips, is now and then this many times the true one. */
    private static final double PIECE_NOISE_SPREAD = 1.5;

    private static final double BURST_NOISE_SPREAD = 1.3;

    /** With more than this share of its power unexplained, the path that was fitted need not be the direct one. */
    private static final double MOST_UNEXPLAINED = 0.1;

    /** So much of a late echo's power looks like a delay, on average over its delays and phases. */
    private static final double ECHO_AS_DELAY = 0.15;

    private static final double LEAST_ERROR_SECONDS = 3e-9;
    private static final double MOST_ERROR_SECONDS = 400e-9;

    /** A band position, and one standard deviation of it. */
    public record Arrival(double position, double errorSeconds) {}

    private final Baseband band;
    private final PhaseCurve curve;
    private final double middleChip;
    private final double halfChips;
    private final double noisePower;
    private final int chipSamples;
    private final int pieces;
    private final int pieceSamples;
    private final long first;
    private final Signal turned;
    private final float[] phases;
    private final float[] slopes;

    /** In samples after {@link #first}. */
    private double middle;

    private double chipsPerSample;
    private double radiansPerChip;
    private double radiansPerSample;

    /** Where a rougher fit has the curve: its chip 0 lies at the band position {@code start}. */
    record Guess(double start, double chipsPerSample, double radiansPerChip, double radiansPerSample) {}

    /** The chips from one up to another are used. */
    ArrivalFit(Baseband band, Channel channel, PhaseCurve curve, int from, int to, Guess guess, double noiseDensity) {
        this.band = band;
        this.curve = curve;
        chipsPerSample = guess.chipsPerSample;
        radiansPerChip = guess.radiansPerChip;
        radiansPerSample = guess.radiansPerSample;
        middleChip = (from + to) / 2.0;
        halfChips = (to - from) / 2.0;
        noisePower = noiseDensity * band.sampleRateHz() + Float.MIN_NORMAL;
        chipSamples = (int) Math.round(1 / chipsPerSample);
        int samples = (int) ((to - from) / chipsPerSample);
        pieces = Math.max(1, samples / band.samplesIn((double) PIECE_BITS / channel.bitsPerSecond()));
        pieceSamples = samples / pieces / chipSamples * chipSamples;
        double position = guess.start + middleChip / chipsPerSample;
        first = Math.round(position - pieces * pieceSamples / 2.0);
        middle = position - (double) first;
        turned = new Signal(pieceSamples);
        phases = new float[pieceSamples];
        slopes = new float[pieceSamples];
    }

    /** Empty if the chips do not explain the samples, or leave the time in too much doubt. */
    Optional<Arrival> measure() {
        if (first < band.first() || first + (long) pieces * pieceSamples > band.end()) {
            return Optional.empty();
        }
        for (int passes = 0; passes < MOST_PASSES; passes++) {
            Pass pass = new Pass();
            for (int piece = 0; piece < pieces; piece++) {
                turnBack(piece * pieceSamples);
                pass.add(piece * pieceSamples);
            }
            double radians = correct(pass.fit.solve());
            if (radians < SETTLED_RADIANS) {
                return Optional.of(new Arrival((double) first + middle, pass.errorSeconds()))
                        .filter(arrival -> arrival.errorSeconds <= MOST_ERROR_SECONDS);
            } else if (!(radians < 1)) {
                break;
            }
        }
        return Optional.empty();
    }

    /** Takes the expected phase out of a piece, which leaves its gain and the errors. */
    private void turnBack(int from) {
        curve.trace(middleChip + (from - middle) * chipsPerSample, chipsPerSample, phases, slopes);
        Signal samples = band.samples();
        int shift = (int) (first - band.first()) + from;
        float perChip = (float) (radiansPerChip * (0x1p32 / (2 * Math.PI)));
        int step = Phasor.fixed(radiansPerSample);
        for (int n = 0; n < pieceSamples; n++) {
            int angle = Phasor.indexOfFixed((int) (long) (perChip * phases[n]) + step * n);
            turned.setTurnedBack(n, samples.re[shift + n], samples.im[shift + n], angle);
        }
    }

    /** Returns about how far that moves the phase. */
    private double correct(double[] terms) {
        middle -= terms[0] / radiansPerChip / chipsPerSample;
        chipsPerSample *= 1 + terms[1] / radiansPerChip / halfChips;
        radiansPerChip += terms[2];
        radiansPerSample += terms[3] / pieceSamples;
        return Math.sqrt(
                terms[0] * terms[0] + terms[1] * terms[1] / 3 + terms[2] * terms[2] + terms[3] * terms[3] / 12);
    }

    /** Fits the phase errors with a delay, a chip clock, a deviation and a frequency, each in radians. */
    private final class Pass {
        private final LeastSquares fit = new LeastSquares();
        private double information;
        private double leverSum;
        private double leverSquares;
        private double tiltSum;
        private double powerSum;
        private double disturbanceSum;
        private double steepnessSum;

        void add(int from) {
            float gainRe = Smoothing.mean(turned.re, 0, pieceSamples);
            float gainIm = Smoothing.mean(turned.im, 0, pieceSamples);
            float level = (float) Math.sqrt(gainRe * gainRe + gainIm * gainIm) + Float.MIN_NORMAL;
            float cos = gainRe / level;
            float sin = gainIm / level;
            double disturbance = disturbance(cos, sin, level);
            double power = Math.max(0, level * level - noisePower / pieceSamples);
            double weight = 2 / Math.max(noisePower, disturbance / PIECE_NOISE_SPREAD);
            double lever = (from + pieceSamples / 2.0 - middle) * chipsPerSample / halfChips;
            float meanSlope = Smoothing.mean(slopes, 0, pieceSamples);
            float meanPhase = Smoothing.mean(phases, 0, pieceSamples);
            double root = Math.sqrt(weight);
            double scale = root * level;
            double perSample = 1.0 / pieceSamples;
            float steepness = 0;
            float tilt = 0;
            for (int n = 0; n < pieceSamples; n++) {
                float slope = slopes[n] - meanSlope;
                fit.add(
                        root * (turned.im[n] * cos - turned.re[n] * sin),
                        scale * slope,
                        scale * slope * lever,
                        scale * (phases[n] - meanPhase),
                        scale * ((n + 0.5) * perSample - 0.5));
                steepness += slope * slope;
                tilt += slope * (turned.re[n] * cos + turned.im[n] * sin);
            }
            double worth = weight * power * steepness;
            information += worth;
            leverSum += worth * lever;
            leverSquares += worth * lever * lever;
            tiltSum += weight * level * tilt;
            powerSum += power;
            disturbanceSum += disturbance;
            steepnessSum += steepness;
        }

        /** The power of white noise that would vary the amplitude as much. Summing each chip keeps other channels out. */
        private double disturbance(float cos, float sin, float level) {
            float squares = 0;
            for (int n = 0; n < pieceSamples; n += chipSamples) {
                float miss = Smoothing.mean(turned.re, n, chipSamples) * cos
                        + Smoothing.mean(turned.im, n, chipSamples) * sin
                        - level;
                squares += miss * miss;
            }
            return 2.0 * chipSamples * squares / (pieceSamples / chipSamples - 1);
        }

        /**
         * An early echo moves the time by its part that is in phase, which nothing reveals. Its other part, on average as
         * large, makes the amplitude follow the frequency. A late echo leaves power unexplained.
         */
        double errorSeconds() {
            double noise = 1 / (information - leverSum * leverSum / leverSquares);
            double earlyEcho = Math.max(0, Math.pow(tiltSum / information, 2) - 1 / information);
            double unexplained =
                    Math.max(0, disturbanceSum - BURST_NOISE_SPREAD * noisePower * pieces) / (chipSamples * powerSum);
            double lateEcho = ECHO_AS_DELAY * unexplained * pieces * pieceSamples / steepnessSum;
            double radiansPerSecond = radiansPerChip * chipsPerSample * band.sampleRateHz();
            return unexplained < MOST_UNEXPLAINED
                    ? Math.hypot(Math.sqrt(noise + earlyEcho + lateEcho) / radiansPerSecond, LEAST_ERROR_SECONDS)
                    : Double.POSITIVE_INFINITY;
        }
    }
}
