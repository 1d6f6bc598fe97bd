package org.adsl4j.protocol.payload;

/** How much of the Direct slot the sender listens on a channel (G.2.2 to G.2.4). */
public enum ReceiveCapability implements Coded {
    NONE,
    /** More than 5 %. */
    OCCASIONAL,
    /** More than 40 %. */
    PARTIAL,
    /** More than 80 %; on the M band, both frequencies at once. */
    FULL
}
