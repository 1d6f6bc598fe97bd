package org.adsl4j.radio.internal.budget;

import java.util.Locale;

/**
 * What may be skipped under load. Each step must leave a share of the {@link Budget}'s savings to those that matter more, so
 * the list is cut from its end.
 */
public enum Step {
    /** Finding a burst's sync word and reading it, and subtracting what was read. It alone may run up a debt. */
    READ(0),
    /** Removing LoRa and unknown senders, beneath which nothing else can be heard. */
    CLEAN(0),
    /** Reading a loud burst again, on the adaptive path. */
    EQUALISE(0.1),
    /** Deciding the chips of a FLARM or a tracker again, when what overlapped it has gone. */
    REFINE(0.2),
    /** Searching deeply for a damaged packet, and reading bursts whose sync word is doubtful. */
    REPAIR(0.3),
    /** Guessing at the faint packets of tracked senders. */
    PREDICT(0.5);

    final double reserve;

    Step(double reserve) {
        this.reserve = reserve;
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
