package org.adsl4j.radio.internal.dsp;

import java.util.Arrays;

/** Filters one band out of a {@link Channelizer}'s bins, and returns it to time at a lower rate with no delay. */
public final class Subband {
    /** Half the transition of a filter that is as long as the frames' overlap. */
    private static final double EDGE_BINS = 7.5;

    private final Channelizer input;
    private final int centerBin;
    private final int size;
    private final int branches;
    private final float[] response;
    private final RowFft fft;
    private final Signal[][] parts;
    private final Signal twiddles;
    private final Signal[] sums = {new Signal(Channelizer.FRAMES), new Signal(Channelizer.FRAMES)};

    /** The band lies {@code offsetHz} above the input's centre, and comes out at {@code minRateHz} or a little more. */
    public Subband(Channelizer input, double offsetHz, double halfWidthHz, double minRateHz) {
        this.input = input;
        // A frame advances by three quarters, so only every fourth bin keeps its phase from one to the next.
        centerBin = 4 * (int) Math.round(offsetHz / binHz() / 4);
        size = fastSize((int) Math.ceil(minRateHz / binHz()));
        branches = size / Integer.lowestOneBit(size);
        fft = new RowFft(size / branches, true);
        parts = new Signal[branches][size / branches];
        for (Signal[] part : parts) {
            Arrays.setAll(part, row -> new Signal(Channelizer.FRAMES));
        }
        twiddles = new Signal(size);
        for (int k = 0; k < size; k++) {
            twiddles.re[k] = (float) Math.cos(2 * Math.PI * k / size);
            twiddles.im[k] = (float) Math.sin(2 * Math.PI * k / size);
        }
        double reach = Math.min(halfWidthHz / binHz(), size / 2.0 - EDGE_BINS);
        double nyquist = input.size() / 2.0;
        response = design(Math.max(-reach, -nyquist - centerBin), Math.min(reach, nyquist - centerBin));
    }

    public double sampleRateHz() {
        return size * binHz();
    }

    /** How far the output's centre lies above the input's. */
    public double offsetHz() {
        return centerBin * binHz();
    }

    public int blockSamples() {
        return Channelizer.FRAMES * size * 3 / 4;
    }

    /** Writes the band's part of the block that the channelizer has just transformed. */
    public void extract(Signal out) {
        for (int k = 0; k < size; k++) {
            Signal bin = input.bin(centerBin + signed(k));
            Signal row = parts[k % branches][k / branches];
            RowKernels.scale(row.re, bin.re, response[k]);
            RowKernels.scale(row.im, bin.im, response[k]);
        }
        for (Signal[] part : parts) {
            fft.transform(part);
        }
        int kept = size * 3 / 4;
        for (int n = 0; n < kept; n += 2) {
            scatter(combine(n + size / 8, sums[0]), combine(n + 1 + size / 8, sums[1]), out, n, kept);
        }
    }

    /** The last step of a transform whose size has a factor of 3 or 5. */
    private Signal combine(int point, Signal sum) {
        int row = fft.rowOf(point % (size / branches));
        if (branches == 1) {
            return parts[0][row];
        }
        System.arraycopy(parts[0][row].re, 0, sum.re, 0, Channelizer.FRAMES);
        System.arraycopy(parts[0][row].im, 0, sum.im, 0, Channelizer.FRAMES);
        for (int branch = 1; branch < branches; branch++) {
            Signal part = parts[branch][row];
            float cos = twiddles.re[branch * point % size];
            float sin = twiddles.im[branch * point % size];
            RowKernels.accumulate(sum.re, part.re, cos, part.im, -sin);
            RowKernels.accumulate(sum.im, part.re, sin, part.im, cos);
        }
        return sum;
    }

    private static void scatter(Signal row, Signal next, Signal out, int first, int stride) {
        for (int frame = 0, at = first; frame < Channelizer.FRAMES; frame++, at += stride) {
            out.re[at] = row.re[frame];
            out.re[at + 1] = next.re[frame];
            out.im[at] = row.im[frame];
            out.im[at + 1] = next.im[frame];
        }
    }

    /** The response of a Hann-windowed sinc that passes the bins from {@code low} to {@code high}. */
    private float[] design(double low, double high) {
        int frame = input.size();
        int halfLength = frame / 8;
        float[] gains = new float[size];
        for (int k = 0; k < size; k++) {
            double toLow = 2 * Math.PI * (low - signed(k)) / frame;
            double toHigh = 2 * Math.PI * (high - signed(k)) / frame;
            double gain = (high - low) / frame;
            for (int n = 1; n <= halfLength; n++) {
                double window = 0.5 + 0.5 * Math.cos(Math.PI * n / (halfLength + 1));
                gain += window * (Math.sin(toHigh * n) - Math.sin(toLow * n)) / (Math.PI * n);
            }
            boolean isImage = signed(k) < low - EDGE_BINS - 1 || signed(k) > high + EDGE_BINS + 1;
            gains[k] = isImage ? 0 : (float) (gain / frame);
        }
        return gains;
    }

    private int signed(int k) {
        return k < size / 2 ? k : k - size;
    }

    private double binHz() {
        return input.sampleRateHz() / input.size();
    }

    private static int fastSize(int atLeast) {
        int size = (atLeast + 7) / 8 * 8;
        while (size / Integer.lowestOneBit(size) > 5) {
            size += 8;
        }
        return size;
    }
}
