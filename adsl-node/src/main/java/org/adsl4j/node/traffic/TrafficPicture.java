package org.adsl4j.node.traffic;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.internal.Payloads;
import org.adsl4j.node.traffic.Aircraft.Path;
import org.adsl4j.node.traffic.Aircraft.Sighting;
import org.adsl4j.node.traffic.PositionRules.Verdict;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;

/** One aircraft for each table and address, merged over channels, relays, uplinks and stations. For one thread at a time. */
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

    private static final int MOST_STATIONS = 1000;

    private final Roster roster;
    private final Register register;
    private final Set<Address> ignored;
    private final Set<Integer> ignoredValues;
    private Hearer self = new Hearer();

    /** In the order in which they were last heard from. */
    private final Map<String, Hearer> otherStations = new BoundedMap<>(MOST_STATIONS, Age.SINCE_LAST_USE);

    private Optional<Moment> lastReading = Optional.empty();
    private boolean keepsGnssTime;

    /**
     * What one packet or observation has changed.
     *
     * @param moved the aircraft that it gave a new position
     * @param alerting those that, without a position, are in an emergency or have just ended one
     */
    public record Changes(List<Aircraft> moved, List<Aircraft> alerting) {
        public static final Changes NONE = new Changes(List.of(), List.of());
    }

    /** What has been learnt about a station that hears packets. */
    private static final class Hearer {
        final ClockError clockError = new ClockError();
        final Horizon horizon = new Horizon();
    }

    /** When it is full, the aircraft that has been silent longest makes room. */
    public TrafficPicture(int capacity, Set<Address> ignored) {
        this(capacity, ignored, Register.withoutListings());
    }

    /** The register gives the aircraft their names. */
    public TrafficPicture(int capacity, Set<Address> ignored, Register register) {
        this.register = register;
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
                new Arrival(observation, viewpoint, changes).merge();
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
        roster.removeIf(one -> hasExpired(one, now.utc()));
        return List.copyOf(roster.all());
    }

    boolean holds(Address address) {
        return roster.get(address).isPresent();
    }

    /** No aircraft is shown under these 24 bits, as an app would take it for the own one. */
    void reserveNumber(int number) {
        roster.reserve(number);
    }

    /** What is held is still shown, but as its dates may be wrong, nothing that follows is dated or refused by it. */
    void doubtDates() {
        roster.replaceAll(Aircraft::withDoubtedDates);
        self.clockError.forget();
        otherStations.values().forEach(other -> other.clockError.forget());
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
            self.clockError.step(Moment.seconds(step));
            // A steady reading that goes back is another clock's, as when live packets take over from a replay.
            self = now.isBefore(lastReading.orElseThrow()) ? new Hearer() : self;
        } else if (lastReading.isPresent()) {
            return;
        }
        lastReading = Optional.of(now);
    }

    private static boolean hasExpired(Aircraft one, Instant now) {
        return Math.abs(Moment.secondsBetween(one.lastHeard, now)) > EXPIRY.toSeconds();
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

    private Hearer hearerOf(Observation observation) {
        return observation
                .station()
                .map(name -> otherStations.computeIfAbsent(name, absent -> new Hearer()))
                .orElse(self);
    }

    /** One observation on its way into the picture. */
    private final class Arrival {
        private final Observation observation;
        private final Path path;
        private final Changes changes;
        private final Instant now;
        private final Optional<Fix> ownPlace;
        private final Optional<Fix> place;
        private final Horizon horizon;
        private final Dating dating;

        Arrival(Observation observation, Viewpoint viewpoint, Changes changes) {
            this.observation = observation;
            this.changes = changes;
            path = observation.path();
            now = viewpoint.now().utc();
            ownPlace = viewpoint.place();
            place = ownPlace.filter(own -> observation.station().isEmpty());
            Hearer hearer = hearerOf(observation);
            horizon = hearer.horizon;
            dating = new Dating(
                    observation.time().filter(now::isAfter).orElse(now),
                    now,
                    viewpoint.timeSource() == Viewpoint.TimeSource.GNSS
                            ? Optional.empty()
                            : Optional.of(hearer.clockError));
        }

        void merge() {
            Aircraft one = aircraftAt(path.isSecondHand() ? ownerOfCopy(observation.address()) : observation.address());
            one.listing = register.nameOf(one.address());
            one.count(observation, dating.heard(), now);
            if (observation instanceof Observation.Reported reported) {
                place(one, sightingOf(reported));
            } else if (observation instanceof Observation.Received received
                    && received.carrier().signature() != SignatureState.STALE) {
                apply(one, received.payload());
            }
            roster.put(one);
        }

        /** A copy belongs to an aircraft of the same 24 bits in the same place, whichever table it names. */
        private Address ownerOfCopy(Address given) {
            if (roster.get(given).isPresent()) {
                return given;
            }
            Optional<Sighting> copy = asCopy(given);
            return roster.namesakesOf(given).stream()
                    .filter(other -> copy.isPresent() && isSameFlight(other, given, copy.get()))
                    .map(Aircraft::address)
                    .findFirst()
                    .orElse(given);
        }

        /** Table 0 names no other aircraft, so less is asked of it than of two tables that differ. */
        private boolean isSameFlight(Aircraft other, Address address, Sighting seen) {
            boolean lacksTable = address.isRandom() || other.address().isRandom();
            return other.sighting
                    .filter(held -> lacksTable ? Reach.isPossible(held, seen) : Reach.isSameFlight(held, seen))
                    .isPresent();
        }

        /** A copy to change. */
        private Aircraft aircraftAt(Address address) {
            Optional<Aircraft> known = roster.get(address);
            if (known.isPresent() && !hasExpired(known.get(), dating.heard())) {
                return known.get().copy();
            }
            known.ifPresent(roster::remove);
            return new Aircraft(address, roster.freeNumberFor(address), observation, dating.heard());
        }

        private void apply(Aircraft one, Payload payload) {
            if (payload instanceof Status status) {
                one.status = Optional.of(status);
            } else if (payload instanceof OgnDiagnostics diagnostics
                    && diagnostics.item().isPresent()
                    && diagnostics.text().isPresent()) {
                Map<OgnDiagnostics.Item, String> texts = new HashMap<>(one.texts);
                texts.put(diagnostics.item().get(), diagnostics.text().get());
                one.texts = texts;
            } else if (payload instanceof Traffic traffic) {
                if (traffic.position().isPresent()) {
                    place(one, path == Path.DIRECT ? ownWordOf(one, traffic) : copyOf(one.address(), traffic));
                } else {
                    alert(one, traffic);
                }
            }
        }

        /** A station of which nothing is known yet is held to the horizons of the others, if there are any. */
        private boolean isWithinHorizon(Sighting seen) {
            if (horizon.isKnown(place)) {
                return horizon.contains(seen, place);
            }
            List<Horizon> others = otherStations.values().stream()
                    .map(other -> other.horizon)
                    .filter(other -> other.isKnown(Optional.empty()))
                    .toList();
            return self.horizon.isKnown(ownPlace)
                    ? self.horizon.contains(seen, ownPlace) || isWithinAny(others, seen)
                    : others.isEmpty() || isWithinAny(others, seen);
        }

        private boolean isWithinAny(List<Horizon> horizons, Sighting seen) {
            return horizons.stream().anyMatch(other -> other.contains(seen, Optional.empty()));
        }

        private void place(Aircraft one, Sighting asSent) {
            Sighting seen = asSent.judgedBy(one.groundClaim);
            Verdict verdict = PositionRules.apply(one, seen, now, this::isWithinHorizon);
            if (verdict == Verdict.REFUSED) {
                return;
            }
            one.groundClaim = one.groundClaim.after(asSent.declared(), seen.fix(), seen.validAt());
            declare(one, seen.declared(), seen.validAt());
            if (verdict == Verdict.MOVED) {
                horizon.learn(one.address(), seen.position());
            }
            if (verdict != Verdict.SUPERSEDED) {
                absorbCopiesOf(one, seen);
                changes.moved.add(toPassOn(one));
            }
        }

        /** An aircraft that was known only from an uplink, under another table, keeps the number that it was shown by. */
        private void absorbCopiesOf(Aircraft one, Sighting seen) {
            for (Aircraft other : roster.namesakesOf(one.address())) {
                if (!other.hasSpoken && isSameFlight(other, one.address(), seen)) {
                    roster.remove(other);
                    one.number = other.number == other.address().value() ? other.number : one.number;
                }
            }
        }

        private void alert(Aircraft one, Traffic traffic) {
            if (PositionRules.isOutrankedBySignature(one, observation.signature(), now)) {
                return;
            }
            boolean wasDeclared = one.emergency().isDeclared();
            Instant at = path == Path.DIRECT || path == Path.OTHER_RECEIVER
                    ? dating.heard()
                    : dating.ofCopy(one.address(), traffic).orElseGet(dating::ofUndatedCopy);
            declare(one, traffic, at);
            if (wasDeclared || one.emergency().isDeclared()) {
                changes.alerting.add(toPassOn(one));
            }
        }

        /** What a packet has changed is passed on to networks, from one of which another receiver's word may have come. */
        private Aircraft toPassOn(Aircraft one) {
            return path == Path.OTHER_RECEIVER || one.otherSystems().isEmpty() ? one : one.withoutOtherReceivers();
        }

        private void declare(Aircraft one, Traffic traffic, Instant at) {
            one.declarations = one.declarations.with(Declarations.Said.of(traffic, at, observation), now);
        }

        private Sighting ownWordOf(Aircraft one, Traffic traffic) {
            return sighting(traffic, dating.fixTime(traffic, path), dating.ofOwnWord(one, traffic));
        }

        /** Empty if the observation has no position. */
        private Optional<Sighting> asCopy(Address address) {
            if (observation instanceof Observation.Received received && received.payload() instanceof Traffic traffic) {
                return traffic.position().map(position -> copyOf(address, traffic));
            }
            return observation instanceof Observation.Reported reported
                    ? Optional.of(sightingOf(reported))
                    : Optional.empty();
        }

        /** It comes with the whole time of its fix. */
        private Sighting sightingOf(Observation.Reported reported) {
            return new Sighting(reported.fix(), reported.declared(), dating.heard(), reported);
        }

        /** One that cannot be dated loses its timestamp, so that nobody carries it forward or sends it on. */
        private Sighting copyOf(Address address, Traffic traffic) {
            return dating.ofCopy(address, traffic)
                    .map(validAt -> sighting(traffic, dating.fixTime(traffic, path), validAt))
                    .orElseGet(() -> sighting(
                            traffic.toBuilder()
                                    .code(Traffic.TIMESTAMP, Traffic.TIMESTAMP.maxCode())
                                    .build(),
                            dating.ofUndatedCopy(),
                            dating.ofUndatedCopy()));
        }

        private Sighting sighting(Traffic traffic, Instant fixTime, Instant validAt) {
            return new Sighting(
                    Payloads.fixOf(traffic, traffic.position().orElseThrow(), fixTime), traffic, validAt, observation);
        }
    }
}
