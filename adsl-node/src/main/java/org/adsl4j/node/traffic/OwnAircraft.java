package org.adsl4j.node.traffic;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;

/** Where the station is: at its site, or where its GNSS receiver says. */
final class OwnAircraft {
    private static final Duration FIX_LASTS = Duration.ofSeconds(3);

    private Optional<Fix> site = Optional.empty();
    private Optional<Received> latest = Optional.empty();
    private boolean moves;
    private boolean hasFix;

    private record Received(Fix fix, Moment arrival) {}

    void standsAt(Fix place) {
        site = Optional.of(place);
    }

    void onFix(Fix fix, Moment arrival) {
        latest = Optional.of(new Received(fix, arrival));
        moves = true;
        hasFix = true;
    }

    void onNoFix() {
        moves = true;
        hasFix = false;
    }

    /** For the radio horizon, an old fix or the site will do. */
    Optional<Fix> roughly() {
        return latest.map(Received::fix).or(() -> site);
    }

    /** A station that moves has no position without a fix: its site is not where it is. */
    Optional<Fix> at(Instant now, Moment computer) {
        if (!moves) {
            return site.map(place -> dated(place, now));
        }
        return latest.filter(last -> hasFix && computer.since(last.arrival).compareTo(FIX_LASTS) < 0)
                .map(last ->
                        isOfNow(last.fix, now) ? last.fix : dated(last.fix, now.minus(computer.since(last.arrival))));
    }

    /** Otherwise it is from a log of another day, and counts from its arrival. */
    private static boolean isOfNow(Fix fix, Instant now) {
        return Duration.between(fix.time(), now).abs().compareTo(FIX_LASTS.plusSeconds(1)) < 0;
    }

    private static Fix dated(Fix fix, Instant time) {
        return fix.movedTo(time, fix.position()).build();
    }
}
