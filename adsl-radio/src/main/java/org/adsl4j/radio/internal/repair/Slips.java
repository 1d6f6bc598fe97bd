package org.adsl4j.radio.internal.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.radio.internal.demod.WordFit;

/**
 * Keeps out packets that were read a few bits early or late. The CRC-24 starts from zero and most headers are zero, so
 * such a word is often a codeword too. A length byte is no guard: the slip can come after it, among the header's zeros,
 * or later still, where repair then shifts the first bits to match. Each way, the true word is a shifted copy of the
 * false one, so a packet is delivered only if it is far likelier than each of its copies.
 */
final class Slips {
    /** The latest echo on HDR. A clock would have to be off by 4 %. */
    private static final int MOST_BITS = 8;

    /** Content that none of the shifted copies, being random bytes, reaches more often than the bound allows. */
    private static final double BEYOND_DOUBT_BITS = Repairer.THRESHOLD_BITS + Plausibility.log2(2 * MOST_BITS);

    /** Packets that are encrypted or make no sense are sent too. */
    private static final double LEAST_CONTENT_BITS = -8;

    /** The fit rests on a model, so it may not outvote content that plainly speaks for a copy. */
    private static final double MOST_FIT_BITS = Repairer.THRESHOLD_BITS + 20;

    /** The packet that was sent, if the reading was so many bits late. */
    private record Copy(Packet packet, int lateBits, double contentBits) {}

    private Slips() {}

    /** The samples are asked only if the content leaves a doubt, as it does for payloads of unknown types. */
    static boolean areRuledOut(
            Channel channel, Packet packet, ToDoubleFunction<Packet> evidence, Supplier<WordFit.Scale> samples) {
        ToDoubleFunction<Packet> content = each -> Math.max(LEAST_CONTENT_BITS, evidence.applyAsDouble(each));
        double own = content.applyAsDouble(packet);
        if (packet.header().parity() == Parity.FEC || own >= BEYOND_DOUBT_BITS) {
            return true;
        }
        List<Copy> rivals = copies(packet, content);
        rivals.removeIf(copy -> own - copy.contentBits >= Repairer.THRESHOLD_BITS);
        if (rivals.isEmpty()) {
            return true;
        }
        if (rivals.stream().anyMatch(copy -> own - copy.contentBits + MOST_FIT_BITS < Repairer.THRESHOLD_BITS)) {
            return false;
        }
        WordFit.Scale scale = samples.get();
        double lead = own + scale.log2Likelihood(Shape.wordOf(channel, packet.toBytes()), 0) - Repairer.THRESHOLD_BITS;
        for (Copy copy : rivals) {
            byte[] word = Shape.wordOf(channel, copy.packet.toBytes());
            // The slip came after the sync word, or the sync word itself was misplaced.
            if (copy.contentBits + scale.log2Likelihood(word, 0) > lead
                    || copy.contentBits + scale.log2Likelihood(word, -copy.lateBits) > lead) {
                return false;
            }
        }
        return true;
    }

    /** A shift keeps the CRC just if it pushes out only zeros. */
    private static List<Copy> copies(Packet packet, ToDoubleFunction<Packet> content) {
        byte[] bits = Bits.unpack(Bits.join(new byte[1], packet.toBytes(), new byte[1]));
        int ones = Bits.distance(packet.toBytes(), new byte[packet.length()]);
        List<Copy> copies = new ArrayList<>();
        for (int late = -MOST_BITS; late <= MOST_BITS; late++) {
            byte[] bytes = Bits.pack(bits, Byte.SIZE - late, packet.length());
            int lateBits = late;
            if (late != 0 && Bits.distance(bytes, new byte[bytes.length]) == ones) {
                Packet.decode(bytes)
                        .toOptional()
                        .filter(copy -> Arrays.equals(copy.toBytes(), bytes))
                        .ifPresent(copy -> copies.add(new Copy(copy, lateBits, content.applyAsDouble(copy))));
            }
        }
        return copies;
    }
}
