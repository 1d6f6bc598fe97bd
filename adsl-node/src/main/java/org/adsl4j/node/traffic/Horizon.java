package org.adsl4j.node.traffic;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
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

    private final Map<Address, Position> witnesses = new BoundedMap<>(REMEMBERED, Age.SINCE_LAST_PUT);

    boolean isKnown(Optional<Fix> place) {
        return place.isPresent() || !witnesses.isEmpty();
    }

    boolean contains(Aircraft.Sighting seen, Optional<Fix> place) {
        if (place.isPresent()) {
            double reach = MARGIN_METRES
                    + METRES_PER_ROOT
                            * (root(seen.fix().altitudeHaeMetres())
                                    + root(place.get().altitudeHaeMetres()));
            return Offset.between(place.get().position(), seen.position()).length() <= reach;
        }
        return witnesses.values().stream()
                .anyMatch(known -> Reach.metresBetween(known, seen.position()) <= WIDEST_METRES);
    }

    /** Takes a position that agrees with the one before it. */
    void learn(Address aircraft, Position position) {
        witnesses.put(aircraft, position);
    }

    private static double root(OptionalDouble heightMetres) {
        return Math.sqrt(Math.max(0, heightMetres.orElse(HIGHEST_METRES)));
    }
}
