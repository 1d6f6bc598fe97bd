package org.adsl4j.lab.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.coding.ReedSolomon;
import org.adsl4j.protocol.coding.Xxtea;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;

/** The wrong ways to compute a packet's parity. */
final class ParityMistakes {
    private static final String CRC = "E.3.1";
    private static final int ONES = 0xFFFFFF;
    private static final int POLYNOMIAL = 0xFFF409;
    private static final ReedSolomon OLDER_CODE = new ReedSolomon(0x187, 120, 1);

    private record Register(int polynomial, int start, int finalXor) {
        int crcOf(byte[] bytes) {
            int crc = start;
            for (byte next : bytes) {
                crc ^= (next & 0xFF) << 16;
                for (int bit = 0; bit < Byte.SIZE; bit++) {
                    crc = ((crc << 1) ^ ((crc & 0x800000) == 0 ? 0 : polynomial)) & ONES;
                }
            }
            return crc ^ finalXor;
        }
    }

    private static final List<Guess<Register>> REGISTERS = List.of(
            Guess.right(new Register(POLYNOMIAL, 0, 0)),
            startingAt(ONES),
            startingAt(0xB704CE),
            startingAt(0x555555),
            startingAt(0xFFFF),
            Guess.wrong(new Register(POLYNOMIAL, 0, ONES), CRC, "the CRC is inverted at the end; it is sent as it is"),
            Guess.wrong(
                    new Register(POLYNOMIAL, ONES, ONES),
                    CRC,
                    "the CRC has the start value 0xFFFFFF and is inverted at the end; it starts at 0 and is sent as it is"),
            Guess.wrong(
                    new Register(0x864CFB, 0xB704CE, 0),
                    CRC,
                    "the CRC is OpenPGP's CRC-24; the polynomial is 0xFFF409 and the start value is 0"),
            Guess.wrong(new Register(0x864CFB, 0, 0), CRC, "the CRC has the polynomial 0x864CFB, not 0xFFF409"));

    private static final List<Guess<IntUnaryOperator>> ORDERS = List.of(
            Guess.right(crc -> crc),
            Guess.wrong(
                    crc -> Integer.reverseBytes(crc) >>> 8,
                    CRC,
                    "the CRC is sent low byte first; it is the one field that goes high byte first"));

    private ParityMistakes() {}

    /** Each way in which the parity fits, with the header and data that it protects. */
    static List<Guess<byte[]>> in(byte[] packet, byte lengthByte, Parity parity) {
        return parity == Parity.CRC
                ? inCrc(packet, lengthByte)
                : inFec(packet).stream().toList();
    }

    /** The packet of this header and data. */
    static Optional<Packet> sealed(byte[] content, Parity parity) {
        byte[] packet = Arrays.copyOf(content, content.length + parity.bytes());
        if (parity == Parity.CRC) {
            Crc24.append(packet);
        } else {
            ReedSolomon.STANDARD.append(packet);
        }
        return Packet.decode(packet).toOptional();
    }

    private static Optional<Guess<byte[]>> inFec(byte[] packet) {
        return ReedSolomon.STANDARD
                .correct(packet)
                .map(Guess::right)
                .or(
                        () -> OLDER_CODE
                                .correct(packet)
                                .map(
                                        word -> Guess.wrong(
                                                word,
                                                "E.3.2",
                                                "the parity has the older Reed-Solomon parameters (field 0x187, first root 120, step 1)")))
                .filter(word -> NetworkHeader.of(word.value()[0]).parity() == Parity.FEC)
                .map(word -> word.with(Arrays.copyOf(word.value(), packet.length - ReedSolomon.PARITY_BYTES)));
    }

    private static List<Guess<byte[]>> inCrc(byte[] packet, byte lengthByte) {
        int end = packet.length - Crc24.BYTES;
        int sent = (packet[end] & 0xFF) << 16 | (packet[end + 1] & 0xFF) << 8 | (packet[end + 2] & 0xFF);
        byte[] content = Arrays.copyOf(packet, end);
        List<Guess<byte[]>> fits = new ArrayList<>();
        for (Guess<byte[]> range : ranges(content, lengthByte)) {
            for (Guess<Register> register : REGISTERS) {
                int crc = register.value().crcOf(range.value());
                for (Guess<IntUnaryOperator> order : ORDERS) {
                    if (order.value().applyAsInt(crc) == sent) {
                        fits.add(order.then(register).then(range).with(content));
                    }
                }
            }
        }
        return fits;
    }

    private static List<Guess<byte[]>> ranges(byte[] content, byte lengthByte) {
        byte[] length = {lengthByte};
        byte[] sync = {(byte) (Channel.M1.syncWord() >> 8), (byte) Channel.M1.syncWord()};
        byte[] data = Arrays.copyOfRange(content, 1, content.length);
        byte[] clear = data.clone();
        Xxtea.SCRAMBLER.decrypt(clear);
        List<Guess<byte[]>> ranges = new ArrayList<>();
        for (Guess<byte[]> covered : List.of(
                Guess.right(data),
                Guess.wrong(clear, "D.2", "the CRC is computed before scrambling; it must cover the scrambled data"))) {
            byte[] whole = Bits.join(new byte[] {content[0]}, covered.value());
            List.of(
                            Guess.right(whole),
                            Guess.wrong(
                                    Bits.join(length, whole),
                                    CRC,
                                    "the CRC covers the length byte, which it must leave out"),
                            Guess.wrong(
                                    Bits.join(sync, length, whole),
                                    CRC,
                                    "the CRC covers the sync word and the length byte, which it must leave out"),
                            Guess.wrong(
                                    covered.value(), CRC, "the CRC leaves out the network header, which it must cover"),
                            Guess.wrong(
                                    Arrays.copyOf(whole, whole.length - 1),
                                    CRC,
                                    "the CRC leaves out the last byte of the data, which it must cover"),
                            Guess.wrong(
                                    Arrays.copyOf(whole, whole.length + Crc24.BYTES),
                                    CRC,
                                    "the CRC covers its own three bytes as zeros; it must end with the data"))
                    .forEach(range -> ranges.add(covered.then(range)));
        }
        return ranges;
    }

    private static Guess<Register> startingAt(int start) {
        return Guess.wrong(
                new Register(POLYNOMIAL, start, 0),
                CRC,
                "the CRC has the start value 0x%06X; it must start at 0".formatted(start));
    }
}
