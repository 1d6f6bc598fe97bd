package org.adsl4j.node.network;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Traffic;

/**
 * The stations of a hub. A message is first {@linkplain #admits admitted}, then read, and then handed in. Each method returns
 * the packets that may now be passed on. For one thread at a time.
 */
public final class Network {
    public static final int USUAL_CAPACITY = 5000;

    /** A station that has been heard over so long a time never makes room for another. */
    private static final Duration ESTABLISHED = Duration.ofMinutes(1);

    private static final Duration RETIRED = Duration.ofDays(7);

    /** Over all stations, the packets that may wait for their clocks to become known. */
    private static final int MOST_HELD = 50_000;

    private final int capacity;
    private final Predicate<Address> setsRecords;
    private final Map<String, Member> members = new HashMap<>();

    /** Those that are not established, the longest silent first. */
    private final Map<String, Member> newcomers = new LinkedHashMap<>();

    /** Of an earlier life of the hub, for stations that have not been heard in this one. */
    private final Map<String, List<Bookmark>> awaited;

    /** Of forgotten stations, which could otherwise get new ones just by asking to be forgotten. */
    private final Map<String, Member.Shares> leftShares;

    private Set<String> misplaced = Set.of();
    private int held;
    private long refusedLines;

    /** How far a station's run has been taken in: all before the packet of this number. */
    public record Bookmark(String station, String run, long next) {}

    /** @param setsRecords whether an aircraft may count for a station's coverage, which gives a position away */
    public Network(int capacity, Predicate<Address> setsRecords) {
        if (capacity < 1) {
            throw new IllegalArgumentException("a hub must have room for a station");
        }
        this.capacity = capacity;
        this.setsRecords = setsRecords;
        awaited = new BoundedMap<>(capacity, Age.SINCE_FIRST_PUT);
        leftShares = new BoundedMap<>(capacity, Age.SINCE_FIRST_PUT);
    }

    /** Whether a message of so many lines is to be read. One that is not has been counted. */
    public boolean admits(String station, int lines, Moment now) {
        Member member = members.get(station);
        if (member == null) {
            if (members.size() >= capacity && !makeRoom(now)) {
                refusedLines += lines;
                return false;
            }
            member = enrol(station, now);
        }
        member.lastHeard = now;
        if (newcomers.remove(station) != null && now.since(member.firstHeard).compareTo(ESTABLISHED) < 0) {
            newcomers.put(station, member);
        }
        return member.mayRead(lines, now);
    }

    /** A last will has no stamp, and nor has a heartbeat that the broker had kept, as it may be of any age. */
    public List<Arrival> onHeartbeat(String station, Heartbeat heartbeat, Optional<Stamp> stamp, Moment now) {
        recall(station, now);
        return with(station, (member, out) -> member.onHeartbeat(heartbeat, stamp, now, out));
    }

    /** Takes the packets of one message. The first releases of adsl4j put no stamp on it. */
    public List<Arrival> onPackets(String station, List<Report> reports, Optional<Stamp> stamp, Moment now) {
        recall(station, now);
        List<Arrival> arrivals = with(station, (member, out) -> member.onPackets(reports, stamp, now, out));
        while (held > MOST_HELD) {
            Member fullest = members.values().stream()
                    .max(Comparator.comparingInt(Member::heldCount))
                    .orElseThrow();
            arrivals.addAll(with(fullest.name, (member, out) -> member.releaseAll(now, out)));
        }
        return arrivals;
    }

    public void onBadLine(String station) {
        with(station, (member, out) -> member.badLines++);
    }

    /** To be called about once a second. It gives up waiting for clocks, and forgets stations that have long been silent. */
    public List<Arrival> onTime(Moment now) {
        List<Arrival> arrivals = new ArrayList<>();
        for (Member one : List.copyOf(members.values())) {
            if (now.since(one.lastHeard).compareTo(RETIRED) > 0) {
                arrivals.addAll(forget(one.name, now));
            } else if (one.heldCount() > 0) {
                arrivals.addAll(with(one.name, (member, out) -> member.release(now, out)));
            }
        }
        return arrivals;
    }

    /** Gives up all that waits for a clock, as late. */
    public List<Arrival> releaseAll(Moment now) {
        List<Arrival> arrivals = new ArrayList<>();
        members.keySet().forEach(name -> arrivals.addAll(with(name, (member, out) -> member.releaseAll(now, out))));
        return arrivals;
    }

    public List<Arrival> forget(String station, Moment now) {
        List<Arrival> arrivals = with(station, (member, out) -> member.releaseAll(now, out));
        Optional.ofNullable(members.remove(station)).ifPresent(gone -> leftShares.put(station, gone.shares));
        newcomers.remove(station);
        return arrivals;
    }

    /** Names all the stations that are not where they say. */
    public void setMisplaced(Set<String> stations) {
        misplaced = Set.copyOf(stations);
    }

    /** By name. */
    public List<StationStatus> stations(Moment now) {
        return members.values().stream()
                .map(member -> member.status(misplaced.contains(member.name), now))
                .sorted(Comparator.comparing(StationStatus::name))
                .toList();
    }

    /** The lines of stations for which there was no room. */
    public long refusedLines() {
        return refusedLines;
    }

    /** What a later hub needs in order to take no packet again. */
    public List<Bookmark> bookmarks() {
        List<Bookmark> all = new ArrayList<>();
        awaited.values().forEach(all::addAll);
        members.values().forEach(member -> all.addAll(member.bookmarks()));
        return all;
    }

    public void resume(Collection<Bookmark> bookmarks) {
        for (Bookmark mark : bookmarks) {
            Member member = members.get(mark.station);
            if (member != null) {
                member.resume(mark.run, mark.next);
            } else {
                awaited.computeIfAbsent(mark.station, name -> new ArrayList<>()).add(mark);
            }
        }
    }

    /** A station may have been forgotten since its message was admitted. */
    private void recall(String station, Moment now) {
        if (!members.containsKey(station)) {
            enrol(station, now);
        }
    }

    private Member enrol(String station, Moment now) {
        Member member =
                new Member(station, Objects.requireNonNullElseGet(leftShares.remove(station), Member.Shares::new), now);
        members.put(station, member);
        newcomers.put(station, member);
        Optional.ofNullable(awaited.remove(station)).ifPresent(this::resume);
        return member;
    }

    private boolean makeRoom(Moment now) {
        Member eldest =
                newcomers.isEmpty() ? null : newcomers.values().iterator().next();
        if (eldest == null
                || eldest.heldCount() > 0
                || now.since(eldest.lastHeard).compareTo(Member.SILENCE) <= 0) {
            return false;
        }
        forget(eldest.name, now);
        return true;
    }

    private List<Arrival> with(String station, BiConsumer<Member, Consumer<Arrival>> action) {
        List<Arrival> arrivals = new ArrayList<>();
        Member member = members.get(station);
        if (member != null) {
            held -= member.heldCount();
            action.accept(member, arrivals::add);
            held += member.heldCount();
            arrivals.forEach(arrival -> addRange(member, arrival.report()));
        }
        return arrivals;
    }

    private void addRange(Member member, Report report) {
        report.site()
                .ifPresent(site -> report.packet()
                        .message()
                        .toOptional()
                        .filter(message -> !message.isRelayed() && setsRecords.test(message.sender()))
                        .flatMap(message ->
                                message.payload() instanceof Traffic traffic ? traffic.position() : Optional.empty())
                        .ifPresent(position -> member.coverage.add(Offset.roughlyBetween(site.position(), position))));
    }
}
