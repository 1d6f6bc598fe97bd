package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Finding.Verdict.FAIL;
import static org.adsl4j.lab.check.Finding.Verdict.WARN;
import static org.adsl4j.lab.check.Sheet.channelOf;
import static org.adsl4j.lab.check.Sheet.number;
import static org.adsl4j.lab.check.Sheet.secondsOf;
import static org.adsl4j.lab.check.Sheet.signed;

import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Slot;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;

/** What UTC shows: each packet's place in the second, and the age of its data. */
final class TimingChecks {
    private static final double OLDEST_FIX_SECONDS = 0.5;
    private static final double OLDEST_TARGET_SECONDS = 10;

    private final Sheet sheet;
    private final double slack;
    private final List<Report> dated;

    TimingChecks(Sheet sheet) {
        this.sheet = sheet;
        slack = sheet.tolerances.clockSeconds();
        dated = sheet.reports.stream()
                .filter(report -> report.reception().time().isPresent())
                .toList();
    }

    void run() {
        slot();
        age(
                        "G.1.16",
                        "data age",
                        OLDEST_FIX_SECONDS,
                        report -> report.packet().payload(Traffic.class).stream()
                                .filter(traffic -> traffic.timestampSeconds().isPresent()))
                .advise(
                        "Stamp each packet with the UTC time of its fix, and drop a fix that is 500 ms old. If all ages are off"
                                + " alike, look first at the receiver's clock, and for GPS time in place of UTC.");
        age(
                        "G.3",
                        "age of uplinked targets",
                        OLDEST_TARGET_SECONDS,
                        report -> report.packet().payload(TrafficUplink.class).stream()
                                .flatMap(uplink -> uplink.targets().stream())
                                .map(TrafficUplink.Target::traffic))
                .advise(
                        "Just before sending, drop each target that has no time, is over 10 s old, or is stamped in the future.");
    }

    private void slot() {
        List<Report> placed = dated.stream()
                .filter(report -> report.reception().channel().isPresent())
                .toList();
        List<Report> outside =
                placed.stream().filter(report -> !isInSlot(report)).toList();
        sheet.tally(
                        "C.5",
                        "time slot",
                        outside.stream().anyMatch(report -> channelOf(report) == Channel.HDR) ? FAIL : WARN,
                        "inside the payload's slot, by a clock good to " + number(1000 * slack, 0) + " ms",
                        placed,
                        outside)
                .unlessBlind(isTooCoarseFor(Gap.SLOT_SECONDS), "the clock is too coarse to tell")
                .advise(
                        "Begin and end Traffic and Status between 450 and 1000 ms of the UTC second, and uplinks between 200 and"
                                + " 450 ms. If all packets are off alike, look first at the receiver's clock.")
                .plot(() -> Reading.plot(
                        "When packets begin",
                        "ms into the UTC second",
                        placed.stream()
                                .map(report -> new Reading(report, 1000 * (secondsOf(report) % 1)))
                                .toList(),
                        outside));
    }

    private boolean isInSlot(Report report) {
        Slot slot = Slot.of(report.packet().payload(Payload.class).orElseThrow());
        double into = (secondsOf(report) - slot.startMillis() / 1e3 + slack + 1) % 1;
        return into + Sheet.airtimeOf(report) <= (slot.endMillis() - slot.startMillis()) / 1e3 + 2 * slack;
    }

    /** A report without a position holds no navigation data that could be old. */
    private Sheet.Entry age(String clause, String check, double most, Function<Report, Stream<Traffic>> contents) {
        List<Reading> ages = dated.stream()
                .flatMap(report -> contents.apply(report)
                        .filter(traffic -> traffic.position().isPresent())
                        .map(traffic -> new Reading(report, ageOf(traffic, report))))
                .toList();
        List<Report> offenders = ages.stream()
                .filter(age -> !(age.value() >= -slack && age.value() <= most + slack))
                .map(Reading::report)
                .distinct()
                .toList();
        DoubleSummaryStatistics range = ages.stream()
                .mapToDouble(Reading::value)
                .filter(Double::isFinite)
                .summaryStatistics();
        return sheet.tally(
                        clause,
                        check,
                        FAIL,
                        "0 to " + number(most, 1) + " s",
                        Reading.reports(ages).stream().distinct().toList(),
                        offenders)
                .note(
                        range.getCount() == 0
                                ? ""
                                : "from " + signed(range.getMin(), 2) + " to " + signed(range.getMax(), 2) + " s")
                .unlessBlind(isTooCoarseFor(most), "the clock is too coarse to tell")
                .plot(() -> Reading.plot("Age of the data when it was sent", "seconds", ages, offenders));
    }

    private boolean isTooCoarseFor(double windowSeconds) {
        return slack > windowSeconds / 2;
    }

    static double ageOf(Traffic traffic, Report report) {
        Instant heard = report.reception().time().orElseThrow();
        return traffic.fixTime(heard)
                .map(fix -> Moment.secondsBetween(fix, heard))
                .orElse(Double.NaN);
    }
}
