package org.adsl4j.lab.check;

import java.util.Optional;
import org.adsl4j.radio.analysis.Clip;
import org.adsl4j.radio.iq.Tuning;

/** The last seconds of samples, so that a burst can be looked at again once the receiver has named it. */
final class Tape {
    private static final int SAMPLES = 1 << 22;

    final Tuning tuning;
    private final float[] ring = new float[2 * SAMPLES];
    private long written;

    Tape(Tuning tuning) {
        this.tuning = tuning;
    }

    synchronized void append(float[] iq, int samples) {
        for (int i = 0; i < 2 * samples; i++) {
            ring[(int) ((2 * written + i) & (ring.length - 1))] = iq[i];
        }
        written += samples;
    }

    synchronized double seconds() {
        return written / tuning.sampleRateHz();
    }

    /** Sample 0 of the result is the one at {@code fromSeconds}, rounded down. Empty if that has been overwritten. */
    synchronized Optional<Cutting> cut(double fromSeconds, double seconds) {
        long first = (long) Math.floor(fromSeconds * tuning.sampleRateHz());
        if (first < written - SAMPLES) {
            return Optional.empty();
        }
        int length = (int) (seconds * tuning.sampleRateHz());
        float[] iq = new float[2 * length];
        for (long i = 2 * Math.max(0, first); i < 2 * Math.min(written, first + length); i++) {
            iq[(int) (i - 2 * first)] = ring[(int) (i & (ring.length - 1))];
        }
        return Optional.of(new Cutting(tuning, Clip.of(iq)));
    }
}
