package org.adsl4j.formats.json;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.Hex;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.Fault;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Crc8;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SignatureBlock;

/** Reads a packet from one line of a log or a hex dump. */
public final class PacketLine {
    private static final byte[] M_SYNC = syncOf(Channel.M1);
    private static final byte[] HDR_SYNC = syncOf(Channel.HDR);
    private static final byte[] LDR_SYNC = syncOf(Channel.LDR);

    private PacketLine() {}

    /** Takes a JSON object with {@code raw}, or hex in any of the forms of {@link #fromBytes}. */
    public static Report parse(String line) {
        if (JsonObject.looksLike(line)) {
            return ReportReader.read(JsonObject.parseOnly(ReportReader.KEYS, line));
        }
        int comment = line.indexOf('#');
        return Report.of(fromBytes(Hex.parse(comment < 0 ? line : line.substring(0, comment))));
    }

    /**
     * Takes a packet with or without sync word, length byte and signature, or an LDR frame. The parity says which form
     * it is, so none can be mistaken for another.
     */
    public static Reception fromBytes(byte[] bytes) {
        boolean mayHaveSync = startsWith(bytes, M_SYNC) || startsWith(bytes, HDR_SYNC) || startsWith(bytes, LDR_SYNC);
        List<byte[]> frames = mayHaveSync ? List.of(Arrays.copyOfRange(bytes, 2, bytes.length), bytes) : List.of(bytes);
        Fault fault = null;
        for (byte[] frame : frames) {
            for (Decoded<Reception> reading : readings(frame)) {
                if (reading.fault().isEmpty()) {
                    return reading.orElseThrow();
                }
                fault = fault == null ? reading.fault().orElseThrow() : fault;
            }
        }
        throw new BadInputException(String.valueOf(fault));
    }

    /** The likeliest first: if all fail, its fault is the one to report. */
    private static List<Decoded<Reception>> readings(byte[] frame) {
        List<Decoded<Reception>> readings = new ArrayList<>();
        if (startsWith(frame, Framing.ldrHeader())) {
            readings.add(Frame.decode(Channel.LDR, frame)
                    .map(ldr ->
                            Reception.builder(ldr.packet()).channel(Channel.LDR).build()));
        }
        int counted = frame.length == 0 ? 0 : frame[0] & 0xFF;
        if (counted >= Packet.MIN_BYTES
                && (frame.length == 1 + counted || frame.length == 1 + counted + SignatureBlock.BYTES)) {
            readings.add(withSignature(frame, 1, 1 + counted));
        }
        int signatureStart = frame.length - SignatureBlock.BYTES;
        if (signatureStart >= Packet.MIN_BYTES && NetworkHeader.of(frame[0]).signed()) {
            readings.add(withSignature(frame, 0, signatureStart));
        }
        // With its CRC-8 read as part of it, a packet would pass the CRC-24 whenever that byte is zero.
        boolean hasCrc8 = frame.length == Frame.LDR_PACKET_BYTES + 1
                && Crc8.of(frame, Frame.LDR_PACKET_BYTES) == (frame[Frame.LDR_PACKET_BYTES] & 0xFF);
        readings.add(withSignature(
                hasCrc8 ? Arrays.copyOf(frame, Frame.LDR_PACKET_BYTES) : frame, 0, frame.length - (hasCrc8 ? 1 : 0)));
        return readings;
    }

    private static Decoded<Reception> withSignature(byte[] frame, int from, int to) {
        byte[] received = Arrays.copyOfRange(frame, from, to);
        Optional<SignatureBlock> signature = SignatureBlock.decode(Arrays.copyOfRange(frame, to, frame.length))
                .toOptional();
        return Packet.decode(received)
                .map(packet -> Reception.builder(
                                packet.header().signed()
                                        ? signature.map(packet::withSignature).orElse(packet)
                                        : packet)
                        .correctedBits(Bits.distance(received, packet.toBytes()))
                        .build());
    }

    private static boolean startsWith(byte[] bytes, byte[] start) {
        return bytes.length > start.length && Arrays.equals(bytes, 0, start.length, start, 0, start.length);
    }

    private static byte[] syncOf(Channel channel) {
        return new byte[] {(byte) (channel.syncWord() >> 8), (byte) channel.syncWord()};
    }
}
