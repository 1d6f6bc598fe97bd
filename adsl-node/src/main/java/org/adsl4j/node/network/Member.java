package org.adsl4j.node.network;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.network.StationClock.Evidence;
import org.adsl4j.node.network.StationStatus.Health;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;
import org.jspecify.annotations.Nullable;

/** One station of a network. */
final class Member {
    /** A packet that is older when it comes is history. */
    private static final Duration LATE = Duration.ofSeconds(5);

    /** Three heartbeats have been missed. */
    static final Duration SILENCE = Heartbeat.INTERVAL.multipliedBy(7).dividedBy(2);

    /** Time for two heartbeats, which show the clock of a station that hears nothing more. */
    private static final Duration LONGEST_HOLD =
            Heartbeat.INTERVAL.multipliedBy(5).dividedBy(2);

    private static final int MOST_RUNS = 4;

    final String name;
    final Coverage coverage = new Coverage();
    final Moment firstHeard;
    Moment lastHeard;
    long badLines;

    final Shares shares;

    private final Map<String, Sequence> runs = new BoundedMap<>(MOST_RUNS, Age.SINCE_LAST_USE);

    /** The packets that wait until it is known what their times mean. */
    private final Deque<Held> held = new ArrayDeque<>();

    private @Nullable RecentPackets unnumbered;
    private StationClock clock = new StationClock(Evidence.PACKET_TIMES, Duration.ZERO);
    private Optional<Stamp> lastStamp = Optional.empty();
    private Optional<Heartbeat> heartbeat = Optional.empty();
    private Optional<Fix> site = Optional.empty();
    private boolean hasSpoken;
    private boolean isOffline;
    private boolean isSimulated;
    private long packets;
    private long late;
    private long duplicates;
    private long lost;
    private long overShare;

    /** Those that were dropped unread. They leave a gap, which is no loss on the way. */
    private long unread;

    private record Held(Report report, Instant sent, Moment came) {}

    /** How much a station may send. */
    static final class Shares {
        /** Room for a backlog of an hour at a busy site. It is taken from before a line is even read. */
        private final Share lines = new Share(1000, 250_000);

        /** Several times what the busiest sky gives. */
        private final Share currentPackets = new Share(500, 5000);

        /** The same for those that have become late on the way, counted by the times at which they were sent. */
        private final Share delayedPackets = new Share(500, 5000);

        /** Those that were late before they were sent. It is twice what can wait in a station. */
        private final Share ownBacklog = new Share(500, 40_000);
    }

    Member(String name, Shares shares, Moment now) {
        this.name = name;
        this.shares = shares;
        firstHeard = now;
        lastHeard = now;
    }

    boolean mayRead(int count, Moment now) {
        boolean isWithinShare = shares.lines.take(count, now);
        overShare += isWithinShare ? 0 : count;
        unread += isWithinShare ? 0 : count;
        return isWithinShare;
    }

    void describe(Heartbeat said) {
        heartbeat = Optional.of(said);
        isOffline = said.state() == Heartbeat.State.OFFLINE;
        isSimulated = said.isSimulated();
        if (!isSamePlace(site, said.site())) {
            site = said.site();
            coverage.forget();
        }
    }

    void onHeartbeat(Heartbeat said, Optional<Stamp> stamp, Moment now, Consumer<Arrival> out) {
        describe(said);
        stamp.ifPresent(sending -> {
            hasSpoken = true;
            follow(sending, now, out);
        });
        release(now, out);
    }

    void onPackets(List<Report> reports, Optional<Stamp> stamp, Moment now, Consumer<Arrival> out) {
        hasSpoken = true;
        isOffline = false;
        List<Report> fresh = stamp.isPresent() ? withoutRepeats(reports, stamp.get()) : withoutRepeats(reports);
        duplicates += reports.size() - fresh.size();
        if (fresh.isEmpty()) {
            return;
        }
        isSimulated = fresh.get(fresh.size() - 1).isReplay();
        Optional<Instant> sent = stamp.map(Stamp::sent).or(() -> latestLiveTime(fresh));
        if (stamp.isPresent()) {
            follow(stamp.get(), now, out);
        } else if (sent.isPresent()) {
            followUnstamped(sent.get(), now, out);
        }
        for (Report report : fresh) {
            if (stamp.isPresent() || (sent.isPresent() && isDatedLive(report))) {
                held.add(new Held(report, sent.orElseThrow(), now));
            } else {
                pass(report, false, now, out);
            }
        }
        release(now, out);
    }

    /** Passes on what can be dated now, and what has waited in vain. */
    void release(Moment now, Consumer<Arrival> out) {
        while (!held.isEmpty()
                && (clock.isKnown() || now.since(held.getFirst().came).compareTo(LONGEST_HOLD) > 0)) {
            releaseOldest(now, out);
        }
    }

    void releaseAll(Moment now, Consumer<Arrival> out) {
        while (!held.isEmpty()) {
            releaseOldest(now, out);
        }
    }

    int heldCount() {
        return held.size();
    }

    void resume(String run, long next) {
        runs.putIfAbsent(run, new Sequence(next));
    }

    List<Network.Bookmark> bookmarks() {
        return runs.entrySet().stream()
                .map(run ->
                        new Network.Bookmark(name, run.getKey(), run.getValue().next()))
                .toList();
    }

    StationStatus status(boolean isMisplaced, Moment now) {
        return new StationStatus(
                name,
                health(now),
                heartbeat,
                hasSpoken ? OptionalDouble.of(Moment.seconds(now.since(lastHeard))) : OptionalDouble.empty(),
                clock.offsetSeconds(now),
                isSimulated,
                isMisplaced,
                packets,
                late,
                duplicates,
                lost,
                overShare,
                badLines,
                site.isPresent()
                        ? Arrays.stream(coverage.rangesMetres()).boxed().toList()
                        : List.of());
    }

    private Health health(Moment now) {
        if (isOffline) {
            return Health.OFFLINE;
        } else if (now.since(lastHeard).compareTo(SILENCE) > 0) {
            return heartbeat.isPresent() || lastStamp.isPresent() ? Health.SILENT : Health.UNKNOWN;
        }
        return heartbeat
                        .filter(said -> said.state() == Heartbeat.State.SOURCE_DOWN)
                        .isPresent()
                ? Health.SOURCE_DOWN
                : Health.OK;
    }

    private List<Report> withoutRepeats(List<Report> reports, Stamp stamp) {
        // What a station sent before the hub first heard of it was never owed to the hub.
        long first = runs.isEmpty() ? stamp.sequence() : 0;
        Sequence sequence = runs.computeIfAbsent(stamp.run(), run -> new Sequence(first));
        long missingBefore = sequence.missing();
        List<Report> fresh = new ArrayList<>(reports.size());
        for (int i = 0; i < reports.size(); i++) {
            if (sequence.take(stamp.sequence() + i)) {
                fresh.add(reports.get(i));
            }
        }
        long gap = sequence.missing() - missingBefore;
        long explained = Math.max(0, Math.min(gap, unread));
        lost = Math.max(0, lost + gap - explained);
        unread -= explained;
        return fresh;
    }

    private List<Report> withoutRepeats(List<Report> reports) {
        RecentPackets recent = unnumbered != null ? unnumbered : new RecentPackets();
        unnumbered = recent;
        return reports.stream()
                .filter(report -> recent.take(report.reception()))
                .toList();
    }

    private void follow(Stamp stamp, Moment now, Consumer<Arrival> out) {
        boolean isSameClock = lastStamp
                .filter(last -> last.run().equals(stamp.run()) && last.clockSteps() == stamp.clockSteps())
                .isPresent();
        if (!isSameClock) {
            changeClock(Evidence.STAMPS, now, out);
        }
        lastStamp = Optional.of(stamp);
        clock.onMessage(stamp.sent(), now);
    }

    private void followUnstamped(Instant latest, Moment now, Consumer<Arrival> out) {
        if (lastStamp.isPresent()) {
            // An older version has taken the station's place.
            changeClock(Evidence.PACKET_TIMES, now, out);
            lastStamp = Optional.empty();
            heartbeat = Optional.empty();
            site = Optional.empty();
        }
        clock.onMessage(latest, now);
    }

    private void changeClock(Evidence evidence, Moment now, Consumer<Arrival> out) {
        releaseAll(now, out);
        clock = new StationClock(evidence, clock.correction());
    }

    private void releaseOldest(Moment now, Consumer<Arrival> out) {
        Held oldest = held.removeFirst();
        Report report = oldest.report;
        Duration correction = clock.correction();
        Optional<Instant> time = report.reception().time();
        Instant heard = time.orElse(oldest.sent).plus(correction);
        Instant sent = oldest.sent.plus(correction);
        // A replay's own times say nothing of how long it has been on its way.
        Instant present = report.isReplay() ? sent : heard;
        boolean isLate = !clock.isKnown() || present.plus(LATE).isBefore(now.utc());
        boolean wasLate = present.plus(LATE).isBefore(sent);
        if (isLate
                && !(wasLate ? isWithin(shares.ownBacklog, now) : isWithin(shares.delayedPackets, Moment.of(sent)))) {
            return;
        }
        boolean keepsTime = time.isPresent() ? correction.isZero() : report.isReplay();
        pass(
                keepsTime
                        ? report
                        : report.withReception(
                                report.reception().toBuilder().time(heard).build()),
                isLate,
                now,
                out);
    }

    private void pass(Report report, boolean isLate, Moment now, Consumer<Arrival> out) {
        if (!isLate && !isWithin(shares.currentPackets, now)) {
            return;
        }
        packets++;
        late += isLate ? 1 : 0;
        Report named = report.withStation(name);
        out.accept(new Arrival(site.isPresent() ? named.withSite(site.get()) : named, isLate));
    }

    /** Takes one packet from the share, or else counts it. */
    private boolean isWithin(Share share, Moment now) {
        if (share.take(1, now)) {
            return true;
        }
        overShare++;
        // A flood soon comes late, and must not then pass for a backlog, behind which all other stations wait.
        shares.lines.spendAll();
        return false;
    }

    private static Optional<Instant> latestLiveTime(List<Report> reports) {
        return reports.stream()
                .filter(Member::isDatedLive)
                .map(report -> report.reception().time().orElseThrow())
                .max(Comparator.naturalOrder());
    }

    private static boolean isDatedLive(Report report) {
        return !report.isReplay() && report.reception().time().isPresent();
    }

    private static boolean isSamePlace(Optional<Fix> one, Optional<Fix> other) {
        return one.map(Fix::position).equals(other.map(Fix::position))
                && one.map(Fix::altitudeHaeMetres).equals(other.map(Fix::altitudeHaeMetres));
    }
}
