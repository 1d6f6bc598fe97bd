package org.adsl4j.radio.internal.repair;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.radio.internal.demod.Prefix;
import org.adsl4j.radio.internal.demod.SoftWord;

/**
 * A guess at how a word begins, which settles its length and its parity: the length byte, and the network header but
 * for the last bit of the version.
 *
 * @param bytes the whole word: length byte and packet, or on LDR packet and CRC-8
 * @param log2Probability how likely the guess is, given the samples
 */
public record Shape(Prefix prefix, int bytes, Parity parity, boolean signed, double log2Probability) {
    /** How much of a word must be read to judge its shape. The shortest packet is longer. */
    static final int HEAD_BYTES = 10;

    /** Version 1 with a CRC, as in {@link Packet#hasReversedHeader}. */
    public static final byte REVERSED_HEADER = (byte) 0x80;

    private static final double REVERSED_SHARE = 0.03;
    private static final double UNLIKELY = 0.03;
    private static final double NEGLIGIBLE_LOG2_ODDS = -34;
    private static final double FAR_FETCHED_LOG2_PROBABILITY = -12;
    private static final int MOST_SHAPES = 3;
    private static final List<Shape> WITH_LENGTH = expected(false);
    private static final List<Shape> ON_LDR = expected(true);

    /** The shapes worth trying, the likeliest first. */
    static List<Shape> likely(Channel channel, SoftWord head) {
        List<Shape> expected = channel == Channel.LDR ? ON_LDR : WITH_LENGTH;
        double[] odds = new double[expected.size()];
        // Words of no expected shape take their share, so that noise does not pass for the nearest one.
        double total = UNLIKELY / (1 << expected.get(0).prefix.length());
        double[] byLength = new double[Packet.MAX_BYTES + 2];
        for (int i = 0; i < odds.length; i++) {
            Shape shape = expected.get(i);
            if (channel != Channel.LDR && byLength[shape.bytes] == 0) {
                byLength[shape.bytes] = head.log2Probability(shape.firstBytes(), Byte.SIZE);
            }
            if (shape.log2Probability + byLength[shape.bytes] > NEGLIGIBLE_LOG2_ODDS) {
                double log2Odds =
                        shape.log2Probability + head.log2Probability(shape.firstBytes(), shape.prefix.length());
                odds[i] = log2Odds < NEGLIGIBLE_LOG2_ODDS ? 0 : Math.exp(log2Odds * Math.log(2));
                total += odds[i];
            }
        }
        List<Shape> likely = new ArrayList<>();
        for (int i = 0; i < odds.length; i++) {
            if (odds[i] > UNLIKELY * total) {
                Shape shape = expected.get(i);
                likely.add(new Shape(
                        shape.prefix, shape.bytes, shape.parity, shape.signed, Plausibility.log2(odds[i] / total)));
            }
        }
        likely.sort(Comparator.comparingDouble(shape -> -shape.log2Probability));
        return likely.subList(0, Math.min(MOST_SHAPES, likely.size()));
    }

    /** The shape that the head has as it stands, be it legal or not. */
    static Shape asReceived(Channel channel, byte[] head) {
        return channel == Channel.LDR
                ? of(true, Frame.LDR_PACKET_BYTES, head[0], 1)
                : of(false, head[0] & 0xFF, head[1], 1);
    }

    /** Whether a long word is not worth reading, if all of it is as doubtful as its head. */
    boolean isBeyondRepair(SoftWord head) {
        return bytes > 32
                && -head.log2Probability(head.bytes(), 8 * HEAD_BYTES) / HEAD_BYTES * bytes > 40 + 5 * parity.bytes();
    }

    /** Whether the head speaks for this shape hardly more than random bits would. */
    boolean isFarFetched(SoftWord head) {
        return head.log2Probability(firstBytes(), prefix.length()) < FAR_FETCHED_LOG2_PROBABILITY;
    }

    static int packetStart(Channel channel) {
        return channel == Channel.LDR ? 0 : 1;
    }

    /** What follows the known chips when this packet is sent. */
    static byte[] wordOf(Channel channel, byte[] packet) {
        byte[] wrapped = Framing.wrap(channel, packet);
        return Arrays.copyOfRange(wrapped, wrapped.length - packet.length - 1, wrapped.length);
    }

    /** This shape, but so many bits less likely. */
    Shape handicapped(double bits) {
        return new Shape(prefix, bytes, parity, signed, log2Probability - bits);
    }

    /** The packet in a word, if its parity holds or Reed-Solomon can mend it unaided. */
    static Optional<Packet> packetOf(Channel channel, byte[] word) {
        byte[] bytes = channel == Channel.LDR
                ? Arrays.copyOf(word, Frame.LDR_PACKET_BYTES)
                : Arrays.copyOfRange(word, 1, word.length);
        return Packet.decode(bytes).toOptional().filter(packet -> !isStretched(packet) && !isPeriodic(packet));
    }

    /**
     * A Reed-Solomon word of full length that repeats itself can be a codeword, and is what a tone or a slow sweep reads as. Its
     * period divides 255.
     */
    private static boolean isPeriodic(Packet packet) {
        byte[] bytes = packet.toBytes();
        return bytes.length == Packet.MAX_BYTES
                && IntStream.of(15, 17)
                        .anyMatch(
                                period -> Arrays.equals(bytes, 0, bytes.length - period, bytes, period, bytes.length));
    }

    /** A codeword with zeros after it is a codeword too, so a length byte that is too large can pass either parity. */
    private static boolean isStretched(Packet packet) {
        byte[] bytes = packet.toBytes();
        int zeros = 0;
        while (bytes[bytes.length - 1 - zeros] == 0) {
            zeros++;
        }
        return zeros >= ((bytes.length - 1 - packet.header().parity().bytes()) % 4 == 0 ? 4 : 1);
    }

    private byte[] firstBytes() {
        int aligned = prefix.value() << (16 - prefix.length());
        return new byte[] {(byte) (aligned >> 8), (byte) aligned};
    }

    private static Shape of(boolean onLdr, int length, byte header, double share) {
        int top = (header & 0xFF) >> 1;
        NetworkHeader fields = NetworkHeader.of(header);
        return new Shape(
                onLdr ? new Prefix(top, 7) : new Prefix(length << 7 | top, 15),
                length + 1,
                length < Packet.MIN_BYTES - Crc24.BYTES + Parity.FEC.bytes() ? Parity.CRC : fields.parity(),
                fields.signed() && !onLdr,
                Plausibility.log2(share));
    }

    /** Every legal shape with a readable key, and the share of the packets that may have it. */
    private static List<Shape> expected(boolean onLdr) {
        List<Shape> shapes = new ArrayList<>();
        for (int form = 0; form < (onLdr ? 2 : 8); form++) {
            boolean unscrambled = (form & 1) != 0;
            boolean signed = (form & 2) != 0;
            Parity parity = (form & 4) != 0 ? Parity.FEC : Parity.CRC;
            byte header = new NetworkHeader(
                            0, signed, unscrambled ? NetworkHeader.KEY_NONE : NetworkHeader.KEY_PUBLIC, parity)
                    .toByte();
            double share = (unscrambled ? 0.05 : 0.95) * (onLdr ? 1 : signed ? 0.07 : 0.93);
            for (int data = 8; 1 + data + parity.bytes() <= Packet.MAX_BYTES; data += 4) {
                int length = 1 + data + parity.bytes();
                if (!onLdr || length == Frame.LDR_PACKET_BYTES) {
                    shapes.add(of(
                            onLdr,
                            length,
                            header,
                            onLdr ? share : share * lengthShare(data - Message.HEADER_BYTES, parity)));
                }
            }
        }
        // One firmware sends Traffic and Status with the header's bits in reverse.
        for (int payload : onLdr ? List.of(Traffic.BYTES) : List.of(Traffic.BYTES, Status.BYTES)) {
            int length = 1 + Message.HEADER_BYTES + payload + Crc24.BYTES;
            shapes.add(of(
                    onLdr, length, REVERSED_HEADER, REVERSED_SHARE * (onLdr ? 1 : lengthShare(payload, Parity.CRC))));
        }
        return List.copyOf(shapes);
    }

    /** Traffic is sent far more often than Status (G.1.16, G.2), and FEC is advised for long packets only (E.3). */
    private static double lengthShare(int payloadBytes, Parity parity) {
        if (parity == Parity.CRC) {
            return payloadBytes == Traffic.BYTES
                    ? 0.75
                    : payloadBytes == Status.BYTES ? 0.08 : payloadBytes < 60 ? 0.002 : 0.0003;
        }
        return payloadBytes < 52 ? 0.001 : 0.0025;
    }
}
