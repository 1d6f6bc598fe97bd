package org.adsl4j.protocol.coding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.adsl4j.protocol.Examples;
import org.junit.jupiter.api.Test;

class ReedSolomonTest {
    private static final ReedSolomon CODE = ReedSolomon.STANDARD;

    @Test
    void e32ParityIsThatOfLibfec() {
        byte[] word = Arrays.copyOf(Examples.bytes("0102030405060708090a0b0c0d0e0f1011121314151617"), 23 + 32);
        CODE.append(word);
        assertThat(Examples.hex(word)).endsWith("17c18dfb52d30d57f727e099f72b872bb20f36e9aaa671e04f10f59de69071da95");
    }

    @Property(seed = "3")
    void repairsUpTo16Errors(
            @ForAll @IntRange(min = 33, max = 255) int length,
            @ForAll @IntRange(max = 16) int errors,
            @ForAll long seed) {
        assertRepairs(length, errors, 0, new Random(seed));
    }

    @Property(seed = "4")
    void tradesAnErrorForTwoErasures(
            @ForAll @IntRange(min = 33, max = 255) int length,
            @ForAll @IntRange(max = 32) int erasures,
            @ForAll long seed) {
        assertRepairs(length, (32 - erasures) / 2, erasures, new Random(seed));
    }

    @Property(seed = "5", tries = 300)
    void refusesMoreThan16Errors(@ForAll @IntRange(min = 17, max = 40) int errors, @ForAll long seed) {
        Random random = new Random(seed);
        byte[] word = word(100, random);
        for (int place : places(100, errors, random)) {
            word[place] ^= (byte) (1 + random.nextInt(255));
        }
        assertThat(CODE.correct(word)).isEmpty();
    }

    @Test
    void aCorrectionInThePaddingIsAFailure() {
        byte[] full = new byte[255];
        full[3] = 7;
        full[210] = 9;
        CODE.append(full);
        assertThat(CODE.correct(Arrays.copyOfRange(full, 200, 255))).isEmpty();
    }

    private static void assertRepairs(int length, int errors, int erasures, Random random) {
        byte[] sent = word(length, random);
        byte[] received = sent.clone();
        int[] places = places(length, errors + erasures, random);
        for (int i = 0; i < places.length; i++) {
            received[places[i]] ^= (byte) (i < erasures ? random.nextInt(4) : 1 + random.nextInt(255));
        }
        assertThat(CODE.correct(received, Arrays.copyOf(places, erasures))).contains(sent);
    }

    private static byte[] word(int length, Random random) {
        byte[] word = new byte[length];
        random.nextBytes(word);
        CODE.append(word);
        return word;
    }

    private static int[] places(int length, int count, Random random) {
        return random.ints(0, length).distinct().limit(count).toArray();
    }
}
