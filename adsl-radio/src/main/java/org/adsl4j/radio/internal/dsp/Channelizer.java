package org.adsl4j.radio.internal.dsp;

import java.util.Arrays;

/**
 * The shared half of an overlap-save filter bank: it cuts the input into frames that overlap by a quarter, and
 * transforms a block of them at once. Each {@link Subband} takes its bins from there.
 */
public final class Channelizer {
    /** Frames in a block, which then lasts 23 to 46 ms. */
    public static final int FRAMES = 256;

    private static final double WIDEST_BIN_HZ = 8400;
    private static final float LARGEST_SAMPLE = 1e6f;
    private static final float DC_FOLLOWING = 0.1f;
    private static final int DC_PARTS = 16;

    private final double sampleRateHz;
    private final int size;
    private final RowFft fft;
    private final Signal[] rows;
    private final float[] input;
    private int filled;
    private long offered;
    private float dcRe;
    private float dcIm;
    private boolean dcKnown;

    public Channelizer(double sampleRateHz) {
        this.sampleRateHz = sampleRateHz;
        size = 2 * Integer.highestOneBit((int) Math.ceil(sampleRateHz / WIDEST_BIN_HZ) - 1);
        fft = new RowFft(size, false);
        rows = new Signal[size];
        Arrays.setAll(rows, row -> new Signal(FRAMES));
        input = new float[2 * (blockSamples() + size / 4)];
        // Half the overlap comes before the first sample, so that output 0 is at input time 0.
        filled = size / 8;
    }

    public double sampleRateHz() {
        return sampleRateHz;
    }

    public int size() {
        return size;
    }

    public int blockSamples() {
        return FRAMES * size * 3 / 4;
    }

    /** Takes samples up to the end of the block, and returns how many. */
    public int offer(float[] iq, int from, int samples) {
        int taken = Math.min(samples, input.length / 2 - filled);
        System.arraycopy(iq, 2 * from, input, 2 * filled, 2 * taken);
        filled += taken;
        offered += taken;
        return taken;
    }

    /** The block as it came, I then Q. When it is full, it may be cleaned before it is transformed. */
    public float[] input() {
        return input;
    }

    /** How many samples have been offered. */
    public long offered() {
        return offered;
    }

    public boolean isFull() {
        return 2 * filled == input.length;
    }

    /** Transforms the full block, and makes room for the next. */
    public void transform() {
        gatherAndTransform();
        if (!isSane(bin(0).re) || !isSane(bin(0).im)) {
            for (int i = 0; i < input.length; i++) {
                input[i] = Math.abs(input[i]) < LARGEST_SAMPLE ? input[i] : 0;
            }
            gatherAndTransform();
        }
        removeDc();
        filled = size / 4;
        System.arraycopy(input, input.length - 2 * filled, input, 0, 2 * filled);
    }

    /** One frequency in every frame of the block. The index counts from the centre, and wraps. */
    public Signal bin(int index) {
        return rows[fft.rowOf(index & (size - 1))];
    }

    private void gatherAndTransform() {
        int hop = size * 3 / 4;
        for (int row = 0; row < hop; row += 4) {
            gather(row, 2 * hop);
        }
        // A frame's last quarter is the first of the next.
        for (int row = hop; row < size; row++) {
            System.arraycopy(rows[row - hop].re, 1, rows[row].re, 0, FRAMES - 1);
            System.arraycopy(rows[row - hop].im, 1, rows[row].im, 0, FRAMES - 1);
            rows[row].re[FRAMES - 1] = input[2 * ((FRAMES - 1) * hop + row)];
            rows[row].im[FRAMES - 1] = input[2 * ((FRAMES - 1) * hop + row) + 1];
        }
        fft.transform(rows);
    }

    /** Four rows at once, as each step down the input touches another cache line. */
    private void gather(int row, int stride) {
        float[] re0 = rows[row].re;
        float[] im0 = rows[row].im;
        float[] re1 = rows[row + 1].re;
        float[] im1 = rows[row + 1].im;
        float[] re2 = rows[row + 2].re;
        float[] im2 = rows[row + 2].im;
        float[] re3 = rows[row + 3].re;
        float[] im3 = rows[row + 3].im;
        float[] from = input;
        for (int frame = 0, at = 2 * row; frame < FRAMES; frame++, at += stride) {
            re0[frame] = from[at];
            im0[frame] = from[at + 1];
            re1[frame] = from[at + 2];
            im1[frame] = from[at + 3];
            re2[frame] = from[at + 4];
            im2[frame] = from[at + 5];
            re3[frame] = from[at + 6];
            im3[frame] = from[at + 7];
        }
    }

    /** A NaN or a huge value anywhere in a frame shows in its sum. */
    private boolean isSane(float[] sums) {
        for (float sum : sums) {
            if (!(Math.abs(sum) < LARGEST_SAMPLE * size)) {
                return false;
            }
        }
        return true;
    }

    /** A constant falls into bin 0 alone. The median keeps a burst's own carrier out of the estimate. */
    private void removeDc() {
        Signal zero = bin(0);
        float weight = dcKnown ? DC_FOLLOWING : 1;
        dcRe += weight * (median(zero.re) - dcRe);
        dcIm += weight * (median(zero.im) - dcIm);
        dcKnown = true;
        for (int frame = 0; frame < FRAMES; frame++) {
            zero.re[frame] -= dcRe;
            zero.im[frame] -= dcIm;
        }
    }

    private static float median(float[] values) {
        float[] sorted = new float[DC_PARTS];
        for (int i = 0; i < DC_PARTS; i++) {
            sorted[i] = Smoothing.mean(values, i * FRAMES / DC_PARTS, FRAMES / DC_PARTS);
        }
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }
}
