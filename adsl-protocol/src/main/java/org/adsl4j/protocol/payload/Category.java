package org.adsl4j.protocol.payload;

/** The kind of aircraft (G.1.3). */
public enum Category implements Coded {
    UNKNOWN,
    /** Under 7031 kg. */
    LIGHT_FIXED_WING,
    /** From 7031 kg. */
    HEAVY_FIXED_WING,
    /** In version 0, any rotorcraft. */
    LIGHT_ROTORCRAFT,
    GLIDER,
    LIGHTER_THAN_AIR,
    /** Also a motorised hang-glider. */
    ULTRALIGHT,
    /** In version 0, also a hang-glider. */
    PARAGLIDER,
    PARACHUTIST,
    EVTOL,
    GYROCOPTER,
    UAS_OPEN,
    UAS_SPECIFIC,
    UAS_CERTIFIED,
    MODEL_PLANE,
    HEAVY_ROTORCRAFT,
    HANG_GLIDER,
    PARAMOTOR,
    /** Codes 18 to 31. */
    RESERVED;

    /** The nearest category that a receiver of Issue 1 knows (B.5). */
    public Category inVersion0() {
        return switch (this) {
            case MODEL_PLANE -> UAS_OPEN;
            case HEAVY_ROTORCRAFT -> LIGHT_ROTORCRAFT;
            case HANG_GLIDER, PARAMOTOR -> PARAGLIDER;
            default -> this;
        };
    }
}
