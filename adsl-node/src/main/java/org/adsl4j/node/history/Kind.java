package org.adsl4j.node.history;

/** How an aircraft gets off the ground. */
enum Kind {
    /** It needs a runway, has an engine, and cannot stand still in the air. */
    AEROPLANE,
    GLIDER,
    FOOT_LAUNCHED,
    /** It rises on the spot and may stay there. */
    HOVERING,
    UNKNOWN;

    static Kind of(Identity aircraft) {
        return switch (aircraft.category()) {
            case LIGHT_FIXED_WING, HEAVY_FIXED_WING, ULTRALIGHT, GYROCOPTER -> AEROPLANE;
            case GLIDER -> GLIDER;
            case PARAGLIDER, HANG_GLIDER, PARAMOTOR, PARACHUTIST -> FOOT_LAUNCHED;
            case UNKNOWN, RESERVED -> UNKNOWN;
            default -> HOVERING;
        };
    }
}
