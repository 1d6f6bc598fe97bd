package org.adsl4j.node.traffic;

import org.adsl4j.protocol.payload.Coded;

/** What a packet's signature is worth (E.4). */
public enum SignatureState implements Coded {
    /** The packet is not signed. */
    NONE,
    /** No key is known for the sender. */
    UNVERIFIED,
    VALID,
    /** The signature is wrong, damaged or missing. It has no parity, so noise alone can cause this. */
    INVALID,
    /** The signature is right, but its time is not now, or not later than that of the sender's last. */
    STALE
}
