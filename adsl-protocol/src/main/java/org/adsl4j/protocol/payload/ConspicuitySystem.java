package org.adsl4j.protocol.payload;

/** Another system that the aircraft receives or sends; the code is its bit in the map (G.2.6, G.2.7). */
public enum ConspicuitySystem implements Coded {
    FLARM,
    PILOTAWARE,
    FANET,
    OGN_TRACKER,
    ADSB_1090,
    ADSB_UAT,
    /** Reception only: a transponder is declared as a {@link Transponder}. */
    MODE_S
}
