package org.adsl4j.radio.internal.clean;

import org.adsl4j.radio.internal.dsp.Phasor;
import org.adsl4j.radio.internal.dsp.Signal;

/**
 * Follows one carrier cell by cell, smooths its course with hindsight, and subtracts it. Phase and amplitude are each
 * followed only as fast as they wander. An oscillator's amplitude hardly does, so a packet loses only half of what it has
 * near the carrier, and less still while it is loud.
 */
final class Notch {
    static final int CELL = 32;

    private static final int FIRST_CELLS = 32;
    private static final float PHASE_LEARNING = 0.03f;
    private static final float LEVEL_LEARNING = 0.01f;
    private static final float NOISE_FOLLOWING = 0.1f;
    private static final float MOST_RETUNING = 0.012f;

    private static final float MOST_NOISE_RISE = 20;
    private static final float POWER_FOLLOWING = 0.002f;

    /** The log odds at which the carrier counts as switched off, so that its level may jump. */
    private static final float DROP_NATS = 25;

    /** Two carriers that share a notch cancel now and then, but not for so many cells. */
    private static final int GONE_CELLS = 256;

    private static final float FADED_SHARE = 0.05f;

    private final Signal unit = new Signal(CELL);
    private State state;
    private State kept;
    private Cells cells = new Cells(0);
    private int followed;

    private static final class State {
        int phase;
        int step;
        float level;
        float noise;
        float lastAlong;
        float power;
        float dropNats;
        int fadedCells;
        Wander across;
        Wander along;

        State(Wander across, Wander along) {
            this.across = across;
            this.along = along;
        }

        State copy() {
            State copy = new State(across.copy(), along.copy());
            copy.phase = phase;
            copy.step = step;
            copy.level = level;
            copy.noise = noise;
            copy.lastAlong = lastAlong;
            copy.power = power;
            copy.dropNats = dropNats;
            copy.fadedCells = fadedCells;
            return copy;
        }
    }

    /** What was found in each cell. A phase is that of the cell's middle, as a {@link Phasor#fixed} angle. */
    private static final class Cells {
        final int[] phases;
        final float[] levels;
        final float[] turns;
        final float[] rises;
        final float[] turnCarries;
        final float[] riseCarries;

        Cells(int count) {
            phases = new int[count];
            levels = new float[count];
            turns = new float[count];
            rises = new float[count];
            turnCarries = new float[count];
            riseCarries = new float[count];
        }
    }

    /** Locks to a carrier of this turn a sample and this power, from the sample at {@code first} on. */
    Notch(Signal samples, int first, double turn, double power, double noisePower) {
        float noise = (float) (noisePower / CELL / 2) + Float.MIN_NORMAL;
        state = new State(
                new Wander(Math.max(1e-3f * noise, 1e-4f * (float) power), noise, PHASE_LEARNING),
                new Wander(1e-4f * noise, noise, LEVEL_LEARNING));
        state.step = Phasor.fixed(turn);
        state.level = (float) Math.sqrt(power);
        state.power = (float) power;
        state.noise = noise;
        Signal turned = new Signal(1);
        float re = 0;
        float im = 0;
        for (int n = 0; n < FIRST_CELLS * CELL; n++) {
            turned.setTurnedBack(0, samples.re[first + n], samples.im[first + n], Phasor.indexOfFixed(state.step * n));
            re += turned.re[0];
            im += turned.im[0];
        }
        state.phase = Phasor.fixed(Math.atan2(im, re));
        kept = state;
    }

    /** In radians a sample. */
    double turn() {
        return kept.step * (2 * Math.PI / 0x1p32);
    }

    double power() {
        return kept.power;
    }

    boolean isGone() {
        return kept.fadedCells > GONE_CELLS;
    }

    /** For how many samples the carrier has not been seen. */
    int fadedSamples() {
        return kept.fadedCells * CELL;
    }

    /** Starts on so many cells, from where {@link #keep} was last called. */
    void begin(int count) {
        cells = cells.phases.length < count ? new Cells(count) : cells;
        state = kept.copy();
        followed = 0;
    }

    void keep() {
        kept = state.copy();
    }

    /** Takes what it expects in the next cell out of that cell's samples. */
    void predict(Signal rest) {
        float level = state.level;
        for (int n = 0, phase = state.phase; n < CELL; n++, phase += state.step) {
            int angle = Phasor.indexOfFixed(phase);
            unit.re[n] = Phasor.cos(angle);
            unit.im[n] = Phasor.sin(angle);
            rest.re[n] -= level * unit.re[n];
            rest.im[n] -= level * unit.im[n];
        }
    }

    /** Learns from what all notches together have left of the cell. */
    void follow(Signal rest, double noisePower) {
        float along = 0;
        float across = 0;
        for (int n = 0; n < CELL; n++) {
            along += rest.re[n] * unit.re[n] + rest.im[n] * unit.im[n];
            across += rest.im[n] * unit.re[n] - rest.re[n] * unit.im[n];
        }
        along /= CELL;
        across /= CELL;
        float quiet = (float) (noisePower / CELL / 2) + Float.MIN_NORMAL;
        // Phase noise has no part along the carrier, and its level changes slowly, so this is everything else.
        float change = along - state.lastAlong;
        float noise = Math.max(quiet, state.noise);
        state.noise += NOISE_FOLLOWING * (Math.min(MOST_NOISE_RISE * noise, change * change / 2) - state.noise);
        noise = Math.max(quiet, state.noise);
        state.dropNats = Math.max(0, state.dropNats - (along + state.level / 2) * state.level / noise);
        if (state.dropNats > DROP_NATS) {
            state.dropNats = 0;
            state.along.allowJump(state.level * state.level);
        }
        float rise = state.along.correct(along, noise, quiet);
        state.level += rise;
        state.lastAlong = along - rise;
        float turn = Math.max(
                -1, Math.min(1, state.across.correct(across, noise, quiet) / (state.level == 0 ? 1 : state.level)));
        state.phase += Phasor.fixed(turn);
        cells.phases[followed] = state.phase + state.step * (CELL / 2);
        cells.levels[followed] = state.level;
        cells.turns[followed] = turn;
        cells.rises[followed] = rise;
        cells.turnCarries[followed] = state.across.carry();
        cells.riseCarries[followed++] = state.along.carry();
        state.phase += state.step * CELL;
        float power = state.level * state.level;
        if (power > Math.max(quiet / 16, FADED_SHARE * state.power)) {
            state.step += Phasor.fixed(Math.min(MOST_RETUNING, state.across.gain() / 4) * turn / CELL);
            state.power += POWER_FOLLOWING * (power - state.power);
            state.fadedCells = 0;
        } else {
            state.fadedCells++;
        }
    }

    /** Subtracts the carrier from the first {@code count} of the cells that it has followed. */
    void subtract(Signal samples, int first, int count) {
        float turn = 0;
        float rise = 0;
        for (int c = followed - 1; c > 0; c--) {
            turn = cells.turnCarries[c] * (turn + cells.turns[c]);
            rise = cells.riseCarries[c] * (rise + cells.rises[c]);
            cells.phases[c - 1] += Phasor.fixed(turn);
            cells.levels[c - 1] += rise;
        }
        for (int c = 0; c < count; c++) {
            int at = first + c * CELL;
            int before = stepTo(c);
            subtractHalf(samples, at, cells.phases[c] - before * (CELL / 2), before, cells.levels[c]);
            subtractHalf(samples, at + CELL / 2, cells.phases[c], stepTo(c + 1), cells.levels[c]);
        }
    }

    /** The phase goes evenly from the middle of one cell to that of the next. */
    private int stepTo(int cell) {
        int step = kept.step;
        return cell == 0 || cell == followed
                ? step
                : step + (cells.phases[cell] - cells.phases[cell - 1] - step * CELL) / CELL;
    }

    private static void subtractHalf(Signal samples, int first, int startPhase, int step, float level) {
        for (int n = first, phase = startPhase; n < first + CELL / 2; n++, phase += step) {
            int angle = Phasor.indexOfFixed(phase);
            samples.re[n] -= level * Phasor.cos(angle);
            samples.im[n] -= level * Phasor.sin(angle);
        }
    }
}
