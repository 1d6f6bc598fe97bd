package org.adsl4j.radio.internal.clean;

import org.adsl4j.radio.survey.Interferer;
import org.adsl4j.radio.survey.Intrusion;

/** An {@link Intrusion} in a band's own terms: positions in samples, the frequency from its centre, and linear power. */
public record Finding(
        Interferer kind, double from, double to, double frequencyHz, double power, boolean isContinuation) {
    public Intrusion inBand(double sampleRateHz, double centerHz) {
        return new Intrusion(
                kind,
                Math.max(0, from / sampleRateHz),
                Math.max(0, to / sampleRateHz),
                centerHz + frequencyHz,
                10 * Math.log10(power + Float.MIN_NORMAL),
                isContinuation);
    }
}
