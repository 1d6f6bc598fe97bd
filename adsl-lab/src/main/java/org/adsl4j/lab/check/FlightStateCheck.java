package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Finding.Verdict.FAIL;
import static org.adsl4j.lab.check.Finding.Verdict.WARN;
import static org.adsl4j.lab.check.Sheet.number;
import static org.adsl4j.lab.check.Sheet.secondsOf;
import static org.adsl4j.lab.check.Sheet.signed;
import static org.adsl4j.lab.check.Sheet.trafficOf;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Traffic;

/** Whether the flight state fits the reported motion (G.1.2). A wrong "on ground" silences an aircraft for nine seconds in ten. */
final class FlightStateCheck {
    /** Airliners roll this many times as fast as other aircraft. */
    private static final double HEAVY_FACTOR = 2.5;

    /** After so long a silence nothing is known of the motion in between. */
    private static final double LONGEST_GAP_SECONDS = 60;

    private static final double STANDING_METRES_PER_SECOND = 0.5;
    private static final Set<Category> CANNOT_HOVER =
            Set.of(Category.LIGHT_FIXED_WING, Category.HEAVY_FIXED_WING, Category.GLIDER, Category.ULTRALIGHT);

    private final Sheet sheet;
    private final List<Report> placed;
    private final List<Report> moving;

    FlightStateCheck(Sheet sheet) {
        this.sheet = sheet;
        placed = sheet.with(Traffic.class).stream()
                .filter(report -> trafficOf(report).position().isPresent())
                .toList();
        moving = Sheet.inOrder(placed.stream());
    }

    void run() {
        double climb = sheet.tolerances.of(Tolerance.GROUND_CLIMB_MPS);
        List<Report> flying = saying(
                FlightState.ON_GROUND,
                sheet.tolerances.of(Tolerance.TAKE_OFF_SECONDS),
                gap -> speedOf(gap.after()) > fastestRoll(gap.after()) || Math.abs(climbOf(gap)) > climb);
        List<Report> fast = saying(
                FlightState.ON_GROUND,
                sheet.tolerances.of(Tolerance.ROLL_SECONDS),
                gap -> speedOf(gap.after()) > fastestRoll(gap.after()) / 2 || Math.abs(climbOf(gap)) > climb / 2);
        List<Report> standing = saying(
                FlightState.AIRBORNE,
                sheet.tolerances.of(Tolerance.STANDING_SECONDS),
                gap -> CANNOT_HOVER.contains(trafficOf(gap.after()).category())
                        && speedOf(gap.after()) <= STANDING_METRES_PER_SECOND
                        && !(Math.abs(climbOf(gap)) > climb));
        // A run too short to convict, or one without times, still deserves a word if not one packet fits.
        boolean noneFits = placed.stream()
                .allMatch(report -> Sheet.isOnGround(report)
                        && (speedOf(report) > fastestRoll(report)
                                || Math.abs(trafficOf(report)
                                                .climbMetresPerSecond()
                                                .orElse(0))
                                        > climb));
        List<Report> judged = noneFits ? placed : moving;
        List<Report> offenders = Stream.of(flying, fast, standing, noneFits ? placed : List.<Report>of())
                .filter(some -> !some.isEmpty())
                .findFirst()
                .orElse(List.of());
        List<Report> stated = judged.stream()
                .filter(report -> trafficOf(report).flightState() != FlightState.UNDEFINED)
                .toList();
        sheet.tally(
                        "G.1.2",
                        "flight state",
                        flying.isEmpty() ? WARN : FAIL,
                        "a state that fits the motion, or \"undefined\"",
                        stated,
                        offenders)
                .note(offenders.isEmpty() ? "" : describe(offenders.get(0)))
                .unlessBlind(
                        !moving.isEmpty()
                                && new Gap(moving.get(0), moving.get(moving.size() - 1)).seconds()
                                        < 2 * sheet.tolerances.of(Tolerance.TAKE_OFF_SECONDS),
                        "the run is too short to tell")
                .advise(
                        "Say \"airborne\" (code 2) as soon as speed or climb shows flight, \"on ground\" (1) after a time at rest, and \"undefined\" (0) when in doubt.")
                .plot(() -> Reading.plot(
                        "Speed over the ground",
                        "m/s",
                        judged.stream()
                                .map(report -> new Reading(report, speedOf(report)))
                                .toList(),
                        offenders));
    }

    /** The packets that give a state although the motion has spoken against it for some time. */
    private List<Report> saying(FlightState state, double seconds, Predicate<Gap> speaksAgainst) {
        List<Report> found = new ArrayList<>();
        double since = Double.POSITIVE_INFINITY;
        for (Gap gap : Gap.between(moving)) {
            double now = secondsOf(gap.after());
            since = !speaksAgainst.test(gap)
                    ? Double.POSITIVE_INFINITY
                    : gap.seconds() > LONGEST_GAP_SECONDS ? now : Math.min(since, now);
            if (now - since >= seconds && trafficOf(gap.after()).flightState() == state) {
                found.add(gap.after());
            }
        }
        return found;
    }

    private double fastestRoll(Report report) {
        return sheet.tolerances.of(Tolerance.GROUND_SPEED_MPS)
                * (trafficOf(report).category() == Category.HEAVY_FIXED_WING ? HEAVY_FACTOR : 1);
    }

    private static String describe(Report report) {
        OptionalDouble climb = trafficOf(report).climbMetresPerSecond();
        return (Sheet.isOnGround(report) ? "\"on ground\"" : "\"airborne\"") + " at " + number(speedOf(report), 0)
                + " m/s" + (climb.isPresent() ? " with a climb of " + signed(climb.getAsDouble(), 1) + " m/s" : "");
    }

    private static double speedOf(Report report) {
        return trafficOf(report).speedMetresPerSecond().orElse(Double.NaN);
    }

    /** As reported, or else from the altitudes. */
    private static double climbOf(Gap gap) {
        return trafficOf(gap.after())
                .climbMetresPerSecond()
                .orElseGet(() -> new Leg(gap.before(), gap.after(), gap.seconds()).flownRiseMetres() / gap.seconds());
    }
}
