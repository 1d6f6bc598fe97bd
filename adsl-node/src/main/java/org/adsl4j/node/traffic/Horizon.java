package org.adsl4j.node.traffic;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.OptionalDouble;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Aircraft.Sighting;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Position;

/** Where one station can hear aircraft. If its place is not known, the aircraft that it has heard twice show it. */
final class Horizon {
    /** To the radio horizon, for each square root of a metre of height. */
    private static final double METRES_PER_ROOT = 4120;

    /** For diffraction and ducts, and for the range of an uplink station or a relay. */
    private static final double MARGIN_METRES = 100e3;

    private static final double HIGHEST_METRES = 15_000;
    private static final double WIDEST_METRES = 2 * METRES_PER_ROOT * Math.sqrt(HIGHEST_METRES);
    private static final int REMEMBERED = 8;
    private static final int FEWEST_TO_OUTVOTE = 3;

    /** After that the station may have been moved, or the witnesses may have been false. */
    private static final Duration VOTE_LASTS = Duration.ofMinutes(10);

    private final Map<Address, Sighting> witnesses = new BoundedMap<>(REMEMBERED, Age.SINCE_LAST_PUT);

    static boolean reaches(Fix site, Sighting seen) {
        // Nearly all are within the margin, which spares them the geodesic.
        return Reach.metresBetween(site.position(), seen.position()) <= MARGIN_METRES
                || Offset.between(site.position(), seen.position()).length()
                        <= MARGIN_METRES
                                + METRES_PER_ROOT
                                        * (root(seen.fix().altitudeHaeMetres()) + root(site.altitudeHaeMetres()));
    }

    /** Whether any one station could hear aircraft in both places. */
    static boolean spans(Position one, Position other) {
        return Reach.metresBetween(one, other) <= WIDEST_METRES;
    }

    boolean isLearnt() {
        return !witnesses.isEmpty();
    }

    boolean contains(Sighting seen) {
        return witnesses.values().stream().anyMatch(known -> spans(known.position(), seen.position()));
    }

    /** Whether most of the other aircraft that the station hears are too far from this one. */
    boolean outvotes(Sighting seen, Instant now) {
        int near = 0;
        int far = 0;
        for (Sighting witness : witnesses.values()) {
            if (witness.isCopy()
                    || witness.observation().address().equals(seen.observation().address())) {
                continue;
            }
            if (spans(witness.position(), seen.position())) {
                near++;
            } else if (witness.validAt().plus(VOTE_LASTS).isAfter(now)) {
                far++;
            }
        }
        return far >= FEWEST_TO_OUTVOTE && far > 2 * near;
    }

    /** Takes a position that agrees with the one before it. */
    void learn(Sighting seen) {
        witnesses.put(seen.observation().address(), seen);
    }

    private static double root(OptionalDouble heightMetres) {
        return Math.sqrt(Math.max(0, heightMetres.orElse(HIGHEST_METRES)));
    }
}
