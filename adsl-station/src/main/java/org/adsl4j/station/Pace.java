package org.adsl4j.station;

/** Whether a source can wait while the outputs catch up. */
public enum Pace {
    /** It is bound to the clock, as a radio is. What an output cannot take is dropped and counted. */
    REAL_TIME,
    /** It can wait, as a file can, so an output that wants everything loses nothing. */
    PATIENT
}
