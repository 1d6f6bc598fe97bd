package org.adsl4j.radio.survey;

import org.adsl4j.protocol.payload.Coded;

/** The kinds of signal that the receiver tells from the packets that it hears. Later releases may add to them. */
public enum Interferer implements Coded {
    /** A steady carrier, such as a computer or the dongle itself can make. */
    SPUR,
    /** Clicks of a few microseconds, as from a switching supply or an ignition. */
    IMPULSES,
    /** LoRaWAN, FANET and mesh radios. */
    LORA,
    FLARM,
    OGN_TRACKER,
    /** A sender of no known kind, such as a meter or an alarm. */
    UNKNOWN,
    /** A burst with the sync word of ADS-L, from which no packet could be read. */
    UNREAD
}
