package org.adsl4j.radio.internal.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.adsl4j.radio.survey.Spectra;

/** The last two seconds of one stream's spectrum, in rows of an eighth of a second. */
final class Waterfall {
    static final double ROW_SECONDS = 0.125;
    static final int ROWS = 16;

    private final Span shown;
    private final double stepHz;
    private final List<Row> rows = new ArrayList<>();

    private static final class Row {
        final long number;
        final Powers peaks;
        final float[] energies;
        double seconds;

        Row(long number, Powers like) {
            this.number = number;
            peaks = new Powers(like.span, new float[like.bins.length]);
            energies = new float[like.bins.length];
        }
    }

    /** The traces cover that span, in such steps. */
    Waterfall(Span shown, double stepHz) {
        this.shown = shown;
        this.stepHz = stepHz;
    }

    /** Glimpses come in order. Row 1 is the first. */
    void add(Glimpse glimpse) {
        long number = 1 + (long) (glimpse.startSeconds() / ROW_SECONDS);
        if (rows.isEmpty() || rows.get(rows.size() - 1).number != number) {
            rows.add(new Row(number, glimpse.powers()));
            if (rows.size() > ROWS + 1) {
                rows.remove(0);
            }
        }
        Row row = rows.get(rows.size() - 1);
        row.seconds += glimpse.seconds();
        accumulate(glimpse.powers().bins, (float) glimpse.seconds(), row.peaks.bins, row.energies);
    }

    Optional<Spectra.Trace> peaks(long number) {
        return rows.stream().filter(row -> row.number == number).findAny().map(row -> trace(row.peaks));
    }

    Optional<Spectra.Trace> mean() {
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        double seconds = rows.stream().mapToDouble(row -> row.seconds).sum();
        float[] mean = new float[rows.get(0).energies.length];
        for (Row row : rows) {
            for (int bin = 0; bin < mean.length; bin++) {
                mean[bin] += (float) (row.energies[bin] / seconds);
            }
        }
        return Optional.of(trace(new Powers(rows.get(0).peaks.span, mean)));
    }

    private static void accumulate(float[] powers, float seconds, float[] peaks, float[] energies) {
        for (int bin = 0; bin < powers.length; bin++) {
            peaks[bin] = Math.max(peaks[bin], powers[bin]);
            energies[bin] += seconds * powers[bin];
        }
    }

    private Spectra.Trace trace(Powers powers) {
        List<Double> levels = new ArrayList<>();
        for (int step = 0; step < Math.round(shown.widthHz() / stepHz); step++) {
            double lowHz = shown.lowHz() + step * stepHz;
            levels.add(Powers.decibels(powers.between(lowHz, lowHz + stepHz)));
        }
        return new Spectra.Trace(shown.lowHz(), stepHz, levels);
    }
}
