package org.adsl4j.radio.internal.detect;

import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.demod.Opening;
import org.adsl4j.radio.internal.dsp.Baseband;

/** Looks for the M band's two pilot lines over the whole length of a Traffic burst. */
final class FaintPilot implements FaintSearch {
    private static final double LINE_HZ = Channel.M1.bitsPerSecond();
    private static final int FRAME = 1024;
    private static final int FRAMES = 3;

    /** Both lines over three frames, where noise has a mean of 6: it gets here a few times a second. */
    private static final float THRESHOLD = 19;

    private static final float THRESHOLD_EACH_LINE = 5.5f;

    private final Opening opening;
    private final Spectrogram spectra;
    private final int firstLower;
    private final int apart;
    private final int width;

    /** The best of each frame, as it is compared with its neighbours'. */
    private record Peak(int index, float score) {}

    FaintPilot(Spectrogram spectra, Channel channel, double carrierHz) {
        opening = Opening.on(channel).get(0);
        this.spectra = spectra;
        firstLower = spectra.indexOf(carrierHz - Detector.MAX_OFFSET_HZ - LINE_HZ);
        apart = (int) Math.round(2 * LINE_HZ / spectra.stepHz());
        width = (int) (2 * Detector.MAX_OFFSET_HZ / spectra.stepHz());
    }

    static Spectrogram spectraOf(Baseband band, List<Channel> channels) {
        double reach = LINE_HZ + Detector.MAX_OFFSET_HZ;
        return new Spectrogram(
                band,
                FRAME,
                1,
                FRAME,
                1,
                channels.get(0).frequencyHz() - band.centerHz() - reach,
                channels.get(channels.size() - 1).frequencyHz() - band.centerHz() + reach,
                64);
    }

    @Override
    public void scan(long from, long to, double[] carriersHz, Consumer<Trace> found) {
        BitSet wanted = new BitSet(width);
        for (double hertz : carriersHz) {
            int index = (int) Math.round(spectra.indexOf(hertz) - apart / 2.0) - firstLower;
            wanted.set(Math.max(0, Math.min(width, index - 1)), Math.max(0, Math.min(width, index + 2)));
        }
        int[] indexes = wanted.stream().toArray();
        long first = Math.floorDiv(from + FRAME - 1, FRAME);
        Peak before = peakAbout(first - 1, indexes);
        Peak peak = peakAbout(first, indexes);
        for (long frame = first; frame * FRAME < to; frame++) {
            Peak after = peakAbout(frame + 1, indexes);
            if (peak.score > THRESHOLD && peak.score > before.score && peak.score >= after.score) {
                Start start = new Start(
                        opening, ((double) frame - 1) * FRAME, spectra.hertzAt(firstLower + peak.index + apart / 2.0));
                found.accept(new Trace(((double) frame + 0.5) * FRAME, List.of(start)));
            }
            before = peak;
            peak = after;
        }
    }

    private Peak peakAbout(long frame, int[] indexes) {
        float[] early = spectra.frame(frame - 1);
        float[] middle = spectra.frame(frame);
        float[] late = spectra.frame(frame + 1);
        float lowerScale = scaleOf(early, middle, late, firstLower);
        float upperScale = scaleOf(early, middle, late, firstLower + apart);
        int best = 0;
        float bestScore = 0;
        for (int index : indexes) {
            int at = firstLower + index;
            float lower = lowerScale * (early[at] + middle[at] + late[at]);
            float upper = upperScale * (early[at + apart] + middle[at + apart] + late[at + apart]);
            if (lower + upper > bestScore && lower > THRESHOLD_EACH_LINE && upper > THRESHOLD_EACH_LINE) {
                best = index;
                bestScore = lower + upper;
            }
        }
        return new Peak(best, bestScore);
    }

    /** Brings noise to a mean of 1 in each frame. Every other step is enough, as those between are made from them. */
    private float scaleOf(float[] early, float[] middle, float[] late, int first) {
        float sum = Float.MIN_NORMAL * width;
        for (int at = first; at < first + width; at += 2) {
            sum += early[at] + middle[at] + late[at];
        }
        return FRAMES * (width / 2f) / sum;
    }
}
