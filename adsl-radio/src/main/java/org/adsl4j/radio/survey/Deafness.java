package org.adsl4j.radio.survey;

import org.adsl4j.protocol.payload.Coded;

/** Why a channel hears nothing, or only what is near. Later releases may add causes. */
public enum Deafness implements Coded {
    /** The channel does not lie inside the tuned range. */
    NOT_COVERED,
    /** The samples do not change. */
    NO_SIGNAL,
    /** The noise is smaller than the converter's steps, and so are weak packets. */
    GAIN_TOO_LOW,
    /** The noise alone nearly fills the converter. */
    GAIN_TOO_HIGH,
    /** Even between bursts, and after cleaning, the channel is far louder than the rest of the input. */
    NOISY,
    /** The noise has risen far above the lowest that the channel has had, and the rest of the input's with it. */
    NOISE_RISEN,
    /** For most of the time, something that cleaning cannot take out covers the channel. */
    JAMMED
}
