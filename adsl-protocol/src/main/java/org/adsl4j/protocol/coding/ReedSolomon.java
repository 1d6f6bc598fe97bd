package org.adsl4j.protocol.coding;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.adsl4j.protocol.FaultException;

/** The shortened Reed-Solomon code with 32 parity bytes (E.3.2). A word is its data followed by its parity. */
public final class ReedSolomon {
    public static final int PARITY_BYTES = 32;
    public static final int MAX_WORD_BYTES = GaloisField.ORDER;

    /** The code of Issue 2. */
    public static final ReedSolomon STANDARD = new ReedSolomon(0x11D, 121, 11);

    private final GaloisField field;
    private final int firstRoot;
    private final int step;
    private final int[] generator = new int[PARITY_BYTES + 1];

    /** A code whose generator has the roots 2^(step * (firstRoot + i)) in the field of the given polynomial. */
    public ReedSolomon(int fieldPolynomial, int firstRoot, int step) {
        this.field = new GaloisField(fieldPolynomial);
        this.firstRoot = firstRoot;
        this.step = step;
        generator[0] = 1;
        for (int i = 0; i < PARITY_BYTES; i++) {
            multiplyByFactor(generator, i, root(i));
        }
    }

    /** Writes the parity of all but the last 32 bytes into those 32. */
    public void append(byte[] word) {
        int dataBytes = checkedLength(word) - PARITY_BYTES;
        int[] remainder = new int[PARITY_BYTES + 1];
        for (int i = 0; i < dataBytes; i++) {
            int feedback = (word[i] & 0xFF) ^ remainder[0];
            for (int j = 0; j < PARITY_BYTES; j++) {
                remainder[j] = remainder[j + 1] ^ field.times(feedback, generator[j + 1]);
            }
        }
        for (int j = 0; j < PARITY_BYTES; j++) {
            word[dataBytes + j] = (byte) remainder[j];
        }
    }

    /**
     * Finds the word that was sent, if twice the errors plus the erasures are at most 32. Each erasure weakens the
     * check: with 32 of them, any bytes give a word.
     *
     * @param erasures distinct indices of bytes that are not to be trusted
     */
    public Optional<byte[]> correct(byte[] received, int... erasures) {
        int length = checkedLength(received);
        if (erasures.length > PARITY_BYTES) {
            return Optional.empty();
        }
        int[] locator = new int[PARITY_BYTES + 2];
        locator[0] = 1;
        for (int i = 0; i < erasures.length; i++) {
            multiplyByFactor(locator, i, field.power(exponentAt(Objects.checkIndex(erasures[i], length), length)));
        }
        int[] syndromes = syndromes(received);
        int degree = extendLocator(locator, erasures.length, syndromes);
        return 2 * degree - erasures.length > PARITY_BYTES
                ? Optional.empty()
                : applyLocator(received.clone(), locator, degree, syndromes);
    }

    private int[] syndromes(byte[] word) {
        int[] roots = new int[PARITY_BYTES];
        Arrays.setAll(roots, this::root);
        int[] syndromes = new int[PARITY_BYTES];
        for (byte value : word) {
            for (int i = 0; i < PARITY_BYTES; i++) {
                syndromes[i] = field.times(syndromes[i], roots[i]) ^ (value & 0xFF);
            }
        }
        return syndromes;
    }

    /** Berlekamp-Massey, starting from the erasures' locator. Returns how many bytes the result must locate. */
    private int extendLocator(int[] locator, int erased, int[] syndromes) {
        int[] correction = locator.clone();
        int degree = erased;
        for (int n = erased; n < PARITY_BYTES; n++) {
            System.arraycopy(correction, 0, correction, 1, correction.length - 1);
            correction[0] = 0;
            int discrepancy = productTerm(locator, syndromes, n);
            if (discrepancy == 0) {
                continue;
            }
            boolean grows = 2 * degree <= n + erased;
            for (int i = 0; i < locator.length; i++) {
                int before = locator[i];
                locator[i] ^= field.times(discrepancy, correction[i]);
                if (grows) {
                    correction[i] = field.divide(before, discrepancy);
                }
            }
            if (grows) {
                degree = n + 1 + erased - degree;
            }
        }
        return degree;
    }

    /** Chien search and Forney's formula. Too few roots inside the word mean that some lie in the padding. */
    private Optional<byte[]> applyLocator(byte[] word, int[] locator, int degree, int[] syndromes) {
        int[] evaluator = new int[PARITY_BYTES];
        int[] derivative = new int[PARITY_BYTES];
        for (int i = 0; i < degree; i++) {
            evaluator[i] = productTerm(locator, syndromes, i);
            derivative[i] = i % 2 == 0 ? locator[i + 1] : 0;
        }
        int found = 0;
        for (int i = 0; i < word.length && found < degree; i++) {
            int exponent = exponentAt(i, word.length);
            int x = field.power(-exponent);
            if (field.evaluate(locator, degree, x) != 0) {
                continue;
            }
            int slope = field.evaluate(derivative, degree - 1, x);
            if (slope == 0) {
                return Optional.empty();
            }
            int scaled = field.times(field.evaluate(evaluator, degree - 1, x), field.power(exponent * (1 - firstRoot)));
            word[i] ^= (byte) field.divide(scaled, slope);
            found++;
        }
        return found == degree ? Optional.of(word) : Optional.empty();
    }

    private int productTerm(int[] locator, int[] syndromes, int n) {
        int sum = 0;
        for (int i = 0; i <= n; i++) {
            sum ^= field.times(locator[i], syndromes[n - i]);
        }
        return sum;
    }

    /** Multiplies a polynomial of the given degree by (1 + value x). */
    private void multiplyByFactor(int[] polynomial, int degree, int value) {
        for (int j = degree + 1; j > 0; j--) {
            polynomial[j] ^= field.times(polynomial[j - 1], value);
        }
    }

    private int root(int i) {
        return field.power(step * (firstRoot + i));
    }

    private int exponentAt(int index, int length) {
        return step * (length - 1 - index);
    }

    private static int checkedLength(byte[] word) {
        if (word.length <= PARITY_BYTES || word.length > MAX_WORD_BYTES) {
            throw new FaultException("E.3.2", "a Reed-Solomon word has 33 to 255 bytes, not " + word.length);
        }
        return word.length;
    }
}
