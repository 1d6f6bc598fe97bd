package org.adsl4j.radio.internal.clean;

import java.util.Arrays;
import java.util.Optional;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Phasor;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.survey.Interferer;

/**
 * Follows one carrier and subtracts it. Its gain is measured in short cells and averaged over as many as its phase noise
 * allows: whatever of a packet lies within that bandwidth is lost with it.
 */
final class Notch {
    private static final int CELL = 128;

    /** The cells that are held: more than a block and the stretch in which the carrier was found. */
    private static final int HELD = 1024;

    private static final int MOST_REACH_CELLS = 16;
    private static final int LEAST_REACH_CELLS = 2;

    /** The notch widens while what it leaves is this many times the noise in a cell. */
    private static final double LEFT_OVER_NOISE = 3;

    private static final int FREQUENCY_LAG_CELLS = 4;
    private static final double MOST_RETUNING_HZ = 120;

    /** The carrier counts as gone when the widest average shows less than this many times its noise. */
    private static final double FADED_OVER_NOISE = 2.5;

    private static final double FADE_SECONDS = 0.06;

    /** A shorter carrier is removed, but is some sender's preamble rather than a spur. */
    private static final double SPUR_SECONDS = 0.25;

    private final Baseband band;
    private final long origin;
    private final Signal cells = new Signal(HELD);
    private final int[] phases = new int[HELD];
    private final int[] steps = new int[HELD];
    private int phase;
    private int step;
    private long measured;
    private long subtracted;
    private long reported;
    private long lastSeen;
    private int reach = MOST_REACH_CELLS / 2;
    private double power;

    Notch(Baseband band, long from, double frequencyHz, double power) {
        this.band = band;
        origin = from;
        step = Phasor.fixed(2 * Math.PI * frequencyHz / band.sampleRateHz());
        this.power = power;
    }

    double frequencyHz() {
        return step / 0x1p32 * band.sampleRateHz();
    }

    double power() {
        return power;
    }

    long done() {
        return origin + subtracted * CELL;
    }

    boolean hasFaded() {
        return (subtracted - lastSeen) * CELL > band.samplesIn(FADE_SECONDS);
    }

    void measure(long until) {
        Signal samples = band.samples();
        for (; origin + (measured + 1) * CELL <= until; measured++) {
            int slot = slot(measured);
            int first = (int) (origin + measured * CELL - band.first());
            phases[slot] = phase;
            steps[slot] = step;
            float re = 0;
            float im = 0;
            for (int n = first; n < first + CELL; n++, phase += step) {
                int angle = Phasor.indexOfFixed(phase);
                re += samples.re[n] * Phasor.cos(angle) + samples.im[n] * Phasor.sin(angle);
                im += samples.im[n] * Phasor.cos(angle) - samples.re[n] * Phasor.sin(angle);
            }
            cells.re[slot] = re / CELL;
            cells.im[slot] = im / CELL;
        }
    }

    /** Subtracts as far as has been measured, less the average's reach. Returns the news for the operator. */
    Optional<Finding> subtract(double noisePower) {
        int count = (int) (measured - MOST_REACH_CELLS - subtracted);
        if (count <= FREQUENCY_LAG_CELLS) {
            return Optional.empty();
        }
        Signal gains = new Signal(count + 2);
        for (int i = 0; i < gains.length(); i++) {
            average(subtracted - 1 + i, gains, i);
        }
        for (int i = 0; i < count; i++) {
            subtract(subtracted + i, gains, i + 1);
        }
        adapt(gains, noisePower / CELL);
        subtracted += count;
        if (lastSeen < subtracted || subtracted * CELL < band.samplesIn(SPUR_SECONDS)) {
            return Optional.empty();
        }
        long from = reported;
        reported = subtracted;
        return Optional.of(new Finding(
                Interferer.SPUR, (double) (origin + from * CELL), (double) done(), frequencyHz(), power, from > 0));
    }

    private void average(long cell, Signal gains, int at) {
        float re = 0;
        float im = 0;
        float weights = 0;
        for (long other = Math.max(0, cell - reach + 1); other < cell + reach; other++) {
            float nearness = (float) (reach - Math.abs(other - cell));
            float weight = nearness * nearness;
            re += weight * cells.re[slot(other)];
            im += weight * cells.im[slot(other)];
            weights += weight;
        }
        gains.re[at] = re / weights;
        gains.im[at] = im / weights;
    }

    /** The gain goes evenly from the middle of one cell to that of the next. */
    private void subtract(long cell, Signal gains, int at) {
        Signal samples = band.samples();
        int n = (int) (origin + cell * CELL - band.first());
        int turned = phases[slot(cell)];
        int perSample = steps[slot(cell)];
        for (int half = 0; half < 2; half++) {
            float reStep = (gains.re[at + half] - gains.re[at + half - 1]) / CELL;
            float imStep = (gains.im[at + half] - gains.im[at + half - 1]) / CELL;
            float re = gains.re[at] + (half - 1) * reStep * (CELL / 2f);
            float im = gains.im[at] + (half - 1) * imStep * (CELL / 2f);
            for (int end = n + CELL / 2; n < end; n++, turned += perSample, re += reStep, im += imStep) {
                int angle = Phasor.indexOfFixed(turned);
                samples.re[n] -= re * Phasor.cos(angle) - im * Phasor.sin(angle);
                samples.im[n] -= re * Phasor.sin(angle) + im * Phasor.cos(angle);
            }
        }
    }

    /** Medians and unit vectors keep a passing packet from moving the width, the level or the frequency. */
    private void adapt(Signal gains, double cellNoise) {
        int count = gains.length() - 2;
        float[] powers = new float[count];
        float[] left = new float[count];
        double turnRe = 0;
        double turnIm = 0;
        for (int i = 1; i <= count; i++) {
            int slot = slot(subtracted + i - 1);
            float re = cells.re[slot] - gains.re[i];
            float im = cells.im[slot] - gains.im[i];
            left[i - 1] = re * re + im * im;
            powers[i - 1] = gains.power(i);
            int before = i - FREQUENCY_LAG_CELLS;
            if (before >= 0) {
                double scale = 1 / (Math.sqrt((double) gains.power(i) * gains.power(before)) + Float.MIN_NORMAL);
                turnRe += scale * (gains.re[i] * gains.re[before] + gains.im[i] * gains.im[before]);
                turnIm += scale * (gains.im[i] * gains.re[before] - gains.re[i] * gains.im[before]);
            }
        }
        double most = 2 * Math.PI * MOST_RETUNING_HZ / band.sampleRateHz();
        double turn = Math.atan2(turnIm, turnRe) / (FREQUENCY_LAG_CELLS * CELL);
        step += Phasor.fixed(Math.max(-most, Math.min(most, 0.6 * turn)));
        double level = median(powers);
        if (level > FADED_OVER_NOISE * cellNoise / reach && level > power / 8) {
            lastSeen = subtracted + count;
            power += (level - power) / 4;
        }
        boolean leavesTooMuch = median(left) > LEFT_OVER_NOISE * cellNoise;
        int change = Math.max(1, reach / 5);
        reach = Math.max(
                LEAST_REACH_CELLS, Math.min(MOST_REACH_CELLS, leavesTooMuch ? reach - change : reach + change));
    }

    private static float median(float[] values) {
        Arrays.sort(values);
        return values[values.length / 2];
    }

    private static int slot(long cell) {
        return (int) cell & (HELD - 1);
    }
}
