package org.adsl4j.radio.device;

import org.adsl4j.protocol.link.Frame;
import org.adsl4j.radio.internal.sx1262.Recipe;

/** What the driver gives an SX1262 to send a frame, for those who write firmware of their own. */
public final class Sx1262Burst {
    private final Recipe recipe;
    private final byte[] buffer;

    /** Refuses a frame that does not fit into the chip with an {@link IllegalArgumentException}. */
    public Sx1262Burst(Frame frame) {
        recipe = Recipe.of(frame.channel());
        buffer = Recipe.buffer(frame);
    }

    /** All that follows the sync word. It is sent with a fixed length, and without the chip's CRC or whitening. */
    public byte[] buffer() {
        return buffer.clone();
    }

    /** The length of the chip's own preamble. */
    public int preambleBits() {
        return recipe.preambleBits();
    }

    /** The sync register, which holds the end of the preamble too. */
    public byte[] sync() {
        return recipe.syncSent();
    }
}
