package org.adsl4j.protocol.payload;

/** The state of the sender's ADS-L 4 Mobile link (G.2.5). */
public enum MobileState implements Coded {
    NONE,
    OFFLINE,
    ONLINE,
    RESERVED
}
