package org.adsl4j.protocol.network;

import static org.adsl4j.protocol.Examples.MESSAGE;
import static org.adsl4j.protocol.Examples.SENDER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.adsl4j.protocol.Examples;
import org.adsl4j.protocol.Fault;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.coding.ReedSolomon;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.RemoteId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReversedHeaderTest {
    private static final byte[] SENT = withHeader(0x80, MESSAGE);
    private static final Packet PACKET = Packet.decode(SENT).orElseThrow();

    @Test
    void theHeaderIsReadAsMeantAndTheBytesStayAsSent() {
        assertThat(PACKET.hasReversedHeader()).isTrue();
        assertThat(PACKET.header()).isEqualTo(NetworkHeader.of((byte) 0x01));
        assertThat(PACKET.toBytes()).isEqualTo(SENT);
        assertThat(PACKET.message().orElseThrow()).isEqualTo(MESSAGE);
        assertThat(PACKET.explain().get(0).name()).isEqualTo("reversed header");
        assertThat(Packet.builder(MESSAGE).version(1).build().hasReversedHeader())
                .isFalse();
    }

    @Test
    void noOtherHeaderIsReadInReverse() {
        for (int header = 0x81; header <= 0xFF; header++) {
            assertThat(Packet.decode(withHeader(header, MESSAGE)).fault().map(Fault::clause))
                    .contains("E.3.2");
        }
    }

    @Test
    void theCrcMustHoldAsReceived() {
        for (int bit = 0; bit < 8 * SENT.length; bit++) {
            byte[] damaged = SENT.clone();
            damaged[bit / 8] ^= (byte) (1 << (bit % 8));
            assertThat(Packet.decode(damaged).fault()).isPresent();
        }
        byte[] reversedAfterTheCrc = withHeader(0x01, MESSAGE);
        reversedAfterTheCrc[0] = (byte) 0x80;
        assertThat(Packet.decode(reversedAfterTheCrc).fault()).isPresent();
    }

    @Test
    void aReedSolomonWordComesFirst() {
        Message message = Message.of(SENDER, RemoteId.of(new byte[15]));
        byte[] word = Packet.builder(message).parity(Parity.FEC).build().toBytes();
        word[0] = (byte) 0x80;
        ReedSolomon.STANDARD.append(word);
        byte[] withCrcByChance = word.clone();
        Crc24.append(withCrcByChance);

        Packet packet = Packet.decode(withCrcByChance).orElseThrow();

        assertThat(packet.hasReversedHeader()).isFalse();
        assertThat(packet.toBytes()).isEqualTo(word);
    }

    @Test
    void aPacketLongEnoughForFecIsReadToo() {
        Message message = Message.of(SENDER, RemoteId.of(new byte[55]));
        assertThat(Packet.decode(withHeader(0x80, message))
                        .flatMap(Packet::message)
                        .toOptional())
                .contains(message);
    }

    @Test
    void anOrdinaryPacketThatIsReadAByteLateIsRefused() {
        byte[] ordinary = IntStream.range(1, 10_000)
                .mapToObj(address -> Packet.of(Message.of(Address.icao(address), Examples.GLIDER))
                        .toBytes())
                .filter(bytes -> bytes[1] == (byte) 0x80)
                .findFirst()
                .orElseThrow();
        byte[] late = Arrays.copyOfRange(ordinary, 1, ordinary.length + 1);

        assertThat(Crc24.of(late, late.length)).isZero();
        assertThat(Packet.decode(late).fault()).isPresent();
    }

    @Test
    void anUnknownPayloadIsRefused() {
        Payload unknown = Payload.decode(40, new byte[15], 1).orElseThrow();
        assertThat(Packet.decode(withHeader(0x80, Message.of(SENDER, unknown))).fault())
                .isPresent();
    }

    @ParameterizedTest
    @EnumSource(Channel.class)
    void aFrameCarriesItUnchanged(Channel channel) {
        Packet again = Frame.decode(channel, Frame.of(channel, PACKET).toBytes())
                .orElseThrow()
                .packet();
        assertThat(again).isEqualTo(PACKET);
        assertThat(again.hasReversedHeader()).isTrue();
    }

    @Test
    void itIsNeverSigned() {
        SignatureBlock signature = SignatureBlock.sign(SENT, Examples.SIGNED_AT, Examples.KEY);
        assertThatThrownBy(() -> PACKET.withSignature(signature)).hasMessageContaining("E.1.2");
        assertThat(PACKET.verify(Examples.KEY.verifyingKey())).isEqualTo(Verification.ABSENT);
    }

    private static byte[] withHeader(int header, Message message) {
        byte[] bytes =
                Packet.builder(message).version(1).parity(Parity.CRC).build().toBytes();
        bytes[0] = (byte) header;
        Crc24.append(bytes);
        return bytes;
    }
}
