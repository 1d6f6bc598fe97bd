package org.adsl4j.node.access;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a sender on the times of its input, as fast as it can: for files, tests and simulations. */
public final class InputClock {
    /** Over a longer gap in the input, the sender counts as switched off. */
    private static final Duration LONGEST_GAP = Duration.ofMinutes(10);

    private final Sender sender;
    private final CarrierSense sense;
    private final Consumer<Transmission> output;
    private @Nullable Moment now;

    public InputClock(Sender sender, CarrierSense sense, Consumer<Transmission> output) {
        this.sender = sender;
        this.sense = sense;
        this.output = output;
    }

    /** Lets the sender act up to just before this time, and returns the moment at which to hand it the next input. */
    public Moment advanceTo(Instant time) {
        Moment at = now == null ? Moment.of(time) : now;
        if (time.isBefore(at.utc())) {
            at = new Moment(time, at.steady());
        } else if (time.isAfter(at.utc().plus(LONGEST_GAP))) {
            at = at.plus(Duration.between(at.utc(), time));
        }
        while (at.utc().isBefore(time)) {
            now = at;
            sender.poll(at, sense).ifPresent(output);
            Moment next = sender.nextPoll(at);
            at = next.utc().isBefore(time) ? next : at.plus(Duration.between(at.utc(), time));
        }
        now = at;
        return at;
    }

    /** Empty before the first input. */
    public Optional<Moment> now() {
        return Optional.ofNullable(now);
    }
}
