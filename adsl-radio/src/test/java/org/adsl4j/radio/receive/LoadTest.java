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
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the receiver leaves undone, and that it is the right things. */
class LoadTest {
    private static final Tuning WIDE = Tuning.ALL_CHANNELS;

    private final SplittableRandom random = new SplittableRandom(7);

    @Test
    void underOverloadTheLoudestKeepTheirTurnWheneverTheyCome() {
        WorkBudget budget = WorkBudget.forCandidates();
        int[] admittedByTenth = new int[10];
        // The first blocks use up what has been saved.
        for (int block = -1000; block < 1000; block++) {
            // There is room for three of each ten.
            budget.grant(3 * WorkBudget.SECONDS_PER_ACQUISITION / 0.03, 0.06);
            for (int tenth = 0; tenth < 10; tenth++) {
                if (budget.admits(Math.pow(10, 0.3 * (tenth + random.nextDouble())), () -> 1e-5)) {
                    budget.spend(WorkBudget.SECONDS_PER_ACQUISITION);
                    admittedByTenth[tenth] += block < 0 ? 0 : 1;
                }
            }
        }

        assertThat(admittedByTenth[9]).isEqualTo(1000);
        assertThat(admittedByTenth[8]).isGreaterThan(950);
        assertThat(admittedByTenth[4]).isLessThan(100);
    }

    @Test
    void equallyLoudCandidatesCannotRunUpAnEndlessDebt() {
        WorkBudget budget = WorkBudget.forCandidates();
        budget.spend(10);

        assertThat(budget.admits(1, () -> 0)).isFalse();
    }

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
