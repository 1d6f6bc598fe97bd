package org.adsl4j.radio.internal.budget;

/** The units in which work is counted, with the time that each takes on a desktop's core. */
public enum Work {
    /** Looking for a sync word at a candidate, or measuring a faint burst, or beginning a sender's forecast. */
    LOOK(70e-6),
    /** Demodulating a byte, or subtracting it. */
    BYTE(3e-6),
    /** Carrying one path of the adaptive search over one chip. */
    PATH_STEP(250e-9),
    /** Putting a sample through a cleaner's transform or fit. */
    SAMPLE(20e-9),
    /** Trying a pattern of errors in a repair. */
    PATTERN(4e-9),
    /** Scrambling and testing a guess of a prediction. */
    GUESS(15e-9);

    final double seconds;

    Work(double seconds) {
        this.seconds = seconds;
    }
}
