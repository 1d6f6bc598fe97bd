package org.adsl4j.node.history;

import java.util.Optional;
import org.adsl4j.protocol.payload.Position;

/**
 * A place to take off from.
 *
 * @param code ICAO's or a national one
 * @param runwayMetres the length of its longest runway, or 0 if that is not known
 */
public record Airfield(String name, Optional<String> code, Position position, double runwayMetres) {
    private static final double LEAST_REACH_METRES = 1200;
    private static final double APRON_METRES = 400;

    /** The position is seldom the very middle of the runway. */
    private static final double RUNWAY_SHARE = 0.75;

    /** Its code, or else its name. */
    public String label() {
        return code.orElse(name);
    }

    /** How far from its position an aircraft on the ground still counts as on it. */
    double reachMetres() {
        return Math.max(LEAST_REACH_METRES, APRON_METRES + RUNWAY_SHARE * runwayMetres);
    }
}
