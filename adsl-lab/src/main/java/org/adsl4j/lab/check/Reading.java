package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Sheet.secondsOf;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.adsl4j.formats.svg.Plot;
import org.adsl4j.node.traffic.Report;

/**
 * A value that one packet gave.
 *
 * @param limit how far from zero the value may lie, or NaN
 */
record Reading(Report report, double value, double limit) {
    private static final int MOST_POINTS = 1000;

    Reading(Report report, double value) {
        this(report, value, Double.NaN);
    }

    boolean isBeyond() {
        return Math.abs(value) > limit;
    }

    static List<Report> reports(List<Reading> readings) {
        return readings.stream().map(Reading::report).toList();
    }

    static List<Report> beyond(List<Reading> readings) {
        return reports(readings.stream().filter(Reading::isBeyond).toList());
    }

    /** Those beyond one limit for all. A steady error need not take every packet there. */
    static List<Report> beyond(List<Reading> readings, double limit) {
        return reports(readings.stream()
                .filter(reading -> Math.abs(reading.value) > limit)
                .toList());
    }

    static double median(List<Reading> readings) {
        return Sheet.median(readings.stream().mapToDouble(Reading::value));
    }

    /** The values over time, with the offending packets set apart. */
    static Plot plot(String title, String unit, List<Reading> readings, List<Report> offenders) {
        boolean isTimed = readings.stream().allMatch(reading -> Double.isFinite(secondsOf(reading.report)));
        double start = readings.stream()
                .mapToDouble(reading -> secondsOf(reading.report))
                .min()
                .orElse(0);
        Set<Report> marked = new HashSet<>(offenders);
        List<Plot.Point> others = new ArrayList<>();
        List<Plot.Point> offending = new ArrayList<>();
        List<Plot.Point> limits = new ArrayList<>();
        for (int i = 0; i < readings.size(); i++) {
            Reading reading = readings.get(i);
            double when = isTimed ? secondsOf(reading.report) - start : i + 1;
            (marked.contains(reading.report) ? offending : others).add(new Plot.Point(when, reading.value));
            if (reading.limit > 0) {
                limits.add(new Plot.Point(when, Math.copySign(reading.limit, reading.value)));
            }
        }
        return new Plot(title, isTimed ? "seconds" : "packets", unit)
                .include(0, 0)
                .add("other packets", Plot.Style.DOTS, thinned(others))
                .add("offending packets", Plot.Style.DOTS, thinned(offending))
                .add("limit", Plot.Style.DOTS, thinned(limits));
    }

    private static List<Plot.Point> thinned(List<Plot.Point> points) {
        return IntStream.iterate(0, i -> i < points.size(), i -> i + 1 + points.size() / MOST_POINTS)
                .mapToObj(points::get)
                .toList();
    }
}
