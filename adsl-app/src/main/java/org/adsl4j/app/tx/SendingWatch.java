package org.adsl4j.app.tx;

import java.time.Duration;
import java.util.Optional;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Transmission;
import org.adsl4j.node.beacon.Silence;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.station.io.Notices;
import org.jspecify.annotations.Nullable;

/** Knows whether a live beacon's positions are going out, and tells the user when that changes. Any thread may ask. */
public final class SendingWatch {
    /** The sender is polled ten times a second. */
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(2);

    /** A channel that stays busy would otherwise give two lines for each forced burst. */
    private static final Duration CALM = Duration.ofSeconds(10);

    private final Notices notices;
    private Optional<String> cause = Optional.of(words(Silence.NO_FIX));
    private Optional<Silence> told = Optional.empty();
    private Emergency declared;
    private Emergency sent = Emergency.NONE;
    private @Nullable Moment updated;
    private @Nullable Moment lastPosition;
    private @Nullable Moment lastSilent;

    SendingWatch(Notices notices, Emergency declared) {
        this.notices = notices;
        this.declared = declared;
    }

    /** Why no position is going out, as the end of a sentence. */
    public synchronized Optional<String> silence(Moment now) {
        return updated != null && now.since(updated).compareTo(LONGEST_PAUSE) > 0
                ? Optional.of("the sender has stopped running")
                : cause;
    }

    public synchronized Optional<Duration> sinceLastPosition(Moment now) {
        return Optional.ofNullable(lastPosition).map(now::since);
    }

    public synchronized Emergency declared() {
        return declared;
    }

    public synchronized Emergency sent() {
        return sent;
    }

    synchronized void onDeclared(Emergency status) {
        declared = status;
    }

    synchronized void onSent(Transmission transmission, Moment now) {
        transmission.frame().packet().payload(Traffic.class).ifPresent(traffic -> {
            lastPosition = now;
            sent = traffic.emergency();
        });
    }

    /** The objection is that to the clock, which has been told of already. So has all that keeps the first position back. */
    void update(Optional<Silence> silence, Optional<String> objection, Moment now) {
        news(silence, objection, now).ifPresent(notices::tell);
    }

    private synchronized Optional<String> news(Optional<Silence> silence, Optional<String> objection, Moment now) {
        updated = now;
        cause = objection.or(() -> silence.map(SendingWatch::words));
        if (cause.isEmpty()) {
            boolean hasRecovered = told.isPresent()
                    && lastSilent != null
                    && now.since(lastSilent).compareTo(CALM) > 0;
            told = hasRecovered ? Optional.empty() : told;
            return hasRecovered ? Optional.of("Positions are going out again.") : Optional.empty();
        }
        lastSilent = now;
        Optional<Silence> fresh = silence.filter(
                        why -> objection.isEmpty() && why != Silence.STARTING && !told.equals(silence))
                .filter(why -> lastPosition != null || why == Silence.RADIO || why == Silence.BUSY_CHANNEL);
        told = fresh.or(() -> told);
        return fresh.map(why -> "No position is going out: " + words(why) + ".");
    }

    private static String words(Silence silence) {
        return switch (silence) {
            case STARTING -> "the first position is about to be sent";
            case NO_FIX -> "there is no GNSS fix";
            case DOUBTED_FIX -> "the GNSS fixes are too poor, or jump";
            case UNTIMELY_FIX -> "no GNSS fix is fresh enough when it is time to send; set the receiver to 2 or 4 Hz";
            case BUSY_CHANNEL -> "the channel is busy, so a position is only forced out every few seconds";
            case NO_AIRTIME -> "the hour's airtime is used up";
            case RADIO -> "the radio does not send, or not in time";
        };
    }
}
