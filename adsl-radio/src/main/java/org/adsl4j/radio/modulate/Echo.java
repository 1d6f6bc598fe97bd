package org.adsl4j.radio.modulate;

/**
 * A reflection, described against the direct path.
 *
 * @param gainDb below 0 if it is the weaker of the two
 * @param phaseRadians how far its carrier leads at the start of the burst
 */
public record Echo(double delaySeconds, double gainDb, double dopplerHz, double phaseRadians) {
    static final Echo DIRECT = new Echo(0, 0, 0, 0);

    public Echo {
        Require.within("an echo's delay", 1e6 * delaySeconds, 0, 1000, "microseconds");
        Require.within("an echo's gain", gainDb, -60, 20, "dB");
        Require.within("an echo's Doppler shift", dopplerHz, -10e3, 10e3, "Hz");
    }
}
