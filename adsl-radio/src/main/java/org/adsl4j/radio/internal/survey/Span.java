package org.adsl4j.radio.internal.survey;

/** A range of frequencies on the air. */
public record Span(double lowHz, double highHz) {
    public static Span around(double centerHz, double halfWidthHz) {
        return new Span(centerHz - halfWidthHz, centerHz + halfWidthHz);
    }

    double widthHz() {
        return highHz - lowHz;
    }

    boolean contains(double hertz) {
        return hertz >= lowHz && hertz <= highHz;
    }
}
