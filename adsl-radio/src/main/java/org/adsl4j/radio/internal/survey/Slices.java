package org.adsl4j.radio.internal.survey;

import java.util.Arrays;

/** A glimpse of the input in slices of about 60 kHz, which are wide enough for noise to be much the same in all. */
final class Slices {
    private static final double WIDTH_HZ = 60e3;

    /** Further from the channels, a filter before the radio may have taken the noise away. */
    private static final Span NEAR_THE_CHANNELS = new Span(867.4e6, 870.3e6);

    /** Of slices of noise, the lowest quarter lies under this part of their mean. */
    private static final double QUARTILE_OF_NOISE = 0.7;

    final float[] powers;
    private final Powers spectrum;
    private final int bins;
    private final double widthHz;
    private final float median;
    private final float quartile;

    Slices(Powers spectrum) {
        this.spectrum = spectrum;
        bins = Integer.highestOneBit((int) (Math.sqrt(2) * WIDTH_HZ / spectrum.binHz()));
        double lowHz = spectrum.span.lowHz();
        widthHz = bins * spectrum.binHz();
        powers = new float[spectrum.bins.length / bins];
        for (int slice = 0; slice < powers.length; slice++) {
            float sum = 0;
            for (int bin = slice * bins; bin < (slice + 1) * bins; bin++) {
                sum += spectrum.bins[bin];
            }
            powers[slice] = sum;
        }
        float[] near =
                Arrays.copyOfRange(powers, (int) Math.max(0, (NEAR_THE_CHANNELS.lowHz() - lowHz) / widthHz), (int)
                        Math.min(powers.length, (NEAR_THE_CHANNELS.highHz() - lowHz) / widthHz));
        Arrays.sort(near);
        median = near[near.length / 2];
        quartile = near[near.length / 4];
    }

    /** The middle of the power in the slices from one up to another. */
    double centroidHz(int from, int to) {
        double power = 0;
        double moment = 0;
        for (int bin = from * bins; bin < to * bins; bin++) {
            power += spectrum.bins[bin];
            moment += spectrum.bins[bin] * (bin + 0.5);
        }
        return spectrum.span.lowHz() + moment / power * spectrum.binHz();
    }

    float median() {
        return median;
    }

    /** The power in a hertz of the input's quieter parts. */
    double noiseDensity() {
        return quartile / QUARTILE_OF_NOISE / widthHz;
    }
}
