package org.adsl4j.radio.survey;

import java.util.List;

/**
 * One stretch of the stream, before and after cleaning.
 *
 * @param number counts the eighths of a second up to the stretch's end
 * @param before the whole input
 * @param after what is left of each band when packets and interferers have been taken out, in the same steps
 */
public record Spectra(long number, Trace before, List<Trace> after) {
    public Spectra {
        after = List.copyOf(after);
    }

    /** The power in each step of frequency from {@code lowHz} up, where a carrier at full scale is 0. */
    public record Trace(double lowHz, double stepHz, List<Double> levelsDbfs) {
        public Trace {
            levelsDbfs = List.copyOf(levelsDbfs);
        }
    }
}
