package org.adsl4j.radio.internal.demod;

/** The first {@code length} bits of a word, as the low bits of {@code value}. */
public record Prefix(int value, int length) {
    public static final Prefix NONE = new Prefix(0, 0);

    public int bit(int index) {
        return value >> (length - 1 - index) & 1;
    }
}
