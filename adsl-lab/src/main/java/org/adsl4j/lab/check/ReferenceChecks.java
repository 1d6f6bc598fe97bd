package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Finding.Verdict.FAIL;
import static org.adsl4j.lab.check.Finding.Verdict.NOT_OBSERVED;
import static org.adsl4j.lab.check.Finding.Verdict.PASS;
import static org.adsl4j.lab.check.Finding.Verdict.WARN;
import static org.adsl4j.lab.check.Sheet.number;
import static org.adsl4j.lab.check.Sheet.signed;
import static org.adsl4j.lab.check.Sheet.trafficOf;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.adsl4j.formats.gnss.Geoid;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.payload.Quality;
import org.adsl4j.protocol.payload.Traffic;

/** Position, altitude and timestamp against a GNSS log of the same run. */
final class ReferenceChecks {
    private static final String NEEDS = "it needs --reference and the time";
    private static final double MAY_LIE_BEYOND = 0.05;
    private static final double ISSUE_1_BEST_VERTICAL_METRES = 15;
    private static final double LONGEST_REFERENCE_GAP_SECONDS = 2.1;
    private static final double TIMESTAMP_SECONDS = 0.01;
    private static final double TIMESTAMP_SHOWS_METRES_PER_SECOND = 15;

    /** Where the geoid is nearer to the ellipsoid, a receiver's own error may look like the wrong datum. */
    private static final double DATUM_SHOWS_METRES = 10;

    private static final double ALTITUDE_OFFSET_METRES = 320;

    private final Sheet sheet;
    private final List<Pair> pairs = new ArrayList<>();
    private final double referenceMetres;

    private record Pair(Report report, Fix truth) {
        Traffic traffic() {
            return trafficOf(report);
        }

        Offset error() {
            return Offset.between(truth.position(), traffic().position().orElseThrow());
        }

        /** High up, an altitude is rounded down by several metres, which is no error. */
        double altitudeError() {
            double error = traffic().altitudeHaeMetres().orElse(Double.NaN)
                    - truth.altitudeHaeMetres().orElse(Double.NaN);
            return error >= 0 ? error : Math.min(0, error + Sheet.altitudeStepMetres(traffic()) - 1);
        }

        double horizontalClaim() {
            return Quality.HORIZONTAL.bound(traffic().horizontalAccuracy()).orElse(Double.NaN);
        }

        double verticalClaim() {
            double bound = Quality.VERTICAL.bound(traffic().verticalAccuracy()).orElse(Double.NaN);
            return report.packet().header().version() == 0 ? Math.max(bound, ISSUE_1_BEST_VERTICAL_METRES) : bound;
        }

        /** The part of the error that lies in a direction, reckoned from the track. */
        double errorToward(double degrees) {
            return error().dot(Offset.toward(truth.velocity().bearingDegrees() + degrees, 1));
        }
    }

    ReferenceChecks(Sheet sheet, NavigableMap<Instant, Fix> reference) {
        this.sheet = sheet;
        referenceMetres = sheet.tolerances.of(Tolerance.REFERENCE_METRES);
        for (Report report : sheet.with(Traffic.class)) {
            report.reception()
                    .time()
                    .filter(any -> trafficOf(report).position().isPresent())
                    .flatMap(trafficOf(report)::fixTime)
                    .flatMap(time -> truthAt(time, reference))
                    .ifPresent(truth -> pairs.add(new Pair(report, truth)));
        }
    }

    void run() {
        bound("G.1.14", "position against the reference", pair -> pair.error().length(), Pair::horizontalClaim)
                .note(steadyOffset())
                .advise(
                        "Claim the class that holds for 95 % of the fixes: take the receiver's 95 % figure, which is about twice its"
                                + " standard deviation, or 12 m for each unit of HDOP.");
        bound("G.1.15", "vertical accuracy", Pair::altitudeError, Pair::verticalClaim)
                .advise(
                        "Remove any steady error of the altitude first. Then claim the class that holds for 95 % of the fixes.");
        altitude();
        timestamp();
    }

    /** A claim of accuracy may be missed by one fix in twenty. */
    private Sheet.Entry bound(String clause, String check, ToDoubleFunction<Pair> error, ToDoubleFunction<Pair> claim) {
        List<Reading> errors = pairs.stream()
                .map(pair -> new Reading(
                        pair.report, error.applyAsDouble(pair), claim.applyAsDouble(pair) + referenceMetres))
                .filter(reading -> Double.isFinite(reading.value() + reading.limit()))
                .toList();
        int count = errors.size();
        List<Report> beyond = Reading.beyond(errors);
        long episodes = IntStream.range(0, count)
                .filter(i -> errors.get(i).isBeyond()
                        && (i == 0 || !errors.get(i - 1).isBeyond()))
                .count();
        // A receiver's error drifts, so fixes in a row that are beyond a bound are not so many misses.
        double drift = sheet.tolerances.of(Tolerance.DRIFT_FIXES);
        double fewest = sheet.tolerances.of(Tolerance.ACCURACY_FIXES);
        double length =
                Math.max(1, Math.min(beyond.size() / Math.max(1.0, (double) episodes), Math.min(drift, count / 8.0)));
        boolean isProven =
                Chance.ofAtLeast(Math.round(beyond.size() / length), Math.round(count / length), MAY_LIE_BEYOND)
                        < Chance.UNLIKELY;
        double within = errors.stream()
                .mapToDouble(reading -> Math.abs(reading.value()))
                .sorted()
                .skip(Math.max(0, count - 1 - count / 20))
                .findFirst()
                .orElse(0);
        return sheet.add(
                        clause,
                        check,
                        count == 0
                                ? NOT_OBSERVED
                                : isProven ? FAIL : beyond.size() > MAY_LIE_BEYOND * count ? WARN : PASS,
                        "95 % of the fixes within the accuracy claimed",
                        count == 0
                                ? pairs.isEmpty()
                                        ? NEEDS
                                        : "no such accuracy is claimed, or the reference lacks the value"
                                : beyond.size() + " of " + count + " fixes (" + number(100.0 * beyond.size() / count, 0)
                                        + " %) are beyond their claim; 95 % are within " + number(within, 1) + " m",
                        beyond)
                .unlessBlind(count < fewest, "a pass needs " + number(Math.ceil(fewest), 0) + " fixes")
                .plot(() -> Reading.plot("Error against the reference", "metres", errors, beyond));
    }

    private String steadyOffset() {
        if (pairs.isEmpty()) {
            return "";
        }
        Bias north = Bias.of(readings(pairs, pair -> pair.error().north()));
        Bias east = Bias.of(readings(pairs, pair -> pair.error().east()));
        Offset steady = new Offset(north.value(), east.value());
        boolean fitsMost = Sheet.median(pairs.stream()
                        .mapToDouble(pair -> pair.error().minus(steady).length()))
                < steady.length() / 2;
        return fitsMost && (north.exceeds(referenceMetres) || east.exceeds(referenceMetres))
                ? "a steady " + signed(north.value(), 1) + " m north and " + signed(east.value(), 1) + " m east"
                : "";
    }

    private void altitude() {
        String check = "altitude against the reference";
        double steady = sheet.tolerances.of(Tolerance.ALTITUDE_BIAS_METRES);
        double most = sheet.tolerances.of(Tolerance.ALTITUDE_METRES);
        String expected = "the height above the ellipsoid, with no steady error beyond " + number(steady, 1) + " m";
        List<Reading> errors = pairs.stream()
                .filter(pair -> Double.isFinite(pair.altitudeError()))
                .map(pair -> new Reading(
                        pair.report, pair.altitudeError(), pair.verticalClaim() > most ? pair.verticalClaim() : most))
                .toList();
        if (errors.isEmpty()) {
            sheet.unobserved(
                    "G.1.7", check, expected, pairs.isEmpty() ? NEEDS : "the device or the reference has no altitude");
            return;
        }
        Bias bias = Bias.of(errors);
        double geoid = Geoid.heightMetres(pairs.get(pairs.size() / 2).truth.position());
        boolean isSeaLevel = isExplainedBy(-geoid, bias);
        // One fix in twenty may lie beyond a claim, but hardly any beyond twice the claim.
        List<Report> wild = Reading.reports(errors.stream()
                .filter(error -> Math.abs(error.value()) > 2 * error.limit())
                .toList());
        boolean isWrong = sheet.isEnough(Reading.reports(errors))
                && (isSeaLevel || bias.exceeds(Sheet.median(errors.stream().mapToDouble(Reading::limit))));
        Finding.Verdict single = sheet.despiteGlitches(wild.size(), errors.size());
        List<Report> offenders = bias.exceeds(steady) ? Reading.beyond(errors, steady) : wild;
        sheet.conclude(
                        "G.1.7",
                        check,
                        isWrong ? FAIL : single == PASS && bias.exceeds(steady) ? WARN : single,
                        expected,
                        bias.toText("m") + " over " + errors.size() + " packets"
                                + (wild.isEmpty() ? "" : ", with " + wild.size() + " far off")
                                + (isSeaLevel ? "; this looks like an altitude above sea level" : ""),
                        Reading.reports(errors),
                        offenders)
                .advise(altitudeAdvice(bias, geoid))
                .plot(() -> Reading.plot(
                        "Altitude less the reference's",
                        "metres",
                        errors.stream()
                                .map(error -> new Reading(error.report(), error.value(), steady))
                                .toList(),
                        offenders));
    }

    private String altitudeAdvice(Bias bias, double geoid) {
        if (isExplainedBy(-geoid, bias)) {
            return "Send the height above the ellipsoid, not above sea level: add the geoid's height, which is "
                    + signed(geoid, 0) + " m here.";
        } else if (isExplainedBy(geoid, bias)) {
            return "The error equals the geoid's height here. Either the device adds it twice, or the reference's altitudes are above sea level.";
        } else if (Math.abs(bias.value()) > referenceMetres
                && bias.value() < ALTITUDE_OFFSET_METRES
                && bias.value() > -1.1 * ALTITUDE_OFFSET_METRES) {
            return "Add 320 m before encoding the altitude: an offset of "
                    + number(Math.max(0, ALTITUDE_OFFSET_METRES + bias.value()), 0)
                    + " would give this error. Two receivers can also differ by a few metres for minutes.";
        }
        return "Send the GNSS height above the ellipsoid in metres, plus 320, in the exponential code. Without a 3D fix, send \"invalid\".";
    }

    private boolean isExplainedBy(double metres, Bias bias) {
        return Math.abs(metres) >= DATUM_SHOWS_METRES
                && Math.abs(bias.value() - metres) + bias.doubt() <= referenceMetres + Math.abs(metres) / 8;
    }

    /**
     * A wrong timestamp shows as an error along the track. So does a position's own steady error, unless turns average
     * it out. The error across the track shows how large that may be.
     */
    private void timestamp() {
        String check = "timestamp against the reference";
        String expected = "within 10 ms";
        List<Pair> fast = pairs.stream()
                .filter(pair -> pair.truth.velocity().length() > TIMESTAMP_SHOWS_METRES_PER_SECOND)
                .toList();
        if (!sheet.isEnough(fast.stream().map(Pair::report).toList())) {
            sheet.unobserved("G.1.1", check, expected, "it needs --reference, the time, and flight above 15 m/s");
            return;
        }
        List<Reading> errors = readings(
                fast,
                pair -> -1000 * pair.errorToward(0) / pair.truth.velocity().length());
        Bias bias = Bias.of(errors);
        double millisPerMetre = 1000
                / Sheet.median(
                        fast.stream().mapToDouble(pair -> pair.truth.velocity().length()));
        double across = Math.sqrt(fast.stream()
                .mapToDouble(pair -> Math.pow(pair.errorToward(90), 2))
                .average()
                .orElseThrow());
        double straightness = fast.stream()
                        .map(pair -> Offset.toward(pair.truth.velocity().bearingDegrees(), 1))
                        .reduce(Offset.ZERO, Offset::plus)
                        .length()
                / fast.size();
        double ownMetres =
                Math.min(10 * Math.max(0, across - 0.5), 10 * referenceMetres + across) * straightness + across;
        double doubt = bias.doubt() + (referenceMetres + ownMetres) * millisPerMetre;
        double most = 1000 * TIMESTAMP_SECONDS;
        List<Report> offenders = Reading.beyond(errors, most + doubt);
        sheet.add(
                        "G.1.1",
                        check,
                        Math.abs(bias.value()) > most + doubt ? FAIL : PASS,
                        expected,
                        new Bias(bias.value(), doubt).toText("ms") + " over " + fast.size() + " packets",
                        offenders)
                .unlessBlind(Math.abs(bias.value()) + doubt > most, "no error shows, but that is too coarse to pass")
                .advise(
                        "Stamp each packet with the time for which its fix is valid. A positive error means a later time, such as that"
                                + " of the fix's arrival or of sending.")
                .plot(() -> Reading.plot(
                        "Timestamp less the time at which the reference was there", "ms", errors, offenders));
    }

    private static List<Reading> readings(List<Pair> pairs, ToDoubleFunction<Pair> value) {
        return pairs.stream()
                .map(pair -> new Reading(pair.report, value.applyAsDouble(pair)))
                .toList();
    }

    /** Between two fixes the reference follows the curve that their velocities give. */
    private static Optional<Fix> truthAt(Instant time, NavigableMap<Instant, Fix> reference) {
        Map.Entry<Instant, Fix> earlier = reference.floorEntry(time.plusMillis(10));
        Map.Entry<Instant, Fix> later = reference.higherEntry(time.plusMillis(10));
        if (earlier == null) {
            return Optional.empty();
        }
        Fix from = earlier.getValue();
        double since = Moment.secondsBetween(from.time(), time);
        if (since <= TIMESTAMP_SECONDS) {
            return Optional.of(from.propagatedTo(time));
        } else if (later == null
                || Moment.secondsBetween(from.time(), later.getKey()) > LONGEST_REFERENCE_GAP_SECONDS) {
            return Optional.empty();
        }
        Fix to = later.getValue();
        double seconds = Moment.secondsBetween(from.time(), to.time());
        double part = since / seconds;
        Offset chord = Offset.between(from.position(), to.position());
        Offset change = from.trackDegrees().isPresent() && to.trackDegrees().isPresent()
                ? to.velocity().minus(from.velocity())
                : Offset.ZERO;
        return Optional.of(Fix.builder(
                        time,
                        chord.times(part)
                                .minus(change.times(since * (1 - part) / 2))
                                .from(from.position()))
                .velocity(chord.times(1 / seconds).plus(change.times(part - 0.5)))
                .altitudeHaeMetres((1 - part) * from.altitudeHaeMetres().orElse(Double.NaN)
                        + part * to.altitudeHaeMetres().orElse(Double.NaN))
                .build());
    }
}
