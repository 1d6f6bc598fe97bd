package org.adsl4j.formats.text;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * Tells when an input is not worth reading on. Every line runs up a debt, counted in empty lines, and every usable one
 * pays off many. A debt that took long to grow is forgiven, as a quiet server may send only comments for months.
 */
final class Patience {
    static final int MOST_EMPTY_LINES = 1_000_000;
    static final int MOST_BAD_LINES = 100_000;
    static final Duration SLOW_ENOUGH = Duration.ofMinutes(1);

    private static final int CHARACTERS_PER_LINE = 64;
    private static final int PAID_BY_A_USABLE_LINE = 100;

    private final LongSupplier nanoTime;
    private long debt;
    private long roundBeganNanos;
    private boolean isSpent;

    Patience(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        roundBeganNanos = nanoTime.getAsLong();
    }

    void lineRead(long length) {
        debt += 1 + length / CHARACTERS_PER_LINE;
    }

    void bad() {
        debt += MOST_EMPTY_LINES / MOST_BAD_LINES - 1;
    }

    /** A long record pays more, as it may have been spread over many lines. */
    void usable(int length) {
        debt = Math.max(0, debt - PAID_BY_A_USABLE_LINE - length / 4);
    }

    boolean isSpent() {
        if (debt > MOST_EMPTY_LINES && !isSpent) {
            long now = nanoTime.getAsLong();
            isSpent = now - roundBeganNanos < SLOW_ENOUGH.toNanos();
            roundBeganNanos = now;
            debt = 0;
        }
        return isSpent;
    }
}
