package org.adsl4j.protocol.payload;

/** The transponder in the sender's aircraft (G.2.8). */
public enum Transponder implements Coded {
    /** None, switched off, or not known. */
    NONE,
    MODE_C,
    MODE_S,
    RESERVED
}
