package org.adsl4j.radio.internal.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.Packet;
import org.junit.jupiter.api.Test;

class ShapeTest {
    @Test
    void aToneIsNoPacketAlthoughItIsAReedSolomonCodeword() {
        byte[] word = new byte[1 + Packet.MAX_BYTES];
        Arrays.fill(word, (byte) 0xFF);
        word[40] = 0x12;

        assertThat(Packet.decode(Arrays.copyOfRange(word, 1, word.length)).toOptional())
                .isPresent();
        assertThat(Shape.packetOf(Channel.HDR, word)).isEmpty();
    }
}
