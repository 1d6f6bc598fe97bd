package org.adsl4j.protocol.network;

/** Whether a key made a packet's signature, and over which bytes: D.2 and E.4.2 disagree about the parity. */
public enum Verification {
    /** No signature was received. */
    ABSENT,
    /** It covers header, data and time, as E.4.2 says. This is the form that this library sends. */
    VALID,
    /** It covers the parity as well, as D.2 says. */
    VALID_OVER_PARITY,
    INVALID;

    public boolean isValid() {
        return this == VALID || this == VALID_OVER_PARITY;
    }
}
