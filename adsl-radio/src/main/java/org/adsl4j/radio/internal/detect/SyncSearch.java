package org.adsl4j.radio.internal.detect;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.demod.FskBurst;
import org.adsl4j.radio.internal.dsp.Fft;
import org.adsl4j.radio.internal.dsp.PhaseCurve;
import org.adsl4j.radio.internal.dsp.Phasor;
import org.adsl4j.radio.internal.dsp.Resampler;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Smoothing;
import org.adsl4j.radio.modulate.Waveform;

/** Correlates the end of an O-band preamble and its sync word with a stretch of samples, over time and frequency. */
final class SyncSearch {
    private static final int SEGMENTS = 16;
    private static final int BINS = 2 * SEGMENTS;
    private static final double MOST_UNEVEN = 2.5;

    /** Every other position is tried first; a peak between two of them is at most this much higher. */
    private static final double WORTH_A_CLOSER_LOOK = 0.7;

    private final Channel channel;
    private final Resampler resampler;
    private final Signal template;
    private final Signal carrier;
    private final Fft fft = new Fft(BINS);
    private final Signal segments = new Signal(BINS);
    private final Signal spectrum = new Signal(BINS);
    private final int widestBin;

    /**
     * Where the template fits.
     *
     * @param share how much of the samples' power it explains, from 0 to 1
     * @param carrierShare how much a bare carrier would
     */
    record Match(double start, double frequencyHz, double share, double carrierShare) {}

    /** The template is the first {@code chips} known chips, a multiple of 8. */
    SyncSearch(Channel channel, Resampler resampler, int chips, double maxOffsetHz) {
        this.channel = channel;
        this.resampler = resampler;
        Waveform waveform = Waveform.of(channel);
        PhaseCurve curve = new PhaseCurve(FskBurst.knownChips(channel), waveform.gaussianBt());
        template = new Signal(2 * chips);
        carrier = new Signal(2 * chips);
        for (int i = 0; i < template.length(); i++) {
            template.setTurnedBack(i, 1, 0, Phasor.index(waveform.radiansPerChip() * curve.at(i / 2.0)));
            carrier.re[i] = 1;
        }
        widestBin = (int) Math.ceil(maxOffsetHz / binHz());
    }

    /** The best fits that start from one sample up to another, the best first. */
    List<Match> search(double from, double to, double frequencyHz, double minShare, int most) {
        int positions = (int) ((to - from) / resampler.step());
        Signal samples = resampler.read(from, positions + template.length(), frequencyHz);
        double[] energies = new double[samples.length() + 1];
        for (int i = 0; i < samples.length(); i++) {
            energies[i + 1] = energies[i] + samples.power(i);
        }
        double[] shares = new double[positions];
        double highest = minShare;
        for (int at = 0; at < positions; at += 2) {
            shares[at] = share(samples, energies, at);
            highest = Math.max(highest, shares[at]);
        }
        for (int at = 1; at < positions - 1; at += 2) {
            shares[at] = Math.max(shares[at - 1], shares[at + 1]) > WORTH_A_CLOSER_LOOK * highest
                    ? share(samples, energies, at)
                    : 0;
        }
        List<Match> matches = new ArrayList<>();
        while (matches.size() < most) {
            int best = 0;
            for (int at = 1; at < positions - 1; at++) {
                boolean isPeak = shares[at] >= minShare && shares[at] >= shares[at - 1] && shares[at] >= shares[at + 1];
                best = isPeak && (best == 0 || shares[at] > shares[best]) ? at : best;
            }
            if (best == 0) {
                break;
            }
            double position = best + Smoothing.peakOffset(shares[best - 1], shares[best], shares[best + 1]);
            double carrierPower = spectrum.power(correlate(samples, best, carrier));
            int bin = correlate(samples, best, template);
            double bins = (bin < BINS / 2 ? bin : bin - BINS)
                    + Smoothing.peakOffset(magnitude(bin - 1), magnitude(bin), magnitude(bin + 1));
            matches.add(new Match(
                    from + position * resampler.step(),
                    frequencyHz + bins * binHz(),
                    shares[best],
                    shares[best] * carrierPower / spectrum.power(bin)));
            Arrays.fill(shares, best - 1, best + 2, 0);
        }
        return matches;
    }

    /** Leaves the correlation at each frequency in {@link #spectrum}, and returns the strongest bin. */
    private int correlate(Signal samples, int at, Signal reference) {
        int length = reference.length() / SEGMENTS;
        for (int segment = 0; segment < SEGMENTS; segment++) {
            float re = 0;
            float im = 0;
            for (int i = segment * length; i < (segment + 1) * length; i++) {
                re += samples.re[at + i] * reference.re[i] - samples.im[at + i] * reference.im[i];
                im += samples.re[at + i] * reference.im[i] + samples.im[at + i] * reference.re[i];
            }
            segments.re[segment] = re;
            segments.im[segment] = im;
        }
        fft.transform(segments, spectrum);
        int best = 0;
        float bestPower = 0;
        for (int bin = -widestBin; bin <= widestBin; bin++) {
            float power = spectrum.power(bin & (BINS - 1));
            if (power > bestPower) {
                best = bin & (BINS - 1);
                bestPower = power;
            }
        }
        return best;
    }

    private double share(Signal samples, double[] energies, int at) {
        double early = energies[at + template.length() / 2] - energies[at];
        double late = energies[at + template.length()] - energies[at + template.length() / 2];
        // Where a few samples hold most of the power, they fit anything.
        boolean isEven = early < MOST_UNEVEN * late && late < MOST_UNEVEN * early;
        return isEven ? spectrum.power(correlate(samples, at, template)) / ((early + late) * template.length()) : 0;
    }

    private double magnitude(int bin) {
        return Math.sqrt(spectrum.power(bin & (BINS - 1)));
    }

    private double binHz() {
        return channel.chipsPerSecond() / (double) template.length();
    }
}
