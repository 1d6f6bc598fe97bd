package org.adsl4j.radio.internal.sx1262;

import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SignatureBlock;

/** What the chip has read after a sync word: a packet and the noise after it, the start of a longer one, or just noise. */
public final class Capture {
    /**
     * So many broken Manchester pairs are tried both ways. Any two words with a good CRC differ in more bits, so at most
     * one of the tries can pass.
     */
    private static final int MOST_GUESSES = 4;

    private final Channel channel;
    private final byte[] bytes;
    private final Instant end;
    private final OptionalDouble snrDb;

    /** {@code end} is when the last byte was complete. */
    Capture(Channel channel, byte[] read, Instant end, OptionalDouble snrDb) {
        this.channel = channel;
        this.bytes = Bits.join(new byte[Recipe.of(channel).zerosInSync()], read);
        this.end = end;
        this.snrDb = snrDb;
    }

    /** A frame as the chip would have read it, to run the decoding once before it counts. */
    public static Capture of(Frame frame, Instant end) {
        byte[] buffer = Recipe.buffer(frame);
        int start = Recipe.of(frame.channel()).zerosInSync();
        return new Capture(
                frame.channel(), Arrays.copyOfRange(buffer, start, buffer.length), end, OptionalDouble.empty());
    }

    /** The packet, if its parity holds. */
    public Optional<Reception> decode() {
        if (!channel.isMBand()) {
            return packetIn(bytes).map(packet -> reception(packet, bytes));
        }
        byte[] plain = secondChips();
        int[] doubtful = brokenPairs().limit(MOST_GUESSES).toArray();
        for (int guess = 0; guess < 1 << doubtful.length; guess++) {
            byte[] word = plain.clone();
            for (int i = 0; i < doubtful.length; i++) {
                word[doubtful[i] / Byte.SIZE] ^= (byte) ((guess >> i & 1) << (7 - doubtful[i] % Byte.SIZE));
            }
            Optional<Packet> packet = packetIn(withRawSignature(word));
            if (packet.isPresent()) {
                return Optional.of(reception(packet.get(), plain));
            }
        }
        return Optional.empty();
    }

    /** How many bytes the chip should have read, if this is clearly a packet on M, and as far as the chip can; else 0. */
    public int wantedBytes() {
        if (!channel.isMBand()) {
            return 0;
        }
        byte[] word = secondChips();
        int packetBytes = 2 * (1 + (word[0] & 0xFF));
        boolean isClear = brokenPairs().noneMatch(pair -> pair < packetBytes * Byte.SIZE / 2);
        if (!isClear || packetBytes > Chip.MOST_PACKET_BYTES) {
            return 0;
        }
        int wholeBytes = packetBytes + (NetworkHeader.of(word[1]).signed() ? SignatureBlock.BYTES : 0);
        return wholeBytes <= Chip.MOST_PACKET_BYTES ? wholeBytes : packetBytes;
    }

    private Optional<Packet> packetIn(byte[] frame) {
        return Frame.decode(channel, frame).toOptional().map(Frame::packet);
    }

    /** A 1 is sent as 01 (C.2.1), so the second chip of a pair is its bit. */
    private byte[] secondChips() {
        byte[] word = new byte[bytes.length / 2];
        for (int pair = 0; pair < Byte.SIZE * word.length; pair++) {
            word[pair / Byte.SIZE] |= (byte) (chip(2 * pair + 1) << (7 - pair % Byte.SIZE));
        }
        return word;
    }

    private IntStream brokenPairs() {
        return IntStream.range(0, bytes.length / 2 * Byte.SIZE).filter(pair -> chip(2 * pair) == chip(2 * pair + 1));
    }

    private int chip(int index) {
        return bytes[index / Byte.SIZE] >> (7 - index % Byte.SIZE) & 1;
    }

    private byte[] withRawSignature(byte[] word) {
        int packetEnd = 1 + (word[0] & 0xFF);
        return packetEnd > word.length
                ? word
                : Bits.join(Arrays.copyOf(word, packetEnd), Arrays.copyOfRange(bytes, 2 * packetEnd, bytes.length));
    }

    private Reception reception(Packet packet, byte[] asRead) {
        int start = channel == Channel.LDR ? Framing.ldrHeader().length : 1;
        int chips = Recipe.chipsToSyncEnd(channel) + Byte.SIZE * bytes.length;
        Reception.Builder reception = Reception.builder(packet)
                .channel(channel)
                .time(end.minusNanos(Recipe.nanosOf(channel, chips)))
                .correctedBits(
                        Bits.distance(packet.toBytes(), Arrays.copyOfRange(asRead, start, start + packet.length())));
        snrDb.ifPresent(reception::snrDb);
        return reception.build();
    }
}
