package org.adsl4j.lab.check;

import org.adsl4j.radio.analysis.Clip;
import org.adsl4j.radio.iq.Tuning;

/** A piece of the {@link Tape}. */
record Cutting(Tuning tuning, Clip samples) {
    double sampleRateHz() {
        return tuning.sampleRateHz();
    }

    double centerHz() {
        return tuning.centerHz();
    }

    /** How many samples last that long. */
    int samplesIn(double seconds) {
        return (int) Math.round(seconds * sampleRateHz());
    }

    /** All of it at another rate, filtered to a width around a frequency that counts from the centre. */
    Clip tuned(double offsetHz, double widthHz, double rateHz) {
        return tuned(offsetHz, widthHz, 6, 0, rateHz, (int) (samples.length() / sampleRateHz() * rateHz));
    }

    /** A greater span makes the filter steeper. */
    Clip tuned(double offsetHz, double widthHz, int span, double startSample, double rateHz, int count) {
        return samples.tuned(
                offsetHz / sampleRateHz(),
                Math.min(1, widthHz / sampleRateHz()),
                span,
                startSample,
                sampleRateHz() / rateHz,
                count);
    }
}
