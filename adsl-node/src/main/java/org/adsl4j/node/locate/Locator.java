package org.adsl4j.node.locate;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.traffic.PositionCheck;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.link.SampleTime;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.jspecify.annotations.Nullable;

/**
 * Checks where aircraft really are, from the times at which several stations hear each packet. It is handed the stations'
 * reports, and is polled about once a second. It is for one thread at a time.
 *
 * <p>The stations have no common clock. Their clocks are compared through the aircraft themselves, so nothing can be told
 * where fewer than three honest ones are about.
 */
public final class Locator {
    /** The bursts of so long are kept, and teach the clocks. */
    static final Duration WINDOW = Duration.ofMillis(5500);

    /** A burst is judged once the other aircraft have sent again, and so shown that the clocks ran on undisturbed. */
    private static final Duration WAIT = Duration.ofMillis(1250);

    private static final Duration SENDER_LASTS = Duration.ofSeconds(45);
    private static final double WORST_ERROR_METRES = 300;
    private static final int MOST_ADDRESSES = 100_000;
    private static final int MOST_SENDERS_OF_AN_ADDRESS = 4;
    private static final int MOST_ANTENNAS = 20_000;

    private final Map<Name, List<Emitter>> senders = new BoundedMap<>(MOST_ADDRESSES, BoundedMap.Age.SINCE_FIRST_PUT);
    private final Map<Run, Antenna> antennas = new BoundedMap<>(MOST_ANTENNAS, BoundedMap.Age.SINCE_LAST_USE);
    private final Misplacements misplacements = new Misplacements();
    private final Map<Trial.Outcome, Long> outcomes = new EnumMap<>(Trial.Outcome.class);
    private long unmeasured;
    private int antennasMade;

    /** What is made up says nothing of what is real. */
    private record Name(Address address, boolean isReplay) {}

    private record Run(String station, String stream, boolean isReplay) {}

    /** It uses the packets that an aircraft has sent itself, if they have a sample time and their station has a site. */
    public void onReport(Report report, Moment now) {
        Reception reception = report.reception();
        Optional<Message> message = report.packet()
                .message()
                .toOptional()
                .filter(own -> !own.isRelayed() && !own.payload().isUplink());
        Optional<Burst.Hearing> hearing = message.flatMap(own -> hearingOf(report));
        if (message.isEmpty() || hearing.isEmpty()) {
            return;
        }
        Instant time = reception.time().orElse(now.utc());
        Name name = new Name(message.get().sender(), report.isReplay());
        List<Emitter> namesakes = senders.computeIfAbsent(name, absent -> new ArrayList<>(1));
        Burst burst = heardBefore(namesakes, reception, time, hearing.get().antenna().station);
        if (burst == null) {
            burst = new Burst(
                    reception,
                    time,
                    now,
                    message.get()
                            .payload(Traffic.class)
                            .flatMap(traffic -> Claim.of(traffic, time))
                            .orElse(null));
            file(burst, name, namesakes);
        }
        burst.add(hearing.get());
    }

    /** Judges the bursts that are due, and returns what is new. */
    public List<PositionCheck> poll(Moment now) {
        senders.values().removeIf(namesakes -> {
            namesakes.removeIf(sender -> now.since(sender.lastHeard).compareTo(SENDER_LASTS) > 0);
            return namesakes.isEmpty();
        });
        List<Emitter> all = senders.values().stream().flatMap(List::stream).toList();
        Moment due = now.plus(WAIT.negated());
        Map<Baseline, PairClock> clocks = learnClocks(all, due, now);
        List<PositionCheck> checks = new ArrayList<>();
        for (Emitter sender : all) {
            boolean isMeasured = false;
            for (Burst burst : sender.bursts) {
                if (isDue(burst, due)) {
                    isMeasured |= judge(sender, burst, clocks);
                }
            }
            if (isMeasured) {
                sender.news(now).ifPresent(checks::add);
            }
        }
        return checks;
    }

    /** The stations that do not seem to be where they say. They are left out of every check. */
    public Set<String> misplacedStations() {
        return misplacements.named();
    }

    /** How many positions were {@code pinned}, {@code fitting}, {@code unclear} and {@code refuted}, and how many bursts stayed {@code unmeasured}. */
    public Map<String, Long> outcomes() {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (Trial.Outcome outcome : Trial.Outcome.values()) {
            counts.put(outcome.label(), outcomes.getOrDefault(outcome, 0L));
        }
        counts.put("unmeasured", unmeasured);
        return counts;
    }

    private Optional<Burst.Hearing> hearingOf(Report report) {
        Optional<SampleTime> timed = report.reception()
                .sampleTime()
                .filter(time -> time.errorNanos() * Vector.METRES_PER_NANO <= WORST_ERROR_METRES);
        if (timed.isEmpty() || report.station().isEmpty() || report.site().isEmpty()) {
            return Optional.empty();
        }
        Run run = new Run(report.station().get(), timed.get().stream(), report.isReplay());
        Antenna antenna = antennas.get(run);
        if (antenna == null || !antenna.standsAt(report.site().get())) {
            antenna = new Antenna(antennasMade++, run.station, report.site().get());
            antennas.put(run, antenna);
        }
        return Optional.of(
                new Burst.Hearing(antenna, timed.get().nanos(), timed.get().errorNanos() * Vector.METRES_PER_NANO));
    }

    /** The latest, as a sender without a fix may send the same bytes again and again. */
    private static @Nullable Burst heardBefore(
            List<Emitter> namesakes, Reception reception, Instant time, String station) {
        for (Emitter sender : namesakes) {
            for (Iterator<Burst> latestFirst = sender.bursts.descendingIterator(); latestFirst.hasNext(); ) {
                Burst burst = latestFirst.next();
                if (burst.isHeardAgainIn(reception, time, station)) {
                    return burst;
                }
            }
        }
        return null;
    }

    /** A burst without a position is needed only from a sender that gives none, and is used only if it can be nobody else's. */
    private static void file(Burst burst, Name name, List<Emitter> namesakes) {
        Claim claim = burst.claim;
        Moment now = burst.arrival;
        if (claim == null
                && (namesakes.size() > 1 || namesakes.stream().anyMatch(sender -> sender.hasFreshClaim(now)))) {
            return;
        }
        Optional<Emitter> known = claim == null
                ? namesakes.stream().findFirst()
                : namesakes.stream()
                        .filter(sender -> Double.isFinite(sender.metresTo(claim, now)))
                        .min(Comparator.comparingDouble(sender -> sender.metresTo(claim, now)));
        Emitter sender = known.orElseGet(() -> new Emitter(name.address, name.isReplay, now));
        if (known.isEmpty()) {
            if (namesakes.size() == MOST_SENDERS_OF_AN_ADDRESS) {
                namesakes.remove(Collections.min(namesakes, Comparator.comparing(other -> other.lastHeard.steady())));
            }
            namesakes.add(sender);
        }
        sender.add(burst);
    }

    private Map<Baseline, PairClock> learnClocks(List<Emitter> all, Moment due, Moment now) {
        Moment oldest = now.plus(WINDOW.negated());
        Map<Baseline, PairClock> clocks = new HashMap<>();
        for (Emitter sender : all) {
            while (!sender.bursts.isEmpty() && sender.bursts.getFirst().arrival.isBefore(oldest)) {
                unmeasured += sender.bursts.removeFirst().isJudged ? 0 : 1;
            }
            for (Burst burst : sender.bursts) {
                burst.forEachPair((first, second) -> clocks.computeIfAbsent(
                                new Baseline(first.antenna(), second.antenna()), absent -> new PairClock(first, second))
                        .add(sender, burst, first, second, isDue(burst, due)));
            }
        }
        Map<Baseline, Consensus> findings = new HashMap<>();
        clocks.forEach((baseline, clock) -> clock.learn().ifPresent(consensus -> findings.put(baseline, consensus)));
        misplacements.add(findings, now);
        clocks.keySet()
                .removeIf(baseline -> misplacedStations().contains(baseline.first().station)
                        || misplacedStations().contains(baseline.second().station));
        return clocks;
    }

    private static boolean isDue(Burst burst, Moment due) {
        return !burst.isJudged && burst.arrival.isBefore(due);
    }

    /** Returns whether anything could be measured. */
    private boolean judge(Emitter sender, Burst burst, Map<Baseline, PairClock> clocks) {
        burst.isJudged = true;
        List<Gap> gaps = new ArrayList<>();
        burst.forEachPair((first, second) -> Optional.ofNullable(
                        clocks.get(new Baseline(first.antenna(), second.antenna())))
                .flatMap(clock -> clock.measure(first, second))
                // No place gives a larger gap, so the stations have heard two different bursts.
                .filter(gap -> Math.abs(gap.metres()) <= gap.baseline().lengthMetres() + Trial.LONGEST_DETOUR_METRES)
                .ifPresent(gaps::add));
        if (gaps.isEmpty()) {
            unmeasured++;
            return false;
        }
        sender.judge(burst, gaps).ifPresent(outcome -> outcomes.merge(outcome, 1L, Long::sum));
        return true;
    }
}
