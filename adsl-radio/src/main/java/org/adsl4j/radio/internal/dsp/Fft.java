package org.adsl4j.radio.internal.dsp;

/** The forward Fourier transform of one block, whose size is a power of two from 4. */
public final class Fft {
    private final int[] reversed;
    private final float[] cos;
    private final float[] sin;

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
    }

    public void transform(Signal in, Signal out) {
        firstTwoStages(in.re, in.im, out.re, out.im);
        int size = reversed.length;
        int half = 4;
        for (; 4 * half <= size; half *= 4) {
            twoStages(out.re, out.im, half);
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

    private void twoStages(float[] re, float[] im, int half) {
        for (int n = 0; n < reversed.length / 4; n++) {
            int k = n & (half - 1);
            float innerCos = cos[half + k];
            float innerSin = sin[half + k];
            float outerCos = cos[2 * half + k];
            float outerSin = sin[2 * half + k];
            int a = 4 * (n - k) + k;
            int b = a + half;
            int c = b + half;
            int d = c + half;
            float bRe = re[b] * innerCos - im[b] * innerSin;
            float bIm = re[b] * innerSin + im[b] * innerCos;
            float dRe = re[d] * innerCos - im[d] * innerSin;
            float dIm = re[d] * innerSin + im[d] * innerCos;
            float sumRe = (re[c] + dRe) * outerCos - (im[c] + dIm) * outerSin;
            float sumIm = (re[c] + dRe) * outerSin + (im[c] + dIm) * outerCos;
            float diffRe = (re[c] - dRe) * outerCos - (im[c] - dIm) * outerSin;
            float diffIm = (re[c] - dRe) * outerSin + (im[c] - dIm) * outerCos;
            float aRe = re[a];
            float aIm = im[a];
            re[a] = aRe + bRe + sumRe;
            im[a] = aIm + bIm + sumIm;
            re[c] = aRe + bRe - sumRe;
            im[c] = aIm + bIm - sumIm;
            re[b] = aRe - bRe + diffIm;
            im[b] = aIm - bIm - diffRe;
            re[d] = aRe - bRe - diffIm;
            im[d] = aIm - bIm + diffRe;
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
