package org.adsl4j.bench;

import java.util.SplittableRandom;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/** Flies one aircraft for the measurements: legs and circles in turn, through gusts, with a GNSS receiver's errors. */
final class Pilot {
    private static final double STEP_SECONDS = 0.125;
    private static final double METRES_PER_DEGREE = 111_200;

    private final SplittableRandom random;
    private final Position start;
    private final double cruise;
    private final double windNorth;
    private final double windEast;
    private double flown;
    private double north;
    private double east;
    private double height;
    private double heading;
    private double airspeed;
    private double climb;
    private double turnRate;
    private double wantedTurnRate;

    Pilot(Position start, SplittableRandom random) {
        this.random = random;
        this.start = start;
        cruise = random.nextDouble(10, 70);
        airspeed = cruise;
        windNorth = random.nextDouble(-5, 5);
        windEast = random.nextDouble(-5, 5);
        height = random.nextDouble(500, 5000);
        heading = random.nextDouble(360);
        decide();
        turnRate = wantedTurnRate;
    }

    /** The fix of a later time than the last, in seconds from the start. It has no timestamp yet. */
    Traffic.Builder fixAt(double seconds) {
        for (; flown < seconds; flown += STEP_SECONDS) {
            step();
        }
        double northward = airspeed * Math.cos(Math.toRadians(heading)) + windNorth + 0.1 * random.nextGaussian();
        double eastward = airspeed * Math.sin(Math.toRadians(heading)) + windEast + 0.1 * random.nextGaussian();
        return Traffic.builder()
                .flightState(FlightState.AIRBORNE)
                .category(Category.GLIDER)
                .position(
                        start.latitudeDegrees() + north / METRES_PER_DEGREE,
                        start.longitudeDegrees()
                                + east / METRES_PER_DEGREE / Math.cos(Math.toRadians(start.latitudeDegrees())))
                .altitudeHaeMetres(height)
                .speedMetresPerSecond(Math.hypot(northward, eastward))
                .trackDegrees(Math.toDegrees(Math.atan2(eastward, northward)))
                .climbMetresPerSecond(climb + 0.1 * random.nextGaussian());
    }

    /** About every half minute the pilot starts or ends a turn, and rolls into it in a second or two. */
    private void step() {
        if (random.nextDouble() < STEP_SECONDS / 30) {
            decide();
        }
        turnRate += STEP_SECONDS * (wantedTurnRate - turnRate) / 1.5 + gust(1.5);
        airspeed += STEP_SECONDS * (cruise - airspeed) / 10 + gust(0.6);
        climb += STEP_SECONDS * ((wantedTurnRate == 0 ? -1 : 2) - climb) / 4 + gust(0.5);
        heading += STEP_SECONDS * turnRate;
        north += STEP_SECONDS * (airspeed * Math.cos(Math.toRadians(heading)) + windNorth) + gust(0.3);
        east += STEP_SECONDS * (airspeed * Math.sin(Math.toRadians(heading)) + windEast) + gust(0.3);
        height += STEP_SECONDS * climb + gust(0.5);
    }

    private void decide() {
        wantedTurnRate = random.nextBoolean() ? 0 : random.nextDouble(-1, 1) * Math.min(22, 500 / cruise);
    }

    private double gust(double perRootSecond) {
        return perRootSecond * Math.sqrt(STEP_SECONDS) * random.nextGaussian();
    }
}
