package org.adsl4j.protocol.payload;

/** Whether the sender is flying (G.1.2). */
public enum FlightState implements Coded {
    UNDEFINED,
    ON_GROUND,
    AIRBORNE,
    RESERVED
}
