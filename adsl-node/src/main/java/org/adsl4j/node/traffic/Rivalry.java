package org.adsl4j.node.traffic;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.adsl4j.node.traffic.Aircraft.Sighting;

/**
 * Watches an aircraft's own word for a second sender with its address. After a jump the old track ends, and after a false
 * packet the new one does. Only two senders keep two tracks going by turns.
 *
 * @param own the last fix of the aircraft's track
 * @param rivals the tracks of the fixes that did not fit it
 */
record Rivalry(Optional<Sighting> own, List<Rival> rivals) {
    static final Rivalry NONE = new Rivalry(Optional.empty(), List.of());

    private static final int MOST_RIVALS = 4;

    /** One sender has one fix a second, and of two such senders' fixes the nearest are at most half a second apart. */
    private static final double SIMULTANEOUS_SECONDS = 0.75;

    /** A sender that has missed no more than this is still there. */
    private static final double PAUSE_SECONDS = 3;

    /**
     * A track beside the aircraft's own.
     *
     * @param before the fix before its last
     * @param turns how often it has gone on after the own track had
     * @param isAnswered whether the own track has gone on since its last fix
     * @param hasOverlapped whether the two have ever had a fix at the same time
     */
    record Rival(Sighting last, Optional<Sighting> before, int turns, boolean isAnswered, boolean hasOverlapped) {
        /** Without an overlap it could be one receiver that wavers between two solutions, so more is asked. */
        boolean isSecondSender() {
            return turns >= (hasOverlapped ? 2 : 4);
        }

        private Rival answeredBy(Sighting own) {
            return new Rival(last, before, turns, true, hasOverlapped || areSimultaneous(own, last));
        }

        private Rival continuedBy(Sighting seen, Sighting own) {
            return Reach.secondsBetween(last, seen) <= 0
                    ? this
                    : new Rival(
                            seen,
                            Optional.of(last),
                            turns + (isAnswered ? 1 : 0),
                            false,
                            hasOverlapped || areSimultaneous(own, seen));
        }

        private Rival shifted(Duration step) {
            return new Rival(
                    last.shifted(step), before.map(seen -> seen.shifted(step)), turns, isAnswered, hasOverlapped);
        }
    }

    /** The aircraft is where this fix says, whatever went before. */
    static Rivalry from(Sighting own) {
        return new Rivalry(Optional.of(own), List.of());
    }

    /** Whether somebody has sent an old fix of the aircraft again, which by its timestamp can look new. */
    boolean isReplayed(Sighting seen, Trail trail) {
        return trail.holds(seen)
                && own.filter(last -> last.isCurrentAt(seen.validAt()) && !Reach.keepsCourse(last, seen))
                        .isPresent();
    }

    Rivalry after(Sighting seen) {
        if (own.isEmpty() || !own.get().isCurrentAt(seen.validAt())) {
            return own.isPresent() && own.get().validAt().isAfter(seen.validAt()) ? this : from(seen);
        }
        if (isOwn(seen)) {
            return Reach.secondsBetween(own.get(), seen) <= 0
                    ? this
                    : new Rivalry(
                            Optional.of(seen),
                            rivals.isEmpty()
                                    ? rivals
                                    : rivals.stream()
                                            .filter(rival -> rival.last.isCurrentAt(seen.validAt()))
                                            .map(rival -> rival.answeredBy(seen))
                                            .toList());
        }
        return withStray(seen, own.get());
    }

    boolean isOwn(Sighting seen) {
        return own.filter(last -> Reach.isSameFlight(last, seen)).isPresent();
    }

    /** The one whose track this fix belongs to, if it does not belong to the aircraft's. */
    Optional<Rival> rivalOf(Sighting seen) {
        return rivals.isEmpty() || isOwn(seen)
                ? Optional.empty()
                : rivals.stream()
                        .filter(rival -> Reach.isSameFlight(rival.last, seen))
                        .findFirst();
    }

    /** Whether a rival's fix must not pass for a jump yet, as the aircraft may only have lost a packet or two. */
    boolean keepsWaiting(Rival rival) {
        return rival.hasOverlapped
                && rival.before.isPresent()
                && own.filter(last -> Reach.secondsBetween(last, rival.last) <= PAUSE_SECONDS)
                        .isPresent();
    }

    Rivalry without(Rival gone) {
        return new Rivalry(own, rivals.stream().filter(one -> !one.equals(gone)).toList());
    }

    Rivalry shifted(Duration step) {
        return new Rivalry(
                own.map(seen -> seen.shifted(step)),
                rivals.stream().map(rival -> rival.shifted(step)).toList());
    }

    private Rivalry withStray(Sighting seen, Sighting ownLast) {
        Optional<Rival> known = rivalOf(seen);
        if (known.isPresent()) {
            return without(known.get()).with(known.get().continuedBy(seen, ownLast));
        }
        Rivalry roomy = rivals.size() == MOST_RIVALS && Reach.secondsBetween(rivals.get(0).last, seen) > PAUSE_SECONDS
                ? without(rivals.get(0))
                : this;
        return roomy.rivals.size() == MOST_RIVALS
                ? this
                : roomy.with(new Rival(seen, Optional.empty(), 0, false, areSimultaneous(ownLast, seen)));
    }

    private Rivalry with(Rival newest) {
        return new Rivalry(
                own, Stream.concat(rivals.stream(), Stream.of(newest)).toList());
    }

    private static boolean areSimultaneous(Sighting one, Sighting other) {
        return Math.abs(Reach.secondsBetween(one, other)) < SIMULTANEOUS_SECONDS;
    }
}
