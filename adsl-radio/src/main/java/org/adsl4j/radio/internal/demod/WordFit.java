package org.adsl4j.radio.internal.demod;

import java.util.EnumMap;
import java.util.Map;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Resampler;

/**
 * Says how well whole words fit a burst, from its preamble to its end, with echoes and a wrong clock allowed for. That
 * tells a word from its shifted copy, which only one of the two joins to the sync word without a jump.
 */
public final class WordFit {
    private final Baseband band;
    private final Map<Channel, Resampler> resamplers = new EnumMap<>(Channel.class);
    private long steps;

    /** Weighs words against the samples of one burst. */
    public interface Scale {
        /** log2 of the samples' likelihood, but for a constant, if the frame began so many bits after it seemed to. */
        double log2Likelihood(byte[] word, int lateBits);
    }

    public WordFit(Baseband band) {
        this.band = band;
    }

    /** The work done so far, as so many bytes read. */
    public long work() {
        return steps / LoudBurst.STEPS_PER_BYTE;
    }

    public Scale of(Burst burst) {
        Channel channel = burst.channel();
        Resampler resampler = resamplers.computeIfAbsent(channel, each -> FskBurst.resampler(band, each));
        Excerpt excerpt = new Excerpt(resampler, burst.start(), burst.frequencyHz());
        return (word, lateBits) -> {
            byte[] chips = LoudBurst.chips(channel, word);
            double lateChips = (double) lateBits * channel.chipsPerSecond() / channel.bitsPerSecond();
            double least = Double.POSITIVE_INFINITY;
            for (Leeway leeway : Leeway.values()) {
                AdaptiveSearch.Result result = AdaptiveSearch.run(channel, excerpt, lateChips, chips, leeway);
                steps += result.work();
                least = Math.min(least, result.missedPower());
            }
            // What is missed is mostly as narrow as the signal, so only one sample a chip counts.
            return -chips.length * Math.log(least + Float.MIN_NORMAL) / Math.log(2);
        };
    }
}
