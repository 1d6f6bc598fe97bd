package org.adsl4j.lab.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.adsl4j.formats.chip.Dump;
import org.adsl4j.formats.chip.Dump.Form;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Manchester;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.network.SignatureBlock;

/** Searches bytes for a packet, under the wrong ways to code its bits, to count its length and to compute its parity. */
final class FrameMistakes {
    /** A longer packet is sought only where the length byte or the end of the bytes says that it ends. */
    private static final int LONGEST_SOUGHT_BYTES = 64;

    /** Longer than any chip's buffer, or any burst. */
    private static final int MOST_BYTES = 1024;

    private static final Guess<UnaryOperator<byte[]>> INVERTED = Guess.undoneBy(
            FrameMistakes::inverted,
            "C.2.1",
            "the Manchester coding is inverted, and so is every bit: a 1 must be sent as 01");
    private static final Guess<UnaryOperator<byte[]>> REVERSED = Guess.undoneBy(
            ContentMistakes::bitsReversed, "B.3", "the bits of each byte are reversed; the top bit is sent first");

    /**
     * A packet's header and data, and how they were framed.
     *
     * @param isAtStatedEnd whether it ends where the length byte, or else the bytes themselves, say that it does
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Found(byte[] content, Parity parity, Form form, boolean hasLength, boolean isAtStatedEnd) {
        /** A packet in the same frame. */
        byte[] framed(Packet packet) {
            byte[] bytes = form == Form.LDR || hasLength
                    ? Framing.wrap(form == Form.LDR ? Channel.LDR : Channel.M1, packet.toBytes())
                    : packet.toBytes();
            return form == Form.CHIPS ? Bits.pack(Manchester.encode(bytes), 0, 2 * bytes.length) : bytes;
        }
    }

    private FrameMistakes() {}

    /** For a buffer in any of the forms of {@link Dump}. A mistake may have been made before or after its head was added. */
    static List<Guess<Found>> inBuffer(byte[] buffer) {
        List<Guess<Found>> found = new ArrayList<>();
        for (Guess<byte[]> recoded : buffer.length > MOST_BYTES ? List.<Guess<byte[]>>of() : recodings(buffer)) {
            for (Dump dump : Dump.of(recoded.value())) {
                boolean isWholeBuffer = dump.bytes().length == buffer.length;
                if (recoded.count() == 0 || !isWholeBuffer) {
                    in(dump.bytes(), dump.form()).stream()
                            .map(recoded::then)
                            .filter(guess ->
                                    guess.mistakes().stream().distinct().count() == guess.count())
                            .forEach(found::add);
                }
            }
        }
        return found;
    }

    /** For what follows the sync word, or LDR's fixed header. It may run on past the packet. */
    static List<Guess<Found>> in(byte[] frame, Form form) {
        List<Guess<Found>> found = new ArrayList<>();
        for (Guess<byte[]> recoded : recodings(frame)) {
            byte[] bytes = recoded.value();
            for (int start = 0; start <= (form == Form.LDR ? 0 : 1) && start < bytes.length; start++) {
                // A radio chip that adds the length byte itself gets it right.
                search(bytes, start, start == 0 ? 0 : frame[0], form).forEach(guess -> found.add(recoded.then(guess)));
            }
        }
        return found;
    }

    private static List<Guess<Found>> search(byte[] bytes, int start, byte lengthAsSent, Form form) {
        List<Guess<Found>> found = new ArrayList<>();
        int room = bytes.length - start;
        int signatureBytes = form == Form.CHIPS ? SignatureBlock.BYTES / 2 : SignatureBlock.BYTES;
        NetworkHeader header = NetworkHeader.of(bytes[start]);
        for (int length : Dump.legalLengths(header.parity(), room).toArray()) {
            int counted = start == 0 || (lengthAsSent & 0xFF) == length ? length : bytes[0] & 0xFF;
            boolean endsTheBytes = length == room || (header.signed() && length == room - signatureBytes);
            boolean isAtStatedEnd =
                    form == Form.LDR ? length == Frame.LDR_PACKET_BYTES : start == 0 ? endsTheBytes : counted == length;
            if (length <= LONGEST_SOUGHT_BYTES || isAtStatedEnd || endsTheBytes) {
                for (Guess<byte[]> fit : ParityMistakes.in(
                        Arrays.copyOfRange(bytes, start, start + length), (byte) counted, header.parity())) {
                    found.add(lengthMistake(counted, length, header.parity())
                            .then(fit)
                            .with(new Found(fit.value(), header.parity(), form, start > 0, isAtStatedEnd)));
                }
            }
        }
        return found;
    }

    private static Guess<Integer> lengthMistake(int counted, int length, Parity parity) {
        if (counted == length) {
            return Guess.right(length);
        }
        String reason = "";
        if (counted == length + 1) {
            reason = ": it counts itself";
        } else if (counted == length - 1) {
            reason = ": it leaves out the network header";
        } else if (counted == length - parity.bytes()) {
            reason = ": it leaves out the parity";
        } else if (counted == length - parity.bytes() - 1) {
            reason = ": it leaves out the network header and the parity";
        } else if (counted == 2 * length || counted == 2 * length + 2) {
            reason = ": it counts the bytes after Manchester coding";
        } else if (counted == length + SignatureBlock.BYTES) {
            reason = ": it counts the signature";
        }
        return Guess.wrong(
                length,
                "D.1.1",
                "the length byte is " + counted + ", but header, data and parity have " + length + " bytes" + reason);
    }

    private static List<Guess<byte[]>> recodings(byte[] bytes) {
        Guess<byte[]> sent = Guess.right(bytes);
        return List.of(
                sent,
                sent.undo(INVERTED),
                sent.undo(REVERSED),
                sent.undo(INVERTED).undo(REVERSED));
    }

    private static byte[] inverted(byte[] bytes) {
        byte[] inverted = new byte[bytes.length];
        IntStream.range(0, bytes.length).forEach(i -> inverted[i] = (byte) ~bytes[i]);
        return inverted;
    }
}
