package org.adsl4j.radio.iq;

import java.util.Arrays;
import java.util.List;
import org.adsl4j.protocol.link.Channel;

/** Which part of the spectrum a stream of samples holds. */
public record Tuning(double sampleRateHz, double centerHz) {
    public static final double MIN_RATE_HZ = 250e3;
    public static final double MAX_RATE_HZ = 10e6;

    /** Covers all four channels, and keeps them clear of a dongle's DC spike and of its filter's edges. */
    public static final Tuning ALL_CHANNELS = new Tuning(2e6, 868.85e6);

    /** How far a burst's main lobe reaches from its carrier. */
    private static final double HALF_SIGNAL_HZ = 100e3;

    public Tuning {
        if (!(sampleRateHz >= MIN_RATE_HZ && sampleRateHz <= MAX_RATE_HZ)) {
            throw new IllegalArgumentException(
                    "the sample rate must be from 250k to 10M, not " + Hertz.format(sampleRateHz));
        }
        if (!Double.isFinite(centerHz)) {
            throw new IllegalArgumentException("the centre frequency is not a number");
        }
    }

    public boolean covers(Channel channel) {
        return Math.abs(channel.frequencyHz() - centerHz) + HALF_SIGNAL_HZ <= sampleRateHz / 2;
    }

    /** The channels that lie wholly inside the band. */
    public List<Channel> channels() {
        return Arrays.stream(Channel.values()).filter(this::covers).toList();
    }

    @Override
    public String toString() {
        return Hertz.format(sampleRateHz) + "S/s at " + Hertz.format(centerHz) + "Hz";
    }
}
