package org.adsl4j.radio.internal.dsp;

import java.util.Arrays;

/** The recent past of one band, indexed by sample from the stream's start. Decoded bursts are taken out of it. */
public final class Baseband {
    /** The history is moved to the front once in so many blocks. */
    private static final int SPARE_BLOCKS = 16;

    private final double sampleRateHz;
    private final double centerHz;
    private final int history;
    private final Signal samples;
    private long first;
    private int count;
    private long shown;

    /** The time before the first sample reads as silence. */
    public Baseband(double sampleRateHz, double centerHz, double historySeconds, int blockSamples) {
        this.sampleRateHz = sampleRateHz;
        this.centerHz = centerHz;
        history = (int) (historySeconds * sampleRateHz);
        samples = new Signal(history + SPARE_BLOCKS * blockSamples);
        first = -history;
        count = history;
    }

    public double sampleRateHz() {
        return sampleRateHz;
    }

    public double centerHz() {
        return centerHz;
    }

    /** How many samples last that long. */
    public int samplesIn(double seconds) {
        return (int) Math.round(seconds * sampleRateHz);
    }

    /** The oldest sample that is held, which is element 0 of {@link #samples}. */
    public long first() {
        return first;
    }

    /** Where the samples end that are ready for the detectors. */
    public long end() {
        return shown;
    }

    /** Where the samples end that have come, cleaned or not. */
    public long received() {
        return first + count;
    }

    public Signal samples() {
        return samples;
    }

    /** Adds samples that need no cleaning. */
    public void append(Signal block) {
        receive(block);
        showUntil(received());
    }

    /** What has once been shown stays so. */
    public void showUntil(long until) {
        shown = Math.max(shown, until);
    }

    /** Adds samples beyond {@link #end}. */
    public void receive(Signal block) {
        if (count + block.length() > samples.length()) {
            System.arraycopy(samples.re, count - history, samples.re, 0, history);
            System.arraycopy(samples.im, count - history, samples.im, 0, history);
            first += count - history;
            count = history;
        }
        System.arraycopy(block.re, 0, samples.re, count, block.length());
        System.arraycopy(block.im, 0, samples.im, count, block.length());
        count += block.length();
    }

    /**
     * Copies samples, shifted so that {@code frequencyHz} above the centre lands on zero. The shift has phase 0 at
     * sample {@code origin}. What is not held reads as silence.
     */
    public void mixDown(long from, int length, double frequencyHz, double origin, Signal out) {
        int begin = (int) Math.min(length, Math.max(0, first - from));
        int stop = (int) Math.max(begin, Math.min(length, end() - from));
        Arrays.fill(out.re, 0, begin, 0);
        Arrays.fill(out.im, 0, begin, 0);
        Arrays.fill(out.re, stop, length, 0);
        Arrays.fill(out.im, stop, length, 0);
        double step = 2 * Math.PI * frequencyHz / sampleRateHz;
        int phase = Phasor.fixed(step * ((double) (from + begin) - origin));
        mix((int) (from - first), begin, stop, phase, Phasor.fixed(step), out);
    }

    private void mix(int shift, int begin, int stop, int startPhase, int step, Signal out) {
        for (int i = begin, phase = startPhase; i < stop; i++, phase += step) {
            out.setTurnedBack(i, samples.re[shift + i], samples.im[shift + i], Phasor.indexOfFixed(phase));
        }
    }
}
