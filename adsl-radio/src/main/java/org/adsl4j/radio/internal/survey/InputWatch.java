package org.adsl4j.radio.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.adsl4j.radio.internal.dsp.Periodogram;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.survey.Intrusion;
import org.jspecify.annotations.Nullable;

/**
 * Watches the raw input. It measures the power of a short frame in every millisecond, and takes the frame's spectrum
 * only when that has changed, or when the last spectrum has grown old.
 */
public final class InputWatch {
    private static final double STRIDE_SECONDS = 0.001;
    private static final double WIDEST_BIN_HZ = 10e3;
    private static final int FEWEST_BINS = 256;

    /** Two frames of noise differ by 9 %. */
    private static final float CHANGE = 1.4f;

    /** Beyond this a frame holds a NaN or another value that no radio gives, and is read as silence. */
    private static final float LARGEST_ENERGY = 0x1p50f;

    private final double sampleRateHz;
    private final Span span;
    private final Periodogram periodogram;
    private final float[] frame;
    private final int stride;
    private List<Look> looks = new ArrayList<>();
    private List<Intrusion> intrusions = new ArrayList<>();
    private @Nullable Look latest;
    private float latestEnergy;
    private boolean hasJustChanged;
    private long position;

    record Look(Glimpse glimpse, ConverterLoad load) {}

    /** What was seen in one block. */
    public static final class Findings {
        final List<Look> looks;
        final List<Intrusion> intrusions;
        final double endSeconds;

        private Findings(List<Look> looks, List<Intrusion> intrusions, double endSeconds) {
            this.looks = looks;
            this.intrusions = intrusions;
            this.endSeconds = endSeconds;
        }
    }

    public InputWatch(Tuning tuning) {
        sampleRateHz = tuning.sampleRateHz();
        int size = Math.max(FEWEST_BINS, 2 * Integer.highestOneBit((int) (sampleRateHz / WIDEST_BIN_HZ)));
        span = Powers.spanOf(tuning.centerHz(), sampleRateHz, size);
        periodogram = new Periodogram(size);
        frame = new float[2 * size];
        stride = Math.max(size, (int) (STRIDE_SECONDS * sampleRateHz));
    }

    /** Takes so many pairs, from pair {@code first} on. */
    public void accept(float[] iq, int first, int samples) {
        int size = frame.length / 2;
        for (int done = 0; done < samples; ) {
            int phase = (int) (position % stride);
            int step = Math.min(samples - done, (phase < size ? size : stride) - phase);
            if (phase < size) {
                System.arraycopy(iq, 2 * (first + done), frame, 2 * phase, 2 * step);
                if (phase + step == size) {
                    examine((position - phase) / sampleRateHz);
                }
            }
            done += step;
            position += step;
        }
    }

    /** Notes something that was found in the input as a whole, and so is in every band. */
    public void found(Intrusion intrusion) {
        intrusions.add(intrusion);
    }

    /** The stream has ended. */
    public void finish() {
        endLatest(position / sampleRateHz);
    }

    /** Hands over what has been seen since the last call. */
    public Findings take() {
        Findings findings = new Findings(looks, intrusions, position / sampleRateHz);
        looks = new ArrayList<>();
        intrusions = new ArrayList<>();
        return findings;
    }

    private void examine(double seconds) {
        float energy = energy(frame);
        if (!(energy < LARGEST_ENERGY)) {
            Arrays.fill(frame, 0);
            energy = 0;
        }
        boolean hasChanged = energy > CHANGE * latestEnergy || CHANGE * energy < latestEnergy;
        // The frame in which a burst begins shows little of it, so a change earns a second look.
        if (hasChanged
                || hasJustChanged
                || latest == null
                || seconds - latest.glimpse.startSeconds() > Glimpse.LONGEST_SECONDS - STRIDE_SECONDS / 2) {
            endLatest(seconds);
            latest = new Look(
                    new Glimpse(seconds, seconds, new Powers(span, periodogram.of(frame, 0))), ConverterLoad.of(frame));
            latestEnergy = energy;
        }
        hasJustChanged = hasChanged;
    }

    private void endLatest(double seconds) {
        if (latest != null) {
            Glimpse begun = latest.glimpse;
            looks.add(new Look(new Glimpse(begun.startSeconds(), seconds, begun.powers()), latest.load));
            latest = null;
        }
    }

    /** Four sums, so that no addition waits for the one before. */
    private static float energy(float[] values) {
        float a = 0;
        float b = 0;
        float c = 0;
        float d = 0;
        for (int i = 0; i < values.length - 3; i += 4) {
            a += values[i] * values[i];
            b += values[i + 1] * values[i + 1];
            c += values[i + 2] * values[i + 2];
            d += values[i + 3] * values[i + 3];
        }
        return a + b + c + d;
    }
}
