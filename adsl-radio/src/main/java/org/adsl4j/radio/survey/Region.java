package org.adsl4j.radio.survey;

import org.adsl4j.protocol.payload.Coded;

/** The parts of the input that a survey keeps apart. */
public enum Region implements Coded {
    /** Around 868.2 and 868.4 MHz. */
    M_BAND,
    /** Around 869.525 MHz. */
    O_BAND,
    /** The rest, where senders are noticed if they are loud, but their kinds are not told apart. */
    ELSEWHERE
}
