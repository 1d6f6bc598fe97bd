package org.adsl4j.radio.internal.sx1262;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.adsl4j.protocol.link.Channel;

/** A channel's noise, as the median of the last levels that were read between packets. */
final class NoiseFloor {
    private static final int LEAST_READINGS = 3;

    private final Channel channel;
    private final double[] readingsDbm = new double[15];
    private long count;

    NoiseFloor(Channel channel) {
        this.channel = channel;
    }

    void add(double dbm) {
        readingsDbm[(int) (count++ % readingsDbm.length)] = dbm;
    }

    /** Eb/N0 of a burst at this level, which includes the noise; empty while the noise is unknown or no lower. */
    OptionalDouble snrDb(double burstDbm) {
        if (count < LEAST_READINGS) {
            return OptionalDouble.empty();
        }
        double[] sorted = Arrays.copyOf(readingsDbm, (int) Math.min(count, readingsDbm.length));
        Arrays.sort(sorted);
        double ratio = Math.pow(10, (burstDbm - sorted[sorted.length / 2]) / 10) - 1;
        double hertzPerBit = 1e3 * Recipe.of(channel).bandwidthKhz() / channel.bitsPerSecond();
        return ratio > 0 ? OptionalDouble.of(10 * Math.log10(ratio * hertzPerBit)) : OptionalDouble.empty();
    }
}
