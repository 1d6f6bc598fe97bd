package org.adsl4j.node.access;

import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.Coded;

/** Where a participant sends. The M band has two channels. */
public enum Band implements Coded {
    M,
    LDR,
    HDR;

    /** The channel of a payload's n-th transmission: on the M band they alternate (C.2.5). */
    public Channel channel(long transmission) {
        return this == M ? (transmission % 2 == 0 ? Channel.M1 : Channel.M2) : this == LDR ? Channel.LDR : Channel.HDR;
    }
}
