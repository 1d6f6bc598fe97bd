package org.adsl4j.radio.internal.dsp;

/** The forward Fourier transform of one block, whose size is a power of two from 4. */
public final class Fft {
    private final int[] reversed;
    private final float[] cos;
    private final float[] sin;
    private final float[] thriceCos;
    private final float[] thriceSin;

    public Fft(int size) {
        reversed = bitReversal(size);
        cos = new float[size];
        sin = new float[size];
        for (int half = 1; half < size; half *= 2) {
            for (int k = 0; k < half; k++) {
                cos[half + k] = (float) Math.cos(Math.PI * k / half);
                sin[half + k] = (float) -Math.sin(Math.PI * k / half);
            }
        }
        thriceCos = new float[size / 2];
        thriceSin = new float[size / 2];
        for (int half = 4; 4 * half <= size; half *= 4) {
            for (int k = 0; k < half; k++) {
                thriceCos[half + k] = (float) Math.cos(1.5 * Math.PI * k / half);
                thriceSin[half + k] = (float) -Math.sin(1.5 * Math.PI * k / half);
            }
        }
    }

    public void transform(Signal in, Signal out) {
        firstTwoStages(in.re, in.im, out.re, out.im);
        int size = reversed.length;
        int half = 4;
        for (; 4 * half <= size; half *= 4) {
            for (int first = 0; first < size; first += 4 * half) {
                twoStages(out.re, out.im, first, half);
            }
        }
        if (half < size) {
            lastStage(out.re, out.im, half);
        }
    }

    static int[] bitReversal(int size) {
        int[] order = new int[size];
        for (int i = 1; i < size; i++) {
            order[i] = Integer.reverse(i) >>> (Integer.numberOfLeadingZeros(size) + 1);
        }
        return order;
    }

    private void firstTwoStages(float[] inRe, float[] inIm, float[] re, float[] im) {
        int quarter = reversed.length / 4;
        for (int n = 0; n < quarter; n++) {
            float sumRe = inRe[n] + inRe[n + 2 * quarter];
            float sumIm = inIm[n] + inIm[n + 2 * quarter];
            float diffRe = inRe[n] - inRe[n + 2 * quarter];
            float diffIm = inIm[n] - inIm[n + 2 * quarter];
            float oddSumRe = inRe[n + quarter] + inRe[n + 3 * quarter];
            float oddSumIm = inIm[n + quarter] + inIm[n + 3 * quarter];
            float oddDiffRe = inRe[n + quarter] - inRe[n + 3 * quarter];
            float oddDiffIm = inIm[n + quarter] - inIm[n + 3 * quarter];
            int at = reversed[n];
            re[at] = sumRe + oddSumRe;
            im[at] = sumIm + oddSumIm;
            re[at + 1] = diffRe + oddDiffIm;
            im[at + 1] = diffIm - oddDiffRe;
            re[at + 2] = sumRe - oddSumRe;
            im[at + 2] = sumIm - oddSumIm;
            re[at + 3] = diffRe - oddDiffIm;
            im[at + 3] = diffIm + oddDiffRe;
        }
    }

    /** Joins four transforms of {@code half} points each, which lie in a row from {@code first} on. */
    private void twoStages(float[] re, float[] im, int first, int half) {
        for (int k = 0; k < half; k++) {
            int a = first + k;
            int b = a + half;
            int c = b + half;
            int d = c + half;
            float aRe = re[a];
            float aIm = im[a];
            float bRe = re[b] * cos[half + k] - im[b] * sin[half + k];
            float bIm = re[b] * sin[half + k] + im[b] * cos[half + k];
            float cRe = re[c] * cos[2 * half + k] - im[c] * sin[2 * half + k];
            float cIm = re[c] * sin[2 * half + k] + im[c] * cos[2 * half + k];
            float dRe = re[d] * thriceCos[half + k] - im[d] * thriceSin[half + k];
            float dIm = re[d] * thriceSin[half + k] + im[d] * thriceCos[half + k];
            re[a] = (aRe + bRe) + (cRe + dRe);
            im[a] = (aIm + bIm) + (cIm + dIm);
            re[c] = (aRe + bRe) - (cRe + dRe);
            im[c] = (aIm + bIm) - (cIm + dIm);
            re[b] = (aRe - bRe) + (cIm - dIm);
            im[b] = (aIm - bIm) - (cRe - dRe);
            re[d] = (aRe - bRe) - (cIm - dIm);
            im[d] = (aIm - bIm) + (cRe - dRe);
        }
    }

    private void lastStage(float[] re, float[] im, int half) {
        for (int a = 0; a < half; a++) {
            int b = a + half;
            float bRe = re[b] * cos[b] - im[b] * sin[b];
            float bIm = re[b] * sin[b] + im[b] * cos[b];
            re[b] = re[a] - bRe;
            im[b] = im[a] - bIm;
            re[a] += bRe;
            im[a] += bIm;
        }
    }
}
