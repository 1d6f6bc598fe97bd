package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Sheet.trafficOf;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.beacon.SoftVersioning;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Quality;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;

/** Whether the reported motion agrees with itself, with a reference log, and with the peers around it. */
final class MotionChecks {
    private static final int FEWEST = 8;

    /** Altitudes come in whole metres, and wander by one. */
    private static final double CLIMB_SHOWS_METRES = 3.5;

    /** Beyond any error of a fix, and of a turn within one leg. */
    private static final double JUMP_METRES = 500;

    private static final double MOVING_METRES_PER_SECOND = 5;

    private final Sheet sheet;

    /** Two reports one to four seconds apart. */
    private record Leg(Report end, Traffic from, Traffic to, double seconds) {
        Offset flown() {
            return Offset.between(from.position().orElseThrow(), to.position().orElseThrow())
                    .times(1 / seconds);
        }

        Offset reported() {
            return Offset.velocityOf(from).plus(Offset.velocityOf(to)).times(0.5);
        }

        double flownClimb() {
            return (to.altitudeHaeMetres().orElse(Double.NaN)
                            - from.altitudeHaeMetres().orElse(Double.NaN))
                    / seconds;
        }

        double reportedClimb() {
            return (from.climbMetresPerSecond().orElse(Double.NaN)
                            + to.climbMetresPerSecond().orElse(Double.NaN))
                    / 2;
        }
    }

    MotionChecks(Sheet sheet) {
        this.sheet = sheet;
    }

    void againstItself() {
        List<Report> placed = sheet.with(Traffic.class).stream()
                .filter(report -> trafficOf(report).position().isPresent()
                        && trafficOf(report).timestampSeconds().isPresent())
                .toList();
        List<Leg> legs = IntStream.range(2, placed.size())
                .filter(i -> !(Sheet.secondsOf(placed.get(i)) - Sheet.secondsOf(placed.get(i - 2)) > 6))
                .mapToObj(i -> {
                    Traffic from = trafficOf(placed.get(i - 2));
                    Traffic to = trafficOf(placed.get(i));
                    return new Leg(
                            placed.get(i),
                            from,
                            to,
                            (to.timestampSeconds().orElseThrow()
                                            - from.timestampSeconds().orElseThrow()
                                            + 15)
                                    % 15);
                })
                .filter(leg -> leg.seconds >= 1 && leg.seconds <= 4)
                .toList();
        Set<Report> jumps = legs.stream()
                .filter(leg -> leg.seconds
                                * (leg.flown().length()
                                        - leg.to.speedMetresPerSecond().orElse(300))
                        > JUMP_METRES)
                .map(Leg::end)
                .collect(Collectors.toSet());
        sheet.each(
                "G.1.5",
                "jumps",
                jumps.size() > 2 ? Finding.Verdict.FAIL : Finding.Verdict.WARN,
                "each position within reach of the one before",
                legs.stream()
                        .map(Leg::end)
                        .filter(report -> Double.isFinite(Sheet.secondsOf(report)))
                        .toList(),
                report -> !jumps.contains(report));
        List<Leg> moving = legs.stream()
                .filter(leg -> leg.to.speedMetresPerSecond().isPresent()
                        && Math.max(leg.flown().length(), leg.reported().length()) > MOVING_METRES_PER_SECOND)
                .toList();
        median(
                "G.1.8",
                "speed against positions",
                moving,
                Leg::end,
                leg -> 100
                        * (leg.reported().length() / Math.max(0.1, leg.flown().length()) - 1),
                12,
                "%");
        median(
                "G.1.10",
                "track against positions",
                moving,
                Leg::end,
                leg -> Math.IEEEremainder(
                        leg.reported().bearingDegrees() - leg.flown().bearingDegrees(), 360),
                10,
                "degrees");
        median(
                "G.1.9",
                "climb against altitudes",
                legs.stream()
                        .filter(leg -> leg.seconds * Math.max(Math.abs(leg.flownClimb()), Math.abs(leg.reportedClimb()))
                                >= CLIMB_SHOWS_METRES)
                        .toList(),
                Leg::end,
                leg -> 100
                        * (leg.reportedClimb() - leg.flownClimb())
                        / Math.max(Math.abs(leg.flownClimb()), Math.abs(leg.reportedClimb())),
                40,
                "%");
    }

    /** A timestamp that is off shows as an error along the track, which averages out of the position's own noise. */
    void against(NavigableMap<Instant, Fix> reference) {
        List<Map.Entry<Report, Fix>> pairs = new ArrayList<>();
        for (Report report : sheet.with(Traffic.class)) {
            Optional<Instant> time = report.reception()
                    .time()
                    .flatMap(trafficOf(report)::fixTime)
                    .filter(any -> trafficOf(report).position().isPresent());
            time.map(at -> reference.floorEntry(at.plusMillis(10)))
                    .filter(entry -> Moment.secondsBetween(entry.getKey(), time.orElseThrow()) <= 1)
                    .ifPresent(entry ->
                            pairs.add(Map.entry(report, entry.getValue().propagatedTo(time.orElseThrow()))));
        }
        Function<Map.Entry<Report, Fix>, Offset> error = pair -> Offset.between(
                pair.getValue().position(), trafficOf(pair.getKey()).position().orElseThrow());
        median(
                "G.1.14",
                "position against the reference",
                pairs,
                Map.Entry::getKey,
                pair -> 100
                        * error.apply(pair).length()
                        / (2
                                + Quality.HORIZONTAL
                                        .bound(trafficOf(pair.getKey()).horizontalAccuracy())
                                        .orElse(926)),
                100,
                "% of the accuracy claimed");
        median(
                "G.1.7",
                "altitude against the reference",
                pairs,
                Map.Entry::getKey,
                pair -> trafficOf(pair.getKey()).altitudeHaeMetres().orElse(Double.NaN)
                        - pair.getValue().altitudeHaeMetres().orElse(Double.NaN),
                20,
                "m");
        List<Map.Entry<Report, Fix>> fast = pairs.stream()
                .filter(pair -> pair.getValue().velocity().length() > 3 * MOVING_METRES_PER_SECOND)
                .toList();
        double lead = Sheet.median(fast.stream()
                .mapToDouble(pair -> 1000
                        * error.apply(pair).dot(pair.getValue().velocity())
                        / Math.pow(pair.getValue().velocity().length(), 2)));
        // Two receivers disagree by a metre or two, which no average removes.
        double doubt = 1500
                / Sheet.median(fast.stream()
                        .mapToDouble(pair -> pair.getValue().velocity().length()));
        if (fast.size() < FEWEST) {
            sheet.unobserved(
                    "G.1.1",
                    "timestamp against the reference",
                    "within 10 ms",
                    "it needs --reference, the time, and flight above 15 m/s");
        } else {
            boolean isWrong = Math.abs(lead) > 10 + doubt;
            sheet.add(
                    "G.1.1",
                    "timestamp against the reference",
                    isWrong ? Finding.Verdict.FAIL : doubt > 10 ? Finding.Verdict.NOT_OBSERVED : Finding.Verdict.PASS,
                    "within 10 ms",
                    Sheet.number(lead, 0) + " \u00B1 " + Sheet.number(doubt, 0) + " ms"
                            + (isWrong || doubt <= 10 ? "" : ": no error shows, but that is too coarse to pass"),
                    fast.stream().map(Map.Entry::getKey).toList());
        }
    }

    /** Every Status of the run counts from its start, since the device may have heard one that was missed here. */
    void againstPeers(List<Report> everything) {
        boolean listens = sheet.with(Status.class).stream()
                .map(report -> report.packet().payload(Status.class).orElseThrow())
                .anyMatch(status -> status.mBandReceive().compareTo(ReceiveCapability.PARTIAL) >= 0);
        List<Report> bound = new ArrayList<>();
        if (listens) {
            SoftVersioning peers = new SoftVersioning();
            Predicate<Report> isOwn = report ->
                    report.packet().message().toOptional().map(Message::sender).equals(sheet.address());
            everything.stream()
                    .filter(isOwn.negate()
                            .and(report -> report.packet().payload(Status.class).isPresent()))
                    .forEach(report -> peers.heard(report.packet(), Instant.EPOCH));
            for (Report report : everything) {
                Optional<Traffic> traffic = report.packet()
                        .payload(Traffic.class)
                        .filter(any -> any.position().isPresent()
                                && report.reception().time().isPresent());
                if (traffic.isPresent() && !isOwn.test(report)) {
                    peers.heard(report.packet(), report.reception().time().orElseThrow());
                } else if (traffic.isPresent()
                        && peers.highestVersion(Fix.builder(
                                                report.reception().time().orElseThrow(),
                                                traffic.get().position().orElseThrow())
                                        .altitudeHaeMetres(traffic.get()
                                                .altitudeHaeMetres()
                                                .orElse(Double.NaN))
                                        .velocity(Offset.velocityOf(traffic.get()))
                                        .build())
                                == 0) {
                    bound.add(report);
                }
            }
        }
        List<Report> newer = bound.stream()
                .filter(report -> report.packet().header().version() > 0)
                .toList();
        if (bound.size() < 3 * FEWEST) {
            sheet.unobserved(
                    "B.5",
                    "soft versioning",
                    "version 0 near an older peer",
                    listens ? "no older peer was near for long" : "it declares no receiver");
        } else {
            sheet.judge(
                    "B.5",
                    "soft versioning",
                    2 * newer.size() < bound.size(),
                    "version 0 near an older peer",
                    newer.size() + " of " + bound.size() + " such packets were newer",
                    newer);
        }
    }

    private <T> void median(
            String clause,
            String check,
            List<T> cases,
            Function<T, Report> packet,
            ToDoubleFunction<T> error,
            double most,
            String unit) {
        String expected = "a median error within " + Sheet.number(most, 0) + " " + unit;
        double median = Sheet.median(cases.stream().mapToDouble(error).map(Math::abs));
        if (cases.size() < FEWEST || Double.isNaN(median)) {
            sheet.unobserved(
                    clause,
                    check,
                    expected,
                    check.contains("reference") ? "it needs --reference and the time" : "too little motion");
        } else {
            long wild = cases.stream()
                    .filter(one -> Math.abs(error.applyAsDouble(one)) > 5 * most)
                    .count();
            boolean areManyWild = 10 * wild > cases.size();
            sheet.add(
                    clause,
                    check,
                    median > most ? Finding.Verdict.FAIL : areManyWild ? Finding.Verdict.WARN : Finding.Verdict.PASS,
                    expected,
                    Sheet.number(median, 1) + " " + unit + " over " + cases.size() + " packets"
                            + (areManyWild ? ", of which " + wild + " are far off" : ""),
                    cases.stream()
                            .filter(one -> Math.abs(error.applyAsDouble(one)) > most)
                            .map(packet)
                            .toList());
        }
    }
}
