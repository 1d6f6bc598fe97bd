package org.adsl4j.radio.internal.repair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Optional;
import java.util.SplittableRandom;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.radio.internal.Air;
import org.adsl4j.radio.internal.demod.Burst;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Waveform;
import org.adsl4j.radio.receive.Captures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FrameReaderTest {
    @ParameterizedTest
    @EnumSource(Channel.class)
    void aCleanBurstGivesItsPacketWithNothingCorrected(Channel channel) {
        Air air = Air.with(Air.frame(channel), 15, 2e3);

        assertThat(reader(air).read(air.burstOn(channel)))
                .isEqualTo(new FrameReader.Heard(Air.frame(channel).packet(), 0));
    }

    @ParameterizedTest
    @CsvSource({"M1, 6.5", "LDR, 3.3", "HDR, 4"})
    void aWeakBurstIsRepairedAndItsErrorsAreCounted(Channel channel, double levelDb) {
        Air air = Air.with(Air.frame(channel), levelDb, 2e3);

        assertThat(reader(air).read(air.burstOn(channel))).isInstanceOfSatisfying(FrameReader.Heard.class, heard -> {
            assertThat(heard.packet()).isEqualTo(Air.frame(channel).packet());
            assertThat(heard.correctedBits()).isPositive();
        });
    }

    @Test
    void aLongBurstIsWaitedForAndThenRead() {
        Frame frame = Frame.of(
                Channel.M1,
                Packet.builder(Captures.traffic(0x3E1234)).parity(Parity.FEC).build());
        Emission sent = Emission.of(frame, Air.START);
        Air whole = new Air(Channel.M1).add(sent, Channel.M1, 18).arrive(Air.SECONDS);
        Air early = new Air(Channel.M1).add(sent, Channel.M1, 18).arrive(sent.endSeconds() - 1e-3);
        Burst burst = whole.burstOn(Channel.M1);

        assertThat(reader(early).read(burst))
                .isInstanceOfSatisfying(
                        FrameReader.Incomplete.class,
                        incomplete -> assertThat(incomplete.end() / early.band.sampleRateHz())
                                .isCloseTo(sent.endSeconds(), within(1e-4)));
        assertThat(reader(whole).read(burst)).isEqualTo(new FrameReader.Heard(frame.packet(), 0));
    }

    @ParameterizedTest
    @EnumSource(names = {"M1", "LDR", "HDR"})
    void aClearWordThatIsNoPacketIsHandedOnAsItWasSent(Channel channel) {
        byte[] nonsense = new byte[Frame.LDR_PACKET_BYTES];
        new SplittableRandom(4).nextBytes(nonsense);
        nonsense[0] = 0;
        byte[] wrapped = Framing.wrap(channel, nonsense);
        byte[] chips = Framing.chips(channel, channel.preamblePairs(), wrapped, new byte[0]);
        Air air = new Air(channel)
                .add(Emission.of(chips, Waveform.of(channel), channel.frequencyHz(), Air.START), channel, 20)
                .arrive(Air.SECONDS);

        assertThat(reader(air).read(air.burstOn(channel)))
                .isInstanceOfSatisfying(
                        FrameReader.Failed.class,
                        failed -> assertThat(failed.clearBytes()).contains(wrapped));
    }

    private static FrameReader reader(Air air) {
        Repairer repairer = new Repairer(new Plausibility(Optional.empty()), Repairer.THRESHOLD_BITS, air.budget);
        return new FrameReader(air.band, repairer, air::noiseDensity, seconds -> Optional.empty(), air.budget);
    }
}
