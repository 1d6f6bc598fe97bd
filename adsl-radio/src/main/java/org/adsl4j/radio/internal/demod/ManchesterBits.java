package org.adsl4j.radio.internal.demod;

import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Resampler;
import org.adsl4j.radio.internal.dsp.Signal;
import org.adsl4j.radio.internal.dsp.Smoothing;

/**
 * The matched filters of the M band. Over one bit the phase swings out by nearly half a turn and comes back. Its cosine
 * is then the same for both values, a pilot; its sine is nearly flat, and has the bit's sign.
 */
public final class ManchesterBits {
    public static final int SAMPLES_PER_BIT = 4;

    /** The ratio of the two filters' outputs at the specified deviation. */
    public static final float DATA_OVER_PILOT = 1.27f;

    private final float[] data;
    private final float[] pilot;
    private final float[] noise;
    private final float[] lateness;
    private final Signal carrier;

    /** Filters {@code count} bits from sample {@code first} on. The phase is averaged over {@code reach} bits. */
    public ManchesterBits(Signal samples, int first, int count, int reach) {
        Signal pilots = new Signal(count);
        for (int k = 0, n = first; k < count; k++, n += SAMPLES_PER_BIT) {
            pilots.re[k] = samples.re[n] - samples.re[n + 1] - samples.re[n + 2] + samples.re[n + 3];
            pilots.im[k] = samples.im[n] - samples.im[n + 1] - samples.im[n + 2] + samples.im[n + 3];
        }
        carrier = pilots.smoothed(reach);
        data = new float[count];
        pilot = new float[count];
        noise = new float[count];
        lateness = new float[count];
        for (int k = 0, n = first; k < count; k++, n += SAMPLES_PER_BIT) {
            float scale = 1 / ((float) Math.sqrt(carrier.power(k)) + Float.MIN_NORMAL);
            float cos = carrier.re[k] * scale;
            float sin = carrier.im[k] * scale;
            float earlyRe = samples.re[n] + samples.re[n + 1];
            float earlyIm = samples.im[n] + samples.im[n + 1];
            float lateRe = samples.re[n + 2] + samples.re[n + 3];
            float lateIm = samples.im[n + 2] + samples.im[n + 3];
            // A 1 is sent low, then high (C.2.1), so its phase swings backward.
            data[k] = (earlyRe + lateRe) * sin - (earlyIm + lateIm) * cos;
            noise[k] = (earlyRe + lateRe) * cos + (earlyIm + lateIm) * sin;
            pilot[k] = pilots.re[k] * cos + pilots.im[k] * sin;
            lateness[k] = (earlyRe - lateRe) * cos + (earlyIm - lateIm) * sin;
        }
    }

    public static Resampler resampler(Baseband band) {
        return new Resampler(band, SAMPLES_PER_BIT * (double) Channel.M1.bitsPerSecond(), 4.4);
    }

    public int count() {
        return data.length;
    }

    /** Positive for a 1. */
    public float data(int bit) {
        return data[bit];
    }

    public float pilot(int bit) {
        return pilot[bit];
    }

    public float pilotLevel(int from, int to) {
        return mean(pilot, from, to);
    }

    /** The variance of the noise in each bit's outputs. */
    public float[] variances() {
        // A deviation that is off leaves a constant here.
        float leak = mean(noise, 0, count());
        float[] centred = new float[count()];
        for (int k = 0; k < centred.length; k++) {
            centred[k] = noise[k] - leak;
        }
        float level = pilotLevel(0, count());
        return NoiseProfile.of(centred, 0.01f * level * level);
    }

    /** By how many bits the burst's clock lies behind the one that was sampled on. */
    double lateBits() {
        return Math.atan2(mean(lateness, 0, count()), pilotLevel(0, count())) / (2 * Math.PI);
    }

    /** How fast the carrier's phase turns. */
    double radiansPerBit() {
        int lag = Math.min(64, count() / 2);
        return carrier.turn(lag) / lag;
    }

    /** The natural logarithm of the odds of a 1, for each bit from {@code first} on. */
    float[] odds(int first) {
        float[] variances = variances();
        double excess = 0;
        double weights = 0;
        for (int k = 0; k < count(); k++) {
            excess += data[k] * data[k] / variances[k] - 1;
            weights += 1 / variances[k];
        }
        double byPower = Math.sqrt(Math.max(0, excess / weights));
        float level = (float) (byPower + DATA_OVER_PILOT * pilotLevel(0, count())) / 2;
        float[] odds = new float[count() - first];
        for (int k = first; k < count(); k++) {
            odds[k - first] = 2 * level * data[k] / variances[k];
        }
        return odds;
    }

    private static float mean(float[] values, int from, int to) {
        return Smoothing.mean(values, from, to - from);
    }
}
