package org.adsl4j.radio.internal.sx1262;

import java.util.HexFormat;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.network.SignatureBlock;

/**
 * A channel in the chip's terms. The polarity of the chip's own preamble cannot be set, so the preamble that matters is
 * sent from the sync register, and none of its alternating part is awaited. The length byte, Manchester coding and parity
 * are all left to software, since the chip's length byte would leave out a signature.
 */
public enum Recipe {
    /** It reads enough for Traffic with a signature, or with FEC. */
    M(0x09, 0x0A, 234.3, 8, "55559995A69A65", "9995A69A65", 118),
    /** The first two zeros of the header lengthen the sync word. */
    LDR(0x0B, 0x0B, 117.3, 32, "AAAAAAAAAAAAB42B", "B42B0000", 29),
    HDR(0x09, 0x19, 312, 8, "AAAAAA2DD4", "2DD4", Chip.MOST_PACKET_BYTES);

    final int filterCode;
    final int bandwidthCode;
    final int preambleBits;
    private final double bandwidthKhz;
    private final String syncSent;
    private final String syncAwaited;
    private final int usualReadBytes;

    Recipe(
            int filterCode,
            int bandwidthCode,
            double bandwidthKhz,
            int preambleBits,
            String syncSent,
            String syncAwaited,
            int usualReadBytes) {
        this.filterCode = filterCode;
        this.bandwidthCode = bandwidthCode;
        this.bandwidthKhz = bandwidthKhz;
        this.preambleBits = preambleBits;
        this.syncSent = syncSent;
        this.syncAwaited = syncAwaited;
        this.usualReadBytes = usualReadBytes;
    }

    public static Recipe of(Channel channel) {
        return switch (channel) {
            case M1, M2 -> M;
            case LDR -> LDR;
            case HDR -> HDR;
        };
    }

    /** What the chip must send from its buffer, or an {@link IllegalArgumentException} if that is too much. */
    public static byte[] buffer(Frame frame) {
        byte[] chips = frame.chips();
        int start = chipsToSyncEnd(frame.channel());
        int bytes = (chips.length - start) / Byte.SIZE;
        if (bytes > Chip.MOST_PACKET_BYTES) {
            boolean isSigned = frame.packet().signature().isPresent();
            int room = Chip.MOST_PACKET_BYTES - (isSigned ? SignatureBlock.BYTES : 0);
            throw new IllegalArgumentException("a " + (isSigned ? "signed " : "") + "packet of "
                    + frame.packet().length() + " bytes does not fit into the SX1262: on " + frame.channel()
                    + " it takes " + bytes + " of the chip's " + Chip.MOST_PACKET_BYTES + " bytes, so the longest has "
                    + (room / (frame.channel().isMBand() ? 2 : 1) - 1));
        }
        return Bits.pack(chips, start, bytes);
    }

    /** The default preamble and the sync word. */
    static int chipsToSyncEnd(Channel channel) {
        return 2 * channel.preamblePairs() + (channel.isMBand() ? 8 + 32 : 16);
    }

    public static long nanosOf(Channel channel, int chips) {
        return chips * 1_000_000_000L / channel.chipsPerSecond();
    }

    double bandwidthKhz() {
        return bandwidthKhz;
    }

    int usualReadBytes() {
        return usualReadBytes;
    }

    public int preambleBits() {
        return preambleBits;
    }

    public byte[] syncSent() {
        return HexFormat.of().parseHex(syncSent);
    }

    byte[] syncAwaited() {
        return HexFormat.of().parseHex(syncAwaited);
    }

    /** How many zeros of the frame the awaited sync includes. */
    int zerosInSync() {
        return this == LDR ? 2 : 0;
    }
}
