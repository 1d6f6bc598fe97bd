package org.adsl4j.radio.receive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.UnknownPayload;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.radio.modulate.Waveform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ReceiverTest {
    private static final Tuning WIDE = Tuning.ALL_CHANNELS;
    private static final SigningKey KEY = SigningKey.of(new byte[32]);

    @ParameterizedTest
    @CsvSource({
        "250e3, 868.2e6, 1",
        "250e3, 869.525e6, 2",
        "400e3, 868.3e6, 2",
        "1.024e6, 868.3e6, 2",
        "1.075e6, 869.2e6, 2",
        "1.8e6, 868.86e6, 4",
        "2.048e6, 868.8e6, 4",
        "2.4e6, 868.7e6, 4",
        "3.2e6, 868.2e6, 4",
        "6e6, 867e6, 4",
        "10e6, 872e6, 4"
    })
    void measuresTimeLevelAndOffsetAtAnyTuning(double rate, double center, int channels) {
        Tuning tuning = new Tuning(rate, center);
        List<Frame> frames = tuning.channels().stream()
                .map(channel -> Frame.of(channel, Captures.traffic(channel.frequencyHz() / 1000)))
                .toList();
        List<Emission> bursts = IntStream.range(0, frames.size())
                .mapToObj(i -> Captures.burst(frames.get(i), 0.3123 + 0.02 * i, 20, tuning)
                        .withOffset(-7000))
                .toList();

        List<Reception> heard = Captures.receive(tuning, Captures.render(tuning, 0.42, bursts));

        assertThat(heard).hasSize(channels);
        for (int i = 0; i < channels; i++) {
            Reception reception = heard.get(i);
            double amplitude = Mixer.amplitudeFor(20, frames.get(i).channel(), Captures.NOISE_RMS, tuning);
            assertThat(reception.packet()).isEqualTo(frames.get(i).packet());
            assertThat(reception.channel()).contains(frames.get(i).channel());
            assertThat(reception.offsetSeconds().orElseThrow()).isCloseTo(0.3123 + 0.02 * i, within(2e-6));
            assertThat(reception.frequencyOffsetHz().orElseThrow()).isCloseTo(-7000, within(50.0));
            assertThat(reception.levelDbfs().orElseThrow()).isCloseTo(20 * Math.log10(amplitude), within(0.7));
            assertThat(reception.snrDb().orElseThrow()).isCloseTo(20, within(1.2));
        }
    }

    @Test
    void givesTheSameResultWhateverTheBlockSizeAndTheThreads() {
        SplittableRandom random = new SplittableRandom(1);
        List<Emission> bursts = IntStream.range(0, 120)
                .mapToObj(i -> Captures.burst(
                                Frame.of(List.of(Channel.values()).get(i % 4), Captures.traffic(i)),
                                0.003 * i,
                                random.nextDouble(3, 20),
                                WIDE)
                        .withOffset(random.nextDouble(-3e4, 3e4)))
                .toList();
        float[] iq = Captures.render(WIDE, 0.38, bursts);

        List<Reception> whole = Captures.receive(WIDE, iq);

        assertThat(whole).hasSizeGreaterThan(90).anyMatch(reception -> reception.correctedBits() > 0);
        assertThat(Captures.receive(Receiver.builder(WIDE), iq, 777)).isEqualTo(whole);
        assertThat(Captures.receive(Receiver.builder(WIDE).withoutThreads(), iq, 50_001))
                .isEqualTo(whole);
    }

    @ParameterizedTest
    @CsvSource({"M1, 5", "M1, 12", "LDR, 20", "LDR, 40", "HDR, 8", "HDR, 12"})
    void datesAPacketByItsPreambleOfAnyLength(Channel channel, int pairs) {
        byte[] chips = Frame.of(channel, Captures.traffic(1)).chips(pairs);
        Emission burst = Emission.of(chips, Waveform.of(channel), channel.frequencyHz() + 30e3, 0.02)
                .withAmplitude(0.1);

        assertThat(Captures.receive(WIDE, Captures.render(WIDE, 0.04, List.of(burst))))
                .singleElement()
                .satisfies(
                        heard -> assertThat(heard.offsetSeconds().orElseThrow()).isCloseTo(0.02, within(2e-6)));
    }

    @ParameterizedTest
    @EnumSource(Channel.class)
    void hearsThroughADcSpikeOnTheChannel(Channel channel) {
        Tuning tuning = new Tuning(1e6, channel.frequencyHz());
        float[] iq = Captures.render(
                tuning, 0.06, List.of(Captures.burst(Frame.of(channel, Captures.traffic(1)), 0.01, 10, tuning)));
        for (int i = 0; i < iq.length; i += 2) {
            iq[i] += 0.1f;
        }

        assertThat(Captures.receive(tuning, iq)).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"M2, 0.9", "M2, 1.1", "M2, 1", "HDR, 0.9", "HDR, 1.1"})
    void readsSignaturesEvenOffDeviation(Channel channel, double deviation) {
        Packet signed =
                Packet.builder(Captures.traffic(1)).signed(KEY, Instant.EPOCH).build();
        Waveform waveform = new Waveform(channel.chipsPerSecond(), deviation * channel.deviationHz(), 0.5);
        Emission burst = Emission.of(Frame.of(channel, signed).chips(), waveform, channel.frequencyHz(), 0.02)
                .withAmplitude(0.08);

        assertThat(Captures.receive(WIDE, Captures.render(WIDE, 0.05, List.of(burst))))
                .extracting(Reception::packet)
                .containsExactly(signed);
    }

    @Test
    void keepsThePacketWhenItsSignatureIsCutOff() {
        Packet signed =
                Packet.builder(Captures.traffic(1)).signed(KEY, Instant.EPOCH).build();
        float[] iq =
                Captures.render(WIDE, 0.017, List.of(Captures.burst(Frame.of(Channel.M1, signed), 0.01, 20, WIDE)));

        Packet heard = Captures.receive(WIDE, iq).get(0).packet();

        assertThat(heard.toHex()).isEqualTo(signed.toHex());
        assertThat(heard.signature()).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(names = {"M1", "HDR"})
    void followsTheClockOfTheLongestPacket(Channel channel) {
        Packet longest = Packet.of(Message.of(Address.ogn(1), UnknownPayload.of(99, new byte[Payload.MAX_BYTES])));
        Waveform fast = new Waveform(channel.chipsPerSecond() * 1.0001, channel.deviationHz(), 0.5);
        Emission burst = Emission.of(Frame.of(channel, longest).chips(), fast, channel.frequencyHz(), 0.02)
                .withAmplitude(0.05)
                .withDrift(2e4);

        assertThat(Captures.receive(WIDE, Captures.render(WIDE, 0.08, List.of(burst))))
                .extracting(Reception::packet)
                .containsExactly(longest);
    }

    /** A preamble that begins with the wrong chip draws the reading off by a bit, and the CRC-24 may not notice. */
    @Test
    void anLdrPacketThatIsReadABitLateIsNoOtherPacket() {
        List<Frame> frames = IntStream.range(0, 30)
                .mapToObj(i -> Frame.of(Channel.LDR, Captures.traffic(i)))
                .toList();
        List<Emission> bursts = IntStream.range(0, frames.size())
                .mapToObj(i -> {
                    byte[] chips = frames.get(i).chips();
                    IntStream.range(0, 80).forEach(chip -> chips[chip] ^= 1);
                    return Emission.of(chips, Waveform.of(Channel.LDR), Channel.LDR.frequencyHz(), 0.01 + 0.0123 * i)
                            .withAmplitude(0.2);
                })
                .toList();

        assertThat(Captures.receive(WIDE, Captures.render(WIDE, 0.4, bursts)))
                .extracting(Reception::packet)
                .isNotEmpty()
                .isSubsetOf(frames.stream().map(Frame::packet).toList());
    }

    @Test
    void repairsStatusPackets() {
        List<Emission> bursts = IntStream.range(0, 40)
                .mapToObj(i -> Captures.burst(
                        Frame.of(
                                Channel.M1,
                                Message.of(Address.icao(i), Status.builder().build())),
                        0.006 * i,
                        4.5,
                        WIDE))
                .toList();

        assertThat(Captures.receive(WIDE, Captures.render(WIDE, 0.25, bursts)))
                .hasSizeGreaterThan(32)
                .allMatch(heard -> heard.packet().payload(Status.class).isPresent())
                .filteredOn(heard -> heard.correctedBits() > 0)
                .hasSizeGreaterThan(25);
    }

    @ParameterizedTest
    @CsvSource({"M1, M1", "LDR, HDR", "HDR, LDR", "LDR, LDR"})
    void hearsABurstBeneathOneThatIsTwentyDecibelsStronger(Channel strong, Channel weak) {
        List<Emission> bursts = List.of(
                Captures.burst(Frame.of(strong, Captures.traffic(1)), 0.02, 34, WIDE),
                Captures.burst(Frame.of(weak, Captures.traffic(2)), 0.0203, 12, WIDE)
                        .withOffset(3000));

        assertThat(Captures.receive(WIDE, Captures.render(WIDE, 0.05, bursts))).hasSize(2);
    }

    /** What stays of the stronger begins and ends with it, as its echo would. */
    @ParameterizedTest
    @CsvSource({"M1, M1", "M1, M2", "LDR, LDR", "HDR, HDR"})
    void aSecondPacketWithTheVerySameSpanIsNotTakenForAnEcho(Channel strong, Channel weak) {
        List<Emission> bursts = List.of(
                Captures.burst(Frame.of(strong, Captures.traffic(1)), 0.05, 34, WIDE),
                Captures.burst(Frame.of(weak, Captures.traffic(2)), 0.05002, 17, WIDE)
                        .withOffset(4000));

        assertThat(Captures.receive(WIDE, Captures.render(WIDE, 0.1, bursts))).hasSize(2);
    }

    @Test
    void losesOnlyTheMomentOfSamplesThatAreNotNumbers() {
        float[] iq = Captures.render(
                WIDE, 0.03, List.of(Captures.burst(Frame.of(Channel.M1, Captures.traffic(1)), 0.01, 15, WIDE)));
        iq[44_000] = Float.NaN;
        iq[46_001] = Float.POSITIVE_INFINITY;
        iq[48_000] = 1e30f;

        assertThat(Captures.receive(WIDE, iq)).hasSize(1);
    }

    @Test
    void hearsBurstsWithNoNoiseFromTheFirstSampleToTheLast() {
        List<Emission> bursts = IntStream.range(0, 4)
                .mapToObj(i -> Emission.of(Frame.of(List.of(Channel.values()).get(i), Captures.traffic(i)), 0.01 * i))
                .toList();
        double seconds = bursts.get(3).endSeconds();
        float[] iq = new float[2 * (int) (seconds * WIDE.sampleRateHz())];
        new Mixer(WIDE, bursts.iterator(), seconds).read(iq);

        assertThat(Captures.receive(WIDE, iq)).hasSize(4);
    }

    @Test
    void handsOnWhatTheListenerThrows() {
        float[] iq = Captures.render(
                WIDE, 0.03, List.of(Captures.burst(Frame.of(Channel.M1, Captures.traffic(1)), 0.01, 15, WIDE)));

        assertThatThrownBy(() -> {
                    try (Receiver receiver = Receiver.builder(WIDE).build(heard -> {
                        throw new IllegalStateException("full");
                    })) {
                        receiver.accept(iq, iq.length / 2);
                    }
                })
                .hasMessage("full");
    }

    @Test
    void refusesABandWithoutAChannel() {
        assertThatThrownBy(() -> Receiver.builder(new Tuning(1e6, 433e6)))
                .hasMessageContaining("no ADS-L channel")
                .hasMessageContaining("433 MHz");
    }
}
