package org.adsl4j.radio.internal.clean;

import java.util.ArrayList;
import java.util.List;
import org.adsl4j.radio.internal.detect.Footprints;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Signal;

/** The part of a band that the detectors have just finished with: where it is still loud, and how loud its noise is. */
public final class Leftovers {
    /** So much beyond {@link #to} can be looked at. */
    static final double LOOK_AHEAD_SECONDS = 0.022;

    private static final double CELL_SECONDS = 1e-3;

    /** Only so many samples of a cell are measured; noise then varies by a tenth. */
    private static final int MEASURED_SAMPLES = 128;

    private static final double LOUD_RISE = 1.5;

    /** The floor settles where one quiet cell in twenty lies below it, which is this far under their mean. */
    private static final double FLOOR_UNDER_MEAN = 0.84;

    private static final double FLOOR_FALL = 0.99;
    private static final double FLOOR_RISE = 1.0005;

    /** When the gain has been raised, the floor must follow quickly. */
    private static final double FLOOR_RISE_IN_NOISE = 1.01;

    /** The fourth moment over the square of the second: 2 for noise, and 1 for a sender alone. */
    private static final double NOISY_KURTOSIS = 1.85;

    private static final double STEADY_KURTOSIS = 1.35;

    private final Baseband band;
    private final Footprints footprints;
    private final int cell;
    private List<Stretch> loud = List.of();
    private boolean isStale;
    private long from;
    private long to;
    private double floor = Double.POSITIVE_INFINITY;

    /** Positions in the band. */
    record Stretch(long from, long to) {}

    public Leftovers(Baseband band, Footprints footprints) {
        this.footprints = footprints;
        this.band = band;
        cell = band.samplesIn(CELL_SECONDS);
    }

    long from() {
        return from;
    }

    long to() {
        return to;
    }

    /** The power of a sample that holds only noise. */
    double noisePower() {
        return floor / FLOOR_UNDER_MEAN;
    }

    /** The stretches with clearly more than noise in them, as they are now. */
    List<Stretch> loud() {
        if (isStale && !loud.isEmpty()) {
            measure(false);
        }
        return loud;
    }

    /** Goes on to the samples that the detectors have finished with since the last call. */
    public void moveOn(long oldest, long finished) {
        long until = Math.min(finished, band.end() - band.samplesIn(LOOK_AHEAD_SECONDS));
        from = Math.max(to, oldest);
        to = from + Math.max(0, until - from) / cell * cell;
        measure(true);
    }

    public void markChanged() {
        isStale = true;
    }

    private void measure(boolean isNew) {
        List<Stretch> stretches = new ArrayList<>();
        for (long at = from; at < to; at += cell) {
            if (power((int) (at - band.first()) + (cell - MEASURED_SAMPLES) / 2, isNew)
                    > LOUD_RISE * noisePower() + footprints.powerAt(at + cell / 2)) {
                int last = stretches.size() - 1;
                if (last >= 0 && stretches.get(last).to == at) {
                    stretches.set(last, new Stretch(stretches.get(last).from, at + cell));
                } else {
                    stretches.add(new Stretch(at, at + cell));
                }
            }
        }
        loud = stretches;
        isStale = false;
    }

    private double power(int first, boolean movesFloor) {
        Signal samples = band.samples();
        double second = 0;
        double fourth = 0;
        for (int n = first; n < first + MEASURED_SAMPLES; n++) {
            double power = samples.power(n);
            second += power;
            fourth += power * power;
        }
        double power = second / MEASURED_SAMPLES;
        if (movesFloor && power > 0) {
            follow(power, fourth / (second * power));
        }
        return power;
    }

    private void follow(double power, double kurtosis) {
        // A sender's steady envelope shows the noise beneath it, even if the band has never been quiet.
        double noise = kurtosis < STEADY_KURTOSIS ? 2 * power * (1 - Math.sqrt(2 - kurtosis)) : power;
        if (noise < floor / 2) {
            floor = Math.max(noise, Float.MIN_NORMAL);
        } else if (power < floor) {
            floor *= FLOOR_FALL;
        } else {
            floor *= kurtosis > NOISY_KURTOSIS && power > LOUD_RISE * floor ? FLOOR_RISE_IN_NOISE : FLOOR_RISE;
        }
    }
}
