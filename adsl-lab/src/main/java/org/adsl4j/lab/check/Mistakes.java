package org.adsl4j.lab.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.adsl4j.protocol.Fault;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.coding.Crc8;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.coding.ReedSolomon;
import org.adsl4j.protocol.coding.Xxtea;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.radio.analysis.PayloadOdds;

/** Tries the usual mistakes on bytes that make no packet, or no sense, and names the one that fits. */
final class Mistakes {
    /** Random bytes reach this about once in 16,000 tries. */
    private static final double CONVINCING_BITS = 14;

    private static final ReedSolomon OLDER_CODE = new ReedSolomon(0x187, 120, 1);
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

    private Mistakes() {}

    /** For what follows the sync word, or on LDR the fixed header. It may run on past the frame. */
    static Optional<Fault> inFrame(byte[] frame, boolean hasLengthByte) {
        int start = hasLengthByte ? 1 : 0;
        int length = hasLengthByte ? frame[0] & 0xFF : Math.min(frame.length, Frame.LDR_PACKET_BYTES);
        if (length >= Packet.MIN_BYTES && start + length <= frame.length) {
            byte[] packet = Arrays.copyOfRange(frame, start, start + length);
            int end = length - Crc24.BYTES;
            int crc = (packet[end] & 0xFF) << 16 | (packet[end + 1] & 0xFF) << 8 | (packet[end + 2] & 0xFF);
            if (Crc24.of(packet, end) == crc) {
                return Optional.empty();
            } else if (Crc24.of(packet, end) == Integer.reverseBytes(crc) >>> 8) {
                return fault("E.3.1", "the CRC is sent low byte first; it is the one field that goes high byte first");
            } else if (hasLengthByte && Crc24.of(frame, 1 + end) == crc) {
                return fault("E.3.1", "the CRC covers the length byte, which it must leave out");
            } else if (Crc24.of(Arrays.copyOfRange(packet, 1, end), end - 1) == crc) {
                return fault("E.3.1", "the CRC leaves out the network header, which it must cover");
            } else if (end % 4 == 1
                    && Crc24.of(
                                    Bits.join(
                                            new byte[] {packet[0]},
                                            descrambled(Arrays.copyOfRange(packet, 1, end), Xxtea.SCRAMBLER)),
                                    end)
                            == crc) {
                return fault("D.2", "the CRC is computed before scrambling; it must cover the scrambled data");
            } else if (length > ReedSolomon.PARITY_BYTES + Message.HEADER_BYTES
                    && OLDER_CODE.correct(packet).isPresent()) {
                return fault(
                        "E.3.2",
                        "the parity has the older Reed-Solomon parameters (field 0x187, first root 120, step 1)");
            }
        }
        boolean lacksLength = hasLengthByte
                && IntStream.iterate(12, bytes -> bytes <= Math.min(frame.length, 64), bytes -> bytes + 4)
                        .anyMatch(bytes -> Packet.decode(Arrays.copyOf(frame, bytes))
                                .fault()
                                .isEmpty());
        return lacksLength
                ? fault("D.1.1", "the length byte is missing: the packet follows the sync word directly")
                : Optional.empty();
    }

    /** For an LDR frame from its fixed header on. Receivers that test the CRC-8 first drop such a packet. */
    static Optional<Fault> inCrc8(byte[] frame) {
        int start = Framing.ldrHeader().length;
        int end = start + Frame.LDR_PACKET_BYTES;
        return frame.length > end && Crc8.of(Arrays.copyOfRange(frame, start, end), end - start) != (frame[end] & 0xFF)
                ? fault("D.1.2", "the CRC-8 is wrong; it covers the 24 bytes of the packet")
                : Optional.empty();
    }

    /** For a packet whose parity holds. */
    static Optional<Fault> inContent(Packet packet) {
        byte[] data = Arrays.copyOfRange(
                packet.toBytes(), 1, packet.length() - packet.header().parity().bytes());
        double asSent = packet.clearData().toOptional().map(Mistakes::sense).orElse(Double.NEGATIVE_INFINITY);
        if (data.length % 4 != 0 || data.length < 8 || packet.header().isEncrypted() || asSent > CONVINCING_BITS / 2) {
            return Optional.empty();
        }
        Predicate<byte[]> fits = clear -> sense(clear) > Math.max(0, asSent) + CONVINCING_BITS;
        if (packet.header().keyIndex() == NetworkHeader.KEY_NONE
                ? fits.test(descrambled(data, Xxtea.SCRAMBLER))
                : fits.test(data)) {
            return fault(
                    "E.1.3",
                    packet.header().keyIndex() == NetworkHeader.KEY_NONE
                            ? "the data is scrambled, but the key index is 3"
                            : "the data is not scrambled, but the key index is 0");
        } else if (fits.test(swapped(descrambled(swapped(data), Xxtea.SCRAMBLER)))) {
            return fault("E.2", "the data is scrambled as big-endian words; they are little-endian");
        }
        for (int rounds : new int[] {8, 32, 6 + 52 / (data.length / 4)}) {
            if (fits.test(descrambled(data, Xxtea.SCRAMBLER.withRounds(rounds)))) {
                return fault("E.2", "the data is scrambled with " + rounds + " rounds, not 6");
            }
        }
        return Optional.empty();
    }

    /** Zeros read well either way, so the margin is smaller than for garbled data; a sender's median has to show it. */
    static boolean isPackedFromTopBit(Traffic traffic) {
        double asSent = sense(Message.of(Address.icao(1), traffic).toBytes());
        double otherwise =
                sense(Message.of(Address.icao(1), fromTopBit(traffic.toBytes())).toBytes());
        return otherwise > Math.max(CONVINCING_BITS, asSent + CONVINCING_BITS / 2);
    }

    /** Only the fields' values count, as the sender's own table may be garbled with them. */
    private static double sense(byte[] clear) {
        return Message.decode(clear, Payload.NEWEST_VERSION)
                .toOptional()
                .filter(message -> message.payload() instanceof Traffic || message.payload() instanceof Status)
                .map(message -> PayloadOdds.bitsOf(message.payload()))
                .orElse(Double.NEGATIVE_INFINITY);
    }

    private static Traffic fromTopBit(byte[] payload) {
        Traffic.Builder traffic = Traffic.builder();
        TRAFFIC_FIELDS.forEach(field -> traffic.code(
                field,
                Field.fromTopAt(field.offset(), field.width(), field.name(), field.clause())
                        .read(payload)));
        return traffic.build();
    }

    private static byte[] descrambled(byte[] data, Xxtea cipher) {
        byte[] clear = data.clone();
        cipher.decrypt(clear);
        return clear;
    }

    private static byte[] swapped(byte[] words) {
        byte[] swapped = new byte[words.length];
        IntStream.range(0, words.length).forEach(i -> swapped[i] = words[i ^ 3]);
        return swapped;
    }

    private static Optional<Fault> fault(String clause, String cause) {
        return Optional.of(new Fault(clause, cause));
    }
}
