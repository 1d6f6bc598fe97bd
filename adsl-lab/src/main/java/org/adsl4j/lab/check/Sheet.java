package org.adsl4j.lab.check;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.adsl4j.formats.svg.Plot;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Framing;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SignatureBlock;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;

/** One sender's packets, and the findings on them. */
final class Sheet {
    static final int SHOWN_PACKETS = 5;

    /** One bad fix spoils two comparisons. */
    private static final int FEWEST_BEYOND_A_GLITCH = 3;

    final List<Report> reports;
    final Tolerances tolerances;
    final List<Finding> findings = new ArrayList<>();
    private final Optional<Address> address;

    /** A finding on this sheet. It takes advice and plots only if it is a failure or a warning. */
    final class Entry {
        private final int index;

        private Entry(int index) {
            this.index = index;
        }

        Entry advise(String whatToChange) {
            return amend(finding -> finding.withAdvice(whatToChange));
        }

        Entry plot(Supplier<Plot> plot) {
            return amend(finding -> finding.withPlot(plot.get()));
        }

        /** Adds to what was measured, whatever the verdict. */
        Entry note(String more) {
            return more.isEmpty() ? this : reword(findings.get(index).verdict(), more);
        }

        /** Takes back a pass that the evidence could not have refuted. */
        Entry unlessBlind(boolean isBlind, String reason) {
            return isBlind && findings.get(index).verdict() == Finding.Verdict.PASS
                    ? reword(Finding.Verdict.NOT_OBSERVED, reason)
                    : this;
        }

        private Entry reword(Finding.Verdict verdict, String more) {
            Finding old = findings.get(index);
            findings.set(
                    index,
                    new Finding(
                            address,
                            old.clause(),
                            old.check(),
                            verdict,
                            old.expected(),
                            old.measured() + "; " + more,
                            old.packets(),
                            old.advice(),
                            old.plots()));
            return this;
        }

        private Entry amend(UnaryOperator<Finding> change) {
            if (findings.get(index).needsAttention()) {
                findings.set(index, change.apply(findings.get(index)));
            }
            return this;
        }
    }

    Sheet(Optional<Address> address, List<Report> reports, Tolerances tolerances) {
        this.address = address;
        this.reports = reports;
        this.tolerances = tolerances;
    }

    Optional<Address> address() {
        return address;
    }

    /** Since 1970 if the time is known, else since the first sample, else NaN. */
    static double secondsOf(Report report) {
        return report.reception()
                .time()
                .map(time -> Moment.secondsBetween(Instant.EPOCH, time))
                .orElse(report.reception().offsetSeconds().orElse(Double.NaN));
    }

    /** For a report that is known to have one. */
    static Channel channelOf(Report report) {
        return report.reception().channel().orElseThrow();
    }

    /** M1 stands for both M channels. */
    static Channel bandOf(Report report) {
        return channelOf(report).isMBand() ? Channel.M1 : channelOf(report);
    }

    /** For a report that is known to be Traffic. */
    static Traffic trafficOf(Report report) {
        return report.packet().payload(Traffic.class).orElseThrow();
    }

    static Address senderOf(Report report) {
        return report.packet().message().orElseThrow().sender();
    }

    static boolean isTraffic(Report report) {
        return report.packet().payload(Traffic.class).isPresent();
    }

    static boolean isStatus(Report report) {
        return report.packet().payload(Status.class).isPresent();
    }

    static boolean isOnGround(Report report) {
        return isTraffic(report) && trafficOf(report).flightState() == FlightState.ON_GROUND;
    }

    /** The code's two top bits are its exponent (G.1.6). */
    static double altitudeStepMetres(Traffic traffic) {
        return 1 << (traffic.code(Traffic.ALTITUDE) >> 12);
    }

    /** Those whose time is known, by that time. */
    static List<Report> inOrder(Stream<Report> reports) {
        return reports.filter(report -> Double.isFinite(secondsOf(report)))
                .sorted(Comparator.comparingDouble(Sheet::secondsOf))
                .toList();
    }

    static double airtimeOf(Report report) {
        return report.reception()
                .channel()
                .map(channel -> (double) chipsOf(report.packet(), channel, channel.preamblePairs()).length
                        / channel.chipsPerSecond())
                .orElse(0.0);
    }

    static byte[] chipsOf(Packet packet, Channel channel, int pairs) {
        byte[] wrapped = Framing.wrap(channel, packet.toBytes());
        return Framing.chips(
                channel,
                pairs,
                wrapped,
                packet.signature().map(SignatureBlock::toBytes).orElse(new byte[0]));
    }

    static double median(DoubleStream values) {
        double[] sorted = values.filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
    }

    static String number(double value, int decimals) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value)
                        .setScale(decimals, RoundingMode.HALF_EVEN)
                        .toPlainString()
                : "unknown";
    }

    static String signed(double value, int decimals) {
        String text = number(value, decimals);
        return value > 0 && !text.equals(number(0, decimals)) ? "+" + text : text;
    }

    List<Report> with(Class<? extends Payload> type) {
        return reports.stream()
                .filter(report -> report.packet().payload(type).isPresent())
                .toList();
    }

    /** Those whose time and channel are known. */
    List<Report> timed(Predicate<Report> which) {
        return inOrder(reports.stream()
                .filter(report -> report.reception().channel().isPresent())
                .filter(which));
    }

    /** Status, signatures and Traffic on the ground come so seldom that fewer must do. */
    boolean isEnough(List<Report> evidence) {
        return !evidence.isEmpty() && evidence.size() >= needed(evidence);
    }

    private double needed(List<Report> evidence) {
        boolean areRare = evidence.stream()
                .allMatch(report -> isStatus(report)
                        || isOnGround(report)
                        || report.packet().header().signed());
        return Math.ceil(tolerances.of(Tolerance.EVIDENCE_PACKETS) / (areRare ? 3 : 1));
    }

    /** Whether more are wrong than noise on the air, or in a GNSS receiver, explains. */
    boolean exceedsGlitches(long wrong, int all) {
        return wrong >= FEWEST_BEYOND_A_GLITCH
                && Chance.ofAtLeast(wrong, all, tolerances.of(Tolerance.GLITCH_PERCENT) / 100) < Chance.UNLIKELY;
    }

    Finding.Verdict despiteGlitches(int wrong, int all) {
        return exceedsGlitches(wrong, all)
                ? Finding.Verdict.FAIL
                : wrong > all * tolerances.of(Tolerance.GLITCH_PERCENT) / 100
                        ? Finding.Verdict.WARN
                        : Finding.Verdict.PASS;
    }

    Entry add(
            String clause,
            String check,
            Finding.Verdict verdict,
            String expected,
            String measured,
            List<Report> offenders) {
        findings.add(new Finding(
                address,
                clause,
                check,
                verdict,
                expected,
                measured,
                verdict == Finding.Verdict.PASS || verdict == Finding.Verdict.NOT_OBSERVED
                        ? List.of()
                        : offenders.stream()
                                .limit(SHOWN_PACKETS)
                                .map(report -> report.packet().toHex())
                                .toList()));
        return new Entry(findings.size() - 1);
    }

    void unobserved(String clause, String check, String expected, String reason) {
        add(clause, check, Finding.Verdict.NOT_OBSERVED, expected, reason, List.of());
    }

    Entry judge(String clause, String check, boolean holds, String expected, String measured, List<Report> offenders) {
        return add(clause, check, holds ? Finding.Verdict.PASS : Finding.Verdict.FAIL, expected, measured, offenders);
    }

    /** As {@link #add}, but a pass stands only on enough evidence. */
    Entry conclude(
            String clause,
            String check,
            Finding.Verdict verdict,
            String expected,
            String measured,
            List<Report> evidence,
            List<Report> offenders) {
        return add(clause, check, verdict, expected, measured, offenders)
                .unlessBlind(!isEnough(evidence), "a pass needs " + number(needed(evidence), 0));
    }

    /** A rule that some packets must keep, of which the offenders did not. */
    Entry tally(
            String clause,
            String check,
            Finding.Verdict otherwise,
            String expected,
            List<Report> subject,
            List<Report> offenders) {
        int count = subject.size();
        if (count == 0) {
            return add(clause, check, Finding.Verdict.NOT_OBSERVED, expected, "no packet shows it", List.of());
        } else if (!offenders.isEmpty()) {
            return add(
                    clause,
                    check,
                    otherwise,
                    expected,
                    "not so in " + offenders.size() + " of " + count + " packets",
                    offenders);
        }
        String measured = isEnough(subject)
                ? "all " + count + " packets, enough to show a fault in "
                        + number(Math.ceil(100 * Chance.shareThatShows(count)), 0) + " %"
                : "it holds in " + count + (count == 1 ? " packet" : " packets");
        return conclude(clause, check, Finding.Verdict.PASS, expected, measured, subject, offenders);
    }

    /** A rule that no gap may be too short for. */
    Entry spacing(
            String clause,
            String check,
            Finding.Verdict otherwise,
            String expected,
            List<Gap> gaps,
            Predicate<Gap> isTooShort) {
        List<Report> early = Gap.ends(gaps, isTooShort);
        double shortest = gaps.stream().mapToDouble(Gap::seconds).min().orElse(Double.NaN);
        return conclude(
                        clause,
                        check,
                        gaps.isEmpty()
                                ? Finding.Verdict.NOT_OBSERVED
                                : early.isEmpty() ? Finding.Verdict.PASS : otherwise,
                        expected,
                        gaps.isEmpty()
                                ? "no two such packets with times"
                                : early.size() + " of " + gaps.size() + " gaps are too short; the shortest is "
                                        + number(shortest, 3) + " s",
                        Gap.ends(gaps, gap -> true),
                        early)
                .plot(() -> Gap.plot("Gaps between packets", gaps, early));
    }

    /** A rule that each of some packets must keep. Where only some break it, a plot shows when. */
    Entry each(
            String clause,
            String check,
            Finding.Verdict otherwise,
            String expected,
            List<Report> subject,
            Predicate<Report> holds) {
        List<Reading> broken = subject.stream()
                .map(report -> new Reading(report, holds.test(report) ? 0 : 1, 0))
                .toList();
        List<Report> offenders = Reading.beyond(broken);
        Entry entry = tally(clause, check, otherwise, expected, subject, offenders);
        return offenders.size() == subject.size()
                ? entry
                : entry.plot(() -> Reading.plot("When the rule was broken", "1 for broken", broken, offenders));
    }

    <P extends Payload> Entry each(
            String clause,
            String check,
            Finding.Verdict otherwise,
            String expected,
            Class<P> type,
            Predicate<P> holds) {
        return each(
                clause,
                check,
                otherwise,
                expected,
                with(type),
                report -> holds.test(report.packet().payload(type).orElseThrow()));
    }
}
