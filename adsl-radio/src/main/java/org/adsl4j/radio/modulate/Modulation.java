package org.adsl4j.radio.modulate;

/** What a perfect sender does to its carrier. Time counts in seconds from the start, and includes the ramps. */
interface Modulation {
    double seconds();

    /** How long the sender is on the air before the start, and again after the end. */
    default double rampSeconds() {
        return 0;
    }

    double radiansAt(double time);

    default double envelopeAt(double time) {
        return 1;
    }
}
