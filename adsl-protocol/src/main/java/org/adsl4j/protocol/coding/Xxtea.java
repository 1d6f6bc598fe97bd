package org.adsl4j.protocol.coding;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import org.adsl4j.protocol.FaultException;

/** The six-round XXTEA cipher that scrambles ADS-L data (E.2). It works in place, on two words or more. */
public final class Xxtea {
    /** Key index 0: the key of zeros that everyone knows (E.1.3). */
    public static final Xxtea SCRAMBLER = new Xxtea(0, 0, 0, 0);

    private static final int SPECIFIED_ROUNDS = 6;
    private static final int DELTA = 0x9E3779B9;
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private final int[] key;
    private final int rounds;

    public Xxtea(int key0, int key1, int key2, int key3) {
        this(new int[] {key0, key1, key2, key3}, SPECIFIED_ROUNDS);
    }

    private Xxtea(int[] key, int rounds) {
        this.key = key;
        this.rounds = rounds;
    }

    /** For recognising, or imitating, a device that has the number of rounds wrong. */
    public Xxtea withRounds(int count) {
        return new Xxtea(key, count);
    }

    public void encrypt(byte[] data) {
        int words = wordsIn(data);
        int previous = word(data, words - 1);
        for (int round = 1; round <= rounds; round++) {
            for (int i = 0; i < words; i++) {
                int next = word(data, i + 1 < words ? i + 1 : 0);
                previous = word(data, i) + mix(previous, next, round * DELTA, i);
                WORD.set(data, 4 * i, previous);
            }
        }
    }

    public void decrypt(byte[] data) {
        int words = wordsIn(data);
        int next = word(data, 0);
        for (int round = rounds; round >= 1; round--) {
            for (int i = words - 1; i >= 0; i--) {
                int previous = word(data, i > 0 ? i - 1 : words - 1);
                next = word(data, i) - mix(previous, next, round * DELTA, i);
                WORD.set(data, 4 * i, next);
            }
        }
    }

    private int mix(int previous, int next, int sum, int index) {
        int shifted = ((previous >>> 5) ^ (next << 2)) + ((next >>> 3) ^ (previous << 4));
        return shifted ^ ((sum ^ next) + (key[(index ^ (sum >>> 2)) & 3] ^ previous));
    }

    private static int word(byte[] data, int index) {
        return (int) WORD.get(data, 4 * index);
    }

    private static int wordsIn(byte[] data) {
        if (data.length < 8 || data.length % 4 != 0) {
            throw new FaultException("E.2", "XXTEA needs two or more whole words, not " + data.length + " bytes");
        }
        return data.length / 4;
    }
}
