package org.adsl4j.radio.internal.dsp;

/** Cuts a stretch out of a band: tuned to one burst, low-pass filtered, and sampled on that burst's own clock. */
public final class Resampler {
    private static final int PHASES = 64;

    private final Baseband band;
    private final double step;
    private final int taps;
    private final float[] kernels;
    private Signal mixed = new Signal(0);

    /** The filter cuts off at half the output rate, and is {@code span} output samples long. */
    public Resampler(Baseband band, double outputRateHz, double span) {
        this.band = band;
        step = band.sampleRateHz() / outputRateHz;
        taps = 2 * (int) Math.ceil(span * step / 2);
        kernels = new float[PHASES * taps];
        for (int phase = 0; phase < PHASES; phase++) {
            double sum = 0;
            for (int tap = 0; tap < taps; tap++) {
                double distance = tap + 1 - taps / 2.0 - (phase + 0.5) / PHASES;
                double x = Math.PI * distance / step;
                double window = Math.pow(Math.cos(Math.PI * distance / (taps + 1)), 1.5);
                kernels[phase * taps + tap] = (float) (window * Math.sin(x) / x);
                sum += kernels[phase * taps + tap];
            }
            for (int tap = 0; tap < taps; tap++) {
                kernels[phase * taps + tap] /= (float) sum;
            }
        }
    }

    /** Band samples for each output sample. */
    public double step() {
        return step;
    }

    public Signal read(double start, int count, double frequencyHz) {
        Signal out = new Signal(count);
        read(start, step, frequencyHz, start, out, 0, count);
        return out;
    }

    /** Fills part of {@code out} from band position {@code start} on. The mixer has phase 0 at {@code origin}. */
    public void read(double start, double spacing, double frequencyHz, double origin, Signal out, int at, int count) {
        long from = (long) Math.floor(start) + 1 - taps / 2;
        int length = (int) (count * spacing) + taps + 2;
        if (mixed.length() < length) {
            mixed = new Signal(length);
        }
        band.mixDown(from, length, frequencyHz, origin, mixed);
        double fraction = start - Math.floor(start);
        for (int i = 0; i < count; i++) {
            int position = (int) ((fraction + i * spacing) * PHASES);
            filter(position / PHASES, position % PHASES * taps, out, at + i);
        }
    }

    private void filter(int first, int kernel, Signal out, int at) {
        float[] re = mixed.re;
        float[] im = mixed.im;
        float evenRe = 0;
        float evenIm = 0;
        float oddRe = 0;
        float oddIm = 0;
        for (int tap = 0; tap < taps; tap += 2) {
            evenRe += kernels[kernel + tap] * re[first + tap];
            evenIm += kernels[kernel + tap] * im[first + tap];
            oddRe += kernels[kernel + tap + 1] * re[first + tap + 1];
            oddIm += kernels[kernel + tap + 1] * im[first + tap + 1];
        }
        out.re[at] = evenRe + oddRe;
        out.im[at] = evenIm + oddIm;
    }
}
