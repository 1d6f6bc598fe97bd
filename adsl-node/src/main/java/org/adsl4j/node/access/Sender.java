package org.adsl4j.node.access;

import java.util.Optional;

/** A participant that sends. Its caller owns the clock: it polls, waits until {@link #nextPoll}, and polls again. */
public interface Sender {
    /** What to send at this very moment, if anything. */
    Optional<Transmission> poll(Moment now, CarrierSense sense);

    /** The latest moment for the next poll, which is after {@code now}. Poll also after each input. */
    Moment nextPoll(Moment now);

    /** The radio did not send what the last poll gave. Call it before any other method. */
    default void onUnsent() {}
}
