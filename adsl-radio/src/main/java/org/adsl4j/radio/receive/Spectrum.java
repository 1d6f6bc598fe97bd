package org.adsl4j.radio.receive;

import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.dsp.Periodogram;
import org.adsl4j.radio.iq.Tuning;

/** The power of a stretch of samples by frequency: for carrier sense, a waterfall, or a burst's bandwidth. */
public final class Spectrum {
    private final Tuning tuning;
    private final double[] powers;

    private Spectrum(Tuning tuning, double[] powers) {
        this.tuning = tuning;
        this.powers = powers;
    }

    /** Averages windowed frames of {@code bins} samples, a power of two, over the samples from one index up to another. */
    public static Spectrum of(Tuning tuning, float[] iq, int from, int to, int bins) {
        Periodogram periodogram = new Periodogram(bins);
        double[] powers = new double[bins];
        int frames = Math.max(0, (to - from) / (bins / 2) - 1);
        for (int first = from; first + bins <= to; first += bins / 2) {
            float[] frame = periodogram.of(iq, first);
            for (int bin = 0; bin < bins; bin++) {
                powers[bin] += (double) frame[bin] / frames;
            }
        }
        return new Spectrum(tuning, powers);
    }

    /** From the lowest frequency up. They sum to the samples' mean power. */
    public double[] powers() {
        return powers.clone();
    }

    public double frequencyHz(int bin) {
        return tuning.centerHz() + ((double) bin / powers.length - 0.5) * tuning.sampleRateHz();
    }

    /** The power inside the channel's bandwidth, where a carrier at full scale is 0. */
    public double levelDbfs(Channel channel) {
        double sum = 1e-20;
        for (int bin = 0; bin < powers.length; bin++) {
            sum += Math.abs(frequencyHz(bin) - channel.frequencyHz()) <= channel.bandwidthHz() / 2.0 ? powers[bin] : 0;
        }
        return 10 * Math.log10(sum);
    }
}
