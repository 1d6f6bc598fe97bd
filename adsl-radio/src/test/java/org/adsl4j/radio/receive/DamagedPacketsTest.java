package org.adsl4j.radio.receive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.UnknownPayload;
import org.adsl4j.radio.iq.Tuning;
import org.adsl4j.radio.modulate.Echo;
import org.adsl4j.radio.modulate.Emission;
import org.adsl4j.radio.modulate.Mixer;
import org.adsl4j.radio.modulate.Waveform;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Loud packets that a poor transmitter or an echo has damaged. None may come out as another packet. */
class DamagedPacketsTest {
    private static final Tuning WIDE = Tuning.ALL_CHANNELS;
    private static final double SPACING_SECONDS = 0.0141;
    private static final int COUNT = 30;

    private final SplittableRandom random = new SplittableRandom(3);
    private final List<Emission> air = new ArrayList<>();
    private final List<Packet> sent = new ArrayList<>();

    @ParameterizedTest
    @EnumSource(names = {"M1", "LDR", "HDR"})
    void followsACarrierThatSettlesDriftsAndWanders(Channel channel) {
        for (int i = 0; i < COUNT; i++) {
            Waveform waveform = Waveform.of(channel)
                    .withClockError(either(4000))
                    .withDeviationTimes(1 + either(0.2))
                    .withGaussianBt(random.nextDouble(0.3, 2));
            send(
                    channel,
                    traffic(),
                    waveform,
                    burst -> burst.withSettling(either(18e3), 150e-6)
                            .withDrift(either(600e3))
                            .withWander(0.4, random.nextLong()));
        }

        assertThat(hear()).hasSizeGreaterThanOrEqualTo(COUNT - 1);
    }

    @ParameterizedTest
    @EnumSource(names = {"M2", "LDR", "HDR"})
    void hearsThroughAnEchoAndAPropeller(Channel channel) {
        for (int i = 0; i < COUNT; i++) {
            send(
                    channel,
                    traffic(),
                    Waveform.of(channel),
                    burst -> burst.withEcho(new Echo(random.nextDouble(3e-6, 35e-6), -2, either(150), either(3)))
                            .withFlutter(4, 80, either(3)));
        }

        assertThat(hear()).hasSizeGreaterThanOrEqualTo(COUNT - 3);
    }

    @ParameterizedTest
    @EnumSource(names = {"M1", "HDR"})
    void readsTheSignatureAndTheTimeOfADriftingPacket(Channel channel) {
        Packet signed = Packet.builder(Captures.traffic(1))
                .signed(SigningKey.of(new byte[32]), Instant.EPOCH)
                .build();
        send(
                channel,
                signed,
                Waveform.of(channel).withClockError(3500),
                burst -> burst.withDrift(500e3).withSettling(15e3, 200e-6));

        assertThat(hear())
                .singleElement()
                .satisfies(heard ->
                        assertThat(heard.offsetSeconds().orElseThrow()).isCloseTo(SPACING_SECONDS, within(100e-6)));
    }

    /** The samples themselves hold the shifted word here, after a good sync word and length: only its content can tell. */
    @ParameterizedTest
    @CsvSource({"M1, 0", "M1, 3", "LDR, 0", "LDR, 3", "HDR, 0", "HDR, 3"})
    void aWordThatHasSlippedAndKeptItsCrcIsNotDelivered(Channel channel, int keyIndex) {
        for (int address = 0; air.size() < COUNT; address++) {
            Packet packet =
                    Packet.builder(Captures.traffic(address)).keyIndex(keyIndex).build();
            byte[] bits = Bits.unpack(Bits.join(new byte[1], packet.toBytes(), new byte[1]));
            byte[] slipped = Bits.pack(bits, Byte.SIZE + List.of(-2, -1, 1, 2).get(address % 4), packet.length());
            if (Packet.decode(slipped).toOptional().isPresent()) {
                sent.add(packet);
                emit(
                        channel,
                        Framing.chips(channel, channel.preamblePairs(), Framing.wrap(channel, slipped), new byte[0]),
                        Waveform.of(channel),
                        UnaryOperator.identity());
            }
        }

        assertThat(hear()).isEmpty();
    }

    /** Their content says nothing, so only an undisturbed burst counts. */
    @ParameterizedTest
    @CsvSource({"M1, 0", "LDR, 0", "LDR, 3", "HDR, 0", "HDR, 3"})
    void unknownPayloadsAreHeardButNeverShifted(Channel channel, int keyIndex) {
        for (int i = 0; i < COUNT; i++) {
            byte[] payload = new byte[15];
            random.nextBytes(payload);
            Packet packet = Packet.builder(Message.of(Address.ogn(i), UnknownPayload.of(99, payload)))
                    .keyIndex(keyIndex)
                    .build();
            Echo echo = new Echo(random.nextDouble(0.8, 2) / channel.chipsPerSecond(), -1, 0, either(3));
            send(channel, packet, Waveform.of(channel), i % 2 == 0 ? burst -> burst : burst -> burst.withEcho(echo));
        }

        Packet[] undamaged = new Packet[COUNT / 2];
        Arrays.setAll(undamaged, i -> sent.get(2 * i));
        assertThat(hear()).extracting(Reception::packet).contains(undamaged);
    }

    /** The direct path is all but cancelled by a near echo that turns, so a late one takes over within LDR's zeros. */
    @Test
    void anUnknownPayloadDoesNotSlipWhenAnotherPathTakesOver() {
        for (int i = 0; i < 5 * COUNT; i++) {
            byte[] payload = new byte[15];
            random.nextBytes(payload);
            Echo near = new Echo(1e-6, -0.5, 350, either(1.5) + 0.5);
            Echo late = new Echo(random.nextDouble(24e-6, 30e-6), -4, 0, either(3));
            send(
                    Channel.LDR,
                    Packet.of(Message.of(Address.ogn(i), UnknownPayload.of(99, payload))),
                    Waveform.of(Channel.LDR),
                    burst -> burst.withEcho(near).withEcho(late));
        }
        send(Channel.LDR, traffic(), Waveform.of(Channel.LDR), UnaryOperator.identity());

        assertThat(hear()).isNotEmpty();
    }

    private Packet traffic() {
        return Packet.builder(Captures.traffic(sent.size()))
                .keyIndex(sent.size() % 5 == 0 ? NetworkHeader.KEY_NONE : NetworkHeader.KEY_PUBLIC)
                .build();
    }

    private double either(double limit) {
        return random.nextDouble(-limit, limit);
    }

    private void send(Channel channel, Packet packet, Waveform waveform, UnaryOperator<Emission> damage) {
        sent.add(packet);
        emit(channel, Frame.of(channel, packet).chips(), waveform, damage);
    }

    private void emit(Channel channel, byte[] chips, Waveform waveform, UnaryOperator<Emission> damage) {
        air.add(damage.apply(
                Emission.of(chips, waveform, channel.frequencyHz() + either(8e3), SPACING_SECONDS * (air.size() + 1))
                        .withAmplitude(Mixer.amplitudeFor(22, channel, Captures.NOISE_RMS, WIDE))));
    }

    private List<Reception> hear() {
        List<Reception> heard = Captures.receive(WIDE, Captures.render(WIDE, SPACING_SECONDS * (air.size() + 3), air));
        assertThat(heard).extracting(Reception::packet).doesNotHaveDuplicates().allMatch(sent::contains);
        return heard;
    }
}
