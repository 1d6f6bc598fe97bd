package org.adsl4j.radio.internal.detect;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.demod.Burst;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Smoothing;

/**
 * Finds M-band bursts by their pilot. Manchester coding returns the phase to its start after every bit, which puts more
 * than a third of the power into two lines, 50 kHz above and below the carrier.
 */
final class MBandDetector implements Detector {
    private static final double LINE_HZ = Channel.M1.bitsPerSecond();
    private static final int FRAME = 1024;
    private static final double PILOT_SHARE = 0.38;
    private static final int MOST_CANDIDATES = 3;

    /** Even in a quiet band one frame in so many is transformed, to know the noise. */
    private static final int SURVEY_FRAMES = 24;

    /** The mean of noise over the least of several ranges' means. */
    private static final double LEAST_OF_TWO = 1.05;

    private static final double LEAST_OF_FOUR = 1.1;

    /** Both lines over two frames, where noise has a mean of 4: it gets here about once a second. */
    private static final float THRESHOLD = (float) 19.5;

    private static final float THRESHOLD_EACH_LINE = 4;

    /**
     * Frames wait for their transform as if they held a burst with this share of their power. So a loud burst is read from
     * its first two, and is gone before the others' turn; a weak one is seen in all of its frames first.
     */
    private static final double ROUGH_SHARE = 0.4;

    /** So long before its anchor a burst may begin. */
    private static final double LOOK_BACK_SECONDS = 4.4e-3;

    /** Fading does not take a pilot under this share of its power. */
    private static final double ABSENT_SHARE = 0.1;

    private static final int DRIFT_STEPS = 3;

    private final Baseband band;
    private final List<Channel> channels;
    private final Spectrogram spectra;
    private final MBandSync sync;
    private final QuietFrames quiet;
    private double quietestLines;
    private final int width;
    private final float[] lower;
    private final float[] upper;

    /** The channels stand in the order of their frequencies. */
    MBandDetector(Baseband band, List<Channel> channels, CellEnergies cells) {
        this.band = band;
        this.channels = List.copyOf(channels);
        double reach = LINE_HZ + MAX_OFFSET_HZ;
        spectra = new Spectrogram(
                band,
                FRAME,
                1,
                FRAME,
                SURVEY_FRAMES,
                carrierHz(channels.get(0)) - reach,
                carrierHz(channels.get(channels.size() - 1)) + reach);
        sync = new MBandSync(band, FRAME);
        quiet = new QuietFrames(band, cells, FRAME);
        width = (int) (2 * MAX_OFFSET_HZ / spectra.stepHz());
        lower = new float[width];
        upper = new float[width];
    }

    /** An anchor lies between the two frames that showed the lines. */
    @Override
    public void scan(long from, long to, Consumer<Candidate> found) {
        for (long frame = Math.floorDiv(from + FRAME - 1, FRAME); frame * FRAME < to; frame++) {
            quiet.update(frame, () -> quietestLines);
            boolean isQuiet = quiet.isQuiet(frame - 1) && quiet.isQuiet(frame);
            if (!isQuiet) {
                double power = ROUGH_SHARE * (quiet.power(frame - 1) + quiet.power(frame)) / 2;
                found.accept(Candidate.rough(this, channels.get(0), frame * FRAME, power));
            }
            if (frame % SURVEY_FRAMES == 0) {
                survey(frame);
            }
        }
    }

    @Override
    public void narrow(Candidate rough, Consumer<Candidate> found) {
        for (Channel channel : channels) {
            scan(channel, rough.anchor() / FRAME, found);
        }
    }

    @Override
    public int scanReach() {
        return FRAME;
    }

    @Override
    public void forget(long from, long to) {
        spectra.forget(from, to);
        quiet.forget(from, to);
    }

    @Override
    public List<Burst> acquire(Candidate candidate) {
        return sync.acquire(candidate, earliestStart(candidate));
    }

    /** A frame without the pilot holds less than a third of its length of the burst. */
    private long earliestStart(Candidate candidate) {
        long limit = candidate.anchor() - band.samplesIn(LOOK_BACK_SECONDS);
        for (long frame = candidate.anchor() / FRAME - 1; frame * FRAME + FRAME / 2 > limit; frame--) {
            if (lacksPilot(frame, candidate)) {
                return frame * FRAME + FRAME / 2;
            }
        }
        return limit;
    }

    private boolean lacksPilot(long frame, Candidate candidate) {
        double least = ABSENT_SHARE * candidate.power();
        return quiet.power(frame) < least
                || lineIn(frame, candidate.frequencyHz() - LINE_HZ) + lineIn(frame, candidate.frequencyHz() + LINE_HZ)
                        < PILOT_SHARE * least;
    }

    /** The strongest step near this frequency, as a carrier may still have been settling. */
    private float lineIn(long frame, double hertz) {
        float[] powers = spectra.frame(frame);
        int middle = spectra.indexOf(hertz);
        float most = 0;
        for (int i = Math.max(0, middle - DRIFT_STEPS); i <= Math.min(powers.length - 1, middle + DRIFT_STEPS); i++) {
            most = powers[i] > most ? powers[i] : most;
        }
        return most;
    }

    double noiseDensity() {
        return spectra.noiseDensity();
    }

    /** Follows the median of the noise density in the cleanest of the ranges that are searched, in steps of 2 %. */
    private void survey(long frame) {
        double least = Double.MAX_VALUE;
        for (Channel channel : channels) {
            for (int side = -1; side <= 1; side += 2) {
                least = Math.min(
                        least,
                        Smoothing.mean(
                                spectra.frame(frame),
                                spectra.indexOf(carrierHz(channel) + side * LINE_HZ - MAX_OFFSET_HZ),
                                width));
            }
        }
        double density = least / (2 * spectra.stepHz()) * (channels.size() == 1 ? LEAST_OF_TWO : LEAST_OF_FOUR);
        quietestLines = quietestLines == 0 || density < quietestLines / 2
                ? density
                : quietestLines * (density > quietestLines ? 1.02 : 0.98);
    }

    private void scan(Channel channel, long frame, Consumer<Candidate> found) {
        int firstLower = spectra.indexOf(carrierHz(channel) - MAX_OFFSET_HZ - LINE_HZ);
        int firstUpper = firstLower + (int) Math.round(2 * LINE_HZ / spectra.stepHz());
        float lowerScale = sumTwoFrames(frame, firstLower, lower);
        float upperScale = sumTwoFrames(frame, firstUpper, upper);
        for (int n = 0; n < MOST_CANDIDATES; n++) {
            int best = strongestPair(lowerScale, upperScale);
            if (best < 0) {
                return;
            }
            double hertz = spectra.hertzAt(best + (firstLower + firstUpper) / 2.0);
            found.accept(
                    new Candidate(this, channel, frame * FRAME, hertz, (lower[best] + upper[best]) / 2 / PILOT_SHARE));
            Arrays.fill(lower, Math.max(0, best - 3), Math.min(width, best + 4), 0);
        }
    }

    private int strongestPair(float lowerScale, float upperScale) {
        int best = -1;
        float bestScore = THRESHOLD;
        for (int i = 0; i < lower.length; i++) {
            float below = lower[i] * lowerScale;
            float above = upper[i] * upperScale;
            if (below + above > bestScore && below > THRESHOLD_EACH_LINE && above > THRESHOLD_EACH_LINE) {
                best = i;
                bestScore = below + above;
            }
        }
        return best;
    }

    /** Returns the factor that brings the sums to a mean of 2. */
    private float sumTwoFrames(long frame, int first, float[] sums) {
        float[] before = spectra.frame(frame - 1);
        float[] after = spectra.frame(frame);
        float total = Float.MIN_NORMAL * width;
        for (int i = 0; i < width; i++) {
            sums[i] = before[first + i] + after[first + i];
            total += sums[i];
        }
        return 2 * width / total;
    }

    private double carrierHz(Channel channel) {
        return channel.frequencyHz() - band.centerHz();
    }
}
