package org.adsl4j.lab.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.coding.Xxtea;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.adsl4j.radio.analysis.PayloadOdds;

/** Wrong scrambling and packing. They leave the parity right, so they are told by how much sense the values make. */
final class ContentMistakes {
    /** Random bytes reach this about once in 16,000 tries. */
    static final double CONVINCING_BITS = 14;

    /** Some dozens of mistakes are tried at each step, and each is another chance for random bytes. */
    private static final double BITS_A_MISTAKE = 6;

    /** The odds take the sender for an ordinary one. */
    private static final double RARE_SENDER_BITS = 8;

    private static final int MOST_ROUNDS = 32;

    private static final List<Guess<UnaryOperator<Traffic>>> LAYOUTS = layouts();

    private ContentMistakes() {}

    /** The clear data that was meant, if other scrambling makes much more sense of it than the header's. */
    static Optional<Guess<byte[]>> inScrambling(NetworkHeader header, byte[] data) {
        double asSent = sense(header.keyIndex() == NetworkHeader.KEY_NONE ? data : descrambled(data, Xxtea.SCRAMBLER));
        if (header.isEncrypted() || asSent > CONVINCING_BITS / 2) {
            return Optional.empty();
        }
        return best(
                unscramblings(header, data).flatMap(clear -> Stream.concat(Stream.of(clear), repackings(clear))),
                CONVINCING_BITS + Math.max(0, asSent));
    }

    /** The same for the order of the fields in clear data. */
    static Optional<Guess<byte[]>> inLayout(byte[] clear) {
        return best(repackings(Guess.right(clear)), CONVINCING_BITS + Math.max(0, sense(clear)));
    }

    /** The ways to put Traffic's fields into the wrong places. */
    static List<Guess<UnaryOperator<Traffic>>> wrongLayouts() {
        return LAYOUTS;
    }

    /** In bits: how much likelier this clear data is from a sender than from noise. */
    static double sense(byte[] clear) {
        if (clear[0] != Traffic.TYPE && clear[0] != Status.TYPE && clear[0] != TrafficUplink.TYPE) {
            return Double.NEGATIVE_INFINITY;
        }
        return Message.decode(clear, Payload.NEWEST_VERSION)
                .toOptional()
                .map(message ->
                        PayloadOdds.bitsOf(message.payload()) - (isRare(message.sender()) ? RARE_SENDER_BITS : 0))
                .orElse(Double.NEGATIVE_INFINITY);
    }

    static Traffic fromTopBit(Traffic sent) {
        byte[] payload = sent.toBytes();
        Traffic.Builder traffic = Traffic.builder();
        Mistakes.TRAFFIC_FIELDS.forEach(field -> traffic.code(
                field,
                Field.fromTopAt(field.offset(), field.width(), field.name(), field.clause())
                        .read(payload)));
        return traffic.build();
    }

    static byte[] bitsReversed(byte[] bytes) {
        byte[] reversed = new byte[bytes.length];
        IntStream.range(0, bytes.length).forEach(i -> reversed[i] = (byte) (Integer.reverse(bytes[i]) >>> 24));
        return reversed;
    }

    static Optional<Traffic> trafficIn(byte[] clear) {
        return clear[0] == Traffic.TYPE
                ? Message.decode(clear, Payload.NEWEST_VERSION)
                        .toOptional()
                        .flatMap(message -> message.payload(Traffic.class))
                : Optional.empty();
    }

    static byte[] withTraffic(byte[] clear, Traffic traffic) {
        return Bits.join(Arrays.copyOf(clear, Message.HEADER_BYTES), traffic.toBytes());
    }

    private static boolean isRare(Address sender) {
        return sender.hasReservedTable() || sender.manufacturerPage().orElse(0) > 1;
    }

    private static Optional<Guess<byte[]>> best(Stream<Guess<byte[]>> guesses, double leastBits) {
        return guesses.filter(guess -> guess.count() > 0 && score(guess) > leastBits)
                .max(Comparator.comparingDouble(ContentMistakes::score));
    }

    private static double score(Guess<byte[]> clear) {
        return sense(clear.value()) - BITS_A_MISTAKE * clear.count();
    }

    private static Stream<Guess<byte[]>> unscramblings(NetworkHeader header, byte[] data) {
        boolean saysClear = header.keyIndex() == NetworkHeader.KEY_NONE;
        Guess<byte[]> scrambled = saysClear
                ? Guess.wrong(data, "E.1.3", "the data is scrambled, but the key index is 3")
                : Guess.right(data);
        List<Guess<byte[]>> guesses = new ArrayList<>();
        guesses.add(
                saysClear
                        ? Guess.right(data)
                        : Guess.wrong(data, "E.1.3", "the data is not scrambled, but the key index is 0"));
        for (Guess<UnaryOperator<byte[]>> order : wordOrders()) {
            for (Guess<UnaryOperator<byte[]>> cipher : ciphers()) {
                guesses.add(scrambled.undo(order).undo(cipher).undo(Guess.right(order.value())));
            }
        }
        byte[] once = descrambled(data, Xxtea.SCRAMBLER);
        return Stream.concat(
                guesses.stream(),
                Stream.of(
                        Guess.wrong(
                                descrambled(bigEndian(data), Xxtea.SCRAMBLER),
                                "E.2",
                                "the scrambled words are sent big-endian; they are little-endian"),
                        Guess.wrong(
                                descrambled(backwards(data), Xxtea.SCRAMBLER),
                                "E.2",
                                "the scrambled words are sent in reverse order, the last word first"),
                        Guess.wrong(
                                bigEndian(once),
                                "E.2",
                                "the data is read as big-endian words for scrambling; they are little-endian"),
                        Guess.wrong(
                                bitsReversed(once),
                                "B.3",
                                "the bits of each byte of the data are reversed before scrambling")));
    }

    /** Each undoes itself. */
    private static List<Guess<UnaryOperator<byte[]>>> wordOrders() {
        return List.of(
                Guess.right(UnaryOperator.identity()),
                Guess.undoneBy(
                        ContentMistakes::bigEndian,
                        "E.2",
                        "the data is scrambled as big-endian words; they are little-endian"),
                Guess.undoneBy(
                        ContentMistakes::backwards,
                        "E.2",
                        "the data is scrambled with its words in reverse order, the last word first"));
    }

    private static List<Guess<UnaryOperator<byte[]>>> ciphers() {
        List<Guess<UnaryOperator<byte[]>>> ciphers = new ArrayList<>();
        ciphers.add(Guess.right(data -> descrambled(data, Xxtea.SCRAMBLER)));
        ciphers.add(Guess.undoneBy(
                data -> descrambled(descrambled(data, Xxtea.SCRAMBLER), Xxtea.SCRAMBLER),
                "E.2",
                "the data is scrambled twice; once is right"));
        ciphers.add(Guess.undoneBy(
                ContentMistakes::scrambled,
                "E.2",
                "the data is descrambled where it must be scrambled: the cipher runs backwards"));
        IntStream.concat(IntStream.rangeClosed(1, MOST_ROUNDS), IntStream.of(2 * MOST_ROUNDS))
                .filter(rounds -> rounds != 6)
                .forEach(rounds -> ciphers.add(Guess.undoneBy(
                        data -> descrambled(data, Xxtea.SCRAMBLER.withRounds(rounds)),
                        "E.2",
                        "the data is scrambled with " + rounds + (rounds == 1 ? " round" : " rounds") + ", not 6")));
        return ciphers;
    }

    private static Stream<Guess<byte[]>> repackings(Guess<byte[]> clear) {
        return trafficIn(clear.value()).stream()
                .flatMap(sent -> LAYOUTS.stream().map(layout -> clear.with(sent).undo(layout)))
                .map(meant -> meant.with(withTraffic(clear.value(), meant.value())));
    }

    private static List<Guess<UnaryOperator<Traffic>>> layouts() {
        return List.of(
                Guess.undoneBy(
                        ContentMistakes::fromTopBit,
                        "B.3",
                        "the fields are packed from the top bit; each begins at the lowest free bit of a byte"),
                swapped(Traffic.TIMESTAMP, Traffic.FLIGHT_STATE),
                swapped(Traffic.CATEGORY, Traffic.EMERGENCY),
                swapped(Traffic.LATITUDE, Traffic.LONGITUDE),
                swapped(Traffic.SPEED, Traffic.ALTITUDE),
                swapped(Traffic.CLIMB, Traffic.TRACK));
    }

    private static Guess<UnaryOperator<Traffic>> swapped(Field first, Field second) {
        List<Field> order = new ArrayList<>(Mistakes.TRAFFIC_FIELDS);
        Collections.swap(order, order.indexOf(first), order.indexOf(second));
        return Guess.undoneBy(
                sent -> {
                    Traffic.Builder traffic = Traffic.builder();
                    byte[] payload = sent.toBytes();
                    int offset = 0;
                    for (Field field : order) {
                        traffic.code(
                                field, field.shifted(offset - field.offset()).read(payload));
                        offset += field.width();
                    }
                    return traffic.build();
                },
                "G.1",
                "the fields " + first.name() + " and " + second.name() + " are swapped; " + first.name()
                        + " comes first");
    }

    static byte[] scrambled(byte[] clear) {
        byte[] data = clear.clone();
        Xxtea.SCRAMBLER.encrypt(data);
        return data;
    }

    private static byte[] descrambled(byte[] data, Xxtea cipher) {
        byte[] clear = data.clone();
        cipher.decrypt(clear);
        return clear;
    }

    private static byte[] bigEndian(byte[] words) {
        byte[] swapped = new byte[words.length];
        IntStream.range(0, words.length).forEach(i -> swapped[i] = words[i ^ 3]);
        return swapped;
    }

    private static byte[] backwards(byte[] words) {
        byte[] reversed = new byte[words.length];
        IntStream.range(0, words.length).forEach(i -> reversed[i] = words[(words.length - 1 - i) ^ 3]);
        return reversed;
    }
}
