package org.adsl4j.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.adsl4j.protocol.coding.Manchester;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SignatureBlock;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;

class ArbitraryBytesTest {
    @Property(seed = "10", tries = 3000)
    void everyDecoderAnswersWithAValueOrAClause(
            @ForAll @Size(max = 330) byte[] bytes, @ForAll @IntRange(min = -1, max = 70) int type) {
        assertAnswers(Packet.decode(bytes));
        assertAnswers(Message.decode(bytes, type & 3));
        assertAnswers(Payload.decode(type, bytes, 1));
        assertAnswers(SignatureBlock.decode(bytes));
        assertAnswers(Manchester.decode(bytes));
        for (Channel channel : Channel.values()) {
            assertAnswers(Frame.decode(channel, bytes));
        }
    }

    @Property(seed = "11", tries = 5000)
    void soDoesEveryLayerBehindAGoodCrc(@ForAll @IntRange(min = 5, max = 251) int length, @ForAll long seed) {
        Random random = new Random(seed);
        byte[] data = new byte[random.nextBoolean() ? length : Math.max(8, length & ~3)];
        random.nextBytes(data);
        data[0] = (byte) new int[] {2, 3, 4, 5, 6, 66, data[0]}[random.nextInt(7)];
        Packet packet = Examples.forge(random.nextInt(128) & (random.nextBoolean() ? 0x7F : 0x11), data);
        assertThat(packet.explain()).isNotEmpty();
        assertAnswers(packet.message());
        packet.message()
                .toOptional()
                .ifPresent(message -> assertThat(message.toBytes()).isEqualTo(data));
    }

    private static void assertAnswers(Decoded<?> result) {
        // A payload's text form reads every field.
        assertThat(result.fault().map(Fault::clause).orElseGet(() -> "B.1 " + result.orElseThrow()))
                .containsPattern("^[B-G]\\.\\d");
    }
}
