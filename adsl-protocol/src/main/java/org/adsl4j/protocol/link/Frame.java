package org.adsl4j.protocol.link;

import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Objects;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.network.SignatureBlock;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.jspecify.annotations.Nullable;

/** A packet as one channel carries it: everything that follows the sync word (D.1). */
public final class Frame {
    /** The length of every packet on LDR (D.1.2). */
    public static final int LDR_PACKET_BYTES = 24;

    private final Channel channel;
    private final Packet packet;

    Frame(Channel channel, Packet packet) {
        this.channel = channel;
        this.packet = packet;
    }

    /** Frames the message's advised packet. */
    public static Frame of(Channel channel, Message message) {
        return of(channel, Packet.of(message));
    }

    /** Frames a packet for sending, or refuses what the channel may not carry. A short one is padded for LDR. */
    public static Frame of(Channel channel, Packet packet) {
        if (channel != Channel.HDR
                && packet.payload(Payload.class).filter(Payload::isUplink).isPresent()) {
            String clause = packet.payload(TrafficUplink.class).isPresent() ? "G.3" : "G.4";
            throw new FaultException(clause, "an uplink is sent on HDR only, not on " + channel);
        }
        if (channel == Channel.LDR) {
            return new Frame(channel, forLdr(packet));
        }
        if (packet.header().signed() && packet.signature().isEmpty()) {
            throw new FaultException("E.1.2", "the signature flag is set, but there is no signature");
        }
        return new Frame(channel, packet);
    }

    /**
     * Reads what followed a sync word. It takes what {@link #of} would refuse, a signature that is cut off costs only
     * itself, and bytes after the frame are ignored.
     */
    public static Decoded<Frame> decode(Channel channel, byte[] bytes) {
        return (channel == Channel.LDR ? decodeLdr(bytes) : decodeWithLength(bytes))
                .map(packet -> new Frame(channel, packet));
    }

    public Channel channel() {
        return channel;
    }

    public Packet packet() {
        return packet;
    }

    /** The length byte, packet and signature; on LDR the fixed header, packet and CRC-8. */
    public byte[] toBytes() {
        return Bits.join(Framing.wrap(channel, packet.toBytes()), signatureBytes());
    }

    /** The whole burst from its preamble on, one element of 0 or 1 for each chip. */
    public byte[] chips() {
        return chips(channel.preamblePairs());
    }

    /** The burst with a preamble of another length. The M band allows 5 to 12 pairs (C.2.3). */
    public byte[] chips(int preamblePairs) {
        return Framing.chips(channel, preamblePairs, Framing.wrap(channel, packet.toBytes()), signatureBytes());
    }

    /** How long the burst lasts with the default preamble. */
    public Duration airtime() {
        return Duration.ofNanos(chips().length * 1_000_000_000L / channel.chipsPerSecond());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Frame frame && channel == frame.channel && packet.equals(frame.packet);
    }

    @Override
    public int hashCode() {
        return Objects.hash(channel, packet);
    }

    @Override
    public String toString() {
        return channel + " " + packet;
    }

    private byte[] signatureBytes() {
        return packet.signature().map(SignatureBlock::toBytes).orElse(new byte[0]);
    }

    private static Packet forLdr(Packet packet) {
        NetworkHeader header = packet.header();
        if (header.signed() || header.parity() == Parity.FEC) {
            throw new FaultException("D.1.2", "LDR carries no " + (header.signed() ? "signature" : "FEC"));
        }
        if (packet.length() > LDR_PACKET_BYTES) {
            int payloadBytes = packet.length() - Packet.MIN_BYTES;
            throw new FaultException("D.1.2", "LDR carries a payload of at most 15 bytes, not " + payloadBytes);
        }
        return packet.length() == LDR_PACKET_BYTES
                ? packet
                : Packet.builder(packet.message().orElseThrow())
                        .version(Math.max(1, header.version()))
                        .keyIndex(header.keyIndex())
                        .paddedForLdr()
                        .build();
    }

    private static Decoded<Packet> decodeWithLength(byte[] bytes) {
        if (bytes.length == 0) {
            return Decoded.invalid("D.1.1", "there is no length byte");
        }
        int end = 1 + (bytes[0] & 0xFF);
        if (end > bytes.length) {
            return Decoded.invalid(
                    "D.1.1", "the length byte counts " + (end - 1) + " bytes, but " + (bytes.length - 1) + " follow");
        }
        byte[] rest = Arrays.copyOfRange(bytes, end, Math.min(bytes.length, end + SignatureBlock.BYTES));
        return Packet.decode(Arrays.copyOfRange(bytes, 1, end))
                .map(packet -> packet.header().signed() && rest.length == SignatureBlock.BYTES
                        ? packet.withSignature(SignatureBlock.decode(rest).orElseThrow())
                        : packet);
    }

    /** The CRC-8 is not judged: PilotAware passes it too, and a packet whose CRC-24 holds is good without it. */
    private static Decoded<Packet> decodeLdr(byte[] bytes) {
        byte[] header = Framing.ldrHeader();
        int end = header.length + LDR_PACKET_BYTES;
        if (bytes.length <= end) {
            return Decoded.invalid("D.1.2", "an LDR frame has " + (end + 1) + " bytes, not " + bytes.length);
        }
        if (!Arrays.equals(header, Arrays.copyOf(bytes, header.length))) {
            return Decoded.invalid(
                    "D.1.2",
                    "an LDR frame begins 000000001871, not " + HexFormat.of().formatHex(bytes, 0, header.length));
        }
        return Packet.decode(Arrays.copyOfRange(bytes, header.length, end));
    }
}
