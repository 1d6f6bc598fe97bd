package org.adsl4j.lab.check;

import static org.adsl4j.lab.check.Finding.Verdict.FAIL;
import static org.adsl4j.lab.check.Finding.Verdict.NOT_OBSERVED;
import static org.adsl4j.lab.check.Finding.Verdict.PASS;
import static org.adsl4j.lab.check.Finding.Verdict.WARN;
import static org.adsl4j.lab.check.Sheet.bandOf;
import static org.adsl4j.lab.check.Sheet.channelOf;
import static org.adsl4j.lab.check.Sheet.number;
import static org.adsl4j.lab.check.Sheet.trafficOf;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.adsl4j.lab.check.Absences.Absence;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.protocol.payload.TrafficUplink;

/**
 * How often Traffic and Status come. Long gaps alone fail nothing, as the receiver may have missed what lay in them. A
 * rate fails by a pattern that losses cannot make.
 */
final class RateChecks {
    /** Whatever share of packets is lost, no multiple of the period makes up more than a quarter of the gaps. */
    static final double MOST_IN_ONE_LONGER_GAP = 0.25;

    private static final double TRAFFIC_SECONDS = 1 + Gap.SLOT_SECONDS;
    private static final double GROUND_SECONDS = 10;
    private static final double STATUS_SECONDS = 20 + Gap.SLOT_SECONDS;

    /** A receiver that starts cold may take this long to find its first fix. */
    private static final double FIRST_FIX_SECONDS = 60;

    private final Sheet sheet;
    private final double statusShare;
    private final double tolerance;
    private final List<Gap> traffic;
    private final List<Gap> inFlight;
    private final List<Report> statuses;
    private final List<Report> heard;
    private final boolean isOneChannel;

    private record Outcome(Finding.Verdict verdict, String measured, List<Report> offenders, List<Absence> absences) {
        Outcome(Finding.Verdict verdict, String measured, List<Report> offenders) {
            this(verdict, measured, offenders, List.of());
        }
    }

    /** The share is that of {@link Alternation#statusShare}. */
    RateChecks(Sheet sheet, double statusShare) {
        this.sheet = sheet;
        this.statusShare = statusShare;
        tolerance = sheet.tolerances.of(Tolerance.RATE_PERCENT) / 100;
        traffic = gapsOnEachBand(sheet.timed(Sheet::isTraffic));
        inFlight = traffic.stream()
                .filter(gap -> gap.endsOnGround() == 0 && hasFix(gap))
                .toList();
        statuses = sheet.timed(Sheet::isStatus);
        heard = Sheet.inOrder(sheet.reports.stream());
        isOneChannel = isOneMChannel(traffic);
    }

    /** The input went on for so many seconds after the last packet. */
    void run(boolean wasHeldUp, double unheardSeconds) {
        Outcome inAir = Stream.of(
                        steadilySlow(),
                        rhythm(inFlight, TRAFFIC_SECONDS),
                        skipsInTurn(),
                        skips(),
                        stops(),
                        neverStarts(),
                        fallsSilent(unheardSeconds))
                .flatMap(Optional::stream)
                .min(Comparator.comparing(outcome -> outcome.verdict != FAIL))
                .orElseGet(() -> mostlyInTime(inFlight, TRAFFIC_SECONDS));
        write("G.1.16", "Traffic rate", "at least 1 Hz in flight", inFlight, inAir, wasHeldUp)
                .advise(
                        firstOfAll(inAir)
                                + "Send Traffic in every second that has a fix. If you held the channel busy, check with --busy.");

        // A change of the emergency status is worth a packet out of turn.
        List<Gap> onGround = traffic.stream()
                .filter(gap -> gap.endsOnGround() == 2
                        && trafficOf(gap.before()).emergency()
                                == trafficOf(gap.after()).emergency())
                .toList();
        Optional<Outcome> early = tooEarly(onGround);
        double longest = GROUND_SECONDS + sheet.tolerances.of(Tolerance.GROUND_LATE_SECONDS) + Gap.SLOT_SECONDS;
        Outcome resting = early.or(() -> rhythm(onGround, longest)).orElseGet(() -> mostlyInTime(onGround, longest));
        write(
                        "G.1.16",
                        "rate on the ground",
                        "one Traffic packet in 10 s",
                        onGround,
                        resting,
                        wasHeldUp && early.isEmpty())
                .advise(
                        firstOfAll(resting)
                                + "While the flight state is \"on ground\", send Traffic once in 10 s, and neither more nor less often.");

        List<Gap> statusGaps = gapsOnEachBand(statuses);
        Outcome status = rhythm(statusGaps, STATUS_SECONDS)
                .or(this::tooLittleStatus)
                .or(this::lateBesideTraffic)
                .orElseGet(() -> mostlyInTime(statusGaps, STATUS_SECONDS));
        write("G.2.11", "Status rate", "at least every 20 s", statusGaps, status, wasHeldUp)
                .advise(firstOfAll(status)
                        + "Send Status at least every 20 s. Every 10 s leaves room for a busy channel.");
    }

    private Sheet.Entry write(
            String clause, String check, String expected, List<Gap> gaps, Outcome outcome, boolean isExcused) {
        Outcome told = isExcused ? new Outcome(NOT_OBSERVED, "a busy channel held the device up", List.of()) : outcome;
        Sheet.Entry entry = sheet.conclude(
                clause, check, told.verdict, expected, told.measured, Gap.ends(gaps, gap -> true), told.offenders);
        // A gap that never ends shows only by the other packets that come in it.
        List<Gap> shown = Stream.concat(gaps.stream(), told.absences.stream().flatMap(Absence::soFar))
                .toList();
        String title = told.absences.isEmpty() ? "Gaps between packets" : "Time since the last packet of this kind";
        return shown.isEmpty() ? entry : entry.plot(() -> Gap.plot(title, shown, told.offenders));
    }

    /** A warning may be the receiver's doing. */
    private String firstOfAll(Outcome outcome) {
        if (outcome.verdict != WARN) {
            return "";
        }
        return isOneChannel
                ? "First make sure that the receiver covers both M channels. "
                : "First make sure that the receiver misses no packets. ";
    }

    /** At 1 Hz, the gaps that hold no lost packet are as often under a second as over it. */
    private Optional<Outcome> steadilySlow() {
        List<Gap> single =
                inFlight.stream().filter(gap -> gap.seconds() < 2 - tolerance).toList();
        List<Report> slow = Gap.ends(single, gap -> gap.seconds() > 1 + tolerance);
        double median = medianOf(single);
        // With losses, and on one channel, the shorter half of the gaps of two seconds is among these.
        long justOverTwo = inFlight.stream()
                .filter(gap -> gap.seconds() > 2 + tolerance && gap.seconds() < 1 + TRAFFIC_SECONDS)
                .count();
        long limit = median > TRAFFIC_SECONDS - 0.1 ? justOverTwo : justOverTwo / 2;
        return Chance.ofAtLeast(slow.size(), single.size() + limit, 0.6) < Chance.VERY_UNLIKELY
                ? Optional.of(new Outcome(
                        FAIL,
                        "every " + number(median, 2) + " s, in " + slow.size() + " of " + inFlight.size() + " gaps",
                        Gap.ends(inFlight, gap -> gap.seconds() > 1 + tolerance)))
                : Optional.empty();
    }

    /**
     * A lost packet takes its turn of the two M channels with it, and one that was never sent does not. A busy channel
     * excuses a few of those.
     */
    private Optional<Outcome> skips() {
        List<Gap> unbroken = inFlight.stream()
                .filter(gap -> !gap.staysOnChannel() && gap.seconds() < 3 - Gap.SLOT_SECONDS)
                .toList();
        List<Report> late = Gap.ends(unbroken, gap -> gap.seconds() > TRAFFIC_SECONDS + 0.05);
        double mean = unbroken.stream().mapToDouble(Gap::seconds).average().orElse(0);
        double excused = sheet.tolerances.of(Tolerance.SKIPPED_PERCENT) / 100 + 2 * statusShare;
        boolean isProven =
                Chance.ofAtLeast(late.size(), unbroken.size(), excused) < Chance.VERY_UNLIKELY && mean > 1 + excused;
        return isProven || (late.size() > Math.max(1, 2 * statusShare * unbroken.size()))
                ? Optional.of(new Outcome(
                        isProven ? FAIL : WARN,
                        "a second was left out in " + late.size() + " of " + unbroken.size()
                                + " gaps in which no packet was lost",
                        late))
                : Optional.empty();
    }

    /** Losses strike at random, so they do not leave the same number of packets between them again and again. */
    private Optional<Outcome> skipsInTurn() {
        int[] late = IntStream.range(0, inFlight.size())
                .filter(i -> inFlight.get(i).seconds() > TRAFFIC_SECONDS)
                .toArray();
        Map<Integer, Long> runs = IntStream.range(1, late.length)
                .mapToObj(i -> late[i] - late[i - 1])
                .filter(packets -> packets > 1 && !isOneChannel)
                .collect(Collectors.groupingBy(packets -> packets, TreeMap::new, Collectors.counting()));
        return runs.entrySet().stream().max(Map.Entry.comparingByValue()).flatMap(run -> {
            double chance = Chance.ofAtLeast(run.getValue(), late.length - 1, MOST_IN_ONE_LONGER_GAP);
            boolean isProven = chance < Chance.VERY_UNLIKELY / 10
                    && 100.0 / (run.getKey() + 1) > sheet.tolerances.of(Tolerance.SKIPPED_PERCENT);
            return chance < Chance.UNLIKELY
                    ? Optional.of(new Outcome(
                            isProven ? FAIL : WARN,
                            "it pauses after every " + run.getKey() + " packets, " + run.getValue() + " times",
                            Gap.ends(inFlight, gap -> gap.seconds() > TRAFFIC_SECONDS)))
                    : Optional.empty();
        });
    }

    private Optional<Outcome> stops() {
        List<Absence> stops = Absences.of(Sheet::isTraffic, heard).stream()
                .filter(absence ->
                        absence.others().stream().filter(Sheet::isStatus).count() >= 3)
                .filter(absence ->
                        absence.seconds() > excusedSecondsAfter(absence.gap().before()))
                .toList();
        return stops.isEmpty() || isGroundStation()
                ? Optional.empty()
                : Optional.of(new Outcome(
                        WARN,
                        "Status goes on for "
                                + number(
                                        stops.stream()
                                                .mapToDouble(Absence::seconds)
                                                .sum(),
                                        0) + " s without Traffic, which only a lost fix excuses",
                        endsOf(stops, Sheet::isTraffic),
                        stops));
    }

    private static double excusedSecondsAfter(Report last) {
        return !Sheet.isTraffic(last) ? FIRST_FIX_SECONDS : Sheet.isOnGround(last) ? 3 * GROUND_SECONDS : 15;
    }

    /** This needs no times. */
    private Optional<Outcome> neverStarts() {
        boolean hasPosition = sheet.reports.stream()
                .anyMatch(report ->
                        Sheet.isTraffic(report) && trafficOf(report).position().isPresent());
        return hasPosition || isGroundStation() || !sheet.isEnough(sheet.reports)
                ? Optional.empty()
                : Optional.of(new Outcome(
                        WARN,
                        "none of " + sheet.reports.size()
                                + " packets has a position, which only the lack of a fix excuses",
                        List.of()));
    }

    private Optional<Outcome> fallsSilent(double unheardSeconds) {
        return unheardSeconds > 3 * GROUND_SECONDS && !isGroundStation()
                ? Optional.of(new Outcome(
                        WARN,
                        "nothing was heard of it in the input's last " + number(unheardSeconds, 0) + " s",
                        List.of()))
                : Optional.empty();
    }

    private boolean isGroundStation() {
        return !sheet.with(TrafficUplink.class).isEmpty()
                || !sheet.with(FisbUplink.class).isEmpty();
    }

    /** The packets that came too late. One that never came cannot be shown. */
    private static List<Report> endsOf(List<Absence> absences, Predicate<Report> kind) {
        return absences.stream()
                .map(absence -> absence.gap().after())
                .filter(kind)
                .toList();
    }

    private Optional<Outcome> tooEarly(List<Gap> gaps) {
        double shortest = GROUND_SECONDS - sheet.tolerances.of(Tolerance.GROUND_EARLY_SECONDS) - Gap.SLOT_SECONDS;
        List<Report> early = Gap.ends(gaps, gap -> gap.seconds() < shortest);
        return early.isEmpty()
                ? Optional.empty()
                : Optional.of(new Outcome(
                        FAIL,
                        early.size() + " of " + gaps.size() + " gaps are too short; their median is "
                                + number(medianOf(gaps), 2) + " s",
                        early));
    }

    /** Traffic shows how much gets through. */
    private Optional<Outcome> tooLittleStatus() {
        List<Gap> near = traffic.stream()
                .filter(gap -> gap.seconds() < (gap.endsOnGround() == 2 ? 60 : 10))
                .toList();
        double seconds = near.stream().mapToDouble(Gap::seconds).sum();
        double unbroken = near.stream()
                .filter(gap -> gap.seconds() <= TRAFFIC_SECONDS + (gap.endsOnGround() == 2 ? GROUND_SECONDS : 0))
                .mapToDouble(Gap::seconds)
                .sum();
        long bands = near.stream().map(gap -> bandOf(gap.after())).distinct().count();
        long due = (long) (seconds / (double) Math.max(1, bands) / STATUS_SECONDS);
        // A few packets may all get through by luck, so four more count as lost.
        double through = Math.min(0.9, unbroken / Math.max(1, seconds) * near.size() / (near.size() + 4));
        double chance = Chance.ofAtMost(statuses.size(), due, through);
        return chance < Chance.VERY_UNLIKELY || (statuses.isEmpty() && due >= 3)
                ? Optional.of(new Outcome(
                        chance < Chance.VERY_UNLIKELY && !isOneChannel ? FAIL : WARN,
                        statuses.size() + " beside " + (traffic.size() + 1) + " Traffic packets",
                        endsOf(withoutStatus(STATUS_SECONDS), Sheet::isStatus),
                        withoutStatus(STATUS_SECONDS)))
                : Optional.empty();
    }

    /** Where nearly all Traffic is heard, a long gap in Status is not likely to be the receiver's doing. Elsewhere it takes three in a row. */
    private Optional<Outcome> lateBesideTraffic() {
        List<Absence> late = withoutStatus(hearsNearlyAll() ? STATUS_SECONDS : 3 * STATUS_SECONDS);
        return late.isEmpty()
                ? Optional.empty()
                : Optional.of(new Outcome(
                        WARN,
                        "Traffic goes on without Status for up to "
                                + number(
                                        late.stream()
                                                .mapToDouble(Absence::seconds)
                                                .max()
                                                .orElseThrow(),
                                        0) + " s"
                                + (hearsNearlyAll() ? ", though hardly any Traffic was lost" : ""),
                        endsOf(late, Sheet::isStatus),
                        late));
    }

    private List<Absence> withoutStatus(double longerThanSeconds) {
        return Absences.of(Sheet::isStatus, heard).stream()
                .filter(absence -> absence.seconds() > longerThanSeconds
                        && absence.others().stream().anyMatch(Sheet::isTraffic))
                .toList();
    }

    /** A slow device keeps a rhythm of its own, which losses do not. */
    private Optional<Outcome> rhythm(List<Gap> gaps, double longest) {
        double median = medianOf(gaps);
        List<Report> regular = Gap.ends(
                gaps,
                gap -> gap.seconds() > longest
                        && Math.abs(gap.seconds() - median) <= Math.max(Gap.SLOT_SECONDS, median / 20));
        boolean mayMissOtherChannel = isOneMChannel(gaps) && isOneChannel && median <= 2 * longest - Gap.SLOT_SECONDS;
        boolean isSlow = median > longest
                && 4 * Gap.ends(gaps, gap -> gap.seconds() <= longest).size() < regular.size()
                && Chance.ofAtLeast(regular.size(), gaps.size(), MOST_IN_ONE_LONGER_GAP)
                        < (hearsNearlyAll() ? 20 * Chance.UNLIKELY : Chance.VERY_UNLIKELY / 10);
        return isSlow && !mayMissOtherChannel
                ? Optional.of(new Outcome(
                        FAIL,
                        "every " + number(median, 2) + " s, in " + regular.size() + " of " + gaps.size() + " gaps",
                        Gap.ends(gaps, gap -> gap.seconds() > longest)))
                : Optional.empty();
    }

    /** Where hardly any Traffic is lost, three long gaps in Status are no accident. */
    private boolean hearsNearlyAll() {
        return inFlight.size() >= 50
                && 20
                                * Gap.ends(inFlight, gap -> gap.seconds() > TRAFFIC_SECONDS)
                                        .size()
                        < inFlight.size();
    }

    private Outcome mostlyInTime(List<Gap> gaps, double longest) {
        List<Report> late = Gap.ends(gaps, gap -> gap.seconds() > longest);
        String measured = (gaps.size() - late.size()) + " of " + gaps.size() + " gaps are that short; their median is "
                + number(medianOf(gaps), 2) + " s";
        if (gaps.isEmpty()) {
            return new Outcome(NOT_OBSERVED, "no two such packets with times", late);
        } else if (100.0 * late.size() <= sheet.tolerances.of(Tolerance.LOST_PERCENT) * gaps.size()) {
            return new Outcome(PASS, measured, late);
        }
        return new Outcome(
                gaps.size() < 3 ? NOT_OBSERVED : WARN,
                measured + (isOneMChannel(gaps) ? "; only one M channel was heard" : "; packets may have been missed"),
                late);
    }

    /** The rate binds only while there is a fix. */
    private static boolean hasFix(Gap gap) {
        return trafficOf(gap.before()).position().isPresent()
                && trafficOf(gap.after()).position().isPresent();
    }

    private static boolean isOneMChannel(List<Gap> gaps) {
        return gaps.stream()
                .allMatch(gap -> gap.staysOnChannel() && channelOf(gap.after()).isMBand());
    }

    private static double medianOf(List<Gap> gaps) {
        return Sheet.median(gaps.stream().mapToDouble(Gap::seconds));
    }

    /** A device may send on several bands, so each band has gaps of its own. */
    private static List<Gap> gapsOnEachBand(List<Report> reports) {
        return reports.stream()
                .collect(Collectors.groupingBy(Sheet::bandOf, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .flatMap(band -> Gap.between(band).stream())
                .toList();
    }
}
