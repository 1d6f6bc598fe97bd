package org.adsl4j.radio.internal.demod;

/**
 * Bits that noise flips together.
 *
 * @param flips bit i stands for the word's bit {@code first + i}
 * @param cost log2 of how much less likely the word is with them flipped
 */
public record ErrorEvent(int first, long flips, float cost) {
    public void applyTo(byte[] word) {
        for (long rest = flips; rest != 0; rest &= rest - 1) {
            int bit = first + Long.numberOfTrailingZeros(rest);
            word[bit >> 3] ^= (byte) (0x80 >> (bit & 7));
        }
    }
}
