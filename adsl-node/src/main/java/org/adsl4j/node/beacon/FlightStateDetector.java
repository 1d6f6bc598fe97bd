package org.adsl4j.node.beacon;

import java.time.Instant;
import org.adsl4j.node.access.Moment;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.FlightState;
import org.jspecify.annotations.Nullable;

/**
 * Tells flight from standing by the fixes alone (G.1.2). A wrong "on ground" silences an aircraft for nine seconds in
 * ten, so take-off is believed at once and landing only slowly.
 */
final class FlightStateDetector {
    private static final double LIFT_OFF_METRES = 20;
    private static final double STILL_METRES_PER_SECOND = 0.7;
    private static final double TAKE_OFF_SECONDS = 1;

    /** A position that jumps by a few metres shows a speed too. */
    private static final double TAKE_OFF_RUN_METRES = 10;

    private static final double WALKING_METRES_PER_SECOND = 1.7;
    private static final double WALKING_CLIMB_METRES_PER_SECOND = 0.4;
    private static final double WALKING_DESCENT_METRES_PER_SECOND = 0.6;
    private static final double PACE_SMOOTHING_SECONDS = 10;

    /** The ground's height follows GNSS drift and sloping taxiways this slowly. */
    private static final double GROUND_FOLLOWING_SECONDS = 120;

    /** Hardly any airfield lies higher, but gliders in wave and balloons stand still up there. */
    private static final double HIGHEST_AIRFIELDS_METRES = 3000;

    private static final double HIGH_STILL_SECONDS = 900;

    /** Below the launch, hardly anybody soars for so long at one height and at a walking pace. */
    private static final double WALKING_AWAY_SECONDS = 600;

    private final Habits habits;
    private final Spell slow;
    private final Spell still;
    private double fastSeconds;
    private double fastMetres;
    private double paceMetresPerSecond;
    private FlightState state = FlightState.UNDEFINED;
    private double firstMetres = Double.NaN;

    /** Known only once the aircraft has stood: where it was switched on may be in the air. */
    private double groundMetres = Double.NaN;

    private @Nullable Instant last;

    /**
     * Near the height of its take-off an aircraft has landed after {@code slowSeconds} below its taxi speed. Elsewhere it
     * may be hovering or facing the wind, and must be motionless for {@code stillSeconds}.
     */
    private record Habits(
            double takeOffSpeed,
            double taxiSpeed,
            double slowSeconds,
            double nearMetres,
            double stillSeconds,
            boolean isCarried) {}

    /** For how long the aircraft has been level and below a speed, but for a receiver's noise and a few steps. */
    private static final class Spell {
        private static final double LEVEL_METRES = 6;

        /** A resting receiver's height wanders, the further the longer it is watched. */
        private static final double WANDER_METRES_PER_SECOND = 0.05;

        private static final double MOST_WANDER_METRES = 9;
        private static final double STRAY_METRES_PER_SECOND = 0.15;

        private final double speedLimit;
        private double seconds;
        private double meanMetres = Double.NaN;

        /** How far it has got ahead of one that keeps to the limit. */
        private double strayMetres;

        Spell(double speedLimit) {
            this.speedLimit = speedLimit;
        }

        /** Whether it has now lasted for the seconds that are needed. */
        boolean lasts(double neededSeconds, double step, double speed, double metres) {
            strayMetres = Math.max(0, strayMetres + (speed - speedLimit) * step);
            double level = LEVEL_METRES + Math.min(MOST_WANDER_METRES, WANDER_METRES_PER_SECOND * seconds);
            if (!(strayMetres <= STRAY_METRES_PER_SECOND * neededSeconds) || Math.abs(metres - meanMetres) > level) {
                seconds = 0;
                strayMetres = 0;
                meanMetres = metres;
            } else if (step > 0) {
                seconds += step;
                meanMetres = moved(meanMetres, metres, step / seconds, 0);
            }
            return seconds >= neededSeconds && speed < speedLimit;
        }
    }

    FlightStateDetector(Category category) {
        habits = switch (category) {
            case HEAVY_FIXED_WING -> new Habits(28, 18, 15, 50, 30, false);
            case LIGHT_FIXED_WING -> new Habits(15, 10, 15, 40, 60, false);
            case GLIDER, ULTRALIGHT, GYROCOPTER -> new Habits(11, 6, 20, 30, 90, false);
            case PARAGLIDER, HANG_GLIDER, PARAMOTOR, PARACHUTIST -> new Habits(4, 1.5, 90, 12, 180, true);
            default -> new Habits(2.5, STILL_METRES_PER_SECOND, 120, 6, 900, false);
        };
        slow = new Spell(habits.taxiSpeed);
        still = new Spell(STILL_METRES_PER_SECOND);
    }

    FlightState state() {
        return state;
    }

    void update(Fix fix) {
        double step = last == null ? 0 : Moment.secondsBetween(last, fix.time());
        last = fix.time();
        boolean isUnbroken = step >= 0 && step <= 10;
        double speed = isUnbroken ? fix.speedMetresPerSecond().orElse(Double.NaN) : Double.NaN;
        double metres = fix.altitudeHaeMetres().orElse(Double.NaN);
        boolean isFast = speed > habits.takeOffSpeed;
        fastSeconds = isFast ? fastSeconds + step : 0;
        fastMetres = isFast ? fastMetres + speed * step : 0;
        double aboveGround = Math.abs(metres - groundMetres);
        boolean isNearGround = aboveGround <= habits.nearMetres;
        boolean mayWalkAway =
                habits.isCarried && !isNearGround && !(metres > groundMetres || metres > HIGHEST_AIRFIELDS_METRES);
        boolean hasBeenSlow = slow.lasts(mayWalkAway ? WALKING_AWAY_SECONDS : habits.slowSeconds, step, speed, metres);
        boolean hasBeenStill = still.lasts(stillSecondsToLand(metres), step, speed, metres);
        double heardSeconds = isUnbroken ? step : 0;
        paceMetresPerSecond = moved(paceMetresPerSecond, speed, heardSeconds / PACE_SMOOTHING_SECONDS, 0);
        double walkedMetres = heardSeconds * walkingClimbMetresPerSecond(metres);
        if ((fastSeconds >= TAKE_OFF_SECONDS && fastMetres >= TAKE_OFF_RUN_METRES)
                || (state == FlightState.ON_GROUND && aboveGround > Math.min(LIFT_OFF_METRES, 2 * habits.nearMetres))) {
            state = FlightState.AIRBORNE;
            slow.seconds = 0;
            still.seconds = 0;
        } else if (state == FlightState.ON_GROUND) {
            groundMetres = moved(groundMetres, metres, heardSeconds / GROUND_FOLLOWING_SECONDS, walkedMetres);
        } else if (hasBeenStill || (hasBeenSlow && (isNearGround || mayWalkAway))) {
            state = FlightState.ON_GROUND;
            groundMetres = metres;
        } else if (state == FlightState.UNDEFINED) {
            firstMetres = moved(firstMetres, metres, 0, walkedMetres);
            state = Math.abs(metres - firstMetres) > 2 * LIFT_OFF_METRES ? FlightState.AIRBORNE : state;
        }
    }

    /** How fast the ground may rise or fall under a pilot who carries the aircraft. No path is steeper than 45 degrees. */
    private double walkingClimbMetresPerSecond(double metres) {
        boolean isDownhill = metres < (state == FlightState.UNDEFINED ? firstMetres : groundMetres);
        return habits.isCarried && paceMetresPerSecond < WALKING_METRES_PER_SECOND
                ? Math.min(
                        isDownhill ? WALKING_DESCENT_METRES_PER_SECOND : WALKING_CLIMB_METRES_PER_SECOND,
                        paceMetresPerSecond)
                : 0;
    }

    /** Goes a share of the way to the goal, or else the least stride. If one of the two is unknown, it gives the other. */
    private static double moved(double value, double goal, double share, double leastStride) {
        if (Double.isNaN(value) || Double.isNaN(goal)) {
            return Double.isNaN(value) ? goal : value;
        }
        double way = Math.abs(goal - value);
        return value + Math.copySign(Math.min(way, Math.max(share * way, leastStride)), goal - value);
    }

    private double stillSecondsToLand(double metres) {
        if (metres > HIGHEST_AIRFIELDS_METRES) {
            return HIGH_STILL_SECONDS;
        }
        return state == FlightState.UNDEFINED ? habits.slowSeconds : habits.stillSeconds;
    }
}
