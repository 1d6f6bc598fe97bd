package org.adsl4j.radio.internal.demod;

import java.util.Arrays;
import java.util.Optional;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.budget.Work;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.LeastSquares;
import org.adsl4j.radio.internal.dsp.PhaseCurve;
import org.adsl4j.radio.internal.dsp.Phasor;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Smoothing;
import org.adsl4j.radio.modulate.Waveform;

/**
 * Rebuilds a decoded burst, fits it to the samples and subtracts it, which uncovers what lay beneath. The fit is also
 * the best measurement of the burst's start, frequency and level.
 */
public final class Canceller {
    private static final int CELL_BITS = 4;
    private static final int GAIN_REACH_CELLS = 14;
    private static final int[] QUICKER_REACHES = {6, 2};
    private static final double WORTH_QUICKENING = 0.7;
    private static final int FREQUENCY_LAG_CELLS = 12;

    /** One cell in so many is enough to fit four numbers. */
    private static final int FITTED_CELLS = 3;

    /** A correction is worth another pass if it changes the replica by this share of the power that stays behind. */
    private static final double WORTH_ANOTHER_PASS = 0.1;

    private static final float SLIGHT_DOUBT = 0.01f;

    /** With less than this share of its mean power, a burst has not begun. */
    private static final double ABSENT_SHARE = 0.05;

    /** What may stay of a burst that has been explained: a little more than the noise, and a share of its power. */
    private static final double MOST_NOISE_LEFT = 1.1;

    private static final double MOST_POWER_LEFT = 0.02;

    private final Baseband band;
    private final Budget budget;
    private Signal replica = new Signal(0);
    private float[] zigzags = new float[0];
    private float[] roundings = new float[0];

    /** A burst as it was found in the band: {@code start} is that of its preamble, and the frequency is the band's. */
    public record Measurement(Channel channel, double start, double end, double frequencyHz, double power) {}

    /** A packet's burst, and its arrival if that could be timed. */
    public record Timed(Measurement measured, Optional<ArrivalFit.Arrival> arrival) {}

    public Canceller(Baseband band, Budget budget) {
        this.budget = budget;
        this.band = band;
    }

    /** Times and takes out a burst that carried these bytes after its sync word. */
    public Timed cancel(Alignment alignment, byte[] wrapped, byte[] signature, double noiseDensity) {
        Fit fit = fitOf(alignment, wrapped, signature).refined();
        Optional<ArrivalFit.Arrival> arrival =
                fit.time(2 * alignment.opening().pairs(), Byte.SIZE * signature.length, noiseDensity);
        return new Timed(fit.subtract(), arrival);
    }

    /** Takes out a burst only if these bytes explain it down to the noise, and otherwise leaves the samples as they are. */
    public Optional<Measurement> cancelIfExplained(Alignment alignment, byte[] wrapped, double noiseDensity) {
        Fit fit = fitOf(alignment, wrapped, new byte[0]);
        Signal samples = band.samples();
        float[] re = Arrays.copyOfRange(samples.re, fit.shift, fit.shift + fit.length);
        float[] im = Arrays.copyOfRange(samples.im, fit.shift, fit.shift + fit.length);
        Measurement measured = fit.refined().subtract();
        int count = fit.knownTo - fit.knownFrom;
        double left = samples.energy(fit.shift + fit.knownFrom, count) / count;
        if (left < MOST_NOISE_LEFT * noiseDensity * band.sampleRateHz() + MOST_POWER_LEFT * measured.power) {
            return Optional.of(measured);
        }
        System.arraycopy(re, 0, samples.re, fit.shift, fit.length);
        System.arraycopy(im, 0, samples.im, fit.shift, fit.length);
        return Optional.empty();
    }

    private Fit fitOf(Alignment alignment, byte[] wrapped, byte[] signature) {
        int sparePairs =
                2 * alignment.channel().preamblePairs() - alignment.opening().pairs();
        byte[] chips = alignment.opening().chips(sparePairs, wrapped, signature);
        return new Fit(alignment, chips, 2 * sparePairs, new float[0]);
    }

    /**
     * Takes out a Manchester-coded burst whose bits are not all sure.
     *
     * @param chips begin with {@code sparePairs} of a preamble that may be there, and then a sync word
     * @param certainties for each pair of chips, from 0 if it may as well be the opposite to 1
     */
    public Measurement cancelManchester(
            MBandBurst burst, byte[] chips, int sparePairs, int syncBits, float[] certainties) {
        Alignment read = burst.alignment();
        double start = read.start() - 2 * (syncBits - MBandBurst.KNOWN_BITS) * read.samplesPerChip();
        Alignment alignment =
                new Alignment(read.opening(), start, read.samplesPerChip(), read.frequencyHz(), read.deviationScale());
        return new Fit(alignment, chips, 2 * sparePairs, certainties).refined().subtract();
    }

    /** Time counts in chips from the start of the longest preamble, and samples count from {@link #origin}. */
    private final class Fit {
        private final Channel channel;
        private final PhaseCurve curve;
        private final int chips;
        private final float[] certainties;
        private final int spareChips;
        private final int cell;
        private final long origin;
        private final int knownFrom;
        private final int knownTo;
        private final int length;
        private final int shift;
        private double start;
        private double chipsPerSample;
        private double radiansPerSample;
        private double radiansPerChip;
        private double roundingScale = 1;
        private Signal cells = new Signal(0);
        private Signal gains = new Signal(0);

        Fit(Alignment alignment, byte[] sent, int spareChips, float[] certainties) {
            channel = alignment.channel();
            budget.spend(Work.BYTE, sent.length / (channel.isMBand() ? 16.0 : 8.0));
            Waveform waveform = Waveform.of(channel);
            this.curve = new PhaseCurve(sent, waveform.gaussianBt());
            this.chips = sent.length;
            this.certainties = certainties;
            this.spareChips = spareChips;
            double perChip = alignment.samplesPerChip();
            cell = band.samplesIn((double) CELL_BITS / channel.bitsPerSecond());
            origin = Math.max(
                    band.first(), (long) Math.ceil(alignment.start() - (spareChips + PhaseCurve.RAMP_CHIPS) * perChip));
            start = alignment.start() - (double) origin - spareChips * perChip;
            chipsPerSample = 1 / perChip;
            radiansPerSample = 2 * Math.PI * alignment.frequencyHz() / band.sampleRateHz();
            radiansPerChip = waveform.radiansPerChip() * alignment.deviationScale();
            length = (int) Math.min(band.end() - origin, (long) (start + (chips + PhaseCurve.RAMP_CHIPS) * perChip));
            knownFrom = (int) Math.max(0, start + spareChips * perChip);
            knownTo = knownFrom + ((int) Math.min(length, start + chips * perChip) - knownFrom) / cell * cell;
            shift = (int) (origin - band.first());
            if (replica.length() < length) {
                replica = new Signal(length);
                zigzags = new float[length];
                roundings = new float[length];
            }
        }

        Fit refined() {
            measure();
            if (improve()) {
                measure();
            }
            return this;
        }

        /** Leaves out the preamble and the signature, as stations may disagree on both. */
        Optional<ArrivalFit.Arrival> time(int preambleChips, int signatureChips, double noiseDensity) {
            ArrivalFit.Guess guess =
                    new ArrivalFit.Guess((double) origin + start, chipsPerSample, radiansPerChip, radiansPerSample);
            return new ArrivalFit(
                            band,
                            channel,
                            curve,
                            spareChips + preambleChips,
                            chips - signatureChips,
                            guess,
                            noiseDensity)
                    .measure();
        }

        /** Builds the replica at unit amplitude, and finds the slowly changing gain that makes it the burst. */
        void measure() {
            curve.sample(-start * chipsPerSample, chipsPerSample, length, zigzags, roundings);
            synthesize(0, length);
            soften();
            cells = new Signal((knownTo - knownFrom) / cell);
            for (int c = 0; c < cells.length(); c++) {
                correlate(knownFrom + c * cell, cell, cells, c);
            }
            gains = cells.smoothed(GAIN_REACH_CELLS);
        }

        private void synthesize(int from, int to) {
            float perZigzag = (float) (radiansPerChip * (0x1p32 / (2 * Math.PI)));
            float perRounding = (float) (perZigzag * roundingScale);
            int step = Phasor.fixed(radiansPerSample);
            for (int n = from; n < to; n++) {
                int angle = Phasor.indexOfFixed(
                        (int) (long) (perZigzag * zigzags[n] + perRounding * roundings[n]) + step * n);
                replica.re[n] = Phasor.cos(angle);
                replica.im[n] = Phasor.sin(angle);
            }
        }

        /** A Manchester bit's value gives only the sign of its phase's swing, so its mean keeps the swing's cosine. */
        private void soften() {
            int step = Phasor.fixed(radiansPerSample);
            for (int bit = 0; bit < certainties.length; bit++) {
                float doubt = 1 - certainties[bit];
                int end = doubt < SLIGHT_DOUBT ? 0 : Math.min(length, (int) Math.ceil(sampleOf(2 * bit + 2)));
                for (int n = Math.max(0, (int) Math.ceil(sampleOf(2 * bit))); n < end; n++) {
                    int carrier = Phasor.indexOfFixed(step * n);
                    float sine = replica.im[n] * Phasor.cos(carrier) - replica.re[n] * Phasor.sin(carrier);
                    replica.re[n] += doubt * sine * Phasor.sin(carrier);
                    replica.im[n] -= doubt * sine * Phasor.cos(carrier);
                }
            }
        }

        /** Corrects clock, deviation, pulse shape and frequency. Returns whether that is worth building the replica again. */
        boolean improve() {
            float[] cellPhases = new float[gains.length()];
            for (int c = 0; c < cellPhases.length; c++) {
                cellPhases[c] = Smoothing.mean(zigzags, knownFrom + c * cell, cell);
            }
            float[] slowPhases = new float[cellPhases.length];
            Smoothing.triangular(cellPhases, slowPhases, GAIN_REACH_CELLS);
            LeastSquares fit = new LeastSquares();
            double middle = (knownFrom + knownTo) / 2.0;
            double errorPower = 0;
            for (int c = 1; c < gains.length() - 1; c += FITTED_CELLS) {
                errorPower += observe(c, (knownFrom + c * cell - middle) / (middle - knownFrom), slowPhases[c], fit);
            }
            errorPower /= (knownTo - knownFrom) / (double) FITTED_CELLS;
            fit.restrain(1, errorPower / Math.pow(0.05 / chipsPerSample * radiansPerChip, 2));
            fit.restrain(3, errorPower / Math.pow(0.2 * radiansPerChip, 2));
            return apply(fit.solve(), middle, errorPower);
        }

        /** Adds one cell's phase errors to the fit, and returns the sum of their squares. */
        private double observe(int c, double lever, float slowPhase, LeastSquares fit) {
            Signal samples = band.samples();
            float scale = 1 / (gains.power(c) + Float.MIN_NORMAL);
            double squares = 0;
            for (int n = knownFrom + c * cell; n < knownFrom + (c + 1) * cell; n++) {
                float re = replica.re[n] * gains.re[c] - replica.im[n] * gains.im[c];
                float im = replica.re[n] * gains.im[c] + replica.im[n] * gains.re[c];
                float error = (samples.im[shift + n] * re - samples.re[shift + n] * im) * scale;
                float slope = (zigzags[n + 1] + roundings[n + 1] - zigzags[n - 1] - roundings[n - 1]) / 2;
                fit.add(error, slope, slope * lever, zigzags[n] + roundings[n] - slowPhase, roundings[n]);
                squares += error * error;
            }
            return squares;
        }

        private boolean apply(double[] terms, double middle, double errorPower) {
            double turn = turnPerSample();
            double change = Math.pow(terms[0] * chipsPerSample, 2)
                    + Math.pow(terms[1] * chipsPerSample, 2) / 3
                    + terms[2] * terms[2]
                    + terms[3] * terms[3] / 100
                    + Math.pow(turn * cell * GAIN_REACH_CELLS, 2) / 30;
            if (!(change > WORTH_ANOTHER_PASS * errorPower && change < 1)) {
                radiansPerSample += turn;
                return false;
            }
            double atMiddle = (middle + terms[0] / radiansPerChip - start) * chipsPerSample;
            chipsPerSample *= 1 + terms[1] / radiansPerChip / (middle - knownFrom);
            start = middle - atMiddle / chipsPerSample;
            roundingScale += terms[3] / radiansPerChip;
            radiansPerChip += terms[2];
            radiansPerSample += turn;
            return true;
        }

        /** A carrier that wanders or fades needs a quicker gain. Each reach is judged on cells that it has not seen. */
        private void quickenGains() {
            double least = missOfUnseen(gains, GAIN_REACH_CELLS);
            for (int reach : QUICKER_REACHES) {
                Signal quicker = cells.smoothed(reach);
                double miss = missOfUnseen(quicker, reach);
                if (!(miss < WORTH_QUICKENING * least)) {
                    return;
                }
                least = miss;
                gains = quicker;
            }
        }

        /** Generalised cross-validation: a cell's own weight in its gain is taken back out. */
        private double missOfUnseen(Signal smoothed, int reach) {
            double sum = 0;
            for (int c = 0; c < cells.length(); c++) {
                float re = cells.re[c] - smoothed.re[c];
                float im = cells.im[c] - smoothed.im[c];
                sum += re * re + im * im;
            }
            double others = 1 - 1.0 / (reach + 1);
            return sum / (others * others);
        }

        Measurement subtract() {
            quickenGains();
            double power = 0;
            for (int c = 0; c < gains.length(); c++) {
                power += gains.power(c) / gains.length();
            }
            // Where even the known preamble is missing, the first gain is noise, and more noise would seem to fit it.
            int first = spareChips - (gains.power(0) < ABSENT_SHARE * power ? 0 : 2 * extraPairs());
            int from = (int) Math.max(0, Math.ceil(sampleOf(first - PhaseCurve.RAMP_CHIPS)));
            double rampUntil = sampleOf(first);
            int rampEnd = (int) Math.max(from, Math.ceil(rampUntil));
            Arrays.fill(zigzags, from, rampEnd, curve.zigzag(first));
            Arrays.fill(roundings, from, rampEnd, 0);
            synthesize(from, rampEnd);
            applyRamp(from, rampEnd, first);
            applyRamp(knownTo, length, first);
            int done = from;
            for (int c = 0; c < gains.length(); c++) {
                int until = knownFrom + c * cell + cell / 2;
                subtract(done, until, Math.max(0, c - 1), c);
                done = until;
            }
            subtract(done, length, gains.length() - 1, gains.length() - 1);
            return new Measurement(
                    channel,
                    (double) origin + rampUntil,
                    (double) origin + length,
                    radiansPerSample / (2 * Math.PI) * band.sampleRateHz(),
                    power);
        }

        private void applyRamp(int from, int to, int firstChip) {
            for (int n = from; n < to; n++) {
                double time = (n - start) * chipsPerSample;
                float level = (float) Math.min(curve.envelope(time), curve.envelope(time - firstChip));
                replica.re[n] *= level;
                replica.im[n] *= level;
            }
        }

        /** The gain goes evenly from that of one cell to that of another. */
        private void subtract(int from, int to, int fromCell, int toCell) {
            Signal samples = band.samples();
            float re = gains.re[fromCell];
            float im = gains.im[fromCell];
            float reStep = (gains.re[toCell] - re) / (to - from);
            float imStep = (gains.im[toCell] - im) / (to - from);
            for (int n = from; n < to; n++, re += reStep, im += imStep) {
                samples.re[shift + n] -= replica.re[n] * re - replica.im[n] * im;
                samples.im[shift + n] -= replica.re[n] * im + replica.im[n] * re;
            }
        }

        /** How much longer the preamble is than its known part: the length whose removal takes out the most power. */
        private int extraPairs() {
            Signal pair = new Signal(1);
            int best = 0;
            double gained = 0;
            double mostGained = 0;
            for (int pairs = 1; 2 * pairs <= spareChips && sampleOf(spareChips - 2 * pairs) >= 0; pairs++) {
                correlate((int) sampleOf(spareChips - 2 * pairs), (int) Math.round(2 / chipsPerSample), pair, 0);
                // Above one half, so that the ramp before the preamble does not count as a pair.
                gained += pair.re[0] * gains.re[0] + pair.im[0] * gains.im[0] - 0.62 * gains.power(0);
                if (gained > mostGained) {
                    best = pairs;
                    mostGained = gained;
                }
            }
            return best;
        }

        private double turnPerSample() {
            int lag = Math.min(FREQUENCY_LAG_CELLS, gains.length() / 2);
            double re = 0;
            double im = 0;
            for (int c = lag; c < gains.length(); c++) {
                re += gains.re[c] * gains.re[c - lag] + gains.im[c] * gains.im[c - lag];
                im += gains.im[c] * gains.re[c - lag] - gains.re[c] * gains.im[c - lag];
            }
            return Math.atan2(im, re) / (lag * cell);
        }

        private void correlate(int first, int count, Signal out, int at) {
            Signal samples = band.samples();
            float re = 0;
            float im = 0;
            for (int n = first; n < first + count; n++) {
                re += samples.re[shift + n] * replica.re[n] + samples.im[shift + n] * replica.im[n];
                im += samples.im[shift + n] * replica.re[n] - samples.re[shift + n] * replica.im[n];
            }
            out.re[at] = re / count;
            out.im[at] = im / count;
        }

        private double sampleOf(double time) {
            return start + time / chipsPerSample;
        }
    }
}
