package org.adsl4j.lab.check;

import java.util.Optional;
import org.adsl4j.radio.internal.dsp.Baseband;
import org.adsl4j.radio.internal.dsp.Signal;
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
    synchronized Optional<Baseband> cut(double fromSeconds, double seconds) {
        long first = (long) Math.floor(fromSeconds * tuning.sampleRateHz());
        if (first < written - SAMPLES) {
            return Optional.empty();
        }
        Signal block = new Signal((int) (seconds * tuning.sampleRateHz()));
        for (long n = Math.max(0, first); n < Math.min(written, first + block.length()); n++) {
            block.re[(int) (n - first)] = ring[(int) (2 * n & (ring.length - 1))];
            block.im[(int) (n - first)] = ring[(int) (2 * n & (ring.length - 1)) + 1];
        }
        Baseband band = new Baseband(tuning.sampleRateHz(), tuning.centerHz(), 0, (block.length() + 3) / 4);
        band.append(block);
        return Optional.of(band);
    }
}
