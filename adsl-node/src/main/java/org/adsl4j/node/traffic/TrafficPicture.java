package org.adsl4j.node.traffic;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.adsl4j.node.access.Moment;
import org.adsl4j.protocol.payload.Address;

/** One aircraft for each sender, merged over channels, relays, uplinks and stations. For one thread at a time. */
public final class TrafficPicture {
    public static final int DEFAULT_CAPACITY = 50_000;
    public static final Duration EXPIRY = Duration.ofSeconds(60);

    /** A packet that is dated further ahead moves nothing, and nor does one that is older than {@link #EXPIRY}. */
    public static final Duration LATEST_BY_OTHER_CLOCKS = Duration.ofSeconds(10);

    /** OGN carries a fix on to the next whole second. Of one that is further ahead, the age is unknown. */
    private static final Duration EARLIEST_FOREIGN_FIX = Duration.ofSeconds(2);

    private static final Duration LEAST_STEP = Duration.ofMillis(50);

    /** A clock that keeps GNSS time is never further off than the delay of a fix. */
    private static final Duration LARGEST_CORRECTION = Duration.ofSeconds(1);

    private final Roster roster;
    private final Register register;
    private final Set<Address> ignored;
    private final Set<Integer> ignoredValues;
    private final Hearers hearers = new Hearers();
    private final Map<LeftOut, Long> leftOut = new EnumMap<>(LeftOut.class);

    private Optional<Moment> lastReading = Optional.empty();
    private boolean keepsGnssTime;

    /**
     * What one packet or observation has changed.
     *
     * @param moved the aircraft that it gave a new position, unless the network contradicts them
     * @param alerting those that, without such a position, are in an emergency or have just ended one
     */
    public record Changes(List<Aircraft> moved, List<Aircraft> alerting) {
        public static final Changes NONE = new Changes(List.of(), List.of());
    }

    /** When it is full, the aircraft that has been silent longest makes room. */
    public TrafficPicture(int capacity, Set<Address> ignored) {
        this(capacity, ignored, Register.withoutListings());
    }

    /** The register gives the aircraft their names. */
    public TrafficPicture(int capacity, Set<Address> ignored, Register register) {
        this.register = register;
        EnumSet.allOf(LeftOut.class).forEach(reason -> leftOut.put(reason, 0L));
        roster = new Roster(capacity);
        this.ignored = Set.copyOf(ignored);
        ignoredValues = ignored.stream().map(Address::value).collect(Collectors.toUnmodifiableSet());
    }

    /** Takes in a packet, and returns the aircraft that it gave a new position. A replayed signature changes no position. */
    public List<Aircraft> update(Report report, Instant now) {
        return take(report, Viewpoint.at(now)).moved;
    }

    /** The same for a station that knows where it is, or whose clock may be set. */
    public Changes take(Report report, Viewpoint viewpoint) {
        return takeAll(Observation.allIn(report), viewpoint);
    }

    /** Takes in observations that have come together, such as the targets of one uplink. */
    public Changes takeAll(List<Observation> observations, Viewpoint viewpoint) {
        followSteps(viewpoint.now());
        keepsGnssTime = viewpoint.timeSource() == Viewpoint.TimeSource.GNSS;
        Changes changes = new Changes(new ArrayList<>(1), new ArrayList<>(0));
        for (Observation observation : observations) {
            if (isOfThePresent(observation, viewpoint.now().utc()) && !isIgnored(observation)) {
                new Arrival(observation, viewpoint, changes, roster, hearers, register, this::leaveOut).merge();
            }
        }
        return changes;
    }

    /** Drops those that have been silent for too long, and returns the rest. */
    public List<Aircraft> snapshot(Instant now) {
        return snapshotAt(Moment.of(now));
    }

    /** The same by a clock that may be set. */
    public List<Aircraft> snapshotAt(Moment now) {
        followSteps(now);
        roster.removeIf(one -> one.hasExpired(now.utc()));
        roster.replaceAll(one -> one.findings.hasLapsed(now.utc()) ? one.copyAt(now.utc()) : one);
        return List.copyOf(roster.all());
    }

    /** A verdict holds only for the track that it is about, while a location also serves a sender that shows none. */
    void take(PositionCheck check, Moment moment) {
        followSteps(moment);
        Instant now = moment.utc();
        List<Aircraft> twins = roster.at(check.address());
        twins.removeIf(one -> check.isReplay() && !one.lastObservation().isReplay());
        Optional<Aircraft> claimant = check.claim().flatMap(claim -> Twins.claimantOf(claim, twins));
        claimant.or(() -> Twins.placelessOf(twins, now))
                .or(() -> Twins.onlyOf(twins).filter(only -> check.claim().isEmpty()))
                .ifPresentOrElse(
                        sender -> roster.amend(sender, one -> {
                            if (claimant.isPresent() || one.sighting.isEmpty()) {
                                one.findings = one.findings.judged(check.verdict(), now);
                            }
                            check.located().ifPresent(found -> one.findings = one.findings.locatedAt(found, now));
                        }),
                        () -> leaveOut(LeftOut.UNMATCHED_CHECK));
    }

    Map<LeftOut, Long> leftOut() {
        return new EnumMap<>(leftOut);
    }

    boolean holds(Address address) {
        return !roster.at(address).isEmpty();
    }

    /** No aircraft is shown under these 24 bits, as an app would take it for the own one. */
    void reserveNumber(int number) {
        roster.reserve(number);
    }

    /** What is held is still shown, but as its dates may be wrong, nothing that follows is dated or refused by it. */
    void doubtDates() {
        roster.replaceAll(Aircraft::withDoubtedDates);
        hearers.forgetClocks();
    }

    /** When the clock is set, every time that is held moves with it, so that no age changes. */
    private void followSteps(Moment now) {
        Duration step = lastReading
                .map(last -> Duration.between(last.utc(), now.utc()).minus(now.since(last)))
                .orElse(Duration.ZERO);
        if (keepsGnssTime && step.abs().compareTo(LARGEST_CORRECTION) <= 0) {
            // What is held was dated by its timestamp, and is right already.
            lastReading = Optional.of(now);
            return;
        }
        if (step.abs().compareTo(LEAST_STEP) > 0) {
            roster.replaceAll(one -> one.shifted(step));
            hearers.stepOwnClock(step);
            // A steady reading that goes back is another clock's, as when live packets take over from a replay.
            if (now.isBefore(lastReading.orElseThrow())) {
                hearers.forgetSelf();
            }
        } else if (lastReading.isPresent()) {
            return;
        }
        lastReading = Optional.of(now);
    }

    private static boolean isOfThePresent(Observation observation, Instant now) {
        Instant time = observation.time().orElse(now);
        Duration longestLead = observation.report().isPresent() ? LATEST_BY_OTHER_CLOCKS : EARLIEST_FOREIGN_FIX;
        return !time.isBefore(now.minus(EXPIRY)) && !time.isAfter(now.plus(longestLead));
    }

    /** Who passes an aircraft on may not know its table, or may have heard it by a system with another. */
    private boolean isIgnored(Observation observation) {
        return ignored.contains(observation.address())
                || (observation.path().isSecondHand()
                        && ignoredValues.contains(observation.address().value()));
    }

    private void leaveOut(LeftOut reason) {
        leftOut.merge(reason, 1L, Long::sum);
    }
}
