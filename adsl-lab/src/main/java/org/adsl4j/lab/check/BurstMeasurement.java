package org.adsl4j.lab.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.adsl4j.formats.svg.Plot;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.SignatureBlock;
import org.adsl4j.radio.analysis.Clip;
import org.adsl4j.radio.modulate.Waveform;
import org.adsl4j.radio.receive.Spectrum;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** One burst's waveform, found by fitting a model of its known chips to the samples. */
public final class BurstMeasurement {
    /** Samples a chip, in {@link #frequenciesHz}. */
    public static final int PER_CHIP = 8;

    private static final int LEAD_PAIRS = 60;
    private static final int GAIN_REACH = 48 * PER_CHIP;
    private static final int PASSES = 8;
    private static final int BINS = 512;

    /** No burst that is further off gets received, so such a measurement is of another. */
    private static final double MOST_RECEIVED_RATE_ERROR = 0.05;

    final Report report;
    final Channel channel;
    double deviationHz;
    double gaussianBt;
    double chipRatePpm;
    double bandwidthHz;
    int preamblePairs;

    /** Whether an O-band preamble repeats 01, and not 10. Common radio chips cannot choose. */
    boolean hasOtherPolarity;

    /** The standard errors of deviation, BT and chip rate, from the noise on this burst. */
    double[] errors = new double[3];

    /** How much of the amplitude that the model predicts is there: in the known end of the preamble, and in the signature. */
    double preambleFit;

    double signatureFit = Double.NaN;

    /** How unsteady the amplitude is at its worst. FSK keeps it steady, and another transmitter makes it beat. */
    double ripple;

    /** The receiver forgives a few wrong bits there. */
    int syncWord;

    private final Clip samples;
    private final byte[] chips;
    private final int firstKnown;
    private final int packetEnd;
    private Keying sampled;
    private double early;
    private Clip residue;
    private Clip gains;
    private List<Plot.Point> spectrum = List.of();

    /** The samples begin {@link #LEAD_PAIRS} pairs of chips before the sync word, or on the M band before the preamble's second part. */
    private BurstMeasurement(Report report, Channel channel, Clip samples, byte[] chips) {
        this.report = report;
        this.channel = channel;
        this.samples = samples;
        this.chips = chips;
        firstKnown = 2 * LEAD_PAIRS;
        packetEnd = chips.length
                - report.packet()
                        .signature()
                        .map(any -> 8 * SignatureBlock.BYTES)
                        .orElse(0);
        deviationHz = channel.deviationHz();
        gaussianBt = channel.gaussianBt();
        residue = samples;
        gains = samples;
        sampled = new Keying(channel.chipsPerSecond(), channel.deviationHz(), 0);
    }

    static Optional<BurstMeasurement> of(Report report, Tape tape) {
        Reception reception = report.reception();
        Channel channel = reception.channel().orElseThrow();
        byte[] chips = Sheet.chipsOf(report.packet(), channel, LEAD_PAIRS);
        double chipSeconds = 1.0 / channel.chipsPerSecond();
        double from = reception.offsetSeconds().orElseThrow() - 2 * LEAD_PAIRS * chipSeconds;
        return tape.cut(from, (chips.length + 2 * LEAD_PAIRS + 8) * chipSeconds).map(band -> {
            double offsetHz =
                    channel.frequencyHz() + reception.frequencyOffsetHz().orElse(0) - band.centerHz();
            // The fit reaches only so far from where it begins.
            Keying keying = Keying.of(band, channel)
                    .filter(rough -> rough.isFarOff(channel)
                            && rough.isConceivable(channel)
                            && Math.abs(rough.chipsPerSecond() / channel.chipsPerSecond() - 1)
                                    < MOST_RECEIVED_RATE_ERROR)
                    .orElse(Keying.nominal(band, channel));
            double start = from * band.sampleRateHz()
                    - Math.floor(from * band.sampleRateHz())
                    + 2 * LEAD_PAIRS * (chipSeconds - 1 / keying.chipsPerSecond()) * band.sampleRateHz();
            // Wide enough not to round the pulses, which would read as a lower BT.
            double widthHz = (channel == Channel.HDR ? 4.0 : 6.0) * channel.chipsPerSecond();
            int count = PER_CHIP * (chips.length + 2 * LEAD_PAIRS);
            Clip all = band.tuned(offsetHz, widthHz, 12, start, PER_CHIP * keying.chipsPerSecond(), count);
            BurstMeasurement measurement = new BurstMeasurement(report, channel, align(all, chips, channel), chips);
            measurement.sampled = keying;
            measurement.measureSpectrum(band);
            return measurement;
        });
    }

    /** The instantaneous frequency from the preamble's start on. */
    public double[] frequenciesHz() {
        float[] turns = samples.turns();
        return IntStream.range(Math.max(1, PER_CHIP * (firstKnown - 2 * preamblePairs)), PER_CHIP * packetEnd)
                .mapToDouble(n -> channel.chipsPerSecond() * PER_CHIP / (2 * Math.PI) * turns[n])
                .toArray();
    }

    /** Decibels below the peak, against kilohertz from the channel's frequency. */
    public List<Plot.Point> spectrum() {
        return spectrum;
    }

    /** The receiver dates the preamble's start, so the rest lies a whole number of chips later: the one that fits best. */
    private static Clip align(Clip all, byte[] chips, Channel channel) {
        int best = 0;
        double bestFit = -1;
        for (int late = 0; late <= 2 * LEAD_PAIRS; late++) {
            double fit = 0;
            for (int chip = 2 * LEAD_PAIRS; chip < 2 * LEAD_PAIRS + 120; chip++) {
                int n = PER_CHIP * (chip + late) + PER_CHIP / 4;
                int later = n + (channel.isMBand() ? PER_CHIP / 2 : 3 * PER_CHIP / 4);
                fit += (2 * chips[chip] - 1) * (all.im(later) * all.re(n) - all.re(later) * all.im(n));
            }
            best = fit > bestFit ? late : best;
            bestFit = Math.max(bestFit, fit);
        }
        return all.part(PER_CHIP * best, PER_CHIP * chips.length);
    }

    /** The slow part, which can wait until the samples have ended. */
    void fit() {
        double bestLevel = -1;
        double bestHz = deviationHz;
        for (int percent = 70; percent <= 130; percent++) {
            deviationHz = sampled.deviationHz() * percent / 100.0;
            removeModel(phases(gaussianBt));
            double level =
                    IntStream.range(0, gains.length()).mapToDouble(gains::power).sum();
            bestHz = level > bestLevel ? deviationHz : bestHz;
            bestLevel = Math.max(bestLevel, level);
        }
        deviationHz = bestHz;
        for (int pass = 0; pass < PASSES; pass++) {
            improve();
        }
        measurePreamble();
        for (int bit = 0; bit < 16; bit++) {
            int chip = firstKnown + (channel.isMBand() ? 8 + 2 * bit : bit);
            double turn = channel.isMBand() ? turnIn(chip + 1) - turnIn(chip) : turnIn(chip);
            syncWord = syncWord << 1 | (turn > 0 ? 1 : 0);
        }
        if (packetEnd < chips.length) {
            signatureFit = IntStream.range(packetEnd + 1, chips.length)
                            .filter(chip -> chips[chip] == chips[chip - 1])
                            .count()
                    / (double) (chips.length - packetEnd);
        }
        ripple = rippleFrom(firstKnown - 2 * Math.max(4, Math.min(preamblePairs, channel.preamblePairs()) - 1));
        // So far, time has counted in the chips that were sampled on.
        double faster = sampled.chipsPerSecond() / channel.chipsPerSecond();
        chipRatePpm = 1e6 * (faster * (1 + chipRatePpm / 1e6) - 1);
        deviationHz *= faster;
    }

    private void measurePreamble() {
        preambleFit = fitAroundPreamblesEnd();
        if (!channel.isMBand()) {
            invertPreamble();
            hasOtherPolarity = fitAroundPreamblesEnd() > preambleFit;
            if (!hasOtherPolarity) {
                invertPreamble();
            }
            preambleFit = fitAroundPreamblesEnd();
        } else if (closesWrongly()) {
            preambleFit = 0;
        }
        double gained = 0;
        double mostGained = 0;
        for (int pairs = 1; pairs <= LEAD_PAIRS; pairs++) {
            gained += fitOf(firstKnown - 2 * pairs, firstKnown - 2 * pairs + 2, 0) - 0.62;
            preamblePairs = gained > mostGained ? pairs : preamblePairs;
            mostGained = Math.max(mostGained, gained);
        }
    }

    /** It leaves the residue of the chips as they are now. */
    private double fitAroundPreamblesEnd() {
        removeModel(phases(gaussianBt));
        return fitOf(firstKnown - 8, firstKnown + 8, 0);
    }

    private void invertPreamble() {
        IntStream.range(0, firstKnown).forEach(chip -> chips[chip] ^= 1);
    }

    /** One wrong pair in the M band's closing 10011001 hardly lowers the fit. */
    private boolean closesWrongly() {
        return IntStream.range(0, 4)
                .map(pair -> firstKnown + 2 * pair)
                .anyMatch(chip -> (turnIn(chip) > turnIn(chip + 1)) != (chips[chip] == 1));
    }

    /** One Gauss-Newton step on timing, chip rate, deviation and BT. The carrier's own slow wander is left to the gain. */
    private void improve() {
        float[] model = phases(gaussianBt);
        float[] wider = phases(gaussianBt + 0.02);
        removeModel(model);
        int first = PER_CHIP * firstKnown;
        float[][] terms = new float[4][gains.length() - 1];
        for (int i = 0; i < terms[0].length; i++) {
            terms[0][i] = (model[first + i + 1] - model[first + i - 1]) * PER_CHIP / 2;
            terms[1][i] = terms[0][i] * i / PER_CHIP * 1e-6f;
            terms[2][i] = model[first + i];
            terms[3][i] = (wider[first + i] - model[first + i]) / 0.02f;
        }
        int count = terms[0].length;
        DMatrixRMaj effects = new DMatrixRMaj(count, terms.length);
        for (int term = 0; term < terms.length; term++) {
            float[] slow = Clip.smoothed(terms[term], GAIN_REACH);
            for (int i = 0; i < count; i++) {
                terms[term][i] -= slow[i];
                effects.set(i, term, terms[term][i]);
            }
        }
        DMatrixRMaj misses = new DMatrixRMaj(count, 1);
        double variance = 0;
        for (int i = 0; i < count; i++) {
            double error = (residue.im(first + i) * gains.re(i) - residue.re(first + i) * gains.im(i))
                    / (gains.power(i) + Float.MIN_NORMAL);
            misses.set(i, error);
            variance += error * error / count;
        }
        DMatrixRMaj solution = new DMatrixRMaj(terms.length, 1);
        double[] step = CommonOps_DDRM.solve(effects, misses, solution) ? solution.getData() : new double[terms.length];
        early += clamp(step[0], 0.2);
        chipRatePpm += clamp(step[1], 500);
        deviationHz *= 1 + clamp(step[2], 0.05);
        gaussianBt = Math.max(0.2, Math.min(3, gaussianBt + clamp(step[3], gaussianBt / 3)));
        // Neighbouring samples share their noise, and the terms overlap; three times the plain figure covers both.
        double noise = 3 * Math.sqrt(variance);
        errors = new double[] {deviationHz * noise / norm(terms[2]), noise / norm(terms[3]), noise / norm(terms[1])};
    }

    /** Noise alone gives at most two thirds of this ripple. */
    boolean ripplesMoreThanNoise() {
        return ripple > 0.05 + 4 * Math.pow(10, -report.reception().snrDb().orElse(0) / 20);
    }

    private double rippleFrom(int firstChip) {
        int window = 16 * PER_CHIP;
        double worst = 0;
        for (int from = PER_CHIP * firstChip; from + window < samples.length() - 2 * PER_CHIP; from += window / 2) {
            double mean = IntStream.range(from, from + window)
                            .mapToDouble(n -> Math.sqrt(samples.power(n)))
                            .sum()
                    / window;
            worst = Math.max(worst, samples.energy(from, window) / window / (mean * mean) - 1);
        }
        return Math.sqrt(worst);
    }

    private double turnIn(int chip) {
        return IntStream.range(PER_CHIP * chip, PER_CHIP * chip + PER_CHIP / 2)
                .mapToDouble(n ->
                        samples.im(n + PER_CHIP / 2) * samples.re(n) - samples.re(n + PER_CHIP / 2) * samples.im(n))
                .sum();
    }

    private float[] phases(double bt) {
        return new Waveform(channel.chipsPerSecond(), deviationHz, bt)
                .radiansOf(
                        chips,
                        early - firstKnown * chipRatePpm / 1e6,
                        (1 + chipRatePpm / 1e6) / PER_CHIP,
                        samples.length());
    }

    private void removeModel(float[] model) {
        residue = samples.turnedBack(model);
        gains = residue.part(PER_CHIP * firstKnown, PER_CHIP * (packetEnd - firstKnown))
                .smoothed(GAIN_REACH);
    }

    private double fitOf(int fromChip, int toChip, int gain) {
        return IntStream.range(PER_CHIP * fromChip, PER_CHIP * toChip)
                        .mapToDouble(n -> residue.re(n) * gains.re(gain) + residue.im(n) * gains.im(gain))
                        .average()
                        .orElseThrow()
                / gains.power(gain);
    }

    /** The width that holds 99 % of the power above the noise, within one channel width to each side. */
    private void measureSpectrum(Cutting band) {
        int length = band.samples().length();
        float[] iq = new float[2 * length];
        IntStream.range(0, 2 * length)
                .forEach(i -> iq[i] =
                        i % 2 == 0 ? band.samples().re(i / 2) : band.samples().im(i / 2));
        Spectrum whole = Spectrum.of(band.tuning(), iq, 0, length, Math.min(BINS, Integer.highestOneBit(length / 2)));
        double[] powers = whole.powers();
        double floor = Arrays.stream(powers)
                .sorted()
                .limit(powers.length * 3L / 4)
                .skip(powers.length / 8)
                .average()
                .orElse(0);
        int[] near = IntStream.range(0, powers.length)
                .filter(bin -> Math.abs(whole.frequencyHz(bin) - channel.frequencyHz()) < channel.bandwidthHz())
                .toArray();
        double peak = Arrays.stream(near).mapToDouble(bin -> powers[bin]).max().orElseThrow();
        double[] sums =
                Arrays.stream(near).mapToDouble(bin -> powers[bin] - floor).toArray();
        Arrays.parallelPrefix(sums, Double::sum);
        double total = sums[sums.length - 1];
        bandwidthHz = Arrays.stream(sums)
                        .filter(sum -> sum > 0.005 * total && sum < 0.995 * total)
                        .count()
                * band.sampleRateHz()
                / powers.length;
        spectrum = Arrays.stream(near)
                .mapToObj(bin -> new Plot.Point(
                        (whole.frequencyHz(bin) - channel.frequencyHz()) / 1e3,
                        Math.max(-80, 10 * Math.log10(powers[bin] / peak))))
                .toList();
    }

    private static double norm(float[] values) {
        return Math.sqrt(IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] * values[i])
                .sum());
    }

    private static double clamp(double value, double most) {
        return Double.isNaN(value) ? 0 : Math.max(-most, Math.min(most, value));
    }
}
