package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Finding.Verdict.FAIL;
import static org.adsl4j.lab.check.Finding.Verdict.PASS;
import static org.adsl4j.lab.check.Finding.Verdict.WARN;
import static org.adsl4j.lab.check.Sheet.channelOf;
import static org.adsl4j.lab.check.Sheet.trafficOf;

import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.adsl4j.node.access.AccessLimits;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Slot;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;

/** What the times of packets show about their place on the air, and the age of their data. */
final class TimingChecks {

    private final Sheet sheet;
    private final double slack;

    TimingChecks(Sheet sheet) {
        this.sheet = sheet;
        slack = sheet.tolerances.clockSeconds();
    }

    void run(boolean hearsBothMChannels) {
        alternation(hearsBothMChannels);
        spacing(
                "E.4",
                "signature spacing",
                gap -> gap.seconds() < 10 - 0.005,
                "10 s or more",
                Gap.between(sheet.timed(report -> report.packet().header().signed())));
        spacing(
                "D.3",
                "pause on one frequency",
                gap -> gap.seconds() - (Sheet.airtimeOf(gap.before()) - 0.002) < 0.1,
                "100 ms or more",
                sheet.timed(report -> true).stream()
                        .collect(Collectors.groupingBy(
                                report -> channelOf(report).frequencyHz()))
                        .values()
                        .stream()
                        .flatMap(same -> Gap.between(same).stream())
                        .toList());
        airtime();
        List<Report> dated = sheet.timed(report -> report.reception().time().isPresent());
        sheet.each(
                "C.5",
                "time slot",
                dated.stream().anyMatch(report -> channelOf(report) == Channel.HDR && !isInSlot(report)) ? FAIL : WARN,
                "inside the payload's slot, by a clock good to " + Sheet.number(1000 * slack, 0) + " ms",
                dated,
                this::isInSlot);
        sheet.each(
                "G.1.16",
                "data age",
                FAIL,
                "0 to 500 ms",
                dated.stream()
                        .filter(report -> report.packet()
                                .payload(Traffic.class)
                                .filter(traffic -> traffic.timestampSeconds().isPresent())
                                .isPresent())
                        .toList(),
                report -> hasAge(trafficOf(report), report, 0.5));
        sheet.each(
                "G.3",
                "age of uplinked targets",
                FAIL,
                "0 to 10 s",
                dated.stream()
                        .filter(report ->
                                report.packet().payload(TrafficUplink.class).isPresent())
                        .toList(),
                report -> report.packet().payload(TrafficUplink.class).orElseThrow().targets().stream()
                        .allMatch(target -> hasAge(target.traffic(), report, 10)));
    }

    /** A Status between two Traffic packets, heard or not, explains a repeat if both go by one count. */
    private void alternation(boolean hearsBoth) {
        List<Gap> traffic = neighbours(Traffic.class);
        List<Gap> status = neighbours(Status.class);
        List<Report> repeats =
                traffic.stream().filter(Gap::staysOnChannel).map(Gap::after).toList();
        String expected = "868.2 and 868.4 MHz in turn";
        if (!hearsBoth || traffic.size() < Gap.FEWEST) {
            sheet.unobserved(
                    "C.2.5",
                    "alternation",
                    expected,
                    hearsBoth ? "too few successive packets on the M band" : "the input does not cover both channels");
            return;
        }
        boolean isOnGround = Sheet.median(traffic.stream().mapToDouble(Gap::seconds)) > 5;
        boolean statusStays = status.size() >= 6
                && status.stream().allMatch(Gap::staysOnChannel)
                && 50 * repeats.size() < traffic.size();
        boolean areExplained = repeats.size() <= 1.5 * sheet.with(Status.class).size() + 2;
        sheet.add(
                "C.2.5",
                "alternation",
                statusStays || !areExplained
                        ? FAIL
                        : 3 * repeats.size() <= traffic.size() ? PASS : isOnGround ? WARN : FAIL,
                expected,
                statusStays
                        ? "Status stays on one frequency"
                        : repeats.size() + " of " + traffic.size() + " successive Traffic packets share a frequency",
                statusStays ? status.stream().map(Gap::after).toList() : repeats);
    }

    private void spacing(String clause, String check, Predicate<Gap> isTooShort, String expected, List<Gap> gaps) {
        List<Report> early = gaps.stream().filter(isTooShort).map(Gap::after).toList();
        if (gaps.isEmpty()) {
            sheet.unobserved(clause, check, expected, "no two such packets with times");
        } else {
            sheet.judge(
                    clause,
                    check,
                    early.isEmpty(),
                    expected,
                    "the shortest gap is "
                            + Sheet.number(
                                    gaps.stream()
                                            .mapToDouble(Gap::seconds)
                                            .min()
                                            .orElseThrow(),
                                    3) + " s",
                    early);
        }
    }

    private void airtime() {
        for (boolean mBand : new boolean[] {true, false}) {
            List<Report> all = sheet.timed(report -> channelOf(report).isMBand() == mBand);
            double limit = (double) AccessLimits.DEFAULT
                    .hourlyOn(mBand ? Channel.M1 : Channel.HDR)
                    .toSeconds();
            double[] airtimes = all.stream().mapToDouble(Sheet::airtimeOf).toArray();
            double inHour = 0;
            double most = 0;
            for (int last = 0, first = 0; last < all.size(); last++) {
                for (inHour += airtimes[last];
                        Sheet.secondsOf(all.get(last)) - Sheet.secondsOf(all.get(first)) >= 3600;
                        first++) {
                    inHour -= airtimes[first];
                }
                most = Math.max(most, inHour);
            }
            double span =
                    all.isEmpty() ? 0 : Sheet.secondsOf(all.get(all.size() - 1)) - Sheet.secondsOf(all.get(0)) + 1;
            double hourly = most * 3600 / Math.min(3600, span);
            String expected =
                    "at most " + Sheet.number(limit, 0) + " s an hour on the " + (mBand ? "M" : "O") + " band";
            if (span >= 30) {
                sheet.add(
                        "D.3",
                        "airtime",
                        most > limit ? FAIL : hourly > 1.03 * limit ? WARN : PASS,
                        expected,
                        Sheet.number(hourly, 1) + " s an hour, from " + Sheet.number(span, 0) + " s heard",
                        List.of());
            } else if (!all.isEmpty()) {
                sheet.unobserved("D.3", "airtime", expected, "heard for under 30 s");
            }
        }
    }

    private boolean isInSlot(Report report) {
        Slot slot = Slot.of(report.packet().payload(Payload.class).orElseThrow());
        double into = (Sheet.secondsOf(report) - slot.startMillis() / 1e3 + slack + 1) % 1;
        return into + Sheet.airtimeOf(report) <= (slot.endMillis() - slot.startMillis()) / 1e3 + 2 * slack;
    }

    private boolean hasAge(Traffic traffic, Report report, double most) {
        Instant heard = report.reception().time().orElseThrow();
        return traffic.fixTime(heard)
                .map(fix -> Moment.secondsBetween(fix, heard))
                .filter(age -> age >= -slack && age <= most + slack)
                .isPresent();
    }

    /** The gaps on the M band that are too short to hide a missed packet. */
    private List<Gap> neighbours(Class<? extends Payload> type) {
        List<Gap> gaps = Gap.between(sheet.timed(report ->
                channelOf(report).isMBand() && report.packet().payload(type).isPresent()));
        double period = gaps.stream()
                .mapToDouble(Gap::seconds)
                .sorted()
                .skip(gaps.size() / 3)
                .findFirst()
                .orElse(0);
        double longest =
                type == Traffic.class && period < 5 ? Math.min(1 + Gap.SLOT_SECONDS - 0.1, 1.5 * period) : 1.4 * period;
        return gaps.stream().filter(gap -> gap.seconds() < longest).toList();
    }
}
