package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Sheet.bandOf;
import static org.adsl4j.lab.check.Sheet.trafficOf;

import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;

/** How often Traffic and Status come. Long gaps alone fail nothing, as the receiver may have missed what lay in them. */
final class RateChecks {
    private static final double TRAFFIC_SECONDS = 1 + Gap.SLOT_SECONDS;
    private static final double STATUS_SECONDS = 20 + Gap.SLOT_SECONDS;

    private final Sheet sheet;
    private final List<Gap> inFlight;
    private final List<Report> statuses;

    RateChecks(Sheet sheet) {
        this.sheet = sheet;
        inFlight = trafficGaps(false);
        statuses = sheet.timed(report -> report.packet().payload(Status.class).isPresent());
    }

    void run() {
        trafficRate();
        groundRate();
        statusRate();
    }

    private void trafficRate() {
        String expected = "at least 1 Hz in flight";
        List<Report> afterSilence = inFlight.stream()
                .filter(gap -> gap.seconds() > 15 && statusesIn(gap) >= 3)
                .map(Gap::after)
                .toList();
        if (afterSilence.isEmpty()) {
            rate("G.1.16", "Traffic rate", expected, inFlight, TRAFFIC_SECONDS, Gap.FEWEST);
        } else {
            sheet.add(
                    "G.1.16",
                    "Traffic rate",
                    Finding.Verdict.WARN,
                    expected,
                    "it stops " + afterSilence.size() + " times while Status goes on, which only a lost fix excuses",
                    afterSilence);
        }
    }

    /** A change of the emergency status is worth a packet out of turn. */
    private void groundRate() {
        String expected = "one Traffic packet in 10 s";
        List<Gap> gaps = trafficGaps(true).stream()
                .filter(gap -> trafficOf(gap.before()).emergency()
                        == trafficOf(gap.after()).emergency())
                .toList();
        List<Report> early = gaps.stream()
                .filter(gap -> gap.seconds() < 9.5 - Gap.SLOT_SECONDS)
                .map(Gap::after)
                .toList();
        double shortest = gaps.stream().mapToDouble(Gap::seconds).min().orElse(Double.NaN);
        boolean isSeen = shortest <= 10 + TRAFFIC_SECONDS;
        sheet.add(
                "G.1.16",
                "rate on the ground",
                !early.isEmpty()
                        ? Finding.Verdict.FAIL
                        : isSeen
                                ? Finding.Verdict.PASS
                                : gaps.size() < 3 ? Finding.Verdict.NOT_OBSERVED : Finding.Verdict.WARN,
                expected,
                gaps.isEmpty()
                        ? "no two such packets with times"
                        : "the shortest gap is " + Sheet.number(shortest, 2) + " s",
                early);
    }

    /** Traffic shows how much gets through. Status fails if losing so much of it is less likely than one in a thousand. */
    private void statusRate() {
        String expected = "at least every 20 s";
        double seconds = inFlight.stream()
                .mapToDouble(Gap::seconds)
                .filter(gap -> gap < 10)
                .sum();
        double through = Math.min(
                0.9,
                (double) inFlight.stream()
                                .filter(gap -> gap.seconds() <= TRAFFIC_SECONDS)
                                .count()
                        / Math.max(1, seconds));
        long bands =
                inFlight.stream().map(gap -> bandOf(gap.after())).distinct().count();
        int due = (int) Math.min(200, seconds / (double) Math.max(1, bands) / STATUS_SECONDS);
        if (chanceOfAtMost(statuses.size(), due, through) < 1e-3) {
            sheet.judge(
                    "G.2.11",
                    "Status rate",
                    false,
                    expected,
                    statuses.size() + " beside " + (inFlight.size() + 1) + " Traffic packets",
                    statuses);
        } else {
            rate("G.2.11", "Status rate", expected, Gap.between(statuses), STATUS_SECONDS, 5);
        }
    }

    /** Losses leave a good device some gaps of its true period; a slow device has next to none, and keeps a rhythm of its own. */
    private void rate(String clause, String check, String expected, List<Gap> gaps, double longest, int fewest) {
        List<Report> late = gaps.stream()
                .filter(gap -> gap.seconds() > longest)
                .map(Gap::after)
                .toList();
        double median = Sheet.median(gaps.stream().mapToDouble(Gap::seconds));
        long regular = gaps.stream()
                .filter(gap -> Math.abs(gap.seconds() - median) <= Math.max(Gap.SLOT_SECONDS, median / 10))
                .count();
        String measured = (gaps.size() - late.size()) + " of " + gaps.size() + " gaps are that short; their median is "
                + Sheet.number(median, 2) + " s";
        if (!gaps.isEmpty() && 2 * late.size() <= gaps.size()) {
            sheet.add(clause, check, Finding.Verdict.PASS, expected, measured, late);
        } else if (gaps.size() < fewest) {
            sheet.unobserved(clause, check, expected, "too few packets with times");
        } else {
            boolean mayMissOtherChannel = median <= 2 * longest - Gap.SLOT_SECONDS
                    && gaps.stream().allMatch(gap -> gap.staysOnChannel() && bandOf(gap.after()) == Channel.M1);
            boolean isSlow = !mayMissOtherChannel && 10 * late.size() > 9 * gaps.size() && 2 * regular > gaps.size();
            sheet.add(
                    clause,
                    check,
                    isSlow ? Finding.Verdict.FAIL : Finding.Verdict.WARN,
                    expected,
                    measured
                            + (isSlow
                                    ? ""
                                    : mayMissOtherChannel
                                            ? "; only one M channel was heard"
                                            : "; packets may have been missed"),
                    late);
        }
    }

    private long statusesIn(Gap gap) {
        return statuses.stream()
                .mapToDouble(Sheet::secondsOf)
                .filter(seconds -> seconds > Sheet.secondsOf(gap.before()) && seconds < Sheet.secondsOf(gap.after()))
                .count();
    }

    /** A device may send on several bands, so each band has gaps of its own. */
    private List<Gap> trafficGaps(boolean onGround) {
        Predicate<Report> isInState = report -> (trafficOf(report).flightState() == FlightState.ON_GROUND) == onGround;
        return sheet.timed(report -> report.packet().payload(Traffic.class).isPresent()).stream()
                .collect(Collectors.groupingBy(Sheet::bandOf, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(band -> Gap.between(band).stream())
                .filter(gap -> isInState.test(gap.before()) && isInState.test(gap.after()))
                .toList();
    }

    private static double chanceOfAtMost(int heard, int sent, double each) {
        double term = Math.pow(1 - each, sent);
        double sum = 0;
        for (int count = 0; count <= Math.min(heard, sent); count++) {
            sum += term;
            term *= each / (1 - each) * (sent - count) / (count + 1);
        }
        return sum;
    }
}
