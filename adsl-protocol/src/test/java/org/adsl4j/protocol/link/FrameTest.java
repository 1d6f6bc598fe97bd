package org.adsl4j.protocol.link;

import static org.adsl4j.protocol.Examples.MESSAGE;
import static org.adsl4j.protocol.Examples.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import org.adsl4j.protocol.Examples;
import org.adsl4j.protocol.Fault;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.RemoteId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FrameTest {
    private static final Packet SIGNED =
            Packet.builder(MESSAGE).signed(Examples.KEY, Examples.SIGNED_AT).build();

    @Test
    void d11AndD12WrapTheSamePacket() {
        assertThat(hex(Frame.of(Channel.M1, MESSAGE).toBytes())).isEqualTo("18" + Examples.PACKET);
        assertThat(hex(Frame.of(Channel.LDR, MESSAGE).toBytes())).isEqualTo("000000001871" + Examples.PACKET + "72");
    }

    @ParameterizedTest
    @EnumSource(Channel.class)
    void aFrameReadsBack(Channel channel) {
        Frame frame = Frame.of(channel, MESSAGE);
        assertThat(Frame.decode(channel, frame.toBytes()).orElseThrow()).isEqualTo(frame);
    }

    @Test
    void burstsBeginWithPreambleAndSyncWord() {
        String shortestPreamble = "01 0101 0101 1001 1001".replace(" ", "");
        String sync = "0111001001001011".replace("0", "z").replace("1", "01").replace("z", "10");
        assertThat(digits(Frame.of(Channel.M2, MESSAGE).chips(5))).startsWith(shortestPreamble + sync);
        assertThat(digits(Frame.of(Channel.LDR, MESSAGE).chips()))
                .startsWith("10".repeat(40) + "1011010000101011" + "0".repeat(35));
        assertThat(digits(Frame.of(Channel.HDR, MESSAGE).chips()))
                .startsWith("10".repeat(12) + "0010110111010100" + "00011000");
        assertThat(Frame.of(Channel.M1, MESSAGE).airtime()).isEqualTo(Duration.ofNanos(4_560_000));
    }

    @Test
    void c21TheSignatureIsNeitherManchesterCodedNorCounted() {
        Frame frame = Frame.of(Channel.M1, SIGNED);
        assertThat(frame.toBytes()).hasSize(1 + 24 + 68).startsWith(24);
        assertThat(frame.chips())
                .hasSize(456 + 544)
                .endsWith(Bits.unpack(SIGNED.signature().orElseThrow().toBytes()));
        assertThat(Frame.decode(Channel.M1, frame.toBytes()).orElseThrow()).isEqualTo(frame);
    }

    @Test
    void aCutOffSignatureDoesNotLoseThePacket() {
        Packet packet = Frame.decode(
                        Channel.M1, Arrays.copyOf(Frame.of(Channel.M1, SIGNED).toBytes(), 60))
                .orElseThrow()
                .packet();
        assertThat(packet.signature()).isEmpty();
        assertThat(packet.message().orElseThrow()).isEqualTo(MESSAGE);
        assertThatThrownBy(() -> Frame.of(Channel.M1, packet)).hasMessageContaining("E.1.2");
    }

    @Test
    void whatAChannelMayNotCarryIsRefused() {
        assertThatThrownBy(() -> Frame.of(Channel.LDR, SIGNED)).hasMessage("LDR carries no signature (D.1.2)");
        assertThatThrownBy(() -> Frame.of(
                        Channel.LDR, Packet.builder(MESSAGE).parity(Parity.FEC).build()))
                .hasMessage("LDR carries no FEC (D.1.2)");
        assertThatThrownBy(() -> Frame.of(Channel.LDR, Message.of(Examples.SENDER, RemoteId.of(new byte[19]))))
                .hasMessageContaining("at most 15 bytes, not 19");
        assertThatThrownBy(() -> Frame.of(
                        Channel.M1,
                        Message.of(Examples.SENDER, FisbUplink.builder().build())))
                .hasMessageContaining("HDR only");
    }

    @Test
    void aPilotAwareFrameWithAGoodCrc8IsNotAdsl() {
        byte[] frame = Framing.wrap(Channel.LDR, "$ not ADS-L, 24 bytes ..".getBytes(StandardCharsets.US_ASCII));
        assertThat(Frame.decode(Channel.LDR, frame).fault().map(Fault::clause)).contains("E.3.1");
    }

    private static String digits(byte[] chips) {
        return Arrays.toString(chips).replaceAll("[^01]", "");
    }
}
