package org.adsl4j.radio.internal.repair;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.network.Packet;

/**
 * The CRC-24 starts from zero and most headers are zero, so a packet that is read a few bits early or late often still
 * has a good CRC, and descrambles to nonsense. Elsewhere the length byte gives that away; LDR has none.
 */
final class Slips {
    private static final int MOST_BITS = 4;

    /** Random bytes reach this at most once in 16,000 times. */
    private static final double CONVINCING_BITS = 14;

    private Slips() {}

    /** The packet as it was sent: this one, unless it is a shifted copy of a far more plausible one. */
    static Packet undone(Packet packet, ToDoubleFunction<Packet> evidence) {
        double needed = Math.max(0, evidence.applyAsDouble(packet)) + CONVINCING_BITS;
        if (needed >= 3 * CONVINCING_BITS) {
            return packet;
        }
        byte[] bits = Bits.unpack(Bits.join(new byte[1], packet.toBytes(), new byte[1]));
        for (int shift = -MOST_BITS; shift <= MOST_BITS; shift++) {
            Optional<Packet> shifted =
                    Packet.decode(Bits.pack(bits, 8 + shift, packet.length())).toOptional();
            if (shifted.isPresent() && evidence.applyAsDouble(shifted.get()) > needed) {
                return shifted.get();
            }
        }
        return packet;
    }
}
