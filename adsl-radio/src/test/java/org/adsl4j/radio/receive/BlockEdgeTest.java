package org.adsl4j.radio.receive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.radio.internal.detect.Detector;
import org.adsl4j.radio.internal.dsp.Channelizer;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.radio.survey.Intrusion;
import org.junit.jupiter.api.Test;

/** At the end of each block, the scan can see the first few bits of a packet and nothing more of it. */
class BlockEdgeTest {
    private static final Tuning M_BAND = new Tuning(500e3, 868.3e6);
    private static final int PACKETS = 5000;

    /** Such a glimpse resembles a FLARM or an OGN tracker about once in 300 times. */
    @Test
    void takesNoPacketThatHasJustBegunForAnotherSystem() throws IOException {
        double blockSeconds = new Channelizer(M_BAND.sampleRateHz()).blockSamples() / M_BAND.sampleRateHz();
        SplittableRandom random = new SplittableRandom(3);
        List<Emission> air = new ArrayList<>();
        for (int i = 0; i < PACKETS; i++) {
            double start = (i + 8) * blockSeconds - Detector.REACH_SECONDS + random.nextDouble(-0.7e-3, 1.6e-3);
            Frame frame = Frame.of(Channel.M2, Captures.traffic(0x3E0000 + i));
            air.add(Captures.burst(frame, start, random.nextDouble(14, 32), M_BAND)
                    .withOffset(random.nextDouble(-8e3, 8e3))
                    .withPhase(random.nextDouble(6)));
        }
        Mixer samples =
                new Mixer(M_BAND, air.iterator(), (PACKETS + 10) * blockSeconds).withNoise(Captures.NOISE_RMS, 5);

        List<Reception> heard = new ArrayList<>();
        List<Intrusion> found = new ArrayList<>();
        try (Receiver receiver = Receiver.builder(M_BAND)
                .intrusions((region, intrusion) -> found.add(intrusion))
                .build(heard::add)) {
            receiver.acceptAll(samples);
        }

        assertThat(heard).hasSize(PACKETS);
        assertThat(found).isEmpty();
    }
}
