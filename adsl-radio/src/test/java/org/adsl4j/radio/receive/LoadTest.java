package org.adsl4j.radio.receive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.radio.modulate.Waveform;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the receiver leaves undone, and that it is the right things. */
class LoadTest {
    private static final Tuning WIDE = Tuning.ALL_CHANNELS;

    private final SplittableRandom random = new SplittableRandom(7);

    @ParameterizedTest
    @EnumSource(names = {"M1", "LDR", "HDR"})
    void aPacketIsHeardBeneathALoudBurstThatOnlyBeginsLikeOne(Channel channel) {
        byte[] nonsense = new byte[24];
        random.nextBytes(nonsense);
        nonsense[0] = 0;
        Packet packet = Packet.of(Captures.traffic(1));
        List<Emission> air = List.of(burst(channel, nonsense, 0.3, 33), burst(channel, packet.toBytes(), 0.3004, 12));

        assertThat(Captures.receive(WIDE, Captures.render(WIDE, 0.4, air)))
                .extracting(Reception::packet)
                .containsExactly(packet);
    }

    private Emission burst(Channel channel, byte[] packet, double seconds, double snrDb) {
        byte[] chips = Framing.chips(channel, channel.preamblePairs(), Framing.wrap(channel, packet), new byte[0]);
        return Emission.of(chips, Waveform.of(channel), channel.frequencyHz() + random.nextDouble(-8e3, 8e3), seconds)
                .withAmplitude(Mixer.amplitudeFor(snrDb, channel, Captures.NOISE_RMS, WIDE));
    }
}
