package org.adsl4j.radio.internal.detect;

import java.util.List;
import java.util.function.Consumer;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.demod.FskBurst;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Smoothing;

/** Looks for LDR's two tones, the preamble's and that of the header's zeros, and then for all of its known chips. */
final class FaintTones implements FaintSearch {
    private static final Channel LDR = Channel.LDR;
    private static final int FRAME_POINTS = 128;
    private static final double FRAME_SECONDS = 0.85e-3;

    /** From the first known chip to the middle of the zeros, and from the middle of the shortest preamble. */
    private static final double CHIPS_TO_ZEROS = 73.5;

    private static final double CHIPS_BETWEEN_TONES = CHIPS_TO_ZEROS - 20;
    private static final double CHIPS_TO_MIDDLE = 150;
    private static final int SEARCHED_CHIPS = 20;
    private static final double SEARCHED_HZ = 700;

    /** Both tones, where noise has a mean of 2. */
    private static final float THRESHOLD = 10;

    private static final float THRESHOLD_EACH_TONE = 2;
    private static final double LEAST_SHARE = 0.07;

    private final Spectrogram spectra;
    private final SyncSearch sync;
    private final double chipSamples;
    private final int framesBetween;
    private final int stepsBelow;
    private final int first;
    private final int width;

    private record Peak(double frequencyHz, float score) {}

    FaintTones(Baseband band) {
        double carrierHz = LDR.frequencyHz() - band.centerHz();
        int decimation = (int) Math.round(band.samplesIn(FRAME_SECONDS) / (double) FRAME_POINTS);
        spectra = new Spectrogram(
                band,
                FRAME_POINTS,
                decimation,
                FRAME_POINTS * decimation / 2,
                1,
                carrierHz - Detector.MAX_OFFSET_HZ - 1.3 * LDR.deviationHz(),
                carrierHz + Detector.MAX_OFFSET_HZ);
        sync = SyncSearch.ofSteady(LDR, FskBurst.resampler(band, LDR), FskBurst.knownChips(LDR).length, SEARCHED_HZ);
        chipSamples = band.sampleRateHz() / LDR.chipsPerSecond();
        framesBetween = (int) Math.round(CHIPS_BETWEEN_TONES * chipSamples / spectra.hop());
        stepsBelow = (int) Math.round(LDR.deviationHz() / spectra.stepHz());
        first = spectra.indexOf(carrierHz - Detector.MAX_OFFSET_HZ);
        width = (int) (2 * Detector.MAX_OFFSET_HZ / spectra.stepHz());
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
                double start = (double) frame * hop + spectra.span() / 2.0 - CHIPS_TO_ZEROS * chipSamples;
                double slack = SEARCHED_CHIPS * chipSamples;
                for (SyncSearch.Match match :
                        sync.search(start - slack, start + slack, peak.frequencyHz, LEAST_SHARE, 1)) {
                    found.accept(new Trace(
                            match.start() + CHIPS_TO_MIDDLE * chipSamples,
                            List.of(new Start(match.start(), match.frequencyHz()))));
                }
            }
            before = peak;
            peak = after;
        }
    }

    private Peak peakAt(long frame, double[] carriersHz) {
        float[] preamble = spectra.frame(frame - framesBetween);
        float[] zeros = spectra.frame(frame);
        float preambleScale = 1 / (Smoothing.mean(preamble, first, width) + Float.MIN_NORMAL);
        float zerosScale = 1 / (Smoothing.mean(zeros, first - stepsBelow, width) + Float.MIN_NORMAL);
        Peak best = new Peak(0, 0);
        for (double hertz : carriersHz) {
            int at = Math.max(first, Math.min(first + width - 1, spectra.indexOf(hertz)));
            float carrier = preambleScale * preamble[at];
            float below = zerosScale * zeros[at - stepsBelow];
            if (carrier + below > best.score && carrier > THRESHOLD_EACH_TONE && below > THRESHOLD_EACH_TONE) {
                best = new Peak(hertz, carrier + below);
            }
        }
        return best;
    }
}
