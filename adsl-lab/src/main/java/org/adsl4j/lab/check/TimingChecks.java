package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Finding.Verdict.FAIL;
import static org.adsl4j.lab.check.Finding.Verdict.PASS;
import static org.adsl4j.lab.check.Finding.Verdict.WARN;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.adsl4j.node.access.AccessLimits;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.access.Slot;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;

/** What the times of packets show. A missed packet makes a gap longer and never shorter, so long gaps alone fail nothing. */
final class TimingChecks {
    private static final int FEWEST_GAPS = 10;

    /** Two bursts in successive Direct slots lie at most this much more than a second apart. */
    private static final double SLOT_SECONDS = 0.55;

    private final Sheet sheet;
    private final double slack;

    private record Gap(Report before, Report after) {
        double seconds() {
            return Sheet.secondsOf(after) - Sheet.secondsOf(before);
        }

        boolean staysOnChannel() {
            return before.reception().channel().equals(after.reception().channel());
        }
    }

    TimingChecks(Sheet sheet) {
        this.sheet = sheet;
        slack = sheet.tolerances.clockSeconds();
    }

    void run(boolean hearsBothMChannels) {
        trafficRate();
        statusRate();
        alternation(hearsBothMChannels);
        spacing(
                "G.1.16",
                "rate on the ground",
                10 - SLOT_SECONDS - 0.5,
                "one Traffic packet in 10 s",
                trafficGaps(true));
        spacing(
                "E.4",
                "signature spacing",
                10 - 0.005,
                "10 s or more",
                gaps(sheet.timed(report -> report.packet().header().signed())));
        spacing(
                "D.3",
                "pause on one frequency",
                0.1,
                "100 ms or more",
                sheet.timed(report -> true).stream()
                        .collect(Collectors.groupingBy(
                                report -> channelOf(report).frequencyHz()))
                        .values()
                        .stream()
                        .flatMap(same -> gaps(same).stream())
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
                report -> hasAge(report.packet().payload(Traffic.class).orElseThrow(), report, 0.5));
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

    private void trafficRate() {
        List<Gap> gaps = trafficGaps(false);
        rate("G.1.16", "Traffic rate", "at least 1 Hz in flight", gaps, 1 + SLOT_SECONDS, FEWEST_GAPS);
    }

    private void statusRate() {
        List<Report> statuses =
                sheet.timed(report -> report.packet().payload(Status.class).isPresent());
        List<Gap> traffic = trafficGaps(false);
        // Five Status packets in a row are not lost while most Traffic packets get through.
        if (statuses.isEmpty()
                && traffic.size() >= 75
                && Sheet.median(traffic.stream().mapToDouble(Gap::seconds)) < 1 + SLOT_SECONDS) {
            sheet.judge(
                    "G.2.11",
                    "Status rate",
                    false,
                    "at least every 20 s",
                    "none beside " + (traffic.size() + 1) + " Traffic packets",
                    List.of());
        } else {
            rate("G.2.11", "Status rate", "at least every 20 s", gaps(statuses), 20 + SLOT_SECONDS, 5);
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
                .filter(gap -> Math.abs(gap.seconds() - median) <= Math.max(SLOT_SECONDS, median / 10))
                .count();
        String measured = (gaps.size() - late.size()) + " of " + gaps.size() + " gaps are that short; their median is "
                + Sheet.number(median, 2) + " s";
        if (!gaps.isEmpty() && 2 * late.size() <= gaps.size()) {
            sheet.add(clause, check, PASS, expected, measured, late);
        } else if (gaps.size() < fewest) {
            sheet.unobserved(clause, check, expected, "too few packets with times");
        } else {
            boolean isSlow = 10 * late.size() > 9 * gaps.size() && 2 * regular > gaps.size();
            sheet.add(
                    clause,
                    check,
                    isSlow ? FAIL : WARN,
                    expected,
                    measured + (isSlow ? "" : "; packets may have been missed"),
                    late);
        }
    }

    /** A Status between two Traffic packets, heard or not, explains a repeat if both go by one count. */
    private void alternation(boolean hearsBoth) {
        List<Gap> traffic = neighbours(Traffic.class);
        List<Gap> status = neighbours(Status.class);
        List<Report> repeats =
                traffic.stream().filter(Gap::staysOnChannel).map(Gap::after).toList();
        String expected = "868.2 and 868.4 MHz in turn";
        if (!hearsBoth || traffic.size() < FEWEST_GAPS) {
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
        sheet.add(
                "C.2.5",
                "alternation",
                statusStays ? FAIL : 3 * repeats.size() <= traffic.size() ? PASS : isOnGround ? WARN : FAIL,
                expected,
                statusStays
                        ? "Status stays on one frequency"
                        : repeats.size() + " of " + traffic.size() + " successive Traffic packets share a frequency",
                statusStays ? status.stream().map(Gap::after).toList() : repeats);
    }

    private void spacing(String clause, String check, double least, String expected, List<Gap> gaps) {
        // A change of the emergency status is worth a packet out of turn.
        List<Report> early = gaps.stream()
                .filter(gap -> gap.seconds() - (clause.equals("D.3") ? Sheet.airtimeOf(gap.before) - 0.002 : 0) < least
                        && !(clause.equals("G.1.16") && !emergencyOf(gap.before).equals(emergencyOf(gap.after))))
                .map(Gap::after)
                .toList();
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

    /** A device may send on several bands, so each band has gaps of its own. */
    private List<Gap> trafficGaps(boolean onGround) {
        Predicate<Report> isInState =
                report -> (report.packet().payload(Traffic.class).orElseThrow().flightState() == FlightState.ON_GROUND)
                        == onGround;
        return sheet.timedTraffic().stream()
                .map(Sheet.Timed::report)
                .collect(Collectors.groupingBy(
                        report -> channelOf(report).isMBand() ? Channel.M1 : channelOf(report),
                        TreeMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .flatMap(band -> gaps(band).stream())
                .filter(gap -> isInState.test(gap.before) && isInState.test(gap.after))
                .toList();
    }

    /** The gaps on the M band that are too short to hide a missed packet. */
    private List<Gap> neighbours(Class<? extends Payload> type) {
        List<Gap> gaps = gaps(sheet.timed(report ->
                channelOf(report).isMBand() && report.packet().payload(type).isPresent()));
        double period = gaps.stream()
                .mapToDouble(Gap::seconds)
                .sorted()
                .skip(gaps.size() / 3)
                .findFirst()
                .orElse(0);
        double longest =
                type == Traffic.class && period < 5 ? Math.min(1 + SLOT_SECONDS - 0.1, 1.5 * period) : 1.4 * period;
        return gaps.stream().filter(gap -> gap.seconds() < longest).toList();
    }

    private static List<Gap> gaps(List<Report> reports) {
        return IntStream.range(1, reports.size())
                .mapToObj(i -> new Gap(reports.get(i - 1), reports.get(i)))
                .toList();
    }

    private static Optional<Emergency> emergencyOf(Report report) {
        return report.packet().payload(Traffic.class).map(Traffic::emergency);
    }

    private static Channel channelOf(Report report) {
        return report.reception().channel().orElseThrow();
    }
}
