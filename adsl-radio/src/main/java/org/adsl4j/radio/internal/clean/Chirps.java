package org.adsl4j.radio.internal.clean;

import java.util.Arrays;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Fft;
import org.adsl4j.radio.internal.dsp.Phasor;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Smoothing;

/** Finds, fits and subtracts straight pieces of chirp that sweep at one rate. With the sweep undone, each is a tone. */
final class Chirps {

    /** A window spreads a steady carrier over at least this many bins, and at most four times as many. */
    private static final double LEAST_SPREAD_BINS = 20;

    private static final int FITTING_ROUNDS = 2;

    private final Baseband band;
    private final double turnPerSampleSquared;
    private final int window;
    private final Fft fft;
    private final Signal upChirp;
    private final Signal dechirped;
    private final Signal spectrum;
    private final Signal tone;

    /**
     * The strongest line of a dechirped window.
     *
     * @param direction 1 for a sweep upward and -1 for one downward
     * @param turn the frequency at the window's start, in radians a sample
     * @param share how much of the window's power it holds
     */
    record Peak(long from, int length, int direction, double turn, double share) {}

    /**
     * Where in its window a peak's chirp lies.
     *
     * @param rise its energy over the power of what else is there
     */
    record Piece(Peak peak, int start, int end, double turn, double amplitude, double rise) {
        double energy() {
            return amplitude * amplitude * (end - start);
        }
    }

    Chirps(Baseband band, double hertzPerSecond) {
        this.band = band;
        turnPerSampleSquared = 2 * Math.PI * hertzPerSecond / Math.pow(band.sampleRateHz(), 2);
        window = 2 * Integer.highestOneBit((int) (band.sampleRateHz() * Math.sqrt(LEAST_SPREAD_BINS / hertzPerSecond)));
        fft = new Fft(window);
        upChirp = new Signal(window);
        for (int n = 0; n < window; n++) {
            upChirp.setTurnedBack(n, 1, 0, Phasor.index(-turnPerSampleSquared * n * n / 2));
        }
        dechirped = new Signal(window);
        spectrum = new Signal(window);
        tone = new Signal(window);
    }

    int window() {
        return window;
    }

    /** In either direction, over a whole window. */
    Peak strongest(long from) {
        Peak up = strongest(from, window, 1);
        Peak down = strongest(from, window, -1);
        return up.share >= down.share ? up : down;
    }

    Peak strongest(long from, int length, int direction) {
        dechirp(from, length, direction);
        fft.transform(dechirped, spectrum);
        float total = Float.MIN_NORMAL;
        float most = 0;
        int best = 0;
        for (int bin = 0; bin < window; bin++) {
            float power = spectrum.power(bin);
            total += power;
            if (power > most) {
                most = power;
                best = bin;
            }
        }
        int side = spectrum.power((best + 1) & (window - 1)) > spectrum.power((best - 1) & (window - 1)) ? 1 : -1;
        float beside = spectrum.power((best + side) & (window - 1));
        // A tone between two bins divides itself between them.
        double offset = side * Math.sqrt(beside) / (Math.sqrt(most) + Math.sqrt(beside) + Float.MIN_NORMAL);
        return new Peak(from, length, direction, 2 * Math.PI * (best + offset) / window, (most + beside) / total);
    }

    /** Finds the ends and the exact frequency of a peak's chirp, whose amplitude is about as given. */
    Piece fit(Peak peak, double expectedAmplitude) {
        dechirp(peak.from, peak.length, peak.direction);
        double turn = peak.turn;
        int[] ends = {0, peak.length};
        Signal sums = new Signal(2);
        for (int round = 0; round < FITTING_ROUNDS; round++) {
            mix(turn, peak.length);
            sum(ends[0], ends[1], sums, 0);
            findEnds(sums, expectedAmplitude, peak.length, ends);
            int half = (ends[1] - ends[0]) / 2;
            sum(ends[0], ends[0] + half, sums, 0);
            sum(ends[1] - half, ends[1], sums, 1);
            turn += Math.atan2(
                            sums.im[1] * sums.re[0] - sums.re[1] * sums.im[0],
                            sums.re[1] * sums.re[0] + sums.im[1] * sums.im[0])
                    / Math.max(1, half);
        }
        int count = ends[1] - ends[0];
        double amplitude = (Math.sqrt(sums.power(0)) + Math.sqrt(sums.power(1))) / Math.max(1, count / 2 * 2);
        double energy = amplitude * amplitude * count;
        double rest = Math.max(0, tone.energy(ends[0], count) - energy) / Math.max(1, count - 2);
        return new Piece(peak, ends[0], ends[1], turn, amplitude, energy / (rest + Float.MIN_NORMAL));
    }

    /** The gain may bend along the piece, as the filter's edge, an echo and the sender's phase noise make it. */
    void subtract(Piece piece) {
        Peak peak = piece.peak;
        dechirp(peak.from, peak.length, peak.direction);
        mix(piece.turn, piece.end);
        SlowGain.fit(tone, piece.start, piece.end);
        Signal samples = band.samples();
        int first = (int) (peak.from - band.first());
        int step = Phasor.fixed(Math.IEEEremainder(piece.turn, 2 * Math.PI));
        for (int n = piece.start; n < piece.end; n++) {
            int angle = Phasor.indexOfFixed(step * n);
            float re = tone.re[n] * Phasor.cos(angle) - tone.im[n] * Phasor.sin(angle);
            float im = tone.re[n] * Phasor.sin(angle) + tone.im[n] * Phasor.cos(angle);
            float chirpIm = peak.direction * upChirp.im[n];
            samples.re[first + n] -= re * upChirp.re[n] - im * chirpIm;
            samples.im[first + n] -= re * chirpIm + im * upChirp.re[n];
        }
    }

    /** Where the middle of a piece lies, from the band's centre. */
    double frequencyHz(Piece piece) {
        double turn = piece.turn + piece.peak.direction * turnPerSampleSquared * (piece.start + piece.end) / 2;
        return Math.IEEEremainder(turn / (2 * Math.PI), 1) * band.sampleRateHz();
    }

    /** The run of samples that is nearer to the tone than to nothing. */
    private void findEnds(Signal sum, double amplitude, int length, int[] ends) {
        float scale = 1 / ((float) Math.sqrt(sum.power(0)) + Float.MIN_NORMAL);
        float cos = sum.re[0] * scale;
        float sin = sum.im[0] * scale;
        float half = (float) amplitude / 2;
        float best = 0;
        float run = 0;
        for (int n = 0, start = 0; n < length; n++) {
            run += tone.re[n] * cos + tone.im[n] * sin - half;
            if (run <= 0) {
                run = 0;
                start = n + 1;
            } else if (run > best) {
                best = run;
                ends[0] = start;
                ends[1] = n + 1;
            }
        }
    }

    private void sum(int from, int to, Signal sums, int at) {
        sums.re[at] = to == from ? 0 : Smoothing.mean(tone.re, from, to - from) * (to - from);
        sums.im[at] = to == from ? 0 : Smoothing.mean(tone.im, from, to - from) * (to - from);
    }

    private void mix(double turn, int length) {
        int step = Phasor.fixed(Math.IEEEremainder(turn, 2 * Math.PI));
        for (int n = 0; n < length; n++) {
            tone.setTurnedBack(n, dechirped.re[n], dechirped.im[n], Phasor.indexOfFixed(step * n));
        }
    }

    private void dechirp(long from, int length, int direction) {
        Signal samples = band.samples();
        int first = (int) (from - band.first());
        for (int n = 0; n < length; n++) {
            float chirpIm = direction * upChirp.im[n];
            dechirped.re[n] = samples.re[first + n] * upChirp.re[n] + samples.im[first + n] * chirpIm;
            dechirped.im[n] = samples.im[first + n] * upChirp.re[n] - samples.re[first + n] * chirpIm;
        }
        Arrays.fill(dechirped.re, length, window, 0);
        Arrays.fill(dechirped.im, length, window, 0);
    }
}
