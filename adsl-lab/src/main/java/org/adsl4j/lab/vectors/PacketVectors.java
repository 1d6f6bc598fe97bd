package org.adsl4j.lab.vectors;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.adsl4j.lab.vectors.Aircraft.GLIDER;
import static org.adsl4j.protocol.link.Channel.HDR;
import static org.adsl4j.protocol.link.Channel.LDR;
import static org.adsl4j.protocol.link.Channel.M2;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adsl4j.lab.vectors.Aircraft.Value;
import org.adsl4j.lab.vectors.Vector.SignatureCheck;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.fisb.Apdu;
import org.adsl4j.protocol.fisb.ProductTime;
import org.adsl4j.protocol.fisb.TextReport;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.SignatureBlock;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.RemoteId;
import org.adsl4j.protocol.payload.Status;

/** Each payload on each channel, and each form of packet that a receiver must accept. */
final class PacketVectors {
    private static final Address WORKED_SENDER = Address.icao(0x3D1234);
    private static final Status WORKED_STATUS = Status.builder()
            .code(Status.M_RECEIVE, 3)
            .code(Status.LDR_RECEIVE, 2)
            .code(Status.HDR_RECEIVE, 1)
            .code(Status.RECEIVES, 0x11)
            .code(Status.TRANSMITS, 0x01)
            .code(Status.TRANSPONDER, 2)
            .trafficUplinkClient(true)
            .build();

    private PacketVectors() {}

    static List<Vector> all() {
        return Stream.of(workedExamples(), signatures(), forms(), statuses(), uplinks(), opaquePayloads())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Vector> workedExamples() {
        Aircraft glider = GLIDER.with(Value.LON, 8.5);
        List<Vector> vectors = new ArrayList<>();
        for (Channel channel : Channel.values()) {
            vectors.add(new Vector(nameOn("worked-traffic", channel), "G.1", "A glider in flight.", glider)
                    .on(channel)
                    .from(WORKED_SENDER)
                    .restingOn(Reading.ROUNDING, Reading.VERSION));
            vectors.add(new Vector(
                            nameOn("worked-status", channel), "G.2", "The glider's Status.", Content.of(WORKED_STATUS))
                    .on(channel)
                    .from(WORKED_SENDER)
                    .restingOn(Reading.VERSION));
        }
        vectors.add(
                new Vector("worked-key-3", "E.1.3", "Not scrambled, and in version 0, as some devices send it.", glider)
                        .from(WORKED_SENDER)
                        .withKeyIndex(NetworkHeader.KEY_NONE)
                        .inVersion(0)
                        .restingOn(Reading.ROUNDING, Reading.VERSION));
        vectors.add(new Vector(
                        "worked-uplink",
                        "G.3",
                        "A ground station passes the glider on.",
                        Content.uplink(List.of(Map.entry(WORKED_SENDER, glider))))
                .on(HDR)
                .from(Address.ogn(1))
                .withFec()
                .restingOn(Reading.ROUNDING));
        vectors.add(new Vector(
                        "worked-signed", "E.4", "The signature follows the packet, without Manchester coding.", glider)
                .from(WORKED_SENDER)
                .signed()
                .restingOn(Reading.ROUNDING, Reading.VERSION));
        return vectors;
    }

    private static List<Vector> signatures() {
        return List.of(
                new Vector("signed-hdr", "E.4", "The length byte does not count the signature.", GLIDER)
                        .on(HDR)
                        .signed(),
                new Vector("signed-with-fec", "E.4.2", "The signature covers none of the 32 bytes of parity.", GLIDER)
                        .on(HDR)
                        .withFec()
                        .signed(),
                new Vector("signed-key-3", "E.4.2", "The signature covers the data as it is sent.", GLIDER)
                        .withKeyIndex(NetworkHeader.KEY_NONE)
                        .signed(),
                new Vector("signed-over-parity", "D.2", "The signature covers the parity too.", GLIDER)
                        .signed(SignatureCheck.VALID, vector -> TestKey.signatureBlock(vector.packet())),
                badSignature("signature-wrong-time", "The time was changed after signing.", 0),
                badSignature("signature-wrong-bit", "One bit of the signature is wrong.", SignatureBlock.BYTES / 2),
                new Vector(
                                "signature-of-other-data",
                                "E.4.2",
                                "The signature was made over the data before scrambling.",
                                GLIDER)
                        .signed(SignatureCheck.INVALID, vector -> TestKey.signatureBlock(vector.clear()))
                        .restingOn(Reading.BAD_SIGNATURE),
                cutSignature("signature-cut-off", "The burst ends within the signature.", SignatureBlock.BYTES / 2),
                cutSignature("signature-missing", "The flag is set, but nothing follows the packet.", 0));
    }

    private static Vector badSignature(String name, String note, int wrongByte) {
        return new Vector(name, "E.4.2", note, GLIDER)
                .restingOn(Reading.BAD_SIGNATURE)
                .signed(SignatureCheck.INVALID, vector -> {
                    byte[] block = TestKey.signatureBlock(vector.headerAndData());
                    block[wrongByte] ^= 1;
                    return block;
                });
    }

    private static Vector cutSignature(String name, String note, int length) {
        return new Vector(name, "E.1.2", note, GLIDER)
                .restingOn(Reading.BAD_SIGNATURE)
                .signed(
                        SignatureCheck.INCOMPLETE,
                        vector -> Arrays.copyOf(TestKey.signatureBlock(vector.headerAndData()), length));
    }

    private static List<Vector> forms() {
        List<Vector> vectors = new ArrayList<>(List.of(
                new Vector("version-1", "E.1.1", "Traffic in version 1, though version 0 would do.", GLIDER)
                        .inVersion(1),
                new Vector("fec-m1", "E.3.2", "Reed-Solomon parity on a short packet.", GLIDER)
                        .withFec()
                        .restingOn(Reading.VERSION),
                new Vector("preamble-shortest", "C.2.3", "The fewest pairs that the M band allows.", GLIDER)
                        .withPreamblePairs(5)
                        .onlyForReceivers(),
                new Vector("preamble-longest", "C.2.3", "The most pairs that the M band allows.", GLIDER)
                        .on(M2)
                        .withPreamblePairs(12)
                        .onlyForReceivers(),
                new Vector("preamble-short-ldr", "C.3.2", "40 chips, where 80 are specified.", GLIDER)
                        .on(LDR)
                        .withPreamblePairs(20)
                        .onlyForReceivers()
                        .restingOn(Reading.SHORT_PREAMBLE),
                new Vector("preamble-short-hdr", "C.4.2", "16 chips, where 24 are specified.", GLIDER)
                        .on(HDR)
                        .withPreamblePairs(8)
                        .onlyForReceivers()
                        .restingOn(Reading.SHORT_PREAMBLE)));
        for (Channel channel : Channel.values()) {
            vectors.add(new Vector(
                            nameOn("key-3", channel),
                            "E.1.3",
                            "The data is not scrambled, and must not be descrambled.",
                            GLIDER)
                    .on(channel)
                    .withKeyIndex(NetworkHeader.KEY_NONE)
                    .restingOn(Reading.VERSION));
        }
        return vectors;
    }

    private static List<Vector> statuses() {
        Status plain = Status.builder().build();
        Status padded = (Status) Payload.decode(Status.TYPE, Arrays.copyOf(plain.toBytes(), Status.LDR_BYTES), 1)
                .orElseThrow();
        return List.of(
                new Vector("status-nothing", "G.2", "A sender that declares no capability.", Content.of(plain)),
                status("status-m-band", Status.M_RECEIVE, 3),
                status("status-ldr", Status.LDR_RECEIVE, 3),
                status("status-hdr", Status.HDR_RECEIVE, 3),
                status("status-mobile", Status.MOBILE, 2),
                status("status-receives", Status.RECEIVES, 0x7F),
                status("status-sends", Status.TRANSMITS, 0x3F),
                status("status-transponder", Status.TRANSPONDER, 2),
                status("status-traffic-client", Status.TRAFFIC_UPLINK_CLIENT, 1),
                status("status-fisb-client", Status.FISB_CLIENT, 1),
                status("status-version-15", Status.MAX_VERSION, 15).onlyForReceivers(),
                status("status-reserved-bits", Status.RESERVED, 0xFFFFFF).onlyForReceivers(),
                status("status-reserved-mobile", Status.MOBILE, 3)
                        .onlyForReceivers()
                        .restingOn(Reading.RESERVED_VALUE),
                status("status-reserved-transponder", Status.TRANSPONDER, 3)
                        .onlyForReceivers()
                        .restingOn(Reading.RESERVED_VALUE),
                new Vector("status-any-padding", "D.1.2", "The padding on LDR may be any bytes.", Content.of(plain))
                        .on(LDR)
                        .paddedWith((byte) 0xA5),
                new Vector(
                                "status-padded-m1",
                                "G.2",
                                "A Status that was padded for LDR, on another channel.",
                                Content.of(padded))
                        .onlyForReceivers()
                        .restingOn(Reading.WRONG_LENGTH));
    }

    /** From an ICAO address, which some of the capabilities require (F.2.3). */
    private static Vector status(String name, Field field, int code) {
        return new Vector(
                        name,
                        field.clause(),
                        "One field alone has the code " + code + ".",
                        Content.of(Status.builder().code(field, code).build()))
                .fromTable(Address.TABLE_ICAO);
    }

    private static List<Vector> uplinks() {
        List<Vector> vectors = new ArrayList<>();
        for (int count : new int[] {1, 2, 3, 4, 10}) {
            Vector vector = new Vector(
                            "uplink-of-" + count,
                            "G.3",
                            "The length gives the number of targets, and zeros pad the payload.",
                            targets(count))
                    .on(HDR);
            // From three targets on, the packet is longer than the 64 bytes of E.3.2.
            vectors.add(count < 3 ? vector : vector.withFec());
        }
        vectors.add(new Vector("uplink-long-with-crc", "E.3.2", "A long packet may have a CRC too.", targets(10))
                .on(HDR)
                .onlyForReceivers());
        vectors.add(new Vector(
                        "uplink-reserved-bits",
                        "B.6",
                        "The two reserved bits after the target's address are set.",
                        targets(1).withBitsSet(3, 0xC0))
                .on(HDR));

        Position station = new Position(47.5, 8.5);
        Apdu metar = report("METAR", "24008KT 9999 FEW040 21/12 Q1018");
        Apdu segment = report("TAF", "TEMPO 0112/0118 4000 SHRA BKN014 ".repeat(12))
                .split(Apdu.MAX_BYTES, 1)
                .get(0);
        Stream.of(
                        new Vector(
                                        "fisb-text",
                                        "G.4",
                                        "A weather report.",
                                        Content.fisb(station, metar.toFrame().toBytes()))
                                .withFec(),
                        new Vector(
                                "fisb-empty",
                                "G.4",
                                "The header alone, from a station in the south and west.",
                                Content.fisb(new Position(-33.5, -70.25), new byte[0])),
                        new Vector(
                                        "fisb-longest",
                                        "G.4",
                                        "215 bytes, which hold the first segment of a long forecast.",
                                        Content.fisb(station, segment.toFrame().toBytes()))
                                .withFec())
                .forEach(vector -> vectors.add(vector.on(HDR).restingOn(Reading.FISB_BYTES, Reading.ROUNDING)));
        return vectors;
    }

    static Content targets(int count) {
        return Content.uplink(IntStream.rangeClosed(1, count)
                .mapToObj(i -> Map.entry(
                        new Address(Address.TABLE_RANDOM, 0x100 * count + i),
                        GLIDER.with(Value.ALT_HAE_M, 1000 + 100 * i)))
                .toList());
    }

    private static Apdu report(String type, String text) {
        return new TextReport(type, "ZZZZ", "011150Z", text).toApdu(ProductTime.of(11, 50));
    }

    private static List<Vector> opaquePayloads() {
        Content remoteId = Content.opaque(RemoteId.TYPE, "ADS-L TEST ONLY".getBytes(US_ASCII));
        Content diagnostics = Content.opaque(
                OgnDiagnostics.TYPE,
                OgnDiagnostics.ofText(OgnDiagnostics.Item.MODEL, "TEST VECTOR").toBytes());
        List<Vector> vectors = new ArrayList<>();
        for (Channel channel : Channel.values()) {
            vectors.add(new Vector(
                            nameOn("remote-id", channel),
                            "G.5",
                            "Bytes that stand in for a drone's identification.",
                            remoteId)
                    .on(channel)
                    .restingOn(Reading.OPAQUE_PAYLOAD));
            vectors.add(new Vector(
                            nameOn("ogn-diagnostics", channel), "F.2.1", "An OGN tracker names its model.", diagnostics)
                    .on(channel)
                    .restingOn(Reading.OPAQUE_PAYLOAD));
        }
        return vectors;
    }

    static String nameOn(String name, Channel channel) {
        return name + "-" + channel.name().toLowerCase(Locale.ROOT);
    }
}
