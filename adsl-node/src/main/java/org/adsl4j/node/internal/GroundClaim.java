package org.adsl4j.node.internal;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Traffic;

/**
 * Whether to believe a target's "on ground". One firmware says it throughout a flight, and cockpit apps hide such a
 * target. Showing one that only taxis fast does far less harm.
 *
 * @param refutedAt when it last said so while it moved as in flight
 */
public record GroundClaim(Optional<Instant> refutedAt) {
    public static final GroundClaim UNREFUTED = new GroundClaim(Optional.empty());

    /** A glider that circles in a wind is slow over the ground once in each turn. */
    private static final Duration HOLD = Duration.ofSeconds(30);

    private static final double FLYING_CLIMB_METRES_PER_SECOND = 1.5;

    /** The payload as sent, but "airborne" where its "on ground" cannot be believed. */
    public Traffic believed(Traffic sent, Fix fix, Instant validAt) {
        return sent.flightState() == FlightState.ON_GROUND
                        && (movesAsInFlight(fix, sent.category()) || isHeldAt(validAt))
                ? sent.toBuilder().flightState(FlightState.AIRBORNE).build()
                : sent;
    }

    /** Takes in a payload as it was sent. */
    public GroundClaim after(Traffic sent, Fix fix, Instant validAt) {
        return sent.flightState() == FlightState.ON_GROUND && movesAsInFlight(fix, sent.category())
                ? new GroundClaim(refutedAt.filter(validAt::isBefore).or(() -> Optional.of(validAt)))
                : this;
    }

    /** The same, by a clock that has been set forward by a step. */
    public GroundClaim shifted(Duration step) {
        return new GroundClaim(refutedAt.map(at -> at.plus(step)));
    }

    private boolean isHeldAt(Instant time) {
        return refutedAt
                .filter(at -> Duration.between(at, time).abs().compareTo(HOLD) <= 0)
                .isPresent();
    }

    private static boolean movesAsInFlight(Fix fix, Category category) {
        return fix.speedMetresPerSecond().orElse(0) > fastestTaxiMetresPerSecond(category)
                || Math.abs(fix.climbMetresPerSecond().orElse(0)) >= FLYING_CLIMB_METRES_PER_SECOND;
    }

    /** Many airliners come from other receivers without a category. */
    private static double fastestTaxiMetresPerSecond(Category category) {
        return switch (category) {
            case HEAVY_FIXED_WING -> 28;
            case LIGHT_FIXED_WING, UNKNOWN, RESERVED -> 15;
            case GLIDER, ULTRALIGHT, GYROCOPTER -> 11;
            default -> 4;
        };
    }
}
