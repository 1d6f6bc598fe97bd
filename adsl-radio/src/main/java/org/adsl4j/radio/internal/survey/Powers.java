package org.adsl4j.radio.internal.survey;

/** Power by frequency, in bins of equal width that fill a span. */
final class Powers {
    /** Stands for silence, which has no level in decibels. */
    static final double LEAST = 1e-20;

    final Span span;
    final float[] bins;

    Powers(Span span, float[] bins) {
        this.span = span;
        this.bins = bins;
    }

    /** A transform's middle bin is centred on the samples' own centre. */
    static Span spanOf(double centerHz, double sampleRateHz, int bins) {
        return Span.around(centerHz - sampleRateHz / bins / 2, sampleRateHz / 2);
    }

    static double decibels(double power) {
        return 10 * Math.log10(power + LEAST);
    }

    double binHz() {
        return span.widthHz() / bins.length;
    }

    /** A bin that lies partly inside counts in part. */
    double between(double lowHz, double highHz) {
        double from = Math.max(0, (lowHz - span.lowHz()) / binHz());
        double to = Math.min(bins.length, (highHz - span.lowHz()) / binHz());
        if (from >= to) {
            return 0;
        }
        int first = (int) from;
        int last = (int) Math.ceil(to) - 1;
        double sum = 0;
        for (int bin = first; bin <= last; bin++) {
            sum += bins[bin];
        }
        return Math.max(0, sum - (from - first) * bins[first] - (last + 1 - to) * bins[last]);
    }
}
