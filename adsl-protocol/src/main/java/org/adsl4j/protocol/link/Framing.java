package org.adsl4j.protocol.link;

import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Crc8;
import org.adsl4j.protocol.coding.Manchester;
import org.adsl4j.protocol.network.Packet;

/** Wraps any bytes as a channel does, with no check of their content: for receivers, and for faulty test signals. */
public final class Framing {
    private static final byte[] LDR_HEADER = {0, 0, 0, 0, 0x18, 0x71};
    private static final byte[] M_PREAMBLE_END = {1, 0, 0, 1, 1, 0, 0, 1};

    private Framing() {}

    /** The fixed bytes between sync word and packet on LDR (D.1.2). */
    public static byte[] ldrHeader() {
        return LDR_HEADER.clone();
    }

    /** Puts the length byte before a packet (D.1.1), or on LDR the fixed header before and the CRC-8 after (D.1.2). */
    public static byte[] wrap(Channel channel, byte[] packet) {
        if (packet.length > Packet.MAX_BYTES) {
            throw new FaultException("D.1.1", "the length byte cannot count " + packet.length + " bytes");
        }
        return channel == Channel.LDR
                ? Bits.join(LDR_HEADER, packet, new byte[] {(byte) Crc8.of(packet, packet.length)})
                : Bits.join(new byte[] {(byte) packet.length}, packet);
    }

    /** Preamble, sync word, the wrapped packet and the signature, which is never Manchester coded (C.2.1). */
    public static byte[] chips(Channel channel, int preamblePairs, byte[] wrapped, byte[] signature) {
        if (preamblePairs < 0) {
            throw new IllegalArgumentException("a preamble cannot have " + preamblePairs + " pairs");
        }
        byte[] preamble = new byte[2 * preamblePairs];
        for (int i = channel.isMBand() ? 1 : 0; i < preamble.length; i += 2) {
            preamble[i] = 1;
        }
        byte[] body = Bits.join(new byte[] {(byte) (channel.syncWord() >> 8), (byte) channel.syncWord()}, wrapped);
        return channel.isMBand()
                ? Bits.join(preamble, M_PREAMBLE_END, Manchester.encode(body), Bits.unpack(signature))
                : Bits.join(preamble, Bits.unpack(body), Bits.unpack(signature));
    }
}
