package org.adsl4j.lab.check;

import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.adsl4j.formats.chip.Dump;
import org.adsl4j.formats.chip.Dump.Form;
import org.adsl4j.formats.json.LogEntry;
import org.adsl4j.lab.check.FrameMistakes.Found;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.Fault;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.coding.Crc8;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.UnknownPayload;

/**
 * Tries the mistakes that first firmware makes on bytes that make no packet, or no sense, and names those that fit. Wrong
 * units show only as the aircraft moves, so one instance is given an input's packets in order, each once, and from one
 * thread at a time.
 */
public final class Mistakes {
    static final List<Field> TRAFFIC_FIELDS = List.of(
            Traffic.TIMESTAMP,
            Traffic.FLIGHT_STATE,
            Traffic.CATEGORY,
            Traffic.EMERGENCY,
            Traffic.LATITUDE,
            Traffic.LONGITUDE,
            Traffic.SPEED,
            Traffic.ALTITUDE,
            Traffic.CLIMB,
            Traffic.TRACK,
            Traffic.SOURCE_INTEGRITY,
            Traffic.DESIGN_ASSURANCE,
            Traffic.NAVIGATION_INTEGRITY,
            Traffic.HORIZONTAL_ACCURACY,
            Traffic.VERTICAL_ACCURACY,
            Traffic.VELOCITY_ACCURACY,
            Traffic.RESERVED);

    private static final Fault WRONG_CRC8 =
            new Fault("D.1.2", "the CRC-8 is wrong; it covers the 24 bytes of the packet");
    private static final Fault NO_LENGTH =
            new Fault("D.1.1", "the length byte is missing: the packet follows the sync word directly");

    private final ValueMistakes values = new ValueMistakes();

    /** A packet as it was meant, and the frame in which it was found. */
    private record Mended(Packet packet, Found found) {}

    /** For a line of a log, whether or not it holds a packet. It is empty if the line is sound, or if no mistake fits. */
    public Optional<Diagnosis> in(LogEntry entry) {
        return diagnose(HexFormat.of().parseHex(entry.hex()), entry.report().map(Report::packet), entry.time());
    }

    /** For a packet that a receiver has read. */
    public Optional<Diagnosis> in(Report report) {
        return diagnose(
                report.packet().toBytes(),
                Optional.of(report.packet()),
                report.reception().time());
    }

    /** For bytes that no mistake explains: the packet that they would be, if only their CRC were wrong. Any field may be false. */
    public static Optional<Packet> withRightCrc(LogEntry entry) {
        byte[] bytes = Dump.of(HexFormat.of().parseHex(entry.hex())).get(0).bytes();
        // A packet with a CRC is whole words long, so one byte more is its length.
        int start = bytes.length % 4;
        return start > 1 || bytes.length - start < Packet.MIN_BYTES
                ? Optional.empty()
                : ParityMistakes.sealed(Arrays.copyOfRange(bytes, start, bytes.length - Crc24.BYTES), Parity.CRC);
    }

    /** Leaves out what {@link #in(Report)} will find, if receivers take the line's packet. */
    Optional<Diagnosis> inBuffer(LogEntry entry) {
        Optional<Packet> sound = entry.report().map(Report::packet).filter(Mistakes::isSound);
        if (sound.isEmpty()) {
            return in(entry).filter(found -> !found.isReadAsSent());
        }
        byte[] buffer = HexFormat.of().parseHex(entry.hex());
        return sound.filter(packet -> hasWrongCrc8(buffer))
                .map(packet -> new Diagnosis(List.of(WRONG_CRC8), packet, inFormOf(buffer, packet), true));
    }

    private Optional<Diagnosis> diagnose(byte[] buffer, Optional<Packet> read, Optional<Instant> time) {
        Optional<Guess<Mended>> mended = read.filter(Mistakes::isSound).isPresent()
                ? Optional.empty()
                : likeliest(FrameMistakes.inBuffer(buffer).stream()).filter(guess -> guess.count() > 0);
        Optional<Guess<Packet>> packet = mended.map(guess -> guess.with(guess.value().packet))
                .or(() -> read.map(
                        sent -> hasWrongCrc8(buffer) ? new Guess<>(sent, List.of(WRONG_CRC8)) : Guess.right(sent)));
        return packet.map(guess -> guess.then(inValues(guess.value(), time)))
                .filter(guess -> guess.count() > 0)
                .map(guess -> new Diagnosis(
                        guess.mistakes(), guess.value(), inFormOf(buffer, guess.value()), mended.isEmpty()));
    }

    /** A packet in hex, framed as the one in a buffer is. */
    private static String inFormOf(byte[] buffer, Packet packet) {
        return HexFormat.of()
                .formatHex(likeliest(FrameMistakes.inBuffer(buffer).stream())
                        .map(frame -> frame.value().found.framed(packet))
                        .orElse(packet.toBytes()));
    }

    private Guess<Packet> inValues(Packet packet, Optional<Instant> time) {
        return packet.message()
                .toOptional()
                .filter(message -> message.payload() instanceof Traffic && !message.isRelayed())
                .flatMap(message -> values.in(message, time))
                .flatMap(clear -> rebuilt(packet.header(), clear.value()).map(clear::with))
                .orElse(Guess.right(packet));
    }

    /** For what follows the sync word in a burst, or on LDR the fixed header. It may run on past the frame. */
    static Optional<Fault> inFrame(byte[] frame, boolean hasLengthByte) {
        return likeliest(FrameMistakes.in(frame, hasLengthByte ? Form.BYTES : Form.LDR).stream()
                        .map(guess -> hasLengthByte && !guess.value().hasLength()
                                ? new Guess<>(frame, List.of(NO_LENGTH)).then(guess)
                                : guess))
                .filter(guess -> guess.count() > 0)
                .map(guess -> Diagnosis.asOne(guess.mistakes()));
    }

    /** For an LDR frame from its fixed header on. Receivers that test the CRC-8 first drop such a packet. */
    static Optional<Fault> inCrc8(byte[] frame) {
        return lacksCrc8(Arrays.copyOfRange(frame, Framing.ldrHeader().length, frame.length))
                ? Optional.of(WRONG_CRC8)
                : Optional.empty();
    }

    /** For the scrambling of a packet whose parity holds. */
    static Optional<Fault> inContent(Packet packet) {
        byte[] data = Arrays.copyOfRange(
                packet.toBytes(), 1, packet.length() - packet.header().parity().bytes());
        return data.length % 4 != 0 || data.length < 8
                ? Optional.empty()
                : ContentMistakes.inScrambling(packet.header(), data).map(guess -> Diagnosis.asOne(guess.mistakes()));
    }

    /** Zeros read well either way, so the margin is smaller than for garbled data; a sender's median has to show it. */
    static boolean isPackedFromTopBit(Traffic traffic) {
        double asSent =
                ContentMistakes.sense(Message.of(Address.icao(1), traffic).toBytes());
        double otherwise = ContentMistakes.sense(
                Message.of(Address.icao(1), ContentMistakes.fromTopBit(traffic)).toBytes());
        return otherwise > Math.max(ContentMistakes.CONVINCING_BITS, asSent + ContentMistakes.CONVINCING_BITS / 2);
    }

    private static boolean hasWrongCrc8(byte[] buffer) {
        return Dump.of(buffer).stream().anyMatch(dump -> dump.form() == Form.LDR && lacksCrc8(dump.bytes()));
    }

    private static boolean lacksCrc8(byte[] bytes) {
        int end = Frame.LDR_PACKET_BYTES;
        return bytes.length > end && Crc8.of(bytes, end) != (bytes[end] & 0xFF);
    }

    private static boolean isSound(Packet packet) {
        return packet.header().version() <= Payload.NEWEST_VERSION
                && packet.payload(Payload.class)
                        .filter(payload -> !(payload instanceof UnknownPayload))
                        .isPresent()
                && inContent(packet).isEmpty();
    }

    /**
     * The parity alone proves one mistake at the stated length. Beyond that so much is tried that random bytes would pass
     * too often, so the packet must also make sense.
     */
    private static Optional<Guess<Mended>> likeliest(Stream<Guess<Found>> frames) {
        return frames.flatMap(frame -> withContent(frame).stream())
                .filter(guess -> isSound(guess.value().packet)
                        || (guess.count() <= 1
                                && guess.value().found.isAtStatedEnd()
                                && guess.value().packet.header().version() <= Payload.NEWEST_VERSION))
                .min(Comparator.comparing((Guess<Mended> guess) -> !isSound(guess.value().packet))
                        .thenComparingInt(Guess::count));
    }

    private static Optional<Guess<Mended>> withContent(Guess<Found> frame) {
        Found found = frame.value();
        byte[] content = found.content();
        NetworkHeader header = NetworkHeader.of(content[0]);
        return ContentMistakes.inScrambling(header, Arrays.copyOfRange(content, 1, content.length))
                .flatMap(clear -> rebuilt(header, clear.value()).map(clear::with))
                .or(() -> ParityMistakes.sealed(content, found.parity()).map(Guess::right))
                .map(meant -> frame.then(meant).with(new Mended(meant.value(), found)));
    }

    private static Optional<Packet> rebuilt(NetworkHeader header, byte[] clear) {
        byte[] data = header.keyIndex() == NetworkHeader.KEY_NONE ? clear : ContentMistakes.scrambled(clear);
        return ParityMistakes.sealed(Bits.join(new byte[] {header.toByte()}, data), header.parity());
    }
}
