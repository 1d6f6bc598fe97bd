package org.adsl4j.radio.internal.demod;

import static org.adsl4j.radio.internal.demod.SenderFilter.DELAY;
import static org.adsl4j.radio.internal.demod.SenderFilter.DEVIATION;
import static org.adsl4j.radio.internal.demod.SenderFilter.FREQUENCY;
import static org.adsl4j.radio.internal.demod.SenderFilter.PHASE;
import static org.adsl4j.radio.internal.demod.SenderFilter.ROUNDING;
import static org.adsl4j.radio.internal.demod.SenderFilter.SLOWNESS;

import org.adsl4j.radio.internal.dsp.PhaseCurve;
import org.adsl4j.radio.internal.dsp.Phasor;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.modulate.Waveform;

/**
 * One path of an {@link AdaptiveSearch}: a guess at the chips so far, with the transmitter and the echoes that go best
 * with it. At each edge it foretells two samples, and learns from how far it missed them.
 */
final class AdaptivePath {
    private static final double START_PHASE_SPREAD = 0.4;
    private static final double START_FREQUENCY_SPREAD = 0.02;
    private static final double START_DELAY_SPREAD = 0.2;

    /** Nothing is believed beyond these, so that a path which has lost the burst stays near it. */
    private static final double MOST_DELAY_CHIPS = 12;

    private static final double MOST_ROUNDING = 0.12;

    final SenderFilter sender = new SenderFilter();

    /** The latest chip is the lowest bit. */
    long chips;

    private final int taps;
    private final int mainTap;
    private final Signal gains;

    /** The latest first. */
    private final Signal replica;

    /** The replica's phase at the latest edge, without the rounding. */
    private double turned;

    private final Signal samples = new Signal(2);

    /** The next two samples, less the echoes of what was sent before them. */
    private final Signal rest = new Signal(2);

    /** For either chip, the replica's next two elements and by how much the samples are then missed. */
    private final Signal sent = new Signal(4);

    private final Signal misses = new Signal(4);

    AdaptivePath(Training training) {
        taps = training.gains().length();
        mainTap = training.mainTap();
        gains = new Signal(taps + 1);
        replica = new Signal(taps + 1);
    }

    void begin(Training training, long chipsBefore, Waveform waveform, Leeway leeway) {
        chips = chipsBefore;
        turned = training.turned();
        copy(training.gains(), gains, 0, taps);
        copy(training.replica(), replica, 0, taps);
        PhaseCurve corner = new PhaseCurve(new byte[] {0, 0, 1, 1}, waveform.gaussianBt());
        double settling = 2 * Math.PI * leeway.settlingHz / waveform.chipsPerSecond();
        sender.suppose(PHASE, 0, START_PHASE_SPREAD);
        sender.suppose(FREQUENCY, 0, START_FREQUENCY_SPREAD + Math.min(0.15, settling / 3));
        sender.suppose(DEVIATION, waveform.radiansPerChip(), leeway.deviationSpread * waveform.radiansPerChip());
        sender.suppose(ROUNDING, corner.rounding(2.25) / 2, leeway.roundingSpread);
        sender.suppose(DELAY, 0, leeway.clockSpread > 0 ? START_DELAY_SPREAD : 0);
        sender.suppose(SLOWNESS, 0, leeway.clockSpread);
    }

    double delayChips() {
        return Math.max(-MOST_DELAY_CHIPS, Math.min(MOST_DELAY_CHIPS, sender.get(DELAY)));
    }

    /** Fetches the samples on either side of the next edge, which the nominal clock puts at this time. */
    void look(Excerpt excerpt, double time) {
        for (int side = 0; side < 2; side++) {
            double away = side / 2.0 - 0.25;
            int angle = Phasor.index(sender.get(PHASE) + away * sender.get(FREQUENCY));
            excerpt.read(time + away + delayChips(), angle, samples, side);
            float re = samples.re[side];
            float im = samples.im[side];
            for (int tap = side + 1, n = 0; tap < taps; tap++, n++) {
                re -= gains.re[tap] * replica.re[n] - gains.im[tap] * replica.im[n];
                im -= gains.re[tap] * replica.im[n] + gains.im[tap] * replica.re[n];
            }
            rest.re[side] = re;
            rest.im[side] = im;
        }
    }

    /** The energy by which the first {@code count} of those samples are missed if this chip is next. */
    float miss(int chip, int count) {
        int before = level(chips, 0);
        int after = 2 * chip - 1;
        int at = 2 * chip;
        for (int side = 0; side < 2; side++) {
            int angle = Phasor.index(turned + sender.get(DEVIATION) * (before + shape(before, after, side)));
            sent.re[at + side] = Phasor.cos(angle);
            sent.im[at + side] = Phasor.sin(angle);
            misses.re[at + side] = rest.re[side];
            misses.im[at + side] = rest.im[side];
            for (int tap = 0; tap <= side; tap++) {
                int n = at + side - tap;
                misses.re[at + side] -= gains.re[tap] * sent.re[n] - gains.im[tap] * sent.im[n];
                misses.im[at + side] -= gains.re[tap] * sent.im[n] + gains.im[tap] * sent.re[n];
            }
        }
        return misses.energy(at, count);
    }

    float samplePower() {
        return samples.energy(0, 2) / 2;
    }

    /** Becomes the parent with one more chip, whose {@link #miss} was asked for. Each tap learns at its own step. */
    void follow(AdaptivePath parent, int chip, float noisePower, float[] steps) {
        chips = parent.chips << 1 | chip;
        turned = parent.turned + parent.sender.get(DEVIATION) * level(chips, 1);
        sender.copy(parent.sender);
        copy(parent.replica, replica, 2, taps - 1);
        for (int side = 0; side < 2; side++) {
            replica.re[1 - side] = parent.sent.re[2 * chip + side];
            replica.im[1 - side] = parent.sent.im[2 * chip + side];
        }
        float earlyRe = parent.misses.re[2 * chip];
        float earlyIm = parent.misses.im[2 * chip];
        float lateRe = parent.misses.re[2 * chip + 1];
        float lateIm = parent.misses.im[2 * chip + 1];
        float[] re = replica.re;
        float[] im = replica.im;
        for (int tap = 0; tap < taps; tap++) {
            gains.re[tap] = parent.gains.re[tap]
                    + steps[tap]
                            * (earlyRe * re[tap + 1] + earlyIm * im[tap + 1] + lateRe * re[tap] + lateIm * im[tap]);
            gains.im[tap] = parent.gains.im[tap]
                    + steps[tap]
                            * (earlyIm * re[tap + 1] - earlyRe * im[tap + 1] + lateIm * re[tap] - lateRe * im[tap]);
        }
        correctSender(parent, 0, earlyRe, earlyIm, noisePower);
        correctSender(parent, 1, lateRe, lateIm, noisePower);
    }

    void advance(double phaseNoise, double frequencyNoise) {
        sender.advance(level(chips, mainTap / 2), phaseNoise, frequencyNoise);
    }

    /** Shares a total step among the taps: half evenly, and half by their gains, as only real paths change. */
    void shareStep(double total, float[] steps) {
        float sum = Float.MIN_NORMAL;
        for (int tap = 0; tap < taps; tap++) {
            steps[tap] = (float) Math.sqrt(gains.power(tap));
            sum += steps[tap];
        }
        for (int tap = 0; tap < taps; tap++) {
            steps[tap] = (float) total * (steps[tap] / sum + 1f / taps) / 2;
        }
    }

    /** The error is put down to the chips that the strongest path is bringing. */
    private void correctSender(AdaptivePath parent, int side, float missRe, float missIm, float noisePower) {
        float re = parent.samples.re[side] - missRe;
        float im = parent.samples.im[side] - missIm;
        double power = re * re + im * im + Float.MIN_NORMAL;
        int back = mainTap + 1 - side;
        int mainSide = 1 - (back & 1);
        int before = level(chips, back / 2 + 1);
        int after = level(chips, back / 2);
        double deviation = sender.get(DEVIATION);
        double byDeviation = shape(before, after, mainSide);
        double byRounding = deviation * (after - before);
        double byDelay = -deviation * (mainSide == 0 ? before : after) * (before == after ? 1 : 0.7);
        // The miss was measured before the other sample's correction.
        double error = (missIm * re - missRe * im) / power
                - moved(parent, PHASE)
                - byDeviation * moved(parent, DEVIATION)
                - byRounding * moved(parent, ROUNDING)
                - byDelay * moved(parent, DELAY);
        sender.correct(error, 2 * power / noisePower, byDeviation, byRounding, byDelay);
    }

    private double moved(AdaptivePath parent, int quantity) {
        return sender.get(quantity) - parent.sender.get(quantity);
    }

    /** The phase a quarter chip to one side of an edge, from that of its corner, in units of the deviation. */
    private double shape(int before, int after, int side) {
        double rounding = sender.get(ROUNDING);
        return (side == 0 ? -before : after) / 4.0
                + (after - before) * (rounding > MOST_ROUNDING ? MOST_ROUNDING : rounding);
    }

    private static int level(long chips, int back) {
        return 2 * (int) (chips >> back & 1) - 1;
    }

    private static void copy(Signal from, Signal to, int at, int count) {
        System.arraycopy(from.re, 0, to.re, at, count);
        System.arraycopy(from.im, 0, to.im, at, count);
    }
}
