package org.adsl4j.node.history;

import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Traffic;

/** What an aircraft is doing. */
public enum Activity implements Coded {
    UNKNOWN,
    /** It says so itself. */
    ON_GROUND,
    /** It stands still and does not say where, so it may also be hovering. */
    RESTING,
    /** It says so, or it moves as only an aircraft in flight does. */
    FLYING,
    /** It has declared or ended an emergency in packets without a position. */
    NO_POSITION;

    private static final double FLYING_METRES_PER_SECOND = 15;
    private static final double SOARING_METRES_PER_SECOND = 5;
    private static final double SOARING_CLIMB_METRES_PER_SECOND = 1.5;
    private static final double RESTING_METRES_PER_SECOND = 1;
    private static final double RESTING_CLIMB_METRES_PER_SECOND = 0.5;

    /** Between rest and flight lies a range of speeds that could be either. It ends a rest, but not a flight. */
    Activity after(Traffic traffic) {
        if (traffic.flightState() == FlightState.AIRBORNE) {
            return FLYING;
        } else if (traffic.flightState() == FlightState.ON_GROUND) {
            return ON_GROUND;
        }
        return afterMotionOf(traffic);
    }

    /** A cockpit is warned on a doubt, but a flight needs more than a fast taxi or a glitch in the climb. */
    Activity afterDoubtedGround(Traffic traffic) {
        return afterMotionOf(traffic) == FLYING ? FLYING : ON_GROUND;
    }

    Activity afterMotionOf(Traffic traffic) {
        double speed = traffic.speedMetresPerSecond().orElse(Double.NaN);
        double climb = Math.abs(traffic.climbMetresPerSecond().orElse(0));
        if (speed
                >= (climb >= SOARING_CLIMB_METRES_PER_SECOND ? SOARING_METRES_PER_SECOND : FLYING_METRES_PER_SECOND)) {
            return FLYING;
        } else if (speed < RESTING_METRES_PER_SECOND && climb < RESTING_CLIMB_METRES_PER_SECOND) {
            return RESTING;
        }
        return this == FLYING ? FLYING : UNKNOWN;
    }
}
