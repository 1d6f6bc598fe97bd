package org.adsl4j.radio.internal.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;

/**
 * Keeps out packets that were read a few bits early or late. The CRC-24 starts from zero and most headers are zero, so
 * such a word is often a codeword too. A length byte is no guard: the slip can come after it, among the header's zeros,
 * or later still, where repair then shifts the first bits to match. Each way, the true word is a shifted copy of the
 * false one.
 */
final class Slips {
    /** The latest echo on HDR. A clock would have to be off by 4 %. */
    private static final int MOST_BITS = 8;

    /** Content that none of the shifted copies, being random bytes, reaches more often than the bound allows. */
    private static final double BEYOND_DOUBT_BITS = Repairer.THRESHOLD_BITS + Plausibility.log2(2 * MOST_BITS);

    /** Packets that are encrypted or make no sense are sent too. */
    private static final double LEAST_CONTENT_BITS = -8;

    /** A copy with content that is so much likelier is the packet that was sent, however the burst looks. */
    private static final double CONVINCING_BITS = 20;

    private Slips() {}

    /**
     * Whether the content is far likelier than that of each copy. Where it leaves a doubt, as it does for a payload of an
     * unknown type, the packet counts only if nothing has happened to its burst that could make it slip. The less doubt there is, the more leeway that test is given.
     */
    static boolean areRuledOut(Packet packet, ToDoubleFunction<Packet> evidence, DoublePredicate isUndisturbed) {
        ToDoubleFunction<Packet> content = each -> Math.max(LEAST_CONTENT_BITS, evidence.applyAsDouble(each));
        double own = content.applyAsDouble(packet);
        if (packet.header().parity() == Parity.FEC || own >= BEYOND_DOUBT_BITS) {
            return true;
        }
        double lead = own - copies(packet).stream().mapToDouble(content).max().orElse(Double.NEGATIVE_INFINITY);
        return lead >= Repairer.THRESHOLD_BITS
                || (lead > -CONVINCING_BITS && isUndisturbed.test(1 + Math.max(0, lead) / Repairer.THRESHOLD_BITS));
    }

    /** A shift keeps the CRC just if it pushes out only zeros. */
    private static List<Packet> copies(Packet packet) {
        byte[] bits = Bits.unpack(Bits.join(new byte[1], packet.toBytes(), new byte[1]));
        int ones = Bits.distance(packet.toBytes(), new byte[packet.length()]);
        List<Packet> copies = new ArrayList<>();
        for (int shift = -MOST_BITS; shift <= MOST_BITS; shift++) {
            byte[] bytes = Bits.pack(bits, Byte.SIZE + shift, packet.length());
            if (shift != 0 && Bits.distance(bytes, new byte[bytes.length]) == ones) {
                Packet.decode(bytes)
                        .toOptional()
                        .filter(copy -> Arrays.equals(copy.toBytes(), bytes))
                        .ifPresent(copies::add);
            }
        }
        return copies;
    }
}
