package org.adsl4j.protocol.coding;

import org.adsl4j.protocol.FaultException;

/** The unsigned exponential code of G.1.6: two bits of exponent above {@code baseBits} bits of base. */
public record ExponentialCode(int baseBits) {
    public ExponentialCode {
        if (baseBits < 1 || baseBits > 24) {
            throw new IllegalArgumentException("the base has 1 to 24 bits, not " + baseBits);
        }
    }

    public int decode(int code) {
        int one = 1 << baseBits;
        if (code < 0 || code >= 4 * one) {
            throw new FaultException("G.1.6", "code " + code + " does not fit " + (baseBits + 2) + " bits");
        }
        return ((one + code % one) << (code / one)) - one;
    }

    /** The largest code whose value is at most {@code units}; code 0 for a negative number. */
    public int encode(long units) {
        int one = 1 << baseBits;
        int shifted = (int) Math.max(0, Math.min(units, 15L * one - 1)) + one;
        int exponent = Integer.numberOfLeadingZeros(one) - Integer.numberOfLeadingZeros(shifted);
        return exponent * one + (shifted >> exponent) - one;
    }
}
