package org.adsl4j.protocol.network;

import static org.adsl4j.protocol.Examples.KEY;
import static org.adsl4j.protocol.Examples.MESSAGE;
import static org.adsl4j.protocol.Examples.SENDER;
import static org.adsl4j.protocol.Examples.bytes;
import static org.adsl4j.protocol.Examples.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.adsl4j.protocol.Examples;
import org.adsl4j.protocol.Fault;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.RemoteId;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.adsl4j.protocol.payload.UnknownPayload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PacketTest {
    private static final String UPLINK =
            "81e734a2a1f724932eb391534b122ac5b8c97a8bb7e51ac3dc84fa6e18bd4f2ad740daa17aeea02fdf720951e6e8a2336663f9baac220c1eb4";

    @Test
    void theWorkedTrafficPacket() {
        assertThat(hex(MESSAGE.toBytes())).isEqualTo("02058d440fa824158e435e0b06c4280552400056");
        assertThat(Packet.of(MESSAGE).toHex()).isEqualTo(Examples.PACKET);
        assertThat(decode(Examples.PACKET).message().orElseThrow()).isEqualTo(MESSAGE);
    }

    @Test
    void keyIndex3IsReadInVersion0AndSentInVersion1() {
        assertThat(decode("6002058d440fa824158e435e0b06c42805524000564962c8")
                        .message()
                        .orElseThrow())
                .isEqualTo(MESSAGE);
        assertThat(Packet.builder(MESSAGE).keyIndex(3).build().toHex()).startsWith("6102058d440fa8");
    }

    @Test
    void theWorkedStatusPackets() {
        Message status = Message.of(SENDER, Examples.STATUS);
        assertThat(Packet.of(status).toHex()).isEqualTo("01a7454713b8aec173e1e48c7c2ea13f");
        assertThat(Frame.of(Channel.LDR, status).packet().toHex())
                .isEqualTo("01b26c5a30f2867af6af5c2cb7ecb5cac8e42b4f8401e827");
    }

    @Test
    void theWorkedUplinkIsRepairedEvenInItsHeader() {
        Message uplink = Message.of(
                Address.ogn(1), TrafficUplink.of(List.of(new TrafficUplink.Target(SENDER, Examples.GLIDER))));
        assertThat(Packet.builder(uplink).parity(Parity.FEC).build().toHex()).isEqualTo(UPLINK);
        assertThat(decode("00".repeat(16) + UPLINK.substring(32)).toHex()).isEqualTo(UPLINK);
        assertThat(Packet.decode(bytes("80".repeat(17) + UPLINK.substring(34)))
                        .fault()
                        .map(Fault::clause))
                .contains("E.3.2");
    }

    @Test
    void theWorkedSignature() {
        Packet packet = Packet.builder(MESSAGE).signed(KEY, Examples.SIGNED_AT).build();
        assertThat(packet.toHex()).isEqualTo("108e16bec50353f1adc14404eb66e8ebe8c8b51170a3f08a");
        assertThat(packet.signature().orElseThrow().toHex())
                .isEqualTo(
                        "4a01456a3c5f27b8a9fd8afd9942fa2f11e04982b35bf963d69c86ae225c3e22977ec02d58f4e5f95167c16caee61c2129c61e4d057510f76de7d0c1b97cdecaf246840f");
        assertThat(KEY.verifyingKey().toHex())
                .isEqualTo("03a107bff3ce10be1d70dd18e74bc09967e4d6309ba50d5f1ddc8664125531b8");
        assertThat(packet.verify(VerifyingKey.of(KEY.verifyingKey().toBytes()))).isEqualTo(Verification.VALID);
        assertThat(packet.verify(SigningKey.of(new byte[32]).verifyingKey())).isEqualTo(Verification.INVALID);
        assertThat(KEY.toString()).doesNotContain("000102");
    }

    @Test
    void d2ASignatureOverTheParityIsRecognised() {
        Packet bare = decode("108e16bec50353f1adc14404eb66e8ebe8c8b51170a3f08a");
        assertThat(bare.verify(KEY.verifyingKey())).isEqualTo(Verification.ABSENT);
        Packet signed = bare.withSignature(SignatureBlock.sign(bare.toBytes(), Examples.SIGNED_AT, KEY));
        assertThat(signed.verify(KEY.verifyingKey())).isEqualTo(Verification.VALID_OVER_PARITY);
    }

    @Property(seed = "9", tries = 60)
    void anyChangedBitSpoilsASignature(@ForAll @IntRange(max = 543) int bit) {
        Packet packet = Packet.builder(MESSAGE)
                .signed(KEY, Instant.parse("2100-01-01T00:00:00Z"))
                .build();
        assertThat(packet.signature().orElseThrow().time()).isEqualTo("2100-01-01T00:00:00Z");
        byte[] block = packet.signature().orElseThrow().toBytes();
        block[bit / 8] ^= (byte) (1 << (bit % 8));
        assertThat(packet.withSignature(SignatureBlock.decode(block).orElseThrow())
                        .verify(KEY.verifyingKey()))
                .isEqualTo(Verification.INVALID);
    }

    @ParameterizedTest
    @CsvSource({"55,CRC", "59,FEC", "215,FEC", "219,CRC", "243,CRC"})
    void e32FecIsChosenAbove64BytesWhereItFits(int payloadBytes, Parity parity) {
        assertThat(Packet.of(Message.of(SENDER, RemoteId.of(new byte[payloadBytes])))
                        .header()
                        .parity())
                .isEqualTo(parity);
    }

    @Test
    void e11TheLowestVersionIsSent() {
        Message paramotor = Message.of(
                SENDER, Examples.GLIDER.toBuilder().category(Category.PARAMOTOR).build());
        assertThat(Packet.of(paramotor).header().version()).isEqualTo(1);
        assertThat(Packet.builder(MESSAGE).parity(Parity.FEC).build().header().version())
                .isEqualTo(1);
        assertThatThrownBy(() -> Packet.builder(paramotor).version(0).build())
                .hasMessage("the category paramotor needs protocol version 1 (E.1.1)");
    }

    @Test
    void illegalCombinationsAreRefused() {
        assertThatThrownBy(() -> Packet.builder(MESSAGE).keyIndex(1).build()).hasMessageContaining("E.1.3");
        assertThatThrownBy(() -> Packet.builder(MESSAGE).version(2).build()).hasMessageContaining("E.1.1");
        assertThatThrownBy(() -> RemoteId.of(new byte[244])).hasMessageContaining("at most 243");
        assertThatThrownBy(() -> Packet.builder(Message.of(SENDER, RemoteId.of(new byte[219])))
                        .parity(Parity.FEC)
                        .build())
                .hasMessageContaining("at most 215");
    }

    @ParameterizedTest
    @ValueSource(ints = {0x20, 0x40})
    void e13ReservedKeysAreNeverReadWithKey0(int header) {
        Packet packet = Examples.forge(header, Arrays.copyOfRange(bytes(Examples.PACKET), 1, 21));
        assertThat(packet.header().isEncrypted()).isTrue();
        assertThat(packet.message().fault().map(Fault::clause)).contains("E.1.3");
    }

    @Test
    void e2DataThatIsScrambledInPartIsMalformed() {
        byte[] bytes = Arrays.copyOf(Arrays.copyOf(bytes(Examples.PACKET), 21), 28);
        Crc24.append(bytes);
        assertThat(Packet.decode(bytes).flatMap(Packet::message).fault().map(Fault::clause))
                .contains("E.2");
    }

    @Test
    void aLaterVersionStaysBytes() {
        assertThat(Examples.forge(2, MESSAGE.toBytes()).message().orElseThrow().payload())
                .isInstanceOf(UnknownPayload.class);
    }

    @Test
    void aBadCrcNamesBothValues() {
        assertThat(Packet.decode(bytes(Examples.PACKET.replace("59d7", "59d6"))).fault())
                .contains(new Fault("E.3.1", "the CRC is 9359d6, but the bytes before it give 9359d7"));
        assertThat(Packet.decode(new byte[24]).fault()).isPresent();
    }

    @Test
    void everyHeaderByteSurvives() {
        for (int value = 0; value < 256; value++) {
            assertThat(NetworkHeader.of((byte) value).toByte()).isEqualTo((byte) value);
        }
    }

    private static Packet decode(String hex) {
        return Packet.decode(bytes(hex)).orElseThrow();
    }
}
