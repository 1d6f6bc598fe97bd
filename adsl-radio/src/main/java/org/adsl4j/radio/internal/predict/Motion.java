package org.adsl4j.radio.internal.predict;

import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/** One sender's last Traffic payload, and what its earlier ones have shown of how it moves. */
final class Motion {
    static final double TRACK_STEP_DEGREES = 360.0 / (Traffic.TRACK.maxCode() + 1);

    private static final double METRES_PER_DEGREE = 111_200;
    private static final Position ONE_STEP = Traffic.builder()
            .code(Traffic.LATITUDE, 1)
            .code(Traffic.LONGITUDE, 1)
            .build()
            .position()
            .orElseThrow();

    /** Below this a GNSS receiver's track is noise, unless it holds the last one. */
    private static final double RESTING_METRES_PER_SECOND = 0.75;

    final Trend speed;
    final Trend climb;
    final Spread place;
    final Spread height;
    private final Trend track;
    private double heldShare = 0.5;
    private Traffic last;

    /** The payload has a position. On the ground, what strays is mostly the GNSS receiver's error, which hardly grows with time. */
    Motion(Traffic first) {
        last = first;
        boolean flies = !isOnGround(first);
        speed = flies ? new Trend(0.7, 0.7, 0.2, 0) : new Trend(0.12 + 0.03 * speedOf(first), 0.3, 0, 0);
        track = flies ? new Trend(2.5, 1.1, 0.6, 1) : new Trend(2, 0.5, 0, 0);
        climb = flies ? new Trend(0.5, 0.5, 0, 0) : new Trend(0.15, 0, 0, 0);
        place = flies ? new Spread(0.5, 1.4) : new Spread(0.4 + 0.07 * speedOf(first), 0.5);
        height = flies ? new Spread(0.7, 0.8) : new Spread(0.6, 0.5);
    }

    /** After a take-off or a landing, what has been learnt no longer holds. */
    boolean suits(Traffic next) {
        return isOnGround(next) == isOnGround(last);
    }

    /** By how many steps the track may have turned after so long. */
    Choices turnsAfter(double seconds) {
        int reach = Traffic.TRACK.maxCode() / 2;
        if (last.trackDegrees().isEmpty()) {
            return Choices.only(0);
        }
        return isResting()
                ? Choices.zeroOrAny(heldShare, reach)
                : Choices.ofSteps(
                        track.changeAfter(seconds) / TRACK_STEP_DEGREES,
                        track.spread.inStepsAfter(seconds, TRACK_STEP_DEGREES),
                        reach);
    }

    /** No payload of a fix that is so much later costs less. It is far less work to find than a forecast. */
    double leastCostAfter(double seconds) {
        double cost = Choices.leastCost(place.inStepsAfter(seconds, northStepMetres()))
                + Choices.leastCost(place.inStepsAfter(seconds, eastStepMetres()));
        if (last.altitudeHaeMetres().isPresent()) {
            cost += Choices.leastCost(height.inStepsAfter(seconds, heightStepMetres()));
        }
        if (last.trackDegrees().isPresent() && !isResting()) {
            cost += Choices.leastCost(track.spread.inStepsAfter(seconds, TRACK_STEP_DEGREES));
        }
        return cost;
    }

    Traffic last() {
        return last;
    }

    /** Takes the payload of a fix that is so much later. */
    void learn(Traffic next, double seconds) {
        double turned = 0;
        if (isResting()) {
            heldShare += 0.4 * ((trackOf(next) == trackOf(last) ? 0.95 : 0.02) - heldShare);
        } else if (last.trackDegrees().isPresent() && next.trackDegrees().isPresent()) {
            double expected = track.changeAfter(seconds);
            turned = expected + Math.IEEEremainder(trackOf(next) - trackOf(last) - expected, 360);
            track.learn(turned, seconds, TRACK_STEP_DEGREES);
        }
        speed.learn(speedOf(next) - speedOf(last), seconds, Scale.SPEED.stepAt(speedOf(last)));
        climb.learn(climbOf(next) - climbOf(last), seconds, Scale.CLIMB.stepAt(climbOf(last)));
        double way = seconds * (speedOf(last) + speedOf(next)) / 2;
        place.learn(
                stepsTo(next, Traffic.LATITUDE) * northStepMetres() - way * north(turned), seconds, northStepMetres());
        place.learn(
                stepsTo(next, Traffic.LONGITUDE) * eastStepMetres() - way * east(turned), seconds, eastStepMetres());
        if (last.altitudeHaeMetres().isPresent() && next.altitudeHaeMetres().isPresent()) {
            double risen = next.altitudeHaeMetres().getAsDouble()
                    - last.altitudeHaeMetres().getAsDouble();
            height.learn(risen - seconds * (climbOf(last) + climbOf(next)) / 2, seconds, heightStepMetres());
        }
        last = next;
    }

    /** How far north each metre of the way leads, in a steady turn by so many degrees. */
    double north(double turnedDegrees) {
        return chordShare(turnedDegrees) * Math.cos(Math.toRadians(trackOf(last) + turnedDegrees / 2));
    }

    double east(double turnedDegrees) {
        return chordShare(turnedDegrees) * Math.sin(Math.toRadians(trackOf(last) + turnedDegrees / 2));
    }

    double northStepMetres() {
        return ONE_STEP.latitudeDegrees() * METRES_PER_DEGREE;
    }

    double eastStepMetres() {
        double latitude = last.position().orElseThrow().latitudeDegrees();
        return ONE_STEP.longitudeDegrees() * METRES_PER_DEGREE * Math.max(0.01, Math.cos(Math.toRadians(latitude)));
    }

    /** The altitude's code has two bits of exponent (G.1.6). */
    double heightStepMetres() {
        return 1 << (last.code(Traffic.ALTITUDE) >> (Traffic.ALTITUDE.width() - 2));
    }

    static double speedOf(Traffic traffic) {
        return traffic.speedMetresPerSecond().orElse(0);
    }

    static double climbOf(Traffic traffic) {
        return traffic.climbMetresPerSecond().orElse(0);
    }

    private boolean isResting() {
        return last.speedMetresPerSecond().orElse(Double.POSITIVE_INFINITY) < RESTING_METRES_PER_SECOND;
    }

    private static boolean isOnGround(Traffic traffic) {
        return traffic.flightState() == FlightState.ON_GROUND;
    }

    private static double trackOf(Traffic traffic) {
        return traffic.code(Traffic.TRACK) * TRACK_STEP_DEGREES;
    }

    private int stepsTo(Traffic next, Field coordinate) {
        int unused = Integer.SIZE - coordinate.width();
        return (next.code(coordinate) - last.code(coordinate)) << unused >> unused;
    }

    private static double chordShare(double turnedDegrees) {
        double half = Math.toRadians(turnedDegrees) / 2;
        return Math.abs(half) < 1e-6 ? 1 : Math.sin(half) / half;
    }
}
