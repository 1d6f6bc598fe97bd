package org.adsl4j.radio.internal.demod;

import java.util.Optional;
import org.adsl4j.protocol.link.Channel;

/** A burst whose sync word has been found. Its word is what follows the known part: length byte, packet, CRC-8. */
public interface Burst {
    Opening opening();

    default Channel channel() {
        return opening().channel();
    }

    /** The band position of the first known chip. */
    double start();

    /** From the band's centre. */
    double frequencyHz();

    /** The band position at which a word of this length ends, with or without a signature after it. */
    double end(int bytes, boolean signed);

    /** Demodulates a word of this length, supposing that it begins with the prefix. */
    SoftWord read(Prefix prefix, int bytes);

    /** Demodulates the signature after the word that was last read, unless the burst ends before it does. */
    Optional<byte[]> readSignature(byte[] word);

    /** How the burst lies in the band, as well as the last reading could tell. */
    Alignment alignment();

    /** Whether its sync word is too clear to be a chance match in some other signal. */
    default boolean isSurelySynced() {
        return true;
    }

    /** How much more evidence a word needs from this burst, which is one more reading of samples that had their turn. */
    default double handicapBits() {
        return 0;
    }

    /** The part of the usual depth to which its repair is worth going. */
    default double repairDepth() {
        return 1;
    }
}
