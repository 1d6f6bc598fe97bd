package org.adsl4j.lab.sim;

import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.link.Channel;

/** The link budget of the simulation. Levels are in dBm. */
final class Radio {
    /** 25 mW ERP, on every channel. */
    private static final double EIRP = 16.15;

    private static final double LOSS_AT_ONE_METRE_DB = 31.2;

    /** Airframe and cables, on average; and how much that varies from packet to packet. */
    private static final double SHADOWING_DB = 4;

    static final double FADING_DB = 3;

    /** EN 300 220's threshold for 200 kHz. */
    static final double BUSY = -79;

    /** A receiver without cancellation needs a packet this far above the sum of the others. */
    static final double CAPTURE_DB = 6;

    /** Thermal noise and a noise figure of 6 dB. */
    private static final double NOISE_PER_HERTZ = -168;

    static final double STATION_NEEDS_SNR_DB = 5;
    static final double AIRCRAFT_NEEDS_SNR_DB = 14;

    private Radio() {}

    /** In free space, out to the radio horizon of two antennas at these heights. */
    static double level(Offset apart, double height, double otherHeight) {
        double range = apart.length();
        if (range > 4120 * (Math.sqrt(Math.max(10, height)) + Math.sqrt(Math.max(10, otherHeight)))) {
            return -200;
        }
        return EIRP
                - SHADOWING_DB
                - LOSS_AT_ONE_METRE_DB
                - 10 * Math.log10(100 + range * range + Math.pow(height - otherHeight, 2));
    }

    /** Eb/N0. */
    static double snrDb(double level, Channel channel) {
        return level - NOISE_PER_HERTZ - 10 * Math.log10(channel.bitsPerSecond());
    }
}
