package org.adsl4j.radio.internal.detect;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.demod.Burst;
import org.adsl4j.radio.internal.demod.FskBurst;
import org.adsl4j.radio.internal.demod.LoudBurst;
import org.adsl4j.radio.internal.demod.Opening;
import org.adsl4j.radio.internal.dsp.Fft;
import org.adsl4j.radio.internal.dsp.PhaseCurve;
import org.adsl4j.radio.internal.dsp.Phasor;
import org.adsl4j.radio.internal.dsp.Resampler;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Smoothing;
import org.adsl4j.radio.modulate.Waveform;

/** Correlates the end of a preamble and its sync word with a stretch of samples, over time and frequency. */
final class SyncSearch {

    /** How many times the power of one half of a match the other may have. An echo can all but cancel the preamble. */
    private static final double MOST_UNEVEN = 30;

    /** LDR is searched about a first guess at its frequency. */
    private static final double LDR_OFFSET_HZ = 17e3;

    /** Every other position is tried first; a peak between two of them is at most this much higher. */
    private static final double WORTH_A_CLOSER_LOOK = 0.7;

    private static final double LOUD_RISE = 4;

    /** How far a step in power may lie from the start of its burst. */
    private static final double ONSET_SLACK_SECONDS = 0.2e-3;

    /** The slowest ramp of a radio chip takes 3.4 ms. */
    private static final double LONGEST_LEAD_SECONDS = 4e-3;

    private static final int LEAD_CELL_CHIPS = 32;

    /** Noise stays under this likeness to itself. */
    private static final double LEAD_LIKENESS = 0.45;

    private final Channel channel;
    private final Resampler resampler;
    private final List<Opening> openings;
    private final Signal[] templates;
    private final int length;
    private final Fft fft;
    private final Signal segments;
    private final Signal spectrum;
    private final int bins;
    private final double leadSamples;

    /** So many positions are tried for each of the template's samples: on the M band half a chip is a quarter turn. */
    private final int stride;

    private final int widestBin;

    /**
     * Where the template fits.
     *
     * @param share how much of the samples' power it explains, from 0 to 1
     * @param powerDensity the samples' power for each hertz of their rate
     */
    record Match(Opening opening, double start, double frequencyHz, double share, double powerDensity) {
        Burst burst(Resampler resampler, double noiseDensity) {
            return new FskBurst(opening, resampler, start, frequencyHz, FskBurst.snrOf(share))
                    .markedLoud(powerDensity > LOUD_RISE * noiseDensity);
        }
    }

    /** For a steady O-band burst, however weak. The template is the first {@code chips} known chips, a multiple of 8. */
    static SyncSearch ofSteady(Channel channel, Resampler resampler, int chips, double maxOffsetHz) {
        return new SyncSearch(channel, resampler, 0, chips, maxOffsetHz, 16);
    }

    /** For a loud burst on any channel, however distorted. */
    static SyncSearch ofLoud(Channel channel, Resampler resampler) {
        int end = Opening.on(channel).get(0).syncEnd();
        double maxOffsetHz = channel == Channel.LDR ? LDR_OFFSET_HZ : Detector.MAX_OFFSET_HZ;
        int parts = channel == Channel.HDR ? 16 : 32;
        return new SyncSearch(channel, resampler, end - LoudBurst.SYNC_CHIPS, end, maxOffsetHz, parts);
    }

    /** The template is the known chips from one up to another. The more parts it is cut into, the wider the offsets. */
    private SyncSearch(Channel channel, Resampler resampler, int fromChip, int toChip, double maxOffsetHz, int parts) {
        int chips = toChip - fromChip;
        stride = channel.isMBand() ? 2 : 1;
        bins = 2 * parts;
        fft = new Fft(bins);
        segments = new Signal(bins);
        spectrum = new Signal(bins);
        leadSamples = 2 * fromChip * resampler.step();
        this.channel = channel;
        this.resampler = resampler;
        Waveform waveform = Waveform.of(channel);
        openings = Opening.on(channel);
        length = 2 * chips;
        templates = new Signal[openings.size()];
        for (int n = 0; n < templates.length; n++) {
            PhaseCurve curve = new PhaseCurve(openings.get(n).knownChips(), waveform.gaussianBt());
            templates[n] = new Signal(length);
            for (int i = 0; i < length; i++) {
                templates[n].setTurnedBack(
                        i, 1, 0, Phasor.index(waveform.radiansPerChip() * curve.at(fromChip + i / 2.0)));
            }
        }
        widestBin = (int) Math.ceil(maxOffsetHz / binHz());
    }

    /** The best fits about the end of the lead that follows a rise in power. */
    List<Match> searchAfter(long onset, double frequencyHz, double minShare) {
        double slack = ONSET_SLACK_SECONDS * channel.chipsPerSecond() * chipSamples();
        double end = endOfLead(onset, frequencyHz);
        double from = Math.max((double) onset, end - 2 * LEAD_CELL_CHIPS * chipSamples());
        return search(from - slack, end + 2 * slack, frequencyHz, minShare);
    }

    /** A transmitter may begin with a slow ramp, a bare carrier or a long preamble, which all repeat themselves after two chips. */
    double endOfLead(long onset, double frequencyHz) {
        double end = (double) onset;
        double last = end + LONGEST_LEAD_SECONDS * channel.chipsPerSecond() * chipSamples();
        while (end < last
                && resampler.read(end, 2 * LEAD_CELL_CHIPS, frequencyHz).likeness(4) > LEAD_LIKENESS) {
            end += LEAD_CELL_CHIPS * chipSamples();
        }
        // What never stops repeating is a narrower signal, and no lead.
        return end < last ? end : (double) onset;
    }

    private double chipSamples() {
        return 2 * resampler.step();
    }

    /** The best fit of each opening that starts from one sample up to another, the better first. */
    List<Match> search(double from, double to, double frequencyHz, double minShare) {
        double spacing = resampler.step() / stride;
        Signal samples = new Signal((int) ((to - from) / spacing) + stride * length);
        resampler.read(from + leadSamples, spacing, frequencyHz, from, samples, 0, samples.length());
        double[] energies = new double[samples.length() + 1];
        for (int i = 0; i < samples.length(); i++) {
            energies[i + 1] = energies[i] + samples.power(i) / stride;
        }
        List<Match> matches = new ArrayList<>();
        double least = minShare;
        for (int n = 0; n < templates.length; n++) {
            double[] shares = shares(samples, energies, templates[n], least);
            int best = 1;
            for (int at = 2; at < shares.length - 1; at++) {
                best = shares[at] > shares[best] ? at : best;
            }
            if (shares[best] >= least) {
                least = Math.max(least, WORTH_A_CLOSER_LOOK * shares[best]);
                double position = best + Smoothing.peakOffset(shares[best - 1], shares[best], shares[best + 1]);
                double power = (energies[best + stride * length] - energies[best]) / length;
                matches.add(new Match(
                        openings.get(n),
                        from + position * spacing,
                        frequencyHz + offsetHz(samples, best, templates[n]),
                        shares[best],
                        power / (2 * channel.chipsPerSecond())));
            }
        }
        matches.sort(Comparator.comparingDouble(match -> -match.share));
        return matches;
    }

    /** For each position. Those that cannot be the best are left at 0. */
    private double[] shares(Signal samples, double[] energies, Signal template, double least) {
        double[] shares = new double[samples.length() - stride * length];
        double highest = least;
        for (int at = 0; at < shares.length; at += 2) {
            shares[at] = share(samples, energies, template, at, WORTH_A_CLOSER_LOOK * WORTH_A_CLOSER_LOOK * highest);
            highest = Math.max(highest, shares[at]);
        }
        for (int at = 1; at < shares.length - 1; at += 2) {
            if (Math.max(shares[at - 1], shares[at + 1]) > WORTH_A_CLOSER_LOOK * highest) {
                shares[at] = share(samples, energies, template, at, 0);
            }
        }
        return shares;
    }

    private double offsetHz(Signal samples, int at, Signal template) {
        correlateSegments(samples, at, template);
        int bin = strongestBin();
        double between = Smoothing.peakOffset(magnitude(bin - 1), magnitude(bin), magnitude(bin + 1));
        return ((bin < bins / 2 ? bin : bin - bins) + between) * binHz();
    }

    private void correlateSegments(Signal samples, int at, Signal reference) {
        int part = 2 * length / bins;
        for (int segment = 0; segment < bins / 2; segment++) {
            float re = 0;
            float im = 0;
            for (int i = segment * part; i < (segment + 1) * part; i++) {
                int n = at + stride * i;
                re += samples.re[n] * reference.re[i] - samples.im[n] * reference.im[i];
                im += samples.re[n] * reference.im[i] + samples.im[n] * reference.re[i];
            }
            segments.re[segment] = re;
            segments.im[segment] = im;
        }
    }

    private int strongestBin() {
        fft.transform(segments, spectrum);
        int best = 0;
        float bestPower = 0;
        for (int bin = -widestBin; bin <= widestBin; bin++) {
            float power = spectrum.power(bin & (bins - 1));
            if (power > bestPower) {
                best = bin & (bins - 1);
                bestPower = power;
            }
        }
        return best;
    }

    /** It is 0 where it cannot reach {@code least}. */
    private double share(Signal samples, double[] energies, Signal template, int at, double least) {
        int half = stride * length / 2;
        double early = energies[at + half] - energies[at];
        double late = energies[at + 2 * half] - energies[at + half];
        // Where a few samples hold most of the power, they fit anything.
        if (!(early < MOST_UNEVEN * late && late < MOST_UNEVEN * early)) {
            return 0;
        }
        double whole = (early + late) * length;
        correlateSegments(samples, at, template);
        // No frequency can add the segments up to more than this.
        return bins / 2.0 * segments.energy(0, bins / 2) < least * whole ? 0 : spectrum.power(strongestBin()) / whole;
    }

    private double magnitude(int bin) {
        return Math.sqrt(spectrum.power(bin & (bins - 1)));
    }

    private double binHz() {
        return channel.chipsPerSecond() / (double) length;
    }
}
