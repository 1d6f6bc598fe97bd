package org.adsl4j.radio.internal.demod;

import org.adsl4j.radio.internal.dsp.Resampler;
import org.adsl4j.radio.internal.dsp.Signal;

/** The samples of one burst at any instant, filtered when first asked for. Time counts in chips from its start. */
final class Excerpt {
    private static final int PER_CHIP = 4;

    /** Room for an early path or a fast clock. */
    private static final int LEAD_CHIPS = 24;

    private static final int PIECE = 128;

    private final Opening opening;
    private final Resampler resampler;
    private final double start;
    private final double frequencyHz;
    private Signal samples = new Signal(8 * PIECE);
    private int filled;

    /** The resampler gives two samples a chip. */
    Excerpt(Opening opening, Resampler resampler, double start, double frequencyHz) {
        this.opening = opening;
        this.resampler = resampler;
        this.start = start;
        this.frequencyHz = frequencyHz;
    }

    Opening opening() {
        return opening;
    }

    double start() {
        return start;
    }

    double frequencyHz() {
        return frequencyHz;
    }

    double samplesPerChip() {
        return 2 * resampler.step();
    }

    /** Stores the sample at that time, turned back by the angle of a phasor index. */
    void read(double time, int angle, Signal out, int at) {
        double position = Math.max(0, (time + LEAD_CHIPS) * PER_CHIP);
        int before = (int) position;
        while (before + 1 >= filled) {
            extend();
        }
        float part = (float) (position - before);
        out.setTurnedBack(
                at,
                samples.re[before] + part * (samples.re[before + 1] - samples.re[before]),
                samples.im[before] + part * (samples.im[before + 1] - samples.im[before]),
                angle);
    }

    private void extend() {
        if (filled == samples.length()) {
            Signal longer = new Signal(2 * filled);
            System.arraycopy(samples.re, 0, longer.re, 0, filled);
            System.arraycopy(samples.im, 0, longer.im, 0, filled);
            samples = longer;
        }
        double spacing = samplesPerChip() / PER_CHIP;
        double from = start + (filled - LEAD_CHIPS * PER_CHIP) * spacing;
        resampler.read(from, spacing, frequencyHz, start, samples, filled, PIECE);
        filled += PIECE;
    }
}
