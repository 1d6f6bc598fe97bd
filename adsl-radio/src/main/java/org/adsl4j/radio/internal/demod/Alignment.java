package org.adsl4j.radio.internal.demod;

import org.adsl4j.protocol.link.Channel;

/**
 * How a burst lies in its band.
 *
 * @param start the band position of the opening's first chip
 * @param deviationScale the transmitter's deviation over the specified one
 */
public record Alignment(
        Opening opening, double start, double samplesPerChip, double frequencyHz, double deviationScale) {
    public Channel channel() {
        return opening.channel();
    }
}
