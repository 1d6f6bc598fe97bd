package org.adsl4j.formats.aprs;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.FlightState;

/** Thins positions as OGN asks: one in 20 s in flight and one a minute on the ground, or sooner if the path bends. */
public final class AprsPacing {
    private static final double OFF_COURSE_METRES = 60;
    private static final double OFF_HEIGHT_METRES = 25;

    private final Map<Address, Aircraft.Sighting> lastSent = new HashMap<>();

    /** If so, the position counts as sent. */
    public boolean isDue(Aircraft aircraft) {
        Aircraft.Sighting seen = aircraft.sighting().orElseThrow();
        Aircraft.Sighting last = lastSent.get(aircraft.address());
        if (last != null && last.traffic().flightState() == seen.traffic().flightState()) {
            double seconds = Moment.secondsBetween(last.validAt(), seen.validAt());
            double astray = Offset.between(last.position(), seen.position())
                    .minus(Offset.velocityOf(last.traffic()).times(seconds))
                    .length();
            double rise = seen.traffic().altitudeHaeMetres().orElse(0)
                    - last.traffic().altitudeHaeMetres().orElse(0);
            boolean hasBent = astray > OFF_COURSE_METRES
                    || Math.abs(rise
                                    - seconds
                                            * last.traffic()
                                                    .climbMetresPerSecond()
                                                    .orElse(0))
                            > OFF_HEIGHT_METRES;
            if (seconds < 1
                    || (!hasBent && seconds < (seen.traffic().flightState() == FlightState.ON_GROUND ? 60 : 20))) {
                return false;
            }
        }
        lastSent.put(aircraft.address(), seen);
        return true;
    }

    /** Forgets those not sent in the last hour, and returns how many were. */
    public int sentInTheHourBefore(Instant now) {
        lastSent.values().removeIf(seen -> Math.abs(Moment.secondsBetween(seen.validAt(), now)) > 3600);
        return lastSent.size();
    }
}
