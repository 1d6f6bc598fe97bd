package org.adsl4j.radio.internal.demod;

import org.adsl4j.protocol.link.Channel;

/**
 * What an {@link AdaptiveSearch} allows a burst to do. The more it allows, the more noise it follows, so a burst is
 * tried under each of a few narrow suppositions.
 */
public enum Leeway {
    /** One path, from a transmitter whose carrier, deviation, pulse shape and chip clock may all be far off. */
    UNSTEADY(0, 0.15, 0.03, 3e-3, 600, 12e3),

    /** A fair transmitter, heard over several paths that each fade and turn. */
    ECHOES(45e-6, 0.04, 0, 0, 100, 0);

    private final double echoSeconds;
    final double deviationSpread;
    final double roundingSpread;
    final double clockSpread;

    /** How far the carrier may wander in a millisecond. */
    final double wanderHz;

    /** How far it may move on top of that while the amplifier settles. */
    final double settlingHz;

    Leeway(
            double echoSeconds,
            double deviationSpread,
            double roundingSpread,
            double clockSpread,
            double wanderHz,
            double settlingHz) {
        this.echoSeconds = echoSeconds;
        this.deviationSpread = deviationSpread;
        this.roundingSpread = roundingSpread;
        this.clockSpread = clockSpread;
        this.wanderHz = wanderHz;
        this.settlingHz = settlingHz;
    }

    /** How late an echo may be, in half chips. */
    int echoTaps(Channel channel) {
        return (int) Math.ceil(2 * echoSeconds * channel.chipsPerSecond());
    }
}
