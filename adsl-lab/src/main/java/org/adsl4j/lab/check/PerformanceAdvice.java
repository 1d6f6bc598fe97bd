package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Finding.Verdict.PASS;
import static org.adsl4j.lab.check.Finding.Verdict.WARN;
import static org.adsl4j.lab.check.Sheet.number;
import static org.adsl4j.lab.check.Sheet.trafficOf;

import java.util.List;
import java.util.function.ToIntFunction;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.payload.Quality;
import org.adsl4j.protocol.payload.Traffic;

/** The specification's appendix on performance. It informs and does not require, so nothing fails by it. */
final class PerformanceAdvice {
    static final String CLAUSE = "Perf.";

    private static final int NOMINAL_HORIZONTAL_CLASS = 5;
    private static final int NOMINAL_VERTICAL_CLASS = 2;
    private static final double LONGEST_LATENCY_SECONDS = 0.5;

    private final Sheet sheet;
    private final List<Report> fixes;

    PerformanceAdvice(Sheet sheet) {
        this.sheet = sheet;
        fixes = sheet.with(Traffic.class).stream()
                .filter(report -> trafficOf(report).position().isPresent())
                .toList();
    }

    void run() {
        accuracy(
                "nominal horizontal accuracy",
                Quality.HORIZONTAL,
                NOMINAL_HORIZONTAL_CLASS,
                Traffic::horizontalAccuracy);
        accuracy("nominal vertical accuracy", Quality.VERTICAL, NOMINAL_VERTICAL_CLASS, Traffic::verticalAccuracy);
        latency();
        sheet.unobserved(
                CLAUSE,
                "nominal power",
                "12 to 14 dBm ERP on the M band, 20 to 27 on the O band",
                "it cannot be judged from here; it needs a calibrated test site");
        sheet.unobserved(
                CLAUSE,
                "antenna",
                "vertical polarisation, even all round, and well placed",
                "it cannot be judged from here; it needs a test of the installation");
        sheet.unobserved(
                CLAUSE,
                "continuity",
                "about one failure to send in 1000 hours, or fewer",
                "it cannot be judged from here; it needs an analysis of the design, or long service");
    }

    /** Nominal is what most fixes claim, as every receiver has poor ones while it starts or in a steep turn. */
    private void accuracy(String check, Quality quality, int nominalClass, ToIntFunction<Traffic> classOf) {
        String expected = "class " + nominalClass + " or better, which is under "
                + number(quality.bound(nominalClass).orElseThrow(), 0) + " m";
        // Class 0 also stands for "unknown", which says nothing of how good the fixes are.
        if (fixes.stream().allMatch(report -> classOf.applyAsInt(trafficOf(report)) == 0)) {
            sheet.unobserved(CLAUSE, check, expected, "no fix claims any; the appendix expects " + expected);
            return;
        }
        List<Report> poorer = fixes.stream()
                .filter(report -> classOf.applyAsInt(trafficOf(report)) < nominalClass)
                .toList();
        sheet.conclude(
                        CLAUSE,
                        check,
                        2 * poorer.size() >= fixes.size() && sheet.isEnough(fixes) ? WARN : PASS,
                        expected + ", in most fixes",
                        (fixes.size() - poorer.size()) + " of " + fixes.size() + " fixes claim class " + nominalClass
                                + " or better",
                        fixes,
                        poorer)
                .advise(
                        "This is advice, and no requirement. Give the GNSS antenna a clear view of the sky, and send the"
                                + " receiver's own estimate of its error. Never claim more than it gives.");
    }

    private void latency() {
        double slack = sheet.tolerances.clockSeconds();
        List<Reading> ages = fixes.stream()
                .filter(report -> report.reception().time().isPresent())
                .map(report -> new Reading(report, TimingChecks.ageOf(trafficOf(report), report)))
                .filter(age -> Double.isFinite(age.value()))
                .toList();
        String check = "latency";
        String expected = "at most " + LONGEST_LATENCY_SECONDS + " s from the fix to its packet";
        if (ages.isEmpty()) {
            sheet.unobserved(CLAUSE, check, expected, "it needs fixes whose time of reception is known in UTC");
            return;
        }
        List<Report> late = Reading.reports(ages.stream()
                .filter(age -> age.value() > LONGEST_LATENCY_SECONDS + slack)
                .toList());
        sheet.conclude(
                        CLAUSE,
                        check,
                        late.isEmpty() ? PASS : WARN,
                        expected,
                        number(Reading.median(ages), 2) + " s in the median and at most "
                                + number(
                                        ages.stream()
                                                .mapToDouble(Reading::value)
                                                .max()
                                                .orElseThrow(),
                                        2)
                                + " s, by the timestamps of " + ages.size() + " fixes",
                        Reading.reports(ages),
                        late)
                .unlessBlind(ages.stream().anyMatch(age -> age.value() < -slack), "some are stamped in the future")
                .unlessBlind(slack > LONGEST_LATENCY_SECONDS / 2, "the clock is too coarse to tell")
                .advise("Send each fix sooner, or let the GNSS receiver give more of them in a second.");
    }
}
