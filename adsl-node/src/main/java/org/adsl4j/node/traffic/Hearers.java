package org.adsl4j.node.traffic;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.Aircraft.Sighting;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;
import org.adsl4j.protocol.payload.Position;

/** What a picture has learnt about the stations that hear its packets: their clocks' errors, and where they can hear. */
final class Hearers {
    private static final int MOST_STATIONS = 10_000;

    private static final int REGION_DEGREES = 5;
    private static final int MOST_REGIONS = 64;

    private Hearer self = new Hearer();

    /** In the order in which they were last heard from. */
    private final Map<String, Hearer> others = new BoundedMap<>(MOST_STATIONS, Age.SINCE_LAST_USE);

    /** One believed position from each part of the world in which any station hears aircraft. */
    private final Map<Long, Position> regions = new BoundedMap<>(MOST_REGIONS, Age.SINCE_LAST_USE);

    /** One station. */
    static final class Hearer {
        final ClockError clockError = new ClockError();
        private final Horizon horizon = new Horizon();
        private Instant lastHeard = Instant.EPOCH;
    }

    /** When there are too many, nothing is learnt of a newcomer, so that it costs the others nothing. */
    Hearer of(Observation observation, Instant now) {
        if (observation.station().isEmpty()) {
            return self;
        }
        Hearer hearer = others.get(observation.station().get());
        if (hearer == null) {
            hearer = new Hearer();
            if (others.size() < MOST_STATIONS
                    || isSilent(others.values().iterator().next(), now)) {
                others.put(observation.station().get(), hearer);
            }
        }
        hearer.lastHeard = now;
        return hearer;
    }

    /** Whether another station cannot have heard an aircraft there, however often it is said. */
    boolean rulesOut(Hearer hearer, Sighting seen, Instant now) {
        return !seen.isCopy()
                && seen.observation().station().isPresent()
                && siteOf(seen)
                        .map(site -> !Horizon.reaches(site, seen))
                        .orElseGet(() -> hearer.horizon.outvotes(seen, now));
    }

    /** Whether a lone packet is believed. A station of which nothing is known yet is held to where the others hear. */
    boolean expects(Hearer hearer, Sighting seen, Optional<Fix> ownPlace) {
        Optional<Fix> place = seen.observation().station().isEmpty() ? ownPlace : siteOf(seen);
        if (place.isPresent()) {
            return Horizon.reaches(place.get(), seen);
        }
        if (hearer.horizon.isLearnt()) {
            return hearer.horizon.contains(seen);
        }
        return ownPlace.map(own -> Horizon.reaches(own, seen)).orElse(regions.isEmpty())
                || regions.values().stream().anyMatch(known -> Horizon.spans(known, seen.position()));
    }

    /** Takes a position that agrees with the one before it. */
    void learn(Hearer hearer, Sighting seen) {
        hearer.horizon.learn(seen);
        Position at = seen.position();
        regions.putIfAbsent(
                360 * Math.round(at.latitudeDegrees() / REGION_DEGREES)
                        + Math.round(at.longitudeDegrees() / REGION_DEGREES),
                at);
    }

    void forgetClocks() {
        self.clockError.forget();
        others.values().forEach(other -> other.clockError.forget());
    }

    void stepOwnClock(Duration step) {
        self.clockError.step(Moment.seconds(step));
    }

    void forgetSelf() {
        self = new Hearer();
        regions.clear();
    }

    private static Optional<Fix> siteOf(Sighting seen) {
        return seen.observation().report().flatMap(Report::site);
    }

    private static boolean isSilent(Hearer hearer, Instant now) {
        return Duration.between(hearer.lastHeard, now).abs().compareTo(TrafficPicture.EXPIRY) > 0;
    }
}
