package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Finding.Verdict.FAIL;
import static org.adsl4j.lab.check.Finding.Verdict.NOT_OBSERVED;
import static org.adsl4j.lab.check.Finding.Verdict.WARN;
import static org.adsl4j.lab.check.Sheet.number;
import static org.adsl4j.lab.check.Sheet.secondsOf;
import static org.adsl4j.lab.check.Sheet.trafficOf;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.Stream;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.payload.Traffic;

/** Whether the reported speed, track and climb agree with the reported positions. */
final class MotionChecks {
    /** In a longer time an aircraft can turn further than its two tracks show. */
    private static final double LONGEST_LEG_SECONDS = 3.5;

    private static final double SHARPEST_TURN_DEGREES = 120;
    private static final double MOVING_METRES_PER_SECOND = 5;
    private static final double TOP_SPEED_CODED = 236;
    private static final double TOP_SPEED_FLOWN = 700;

    private static final double CLIMB_SHOWS_SECONDS = 3;

    /** The height of a receiver at rest does not drift so far. */
    private static final double SURE_RISE_METRES = 50;

    private final Sheet sheet;
    private final List<Leg> legs;
    private final double wander;
    private final double acceleration;

    MotionChecks(Sheet sheet) {
        this.sheet = sheet;
        legs = Leg.along(sheet.with(Traffic.class));
        wander = sheet.tolerances.of(Tolerance.WANDER_METRES);
        acceleration = sheet.tolerances.of(Tolerance.ACCELERATION_MPS2);
    }

    void run() {
        jumps();
        List<Leg> moving = legs.stream()
                .filter(leg -> leg.seconds() <= LONGEST_LEG_SECONDS && leg.speed() < TOP_SPEED_CODED && !isJump(leg))
                .filter(leg -> !(Math.abs(leg.turnDegrees()) > SHARPEST_TURN_DEGREES && leg.seconds() > 1.5))
                .filter(leg -> leg.speed() > MOVING_METRES_PER_SECOND
                        || leg.flownSpeed() > MOVING_METRES_PER_SECOND + 2 * doubt(leg))
                .toList();
        speed(moving);
        track(moving);
        climb();
        unknownClimb();
    }

    /** One wild fix makes two jumps, and any receiver may have one. */
    private void jumps() {
        List<Leg> timed = legs.stream()
                .filter(leg -> Double.isFinite(secondsOf(leg.end())))
                .toList();
        List<Report> jumps = timed.stream().filter(this::isJump).map(Leg::end).toList();
        List<Reading> ways = timed.stream()
                .map(leg -> new Reading(leg.end(), leg.flown().length()))
                .toList();
        sheet.tally(
                        "G.1.5",
                        "jumps",
                        jumps.size() > 2 ? FAIL : WARN,
                        "each position within reach of the one before",
                        Reading.reports(ways),
                        jumps)
                .advise(
                        "Send only positions that the GNSS receiver calls valid, and do not let a new fix overwrite a packet that is being built.")
                .plot(() -> Reading.plot("Distance from the position before", "metres", ways, jumps));
    }

    private boolean isJump(Leg leg) {
        double speed = leg.speed() < TOP_SPEED_CODED ? leg.speed() : TOP_SPEED_FLOWN;
        return leg.flown().length()
                > leg.seconds() * (speed + acceleration * leg.seconds() / 2)
                        + sheet.tolerances.of(Tolerance.JUMP_METRES);
    }

    private void speed(List<Leg> moving) {
        double percent = sheet.tolerances.of(Tolerance.SPEED_PERCENT);
        compare(
                        "G.1.8",
                        "speed against positions",
                        percent,
                        "%",
                        moving.stream()
                                .filter(leg ->
                                        !(Math.abs(leg.turnDegrees()) > SHARPEST_TURN_DEGREES / 2 * leg.seconds()))
                                .map(leg -> {
                                    double scale = Math.max(MOVING_METRES_PER_SECOND, leg.flownSpeed()) / 100;
                                    return new Reading(
                                            leg.end(),
                                            (leg.speedAlongChord() - leg.flownSpeed()) / scale,
                                            percent + doubt(leg) / scale);
                                }))
                .advise(
                        "Send the speed over the ground in steps of 0.25 m/s, in the exponential code. An error of +94 % means knots, and"
                                + " one of +260 % means km/h.");
    }

    private void track(List<Leg> moving) {
        double degrees = sheet.tolerances.of(Tolerance.TRACK_DEGREES);
        compare(
                        "G.1.10",
                        "track against positions",
                        degrees,
                        "degrees",
                        moving.stream()
                                .filter(leg -> leg.flownSpeed() > doubt(leg))
                                .map(leg -> new Reading(
                                        leg.end(),
                                        Math.IEEEremainder(
                                                leg.midTrackDegrees()
                                                        - leg.flown().bearingDegrees(),
                                                360),
                                        degrees
                                                + Math.abs(leg.turnDegrees()) / 4
                                                + Math.toDegrees(Math.asin(doubt(leg) / leg.flownSpeed())))))
                .advise(
                        "Send the direction of motion, not the heading, clockwise from true north in steps of 360/512 degrees.");
    }

    /** Altitudes come in whole metres, so legs are joined until a climb can show. A positive error overstates it. */
    private void climb() {
        double percent = sheet.tolerances.of(Tolerance.CLIMB_PERCENT);
        List<Reading> errors = new ArrayList<>();
        List<Leg> joined = new ArrayList<>();
        for (Leg leg : legs) {
            if (leg.seconds() > LONGEST_LEG_SECONDS || Double.isNaN(leg.toldRiseMetres() + leg.flownRiseMetres())) {
                continue;
            }
            if (!joined.isEmpty() && !joined.get(joined.size() - 1).end().equals(leg.start())) {
                joined.clear();
            }
            joined.add(leg);
            if (joined.stream().mapToDouble(Leg::seconds).sum() >= CLIMB_SHOWS_SECONDS) {
                double told = joined.stream().mapToDouble(Leg::toldRiseMetres).sum();
                double flown = joined.stream().mapToDouble(Leg::flownRiseMetres).sum();
                double noise = wander + Sheet.altitudeStepMetres(trafficOf(leg.end()));
                double scale = Math.max(Math.abs(told), Math.abs(flown)) / 100;
                if (Math.abs(told) >= noise || Math.abs(flown) >= 1.5 * noise) {
                    errors.add(new Reading(
                            leg.end(),
                            Math.copySign(1, flown == 0 ? told : flown) * (told - flown) / scale,
                            percent + noise / scale));
                }
                joined.clear();
            }
        }
        compare("G.1.9", "climb against altitudes", percent, "%", errors.stream())
                .advise(
                        "Send the climb in steps of 0.125 m/s, with the sign bit set for a descent. An error near -200 % means that the sign is reversed.");
    }

    /** A device without a vertical rate may send 0 for it, which a gentle climb does not show from leg to leg. */
    private void unknownClimb() {
        List<Report> stated = sheet.with(Traffic.class).stream()
                .filter(report -> trafficOf(report).climbMetresPerSecond().isPresent())
                .toList();
        DoubleSummaryStatistics altitudes = stated.stream()
                .flatMapToDouble(report -> trafficOf(report).altitudeHaeMetres().stream())
                .summaryStatistics();
        boolean isAlwaysZero =
                stated.stream().allMatch(report -> trafficOf(report).code(Traffic.CLIMB) == 0);
        boolean hasRisen = altitudes.getMax() - altitudes.getMin() > SURE_RISE_METRES;
        sheet.tally(
                        "G.1.9",
                        "unknown climb",
                        WARN,
                        "a climb that is not always 0 while the altitude changes",
                        stated,
                        isAlwaysZero && hasRisen ? stated : List.of())
                .unlessBlind(isAlwaysZero, "the altitude has changed too little")
                .advise("Without a vertical rate, send 0x1FF. A climb of 0 says that the aircraft flies level.");
    }

    /** In metres a second: how far the positions' noise and a manoeuvre may move a leg's mean velocity. */
    private double doubt(Leg leg) {
        return wander / leg.seconds() + acceleration * leg.seconds() / 4;
    }

    /** Fails by a steady error beyond the tolerance, or by more single errors than glitches explain. */
    private Sheet.Entry compare(String clause, String check, double tolerance, String unit, Stream<Reading> readings) {
        List<Reading> errors =
                readings.filter(reading -> Double.isFinite(reading.value())).toList();
        Bias bias = Bias.of(errors);
        List<Report> wild = Reading.beyond(errors);
        boolean isBiased = bias.exceeds(tolerance) && sheet.isEnough(Reading.reports(errors));
        List<Report> offenders = isBiased ? Reading.beyond(errors, tolerance) : wild;
        Finding.Verdict verdict =
                errors.isEmpty() ? NOT_OBSERVED : isBiased ? FAIL : sheet.despiteGlitches(wild.size(), errors.size());
        return sheet.conclude(
                        clause,
                        check,
                        verdict,
                        "within " + number(tolerance, 0) + " " + unit,
                        errors.isEmpty()
                                ? "too little motion"
                                : bias.toText(unit) + " over " + errors.size() + " packets"
                                        + (wild.isEmpty() ? "" : ", with " + wild.size() + " far off"),
                        Reading.reports(errors),
                        offenders)
                .unlessBlind(Math.abs(bias.value()) > tolerance, "the positions are too noisy to tell")
                .plot(() -> Reading.plot("Error of the " + check, unit, errors, offenders));
    }
}
