package org.adsl4j.radio.internal.detect;

import java.util.List;
import java.util.function.Consumer;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.demod.FskBurst;
import org.adsl4j.radio.internal.demod.Opening;
import org.adsl4j.radio.internal.dsp.Baseband;

/** Looks for LDR's two tones, the preamble's and that of the header's zeros, and then for all of its known chips. */
final class FaintTones implements FaintSearch {
    private static final Channel LDR = Channel.LDR;

    private static final double CHIPS_TO_MIDDLE = 150;
    private static final int SEARCHED_CHIPS = 20;
    private static final double SEARCHED_HZ = 700;

    /** Both tones, where noise has a mean of 2. */
    private static final float THRESHOLD = 10;

    private static final float THRESHOLD_EACH_TONE = 2;
    private static final double LEAST_SHARE = 0.07;

    private final LdrTones tones;
    private final Spectrogram spectra;
    private final SyncSearch sync;

    private record Peak(double frequencyHz, float score) {}

    FaintTones(Baseband band) {
        tones = new LdrTones(band, 1);
        spectra = tones.spectra;
        sync = SyncSearch.ofSteady(LDR, FskBurst.resampler(band, LDR), Opening.LDR.length(), SEARCHED_HZ);
    }

    @Override
    public void scan(long from, long to, double[] carriersHz, Consumer<Trace> found) {
        int hop = spectra.hop();
        long firstFrame = Math.floorDiv(from + hop - 1, hop);
        Peak before = peakAt(firstFrame - 1, carriersHz);
        Peak peak = peakAt(firstFrame, carriersHz);
        for (long frame = firstFrame; frame * hop < to; frame++) {
            Peak after = peakAt(frame + 1, carriersHz);
            if (peak.score > THRESHOLD && peak.score > before.score && peak.score >= after.score) {
                double start = tones.startOfBurst((double) frame * hop);
                double slack = SEARCHED_CHIPS * tones.chipSamples;
                sync.search(start - slack, start + slack, peak.frequencyHz, LEAST_SHARE).stream()
                        .findFirst()
                        .ifPresent(match -> found.accept(new Trace(
                                match.start() + CHIPS_TO_MIDDLE * tones.chipSamples,
                                List.of(new Start(match.opening(), match.start(), match.frequencyHz())))));
            }
            before = peak;
            peak = after;
        }
    }

    private Peak peakAt(long frame, double[] carriersHz) {
        float[] preamble = spectra.frame(frame - tones.framesBetween);
        float[] zeros = spectra.frame(frame);
        float preambleScale = tones.scaleOf(preamble, 0);
        float zerosScale = tones.scaleOf(zeros, tones.stepsBelow);
        Peak best = new Peak(0, 0);
        for (double hertz : carriersHz) {
            int at = Math.max(tones.first, Math.min(tones.first + tones.width - 1, spectra.indexOf(hertz)));
            float carrier = preambleScale * preamble[at];
            float below = zerosScale * zeros[at - tones.stepsBelow];
            if (carrier + below > best.score && carrier > THRESHOLD_EACH_TONE && below > THRESHOLD_EACH_TONE) {
                best = new Peak(hertz, carrier + below);
            }
        }
        return best;
    }
}
