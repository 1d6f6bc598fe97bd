package org.adsl4j.radio.internal.detect;

import java.util.List;
import java.util.function.Consumer;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.demod.Burst;
import org.adsl4j.radio.internal.demod.FskBurst;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Resampler;

/** Finds LDR bursts by their {@link LdrTones}, on any carrier. */
final class LdrDetector implements Detector {
    private static final Channel LDR = Channel.LDR;

    private static final int SEARCHED_CHIPS = 28;
    private static final double DEVIATION_TOLERANCE = 0.12;

    /** Both tones, where noise has a mean of 2: it gets here a few times a second. */
    private static final float THRESHOLD = 15;

    private static final float THRESHOLD_EACH_TONE = 4;
    private static final double MIN_SYNC_SHARE = 0.15;

    /** Two such stretches from the zeros on lie almost wholly within the burst. */
    private static final int QUIET_SAMPLES = 1024;

    /** Even in a quiet band one frame in so many is transformed, to know the noise. */
    private static final int SURVEY_FRAMES = 24;

    private final QuietFrames quiet;
    private final LdrTones tones;
    private final Spectrogram spectra;
    private final Resampler resampler;
    private final SyncSearch sync;
    private final int tolerance;

    LdrDetector(Baseband band, CellEnergies cells) {
        quiet = new QuietFrames(band, cells, QUIET_SAMPLES);

        tones = new LdrTones(band, SURVEY_FRAMES);
        spectra = tones.spectra;
        resampler = FskBurst.resampler(band, LDR);
        sync = SyncSearch.ofSteady(LDR, resampler, LdrTones.SYNC_CHIPS, 1000);
        tolerance = (int) Math.round(DEVIATION_TOLERANCE * LDR.deviationHz() / spectra.stepHz());
    }

    /** An anchor is the start of the frame that showed the zeros. */
    @Override
    public void scan(long from, long to, Consumer<Candidate> found) {
        int hop = spectra.hop();
        for (long frame = Math.floorDiv(from + hop - 1, hop); frame * hop < to; frame++) {
            long stretch = Math.floorDiv(frame * hop, QUIET_SAMPLES);
            quiet.update(stretch, spectra::noiseDensity);
            if (!quiet.isQuiet(stretch) || !quiet.isQuiet(stretch + 1)) {
                scan(frame, found);
            } else if (frame % SURVEY_FRAMES == 0) {
                spectra.frame(frame);
            }
        }
    }

    @Override
    public int scanReach() {
        return tones.framesBetween * spectra.hop();
    }

    @Override
    public void forget(long from, long to) {
        spectra.forget(from, to);
        quiet.forget(from, to);
    }

    @Override
    public List<Burst> acquire(Candidate candidate) {
        double expected = tones.startOfBurst((double) candidate.anchor());
        double slack = SEARCHED_CHIPS * tones.chipSamples;
        return sync.search(expected - slack, expected + slack, candidate.frequencyHz(), MIN_SYNC_SHARE).stream()
                .limit(1)
                .map(match -> match.burst(resampler, noiseDensity()))
                .toList();
    }

    double noiseDensity() {
        return spectra.noiseDensity();
    }

    private void scan(long frame, Consumer<Candidate> found) {
        float[] preamble = spectra.frame(frame - tones.framesBetween);
        float[] zeros = spectra.frame(frame);
        float preambleScale = tones.scaleOf(preamble, 0);
        float zerosScale = tones.scaleOf(zeros, tones.stepsBelow);
        int best = 0;
        float bestScore = THRESHOLD;
        float power = 0;
        for (int i = tones.first; i < tones.first + tones.width; i++) {
            if (preamble[i] * preambleScale < THRESHOLD_EACH_TONE || preamble[i] < preamble[i + 1]) {
                continue;
            }
            for (int j = i - tones.stepsBelow - tolerance; j <= i - tones.stepsBelow + tolerance; j++) {
                float score = preamble[i] * preambleScale + zeros[j] * zerosScale;
                if (score > bestScore && zeros[j] * zerosScale > THRESHOLD_EACH_TONE) {
                    best = i;
                    bestScore = score;
                    power = preamble[i] + zeros[j];
                }
            }
        }
        if (best != 0) {
            found.accept(new Candidate(this, LDR, frame * spectra.hop(), spectra.hertzAt(best), power));
        }
    }
}
