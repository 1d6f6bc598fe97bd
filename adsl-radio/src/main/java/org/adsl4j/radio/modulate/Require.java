package org.adsl4j.radio.modulate;

import java.math.BigDecimal;

/** Refuses a value that is out of its range, in words that can be shown to whoever typed it. */
final class Require {
    private Require() {}

    static void within(String what, double value, double least, double most, String unit) {
        if (!(value >= least && value <= most)) {
            throw new IllegalArgumentException(what + " must be from " + plain(least) + " to "
                    + (plain(most) + " " + unit).strip() + ", not " + plain(value));
        }
    }

    private static String plain(double value) {
        return Double.isFinite(value)
                ? new BigDecimal(Float.toString((float) Math.max(-1e30, Math.min(1e30, value))))
                        .stripTrailingZeros()
                        .toPlainString()
                : String.valueOf(value);
    }
}
