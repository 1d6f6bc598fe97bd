package org.adsl4j.lab.check;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Sets aside the stretches of the first seconds that stand out from the noise. It is quick, as live samples wait for it. */
final class LoudStretches {
    private static final double SEARCHED_SECONDS = 20;

    /** Longer than the longest burst. */
    private static final double TAIL_SECONDS = 0.045;

    private static final double STEP_SECONDS = 0.25;
    private static final double CELL_SECONDS = 0.25e-3;
    private static final int MARGIN_CELLS = 2;
    private static final double RISE = 1.4;
    private static final int MOST_SAMPLES = 1 << 21;

    private final Tape tape;
    private final Consumer<Cutting> found;
    private double searchedSeconds;
    private long kept;

    LoudStretches(Tape tape, Consumer<Cutting> found) {
        this.tape = tape;
        this.found = found;
    }

    boolean isOver() {
        return searchedSeconds >= SEARCHED_SECONDS || kept >= MOST_SAMPLES;
    }

    void search(boolean toTheEnd) {
        while (!isOver() && searchedSeconds < tape.seconds() - (toTheEnd ? 0 : STEP_SECONDS + TAIL_SECONDS)) {
            double from = Math.max(0, searchedSeconds - CELL_SECONDS);
            tape.cut(from, Math.min(STEP_SECONDS + TAIL_SECONDS, tape.seconds() - from))
                    .ifPresent(band -> search(band, from));
            searchedSeconds += STEP_SECONDS;
        }
    }

    private void search(Cutting band, double fromSeconds) {
        int cell = band.samplesIn(CELL_SECONDS);
        double cellSeconds = cell / band.sampleRateHz();
        double[] energies = IntStream.range(0, band.samples().length() / cell)
                .mapToDouble(i -> band.samples().energy(i * cell, cell))
                .toArray();
        double loud = RISE
                * Arrays.stream(energies)
                        .sorted()
                        .skip(energies.length / 8)
                        .findFirst()
                        .orElse(0);
        for (int start = searchedSeconds == 0 ? 0 : 1;
                start < energies.length && start * cellSeconds < STEP_SECONDS + CELL_SECONDS;
                start++) {
            boolean begins = energies[start] > loud && (start == 0 || energies[start - 1] <= loud);
            int end = start;
            while (begins && end < energies.length && energies[end] > loud) {
                end++;
            }
            if (end - start > MARGIN_CELLS) {
                // Whatever the burst's length, the reader wants the bytes of a common frame.
                double seconds = Math.max(0.009, (end - start + 2 * MARGIN_CELLS) * cellSeconds);
                tape.cut(fromSeconds + (start - MARGIN_CELLS) * cellSeconds, seconds)
                        .ifPresent(found);
                kept += band.samplesIn(seconds);
                start = Math.max(end, start + (int) (seconds / cellSeconds) - 2 * MARGIN_CELLS);
            }
        }
    }
}
