package org.adsl4j.node.traffic;

import org.adsl4j.protocol.payload.Coded;

/** Why the picture has not shown something, or has not passed it on. */
public enum LeftOut implements Coded {
    /** A position from further away than the station that heard it can hear. */
    BEYOND_HORIZON,
    /** A position that no feed was given, as the network contradicts it. */
    CONTRADICTED,
    /** An old position of an aircraft, which somebody has sent again. */
    REPLAYED,
    /** A position of one more sender than an address can have. */
    TOO_MANY_TWINS,
    /** A finding of the network about a sender that is not in the picture. */
    UNMATCHED_CHECK
}
