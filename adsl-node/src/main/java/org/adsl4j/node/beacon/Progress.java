package org.adsl4j.node.beacon;

import java.time.Duration;
import java.util.Optional;
import org.adsl4j.node.access.MediumAccess;
import org.adsl4j.node.access.Moment;
import org.jspecify.annotations.Nullable;

/** Remembers what has kept a beacon's position off the air, so that its silence can be explained. */
final class Progress {
    /** One fix or one slot may be missed without a word. */
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    /** After a forced burst, nothing is tried for a while. */
    private static final Duration OBSTACLE_LASTS = PATIENCE.plus(MediumAccess.SILENCE_AFTER_FORCING);

    private Silence obstacle = Silence.STARTING;
    private @Nullable Moment obstacleMet;
    private @Nullable Moment began;
    private @Nullable Moment believed;
    private @Nullable Moment doubted;

    void onBelievedFix(Moment now) {
        if (!isRecent(believed, now)) {
            began = now;
        }
        believed = now;
    }

    void onDoubtedFix(Moment now) {
        doubted = now;
    }

    void onObstacle(Silence cause, Moment now) {
        obstacle = cause;
        obstacleMet = now;
    }

    /** The interval is that at which positions are meant to go out. */
    Optional<Silence> silence(@Nullable Moment lastPosition, Duration interval, Moment now) {
        if (!isRecent(believed, now)) {
            return Optional.of(isRecent(doubted, now) ? Silence.DOUBTED_FIX : Silence.NO_FIX);
        } else if (lastPosition != null && isRecent(lastPosition.plus(interval), now)) {
            return Optional.empty();
        } else if (isRecent(began, now)) {
            return Optional.of(Silence.STARTING);
        }
        return Optional.of(
                obstacleMet != null && now.since(obstacleMet).compareTo(OBSTACLE_LASTS) < 0
                        ? obstacle
                        : Silence.UNTIMELY_FIX);
    }

    private static boolean isRecent(@Nullable Moment event, Moment now) {
        return event != null && now.since(event).compareTo(PATIENCE) < 0;
    }
}
