package org.adsl4j.radio.internal.repair;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Function;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.coding.Crc8;
import org.adsl4j.protocol.coding.ReedSolomon;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.radio.internal.demod.ErrorEvent;

/** A frame's parity as a binary linear code: each bit, counted from the word's end, has a column of check bits. */
public final class ParityCheck {
    private static final int LDR_WORD_BYTES = Frame.LDR_PACKET_BYTES + 1;

    private final int bits;
    private final long[][] columns;
    private final long[] ofZeros;

    /** Each is built when it is first needed. */
    private static final class Crc {
        static final ParityCheck CHECK =
                new ParityCheck(24, Packet.MAX_BYTES, word -> new long[] {Crc24.of(word, word.length)});
    }

    private static final class Ldr {
        static final ParityCheck CHECK = new ParityCheck(32, LDR_WORD_BYTES, word -> new long[] {
            (long) Crc24.of(word, Frame.LDR_PACKET_BYTES) << 8
                    | (Crc8.of(word, Frame.LDR_PACKET_BYTES) ^ (word[Frame.LDR_PACKET_BYTES] & 0xFF))
        });
    }

    private static final class Fec {
        static final ParityCheck CHECK = new ParityCheck(8 * ReedSolomon.PARITY_BYTES, Packet.MAX_BYTES, Fec::syndrome);

        private static long[] syndrome(byte[] word) {
            byte[] expected = word.clone();
            ReedSolomon.STANDARD.append(expected);
            long[] syndrome = new long[ReedSolomon.PARITY_BYTES / Long.BYTES];
            int first = word.length - ReedSolomon.PARITY_BYTES;
            Arrays.setAll(
                    syndrome,
                    i -> ByteBuffer.wrap(word).getLong(first + Long.BYTES * i)
                            ^ ByteBuffer.wrap(expected).getLong(first + Long.BYTES * i));
            return syndrome;
        }
    }

    private ParityCheck(int bits, int bytes, Function<byte[], long[]> syndrome) {
        this.bits = bits;
        ofZeros = syndrome.apply(new byte[bytes]);
        columns = new long[8 * bytes][];
        for (int bit = 0; bit < columns.length; bit++) {
            // Leading zeros change neither CRC-24 nor Reed-Solomon parity, so a short word gives the same column.
            int length = bytes == LDR_WORD_BYTES ? bytes : Math.max(bit / 8, ReedSolomon.PARITY_BYTES) + 1;
            byte[] word = new byte[length];
            word[length - 1 - bit / 8] = (byte) (1 << (bit & 7));
            columns[bit] = syndrome.apply(word);
            xor(columns[bit], ofZeros);
        }
    }

    /** On LDR the word ends with the CRC-8, and both checksums count. */
    public static ParityCheck of(Channel channel, Parity parity) {
        return channel == Channel.LDR ? Ldr.CHECK : parity == Parity.CRC ? Crc.CHECK : Fec.CHECK;
    }

    public int bits() {
        return bits;
    }

    /** All zeros if the parity holds over the bytes from {@code first} on. */
    long[] syndrome(byte[] word, int first) {
        long[] sum = ofZeros.clone();
        for (int i = first; i < word.length; i++) {
            for (int rest = word[i] & 0xFF; rest != 0; rest &= rest - 1) {
                xor(sum, columns[8 * (word.length - 1 - i) + Integer.numberOfTrailingZeros(rest)]);
            }
        }
        return sum;
    }

    /** How an event changes the syndrome of a word of this length. */
    long[] syndrome(ErrorEvent event, int bytes) {
        long[] sum = new long[ofZeros.length];
        for (long rest = event.flips(); rest != 0; rest &= rest - 1) {
            xor(sum, columns[8 * bytes - 1 - event.first() - Long.numberOfTrailingZeros(rest)]);
        }
        return sum;
    }

    static void xor(long[] sum, long[] term) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] ^= term[i];
        }
    }
}
