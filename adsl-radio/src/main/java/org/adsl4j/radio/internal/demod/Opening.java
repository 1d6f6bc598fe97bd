package org.adsl4j.radio.internal.demod;

import java.util.Arrays;
import java.util.List;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Framing;

/**
 * The chips with which a burst is known to begin: the end of its preamble, its sync word, and on LDR the fixed header. The
 * commonest radio chip cannot choose between a preamble of 1010 and one of 0101, so the O band has two openings.
 */
public enum Opening {
    /** The shortest preamble of C.2.3. Chips send its end from their sync register, which is never inverted. */
    M1(Channel.M1, 5, false),
    M2(Channel.M2, 5, false),
    LDR(Channel.LDR, 20, false),
    LDR_INVERTED(Channel.LDR, 20, true),
    HDR(Channel.HDR, 8, false),
    HDR_INVERTED(Channel.HDR, 8, true);

    private final Channel channel;
    private final int pairs;
    private final boolean isInverted;

    @SuppressWarnings("ImmutableEnumChecker") // Only copies are handed out.
    private final byte[] known;

    private final int syncEnd;

    Opening(Channel channel, int pairs, boolean isInverted) {
        this.channel = channel;
        this.pairs = pairs;
        this.isInverted = isInverted;
        known = chips(0, channel == Channel.LDR ? Framing.ldrHeader() : new byte[0], new byte[0]);
        syncEnd = chips(0, new byte[0], new byte[0]).length;
    }

    /** The one that is specified comes first. */
    public static List<Opening> on(Channel channel) {
        return Arrays.stream(values()).filter(each -> each.channel == channel).toList();
    }

    public Channel channel() {
        return channel;
    }

    /** How many pairs of the preamble are among the known chips. */
    int pairs() {
        return pairs;
    }

    public byte[] knownChips() {
        return known.clone();
    }

    public int length() {
        return known.length;
    }

    /** How many of the known chips lie before the end of the sync word. */
    public int syncEnd() {
        return syncEnd;
    }

    /** A whole burst, with so many more pairs of preamble before the known ones. */
    public byte[] chips(int morePairs, byte[] wrapped, byte[] signature) {
        byte[] chips = Framing.chips(channel, pairs + morePairs, wrapped, signature);
        for (int i = 0; isInverted && i < 2 * (pairs + morePairs); i++) {
            chips[i] ^= 1;
        }
        return chips;
    }
}
