package org.adsl4j.lab.vectors;

import static org.adsl4j.lab.vectors.Aircraft.GLIDER;
import static org.adsl4j.protocol.link.Channel.HDR;
import static org.adsl4j.protocol.link.Channel.LDR;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.adsl4j.lab.vectors.Vector.Expect;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;

/** Damaged and faulty packets. None has a CRC and only a few wrong bits, which a receiver may either mend or refuse. */
final class FaultVectors {
    private FaultVectors() {}

    static List<Vector> all() {
        return Stream.of(
                        mendable().stream(),
                        unusable().stream().map(vector -> vector.expecting(Expect.SURVIVE)),
                        broken().stream().map(vector -> vector.expecting(Expect.REFUSE)))
                .flatMap(Function.identity())
                .toList();
    }

    private static List<Vector> mendable() {
        return List.of(
                fec("fec-1-wrong", "One byte is wrong.").damaged(inverting(9, 1, 1)),
                fec("fec-16-in-a-row", "16 bytes are wrong, which is the most that can be mended.")
                        .damaged(inverting(5, 16, 1)),
                fec("fec-16-spread", "16 bytes are wrong, in both data and parity.")
                        .damaged(inverting(2, 16, 6)),
                fec("fec-16-in-parity", "The last 16 bytes of the parity are wrong.")
                        .damaged(inverting(81, 16, 1)),
                new Vector("fec-16-wrong-m1", "E.3.2", "16 bytes of a Traffic packet are wrong.", GLIDER)
                        .withFec()
                        .damaged(inverting(1, 16, 3)));
    }

    private static List<Vector> unusable() {
        List<Vector> vectors = new ArrayList<>();
        for (int key : new int[] {1, 2}) {
            vectors.add(new Vector(
                            "key-" + key,
                            "E.1.3",
                            "A reserved key. A receiver that tries key 0 on it shows a phantom.",
                            GLIDER)
                    .withKeyIndex(key)
                    .inVersion(1));
        }
        for (int version : new int[] {2, 15}) {
            vectors.add(new Vector("version-" + version, "E.1.1", "A version that is not yet defined.", GLIDER)
                    .inVersion(version)
                    .restingOn(Reading.LATER_VERSION));
        }
        for (int type : new int[] {0, 1, 7, 127, 130, 255}) {
            vectors.add(new Vector(
                    "type-" + type,
                    "F.2.1",
                    "A reserved payload type, whose bytes look like Traffic.",
                    Content.decoy(type, Traffic.BYTES)));
        }
        vectors.add(new Vector(
                "shortest-packet", "F.2.5", "A reserved type with a payload of 3 bytes.", Content.decoy(7, 3)));
        vectors.add(new Vector(
                        "longest-packet",
                        "D.1.1",
                        "A reserved type in 252 bytes, with a signature after them.",
                        Content.decoy(7, Payload.MAX_BYTES))
                .on(HDR)
                .signed());
        Stream.of(
                        new Vector("traffic-too-short", "G.1", "Traffic of 11 bytes.", Content.decoy(Traffic.TYPE, 11)),
                        new Vector("traffic-too-long", "G.1", "Traffic of 19 bytes.", Content.decoy(Traffic.TYPE, 19)),
                        new Vector("status-too-short", "G.2", "A Status of 3 bytes.", Content.decoy(Status.TYPE, 3)),
                        new Vector("status-too-long", "G.2", "A Status of 11 bytes.", Content.decoy(Status.TYPE, 11)),
                        new Vector(
                                        "uplink-of-none",
                                        "G.3",
                                        "Too short for one target.",
                                        Content.decoy(TrafficUplink.TYPE, 15))
                                .on(HDR),
                        new Vector(
                                        "uplink-of-half",
                                        "G.3",
                                        "The second target is cut off.",
                                        Content.opaque(
                                                TrafficUplink.TYPE, Arrays.copyOf(PacketVectors.targets(2).bytes, 31)))
                                .on(HDR),
                        new Vector(
                                        "uplink-of-11",
                                        "G.3",
                                        "One target more than is allowed.",
                                        Content.decoy(TrafficUplink.TYPE, 211))
                                .on(HDR)
                                .withFec(),
                        new Vector("fisb-too-short", "G.4", "The header is cut off.", Content.decoy(FisbUplink.TYPE, 7))
                                .on(HDR),
                        new Vector(
                                        "fisb-too-long",
                                        "G.4",
                                        "A payload of 219 bytes.",
                                        Content.decoy(FisbUplink.TYPE, 219))
                                .on(HDR),
                        new Vector(
                                        "data-not-in-words",
                                        "F.2.5",
                                        "The data has 21 bytes, which is no multiple of 4.",
                                        Content.decoy(Traffic.TYPE, 16))
                                .withKeyIndex(NetworkHeader.KEY_NONE))
                .forEach(vector -> vectors.add(vector.restingOn(Reading.WRONG_LENGTH)));
        return vectors;
    }

    private static List<Vector> broken() {
        List<Vector> vectors = new ArrayList<>();
        for (Channel channel : Channel.values()) {
            String note = channel == LDR
                    ? "Only the CRC-8 holds, as it does for another system's frame on this channel."
                    : "Four bytes of the data are wrong.";
            vectors.add(new Vector(PacketVectors.nameOn("crc-fails", channel), "E.3.1", note, GLIDER)
                    .on(channel)
                    .damaged(inverting(3, 4, 5)));
        }
        vectors.addAll(List.of(
                new Vector("crc-low-byte-first", "E.3.1", "The CRC is sent in little-endian order.", GLIDER)
                        .damaged(withParity(vector -> {
                            byte[] crc = vector.parityOf(vector.headerAndData());
                            return new byte[] {crc[2], crc[1], crc[0]};
                        })),
                new Vector("crc-inverted", "E.3.1", "Every bit of the CRC is wrong.", GLIDER)
                        .damaged(inverting(21, 3, 1)),
                new Vector("crc-before-scrambling", "D.2", "The CRC was taken over the clear data.", GLIDER)
                        .damaged(withParity(vector -> vector.parityOf(
                                Bits.join(new byte[] {vector.header().toByte()}, vector.clear())))),
                fec("fec-17-wrong", "17 bytes are wrong, which is one too many.")
                        .damaged(inverting(2, 17, 5)),
                fec("fec-40-wrong", "40 bytes are wrong.").damaged(inverting(2, 40, 2)),
                fec(
                                "fec-error-in-padding",
                                "The nearest codeword differs in one byte of the padding, which is never sent.")
                        .damaged(withParity(
                                vector -> vector.parityOf(Bits.join(new byte[] {1}, vector.headerAndData())))),
                new Vector(
                                "fec-without-room",
                                "E.3.2",
                                "The header announces FEC, but only 24 bytes follow the length.",
                                GLIDER)
                        .withFec()
                        .damaged(vector ->
                                Framing.wrap(vector.channel(), Arrays.copyOf(vector.packet(), Frame.LDR_PACKET_BYTES))),
                new Vector("all-zeros", "E.3", "24 bytes of zero, whose CRC holds.", GLIDER)
                        .restingOn(Reading.ALL_ZEROS)
                        .damaged(vector -> Framing.wrap(vector.channel(), new byte[Frame.LDR_PACKET_BYTES])),
                new Vector("length-0", "D.1.1", "The length is 0, and nothing follows.", GLIDER).damaged(cutTo(0, 0)),
                new Vector("length-2", "D.1.1", "The length is less than that of a CRC.", GLIDER).damaged(cutTo(2, 2)),
                new Vector("length-255", "D.1.1", "The length is 255, and 12 bytes follow.", GLIDER)
                        .damaged(cutTo(255, 12)),
                new Vector("burst-cut-off", "D.1.1", "The burst ends in the middle of the packet.", GLIDER)
                        .damaged(cutTo(24, 12))));
        return vectors;
    }

    /** A packet of 97 bytes. */
    private static Vector fec(String name, String note) {
        return new Vector(name, "E.3.2", note, PacketVectors.targets(3)).on(HDR).withFec();
    }

    private static Function<Vector, byte[]> inverting(int firstByte, int count, int step) {
        return vector -> {
            byte[] packet = vector.packet();
            for (int i = 0; i < count; i++) {
                packet[firstByte + i * step] ^= (byte) 0xFF;
            }
            return Framing.wrap(vector.channel(), packet);
        };
    }

    private static Function<Vector, byte[]> withParity(Function<Vector, byte[]> parity) {
        return vector -> Framing.wrap(vector.channel(), Bits.join(vector.headerAndData(), parity.apply(vector)));
    }

    private static Function<Vector, byte[]> cutTo(int lengthByte, int bytesSent) {
        return vector -> Bits.join(new byte[] {(byte) lengthByte}, Arrays.copyOf(vector.packet(), bytesSent));
    }
}
