package org.adsl4j.radio.internal.demod;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Resampler;

/**
 * Tests whether one path and one clock explain a burst from its sync word into its data. A word can slip by whole bits
 * only if something else happens there: an echo takes over, or the sync word was misplaced.
 */
public final class Steadiness {
    /** The length byte, the header, and enough data to show where the header's zeros end. */
    private static final int TESTED_BYTES = 6;

    private static final int WINDOW_CHIPS = 16;

    /** Noise alone passes this in about one burst of a hundred. */
    private static final double MOST_NOISE_RISE = 1.75;

    /** What a fair transmitter's pulse shape and phase noise may leave of its power. */
    private static final double MOST_MISSED_SHARE = 0.012;

    private final Baseband band;
    private final DoubleSupplier noiseDensity;
    private final Map<Channel, Resampler> resamplers = new EnumMap<>(Channel.class);
    private final Budget budget;

    public Steadiness(Baseband band, DoubleSupplier noiseDensity, Budget budget) {
        this.budget = budget;
        this.band = band;
        this.noiseDensity = noiseDensity;
    }

    /** The word is what is supposed to follow the burst's known chips. A leeway above 1 lets so many times more pass. */
    public boolean holds(Burst burst, byte[] word, double leeway) {
        Channel channel = burst.channel();
        Resampler resampler = resamplers.computeIfAbsent(channel, each -> FskBurst.resampler(band, each));
        Excerpt excerpt = new Excerpt(burst.opening(), resampler, burst.start(), burst.frequencyHz());
        byte[] chips = LoudBurst.chips(burst.opening(), Arrays.copyOf(word, TESTED_BYTES));
        AdaptiveSearch.Result result = AdaptiveSearch.run(excerpt, chips, Leeway.UNSTEADY, budget);
        double noise = noiseDensity.getAsDouble() * 2 * channel.chipsPerSecond();
        double power = result.missedPower() / result.missedShare();
        return worstWindow(result.misses()) < leeway * (MOST_NOISE_RISE * noise + MOST_MISSED_SHARE * power);
    }

    /** The first chips are left out, in which the search is still learning, and the last, whose neighbour is unknown. */
    private static double worstWindow(float[] misses) {
        double worst = 0;
        double sum = 0;
        int first = WINDOW_CHIPS / 2;
        for (int chip = first; chip < misses.length - 2; chip++) {
            sum += misses[chip] - (chip - WINDOW_CHIPS < first ? 0 : misses[chip - WINDOW_CHIPS]);
            worst = Math.max(worst, sum / WINDOW_CHIPS);
        }
        return worst;
    }
}
