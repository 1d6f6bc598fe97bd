package org.adsl4j.node.beacon;

/** Why a {@link Beacon} sends no position. */
public enum Silence {
    /** The first fix has only just come. */
    STARTING,
    NO_FIX,
    /** The fixes are {@link Withheld}. */
    DOUBTED_FIX,
    /** No fix was on a quarter second and young enough at a moment of the Direct slot (G.1.16). */
    UNTIMELY_FIX,
    BUSY_CHANNEL,
    NO_AIRTIME,
    /** The radio has not sent what it was given. */
    RADIO
}
