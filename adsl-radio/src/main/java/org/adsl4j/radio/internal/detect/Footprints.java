package org.adsl4j.radio.internal.detect;

import java.util.ArrayList;
import java.util.List;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.radio.internal.demod.Canceller;
import org.adsl4j.radio.internal.dsp.Baseband;

/**
 * Where bursts have been read and taken out. What stays of such a burst is mostly its echoes, which match sync words by chance
 * and look like an interferer.
 */
public final class Footprints {
    /** A burst's power rises no earlier than this before its preamble. */
    private static final double LEAD_SECONDS = 0.4e-3;

    private final Baseband band;
    private final List<Canceller.Measurement> bursts = new ArrayList<>();

    public Footprints(Baseband band) {
        this.band = band;
    }

    public void add(Canceller.Measurement burst) {
        bursts.add(burst);
    }

    public void forgetBefore(long oldest) {
        bursts.removeIf(burst -> burst.end() < (double) oldest);
    }

    /** Whether a burst lay at this sample, on this channel or across it. */
    public boolean cover(Channel channel, long sample) {
        for (Canceller.Measurement burst : bursts) {
            if ((burst.channel() == channel || !channel.isMBand()) && covers(burst, sample)) {
                return true;
            }
        }
        return false;
    }

    /** The power of the bursts that lay at this sample. Their echoes are weaker. */
    public double powerAt(long sample) {
        double power = 0;
        for (Canceller.Measurement burst : bursts) {
            power += covers(burst, sample) ? burst.power() : 0;
        }
        return power;
    }

    private boolean covers(Canceller.Measurement burst, long sample) {
        return (double) sample < burst.end() && burst.start() - LEAD_SECONDS * band.sampleRateHz() <= (double) sample;
    }
}
