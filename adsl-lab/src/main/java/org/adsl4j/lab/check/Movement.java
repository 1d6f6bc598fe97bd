package org.adsl4j.lab.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/** How far one sender's consecutive positions are from those that its velocities lead to, in units of the usual error. */
final class Movement {
    private static final double LONGEST_STEP_SECONDS = 3;

    private static final int FEWEST_STEPS = 4;
    private static final int FEWEST_CLIMB_STEPS = 8;
    private static final double CYCLE_SECONDS = 15;
    private static final double METRES_PER_DEGREE = 111_200;

    /** The steps of the codes, and what a GNSS receiver's velocity differs from its positions by. */
    private static final double USUAL_METRES = 1.5;

    private static final double USUAL_SHARE = 0.08;

    /** Below this a wrong unit cannot be told from a position that stands still. */
    private static final double LEAST_METRES = 4;

    private Movement() {}

    /** The least and the typical misfit; both are NaN where too little is known, or nothing moves. */
    record Misfit(double least, double typical) {
        static final Misfit UNKNOWN = new Misfit(Double.NaN, Double.NaN);

        boolean isWrongThroughout() {
            return least > 2;
        }

        boolean isRight() {
            return typical < 1;
        }
    }

    static Misfit overGround(List<Traffic> fixes) {
        List<Double> misfits = new ArrayList<>();
        for (int i = 1; i < fixes.size(); i++) {
            Traffic from = fixes.get(i - 1);
            Traffic to = fixes.get(i);
            double seconds = secondsBetween(from, to);
            Optional<Position> start = from.position();
            Optional<Position> end = to.position();
            if (start.isPresent() && end.isPresent()) {
                double latitude = start.get().latitudeDegrees();
                double north = METRES_PER_DEGREE * (end.get().latitudeDegrees() - latitude);
                double east = METRES_PER_DEGREE
                        * Math.cos(Math.toRadians(latitude))
                        * Math.IEEEremainder(
                                end.get().longitudeDegrees() - start.get().longitudeDegrees(), 360);
                double error = Math.hypot(
                        north - seconds * (speedTowards(0, from) + speedTowards(0, to)) / 2,
                        east - seconds * (speedTowards(90, from) + speedTowards(90, to)) / 2);
                double metres = Math.hypot(north, east);
                if (metres >= LEAST_METRES && !Double.isNaN(error)) {
                    misfits.add(error / (USUAL_METRES + USUAL_SHARE * metres));
                }
            }
        }
        double[] sorted =
                misfits.stream().mapToDouble(misfit -> misfit).sorted().toArray();
        return sorted.length < FEWEST_STEPS
                ? Misfit.UNKNOWN
                : new Misfit(sorted[sorted.length / 4], sorted[3 * (sorted.length - 1) / 4]);
    }

    /** Altitudes are coarse and noisy, so the steps are summed, in two halves that must agree. */
    static Misfit inHeight(List<Traffic> fixes) {
        if (fixes.size() <= FEWEST_CLIMB_STEPS) {
            return Misfit.UNKNOWN;
        }
        int middle = fixes.size() / 2;
        double[] halves = {ofClimb(fixes.subList(0, middle + 1)), ofClimb(fixes.subList(middle, fixes.size()))};
        Arrays.sort(halves);
        return Double.isNaN(halves[1]) ? Misfit.UNKNOWN : new Misfit(halves[0] / 2, halves[1]);
    }

    /** A vertical rate that is not available agrees with any change of altitude. */
    private static double ofClimb(List<Traffic> fixes) {
        double risen = 0;
        double error = 0;
        for (int i = 1; i < fixes.size(); i++) {
            Traffic from = fixes.get(i - 1);
            Traffic to = fixes.get(i);
            double step = to.altitudeHaeMetres().orElse(Double.NaN)
                    - from.altitudeHaeMetres().orElse(Double.NaN);
            double seconds = secondsBetween(from, to);
            risen += step;
            error += step
                    - (from.climbMetresPerSecond().orElse(step / seconds)
                                    + to.climbMetresPerSecond().orElse(step / seconds))
                            * seconds
                            / 2;
        }
        return Math.abs(risen) < LEAST_METRES / 2
                ? Double.NaN
                : Math.abs(error) / (USUAL_METRES + USUAL_SHARE * Math.abs(risen));
    }

    private static double secondsBetween(Traffic from, Traffic to) {
        double seconds = (to.timestampSeconds().orElse(Double.NaN)
                        - from.timestampSeconds().orElse(Double.NaN)
                        + CYCLE_SECONDS)
                % CYCLE_SECONDS;
        return seconds > 0 && seconds <= LONGEST_STEP_SECONDS ? seconds : Double.NaN;
    }

    private static double speedTowards(double degrees, Traffic fix) {
        return fix.speedMetresPerSecond().orElse(Double.NaN)
                * Math.cos(Math.toRadians(fix.trackDegrees().orElse(0) - degrees));
    }
}
