package org.adsl4j.lab.sim;

import java.time.Instant;
import java.util.List;
import java.util.random.RandomGenerator;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Position;

/** One simulated aircraft's motion, in metres from the ground station. */
final class Flight {
    static final double STEP_SECONDS = 0.25;

    private static final double CLOUD_BASE_METRES = 2200;
    private static final double LOW_METRES = 900;

    private final Category category;
    private final List<Offset> thermals;
    private final RandomGenerator random;
    private final Offset home;
    private final double roamMetres;
    private final double speed;
    private Offset place;
    private Offset goal;
    private double height;
    private double wantedHeight;
    private double heading;
    private double climb;
    private boolean isCircling;

    Flight(Category category, double radiusMetres, List<Offset> thermals, RandomGenerator random) {
        this.category = category;
        this.thermals = thermals;
        this.random = random;
        boolean isDrone = category == Category.UAS_OPEN;
        home = isDrone ? anywhere(Offset.ZERO, radiusMetres / 2, random) : Offset.ZERO;
        roamMetres = isDrone ? 600 : radiusMetres;
        speed = random.nextDouble(0.85, 1.15)
                * switch (category) {
                    case GLIDER -> 28;
                    case PARAGLIDER, UAS_OPEN -> 10;
                    case LIGHT_ROTORCRAFT -> 45;
                    default -> 55;
                };
        isCircling = soars() && random.nextBoolean();
        place = isCircling ? thermals.get(random.nextInt(thermals.size())) : anywhere(home, roamMetres, random);
        heading = random.nextDouble(360);
        goal = place;
        chooseGoal();
        height = soars() ? random.nextDouble(LOW_METRES, CLOUD_BASE_METRES) : wantedHeight;
    }

    static Offset anywhere(Offset centre, double radiusMetres, RandomGenerator random) {
        return centre.plus(Offset.toward(random.nextDouble(360), radiusMetres * Math.sqrt(random.nextDouble())));
    }

    Offset place() {
        return place;
    }

    /** Above the station. */
    double height() {
        return height;
    }

    /** Gliders circle up to cloud base and glide to another thermal; the others fly from one random point to the next. */
    void step() {
        Offset way = goal.minus(place);
        if (isCircling) {
            heading += 15 * STEP_SECONDS;
            climb = 1.8;
            isCircling = height < CLOUD_BASE_METRES;
        } else {
            double mostTurn = (speed < 20 ? 25 : 6) * STEP_SECONDS;
            heading += Math.max(-mostTurn, Math.min(mostTurn, Math.IEEEremainder(way.bearingDegrees() - heading, 360)));
            climb = soars() ? -1.1 : Math.max(-3, Math.min(3, (wantedHeight - height) / 20));
            if (way.length() < 12 * speed || (soars() && height < LOW_METRES / 2)) {
                isCircling = soars();
                chooseGoal();
            }
        }
        place = place.plus(Offset.toward(heading, speed * STEP_SECONDS));
        height += climb * STEP_SECONDS;
    }

    void flyOneSecond() {
        for (double flown = 0; flown < 1; flown += STEP_SECONDS) {
            step();
        }
    }

    Fix fix(Instant time, Position station, double stationHaeMetres) {
        return Fix.builder(time, place.from(station))
                .altitudeHaeMetres(stationHaeMetres + height)
                .velocity(Offset.toward(heading, speed))
                .climbMetresPerSecond(climb)
                .horizontalAccuracyMetres(5)
                .verticalAccuracyMetres(9)
                .velocityAccuracyMetresPerSecond(0.5)
                .simulated(true)
                .build();
    }

    private void chooseGoal() {
        goal = soars() ? thermals.get(random.nextInt(thermals.size())) : anywhere(home, roamMetres, random);
        wantedHeight = category == Category.UAS_OPEN ? random.nextDouble(40, 120) : random.nextDouble(300, 1800);
    }

    private boolean soars() {
        return category == Category.GLIDER || category == Category.PARAGLIDER;
    }
}
