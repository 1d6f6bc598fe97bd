package org.adsl4j.formats.chip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Crc8;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.network.SignatureBlock;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.UnknownPayload;

/**
 * The content of a buffer: a packet, as bytes or as Manchester chips. The end of the preamble and sync word, the length byte or
 * LDR's header may come before it, and its signature and the unused rest of the buffer after it. The parity says which form it
 * is.
 */
public final class Dump {
    /** The preamble ends in 55 99 and the sync word 724B is 95 A6 9A 65. A chip's sync register may hold any part of that. */
    private static final Pattern CHIPS_OF_SYNC = Pattern.compile("(?:(?:(?:(?:55|aa)*+(?:99)?95)?a6)?9a)?65");

    private static final Pattern SYNC = Pattern.compile("(?:55|aa|ff|f5)*+(?:724b|2dd4|b42b)");
    private static final Pattern LDR_HEADER = Pattern.compile("(?:(?:55|aa)*+b42b)?(?:00){2,4}1871");

    /** Random bytes have one pair of chips in two right. */
    private static final int MOST_WRONG_PAIRS = 8;

    private static final int SHORTEST_DATA_BYTES = Message.HEADER_BYTES + 3;

    private final byte[] buffer;
    private final int start;
    private final Form form;
    private final byte[] bytes;

    /** How a buffer holds its packet. */
    public enum Form {
        BYTES,
        /** Two chips for each bit (C.2.1). */
        CHIPS,
        /** After LDR's fixed header, and so without a length byte (D.1.2). */
        LDR
    }

    private Dump(byte[] buffer, int start, Form form) {
        this.buffer = buffer;
        this.start = start;
        this.form = form;
        bytes = form == Form.CHIPS ? secondChips(buffer, start) : Arrays.copyOfRange(buffer, start, buffer.length);
    }

    /** The ways to read a buffer, the likeliest first. */
    public static List<Dump> of(byte[] content) {
        byte[] buffer = content.clone();
        String hex = HexFormat.of().formatHex(buffer);
        List<Dump> dumps = new ArrayList<>();
        endOf(CHIPS_OF_SYNC, hex)
                .filter(end -> holdsChips(buffer, end))
                .ifPresent(end -> dumps.add(new Dump(buffer, end, Form.CHIPS)));
        if (holdsChips(buffer, 0)) {
            dumps.add(new Dump(buffer, 0, Form.CHIPS));
        }
        endOf(LDR_HEADER, hex).ifPresent(end -> dumps.add(new Dump(buffer, end, Form.LDR)));
        if (dumps.isEmpty()) {
            endOf(SYNC, hex).ifPresent(end -> dumps.add(new Dump(buffer, end, Form.BYTES)));
        }
        dumps.add(new Dump(buffer, 0, Form.BYTES));
        return dumps;
    }

    /** The packet in a buffer, or the fault of its likeliest reading. */
    public static Decoded<Reception> read(byte[] buffer) {
        List<Decoded<Reception>> failed = new ArrayList<>();
        for (Dump dump : of(buffer)) {
            Decoded<Reception> reading = dump.read();
            if (reading.fault().isEmpty()) {
                return reading;
            }
            failed.add(reading);
        }
        return failed.get(0);
    }

    /** The lengths that a packet with this parity can have (F.2.5), up to a limit. */
    public static IntStream legalLengths(Parity parity, int mostBytes) {
        return IntStream.iterate(
                1 + SHORTEST_DATA_BYTES + parity.bytes(),
                length -> length <= Math.min(mostBytes, Packet.MAX_BYTES),
                length -> length + 4);
    }

    public Form form() {
        return form;
    }

    /** What follows the sync word or LDR's header, with the chips decoded. */
    public byte[] bytes() {
        return bytes.clone();
    }

    private Decoded<Reception> read() {
        if (form == Form.LDR || bytes.length < Packet.MIN_BYTES) {
            return between(0, Math.min(bytes.length, Frame.LDR_PACKET_BYTES));
        }
        int counted = bytes[0] & 0xFF;
        boolean mayBeCounted = counted >= Packet.MIN_BYTES && counted < bytes.length;
        Optional<Decoded<Reception>> withLength =
                mayBeCounted ? Optional.of(between(1, 1 + counted)) : Optional.empty();
        if (withLength.filter(reading -> reading.fault().isEmpty()).isPresent()) {
            return withLength.get();
        }
        NetworkHeader header = NetworkHeader.of(bytes[0]);
        // Zeros after a packet keep its parity right, so the shortest reading has to come first.
        Optional<Decoded<Reception>> shortest = legalLengths(header.parity(), bytes.length - 1)
                .mapToObj(end -> between(0, end))
                .filter(reading -> reading.toOptional().filter(this::endsThere).isPresent())
                .findFirst();
        if (shortest.isPresent()) {
            return shortest.get();
        }
        int signatureStart = bytes.length - (form == Form.CHIPS ? SignatureBlock.BYTES / 2 : SignatureBlock.BYTES);
        Decoded<Reception> whole =
                between(0, header.signed() && signatureStart >= Packet.MIN_BYTES ? signatureStart : bytes.length);
        boolean isLikelyCounted = counted == bytes.length - 1
                || (header.version() > Payload.NEWEST_VERSION && counted % 4 == 0)
                || counted == signatureStart - 1;
        return whole.fault().isPresent() && isLikelyCounted ? withLength.orElse(whole) : whole;
    }

    /** Each length that is tried lets random bytes pass once more in 16 million, so there must be a second sign. */
    private boolean endsThere(Reception reception) {
        Packet packet = reception.packet();
        int end = packet.length();
        return packet.payload(Payload.class)
                        .filter(payload -> !(payload instanceof UnknownPayload))
                        .isPresent()
                || IntStream.range(end, bytes.length).allMatch(i -> bytes[i] == 0)
                || (bytes.length == end + 1 && Crc8.of(bytes, end) == (bytes[end] & 0xFF));
    }

    private Decoded<Reception> between(int from, int to) {
        byte[] received = Arrays.copyOfRange(bytes, from, to);
        // A signature is never Manchester coded (C.2.1).
        int end = start + (form == Form.CHIPS ? 2 * to : to);
        Optional<SignatureBlock> signature = SignatureBlock.decode(
                        Arrays.copyOfRange(buffer, end, Math.min(buffer.length, end + SignatureBlock.BYTES)))
                .toOptional();
        return Packet.decode(received).map(packet -> {
            Reception.Builder reception = Reception.builder(
                            packet.header().signed()
                                    ? signature.map(packet::withSignature).orElse(packet)
                                    : packet)
                    .correctedBits(Bits.distance(received, packet.toBytes()));
            return (form == Form.LDR ? reception.channel(Channel.LDR) : reception).build();
        });
    }

    private static Optional<Integer> endOf(Pattern head, String hex) {
        return Optional.of(head.matcher(hex)).filter(Matcher::lookingAt).map(found -> found.end() / 2);
    }

    private static boolean holdsChips(byte[] buffer, int start) {
        int end = start + 2 * Packet.MIN_BYTES;
        return end <= buffer.length
                && IntStream.range(start, end)
                                .map(i -> Integer.bitCount(~(buffer[i] ^ (buffer[i] >> 1)) & 0x55))
                                .sum()
                        <= MOST_WRONG_PAIRS;
    }

    /** A pair that is no Manchester code is left for the parity to judge. */
    private static byte[] secondChips(byte[] buffer, int start) {
        byte[] chips = Bits.unpack(Arrays.copyOfRange(buffer, start, buffer.length));
        byte[] bits = new byte[chips.length / 2];
        IntStream.range(0, bits.length).forEach(i -> bits[i] = chips[2 * i + 1]);
        return Bits.pack(bits, 0, bits.length / Byte.SIZE);
    }
}
