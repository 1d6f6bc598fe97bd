package org.adsl4j.protocol.coding;

/** Arithmetic on bytes as the field GF(256) with the generator 2. */
final class GaloisField {
    static final int ORDER = 255;

    private final int[] powers = new int[2 * ORDER];
    private final int[] logarithms = new int[ORDER + 1];

    GaloisField(int polynomial) {
        int value = 1;
        for (int i = 0; i < ORDER; i++) {
            if (value < 1 || value > ORDER || (i > 0 && value == 1)) {
                throw new IllegalArgumentException("not a primitive polynomial of degree 8: " + polynomial);
            }
            powers[i] = value;
            powers[i + ORDER] = value;
            logarithms[value] = i;
            value = (value << 1) ^ ((value & 0x80) == 0 ? 0 : polynomial);
        }
    }

    int power(int exponent) {
        return powers[Math.floorMod(exponent, ORDER)];
    }

    int times(int a, int b) {
        return a == 0 || b == 0 ? 0 : powers[logarithms[a] + logarithms[b]];
    }

    int divide(int a, int b) {
        return a == 0 ? 0 : powers[logarithms[a] + ORDER - logarithms[b]];
    }

    /** The value at {@code x} of a polynomial whose constant term comes first. */
    int evaluate(int[] polynomial, int degree, int x) {
        int sum = 0;
        for (int i = degree; i >= 0; i--) {
            sum = times(sum, x) ^ polynomial[i];
        }
        return sum;
    }
}
