package org.adsl4j.radio.internal.repair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.radio.internal.budget.Budget;
import org.adsl4j.radio.internal.demod.IndependentBits;
import org.adsl4j.radio.internal.demod.Prefix;
import org.junit.jupiter.api.Test;

class RepairerTest {
    private static final int VERSION_BIT = 15;
    private static final Packet PACKET = Packet.of(Message.of(
            Address.icao(0x3E1234),
            Traffic.builder()
                    .position(47.6, 8.4)
                    .altitudeHaeMetres(1200)
                    .speedMetresPerSecond(30)
                    .timestampSeconds(1)
                    .build()));

    private final Repairer repairer =
            new Repairer(new Plausibility(Optional.of(new Position(47.5, 8.5))), Repairer.THRESHOLD_BITS, new Budget());
    private final byte[] word = Shape.wordOf(Channel.M1, PACKET.toBytes());

    @Test
    void mendsAWrongVersionBitThatTheCrcContradicts() {
        float[] odds = sureOdds();
        odds[VERSION_BIT] *= -0.2f;

        assertThat(repair(odds)).hasValueSatisfying(mended -> assertThat(mended).isEqualTo(word));
    }

    /** The same data under another header is a codeword of the same plausible content, and was never sent. */
    @Test
    void doesNotGuessTheHeaderWhenTheCrcHasFaded() {
        float[] odds = sureOdds();
        odds[VERSION_BIT] *= -1;
        for (int bit = odds.length - 24; bit < odds.length; bit++) {
            odds[bit] *= 0.01f;
        }

        assertThat(repair(odds)).isEmpty();
    }

    private float[] sureOdds() {
        byte[] bits = Bits.unpack(word);
        float[] odds = new float[bits.length];
        for (int bit = 0; bit < odds.length; bit++) {
            odds[bit] = bits[bit] == 1 ? 10 : -10;
        }
        return odds;
    }

    private Optional<byte[]> repair(float[] odds) {
        Shape shape = new Shape(new Prefix(PACKET.length() << 7, 15), word.length, Parity.CRC, false, 0);
        return repairer.repair(Channel.M1, new IndependentBits(odds, shape.prefix()), shape, Optional.empty(), 1);
    }
}
