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
import org.adsl4j.node.traffic.Aircraft.Path;
import org.adsl4j.node.traffic.Aircraft.Sighting;
import org.adsl4j.node.traffic.PositionRules.Verdict;
import org.adsl4j.protocol.BoundedMap;
import org.adsl4j.protocol.BoundedMap.Age;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.adsl4j.protocol.payload.UnknownPayload;

/** One aircraft for each table and address, merged over channels, relays, uplinks and stations. For one thread at a time. */
public final class TrafficPicture {
    public static final int DEFAULT_CAPACITY = 50_000;
    public static final Duration EXPIRY = Duration.ofSeconds(60);

    private static final Duration LATEST_BY_OTHER_CLOCKS = Duration.ofSeconds(10);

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
     * What one packet has changed.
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
        followSteps(viewpoint.now());
        keepsGnssTime = viewpoint.timeSource() == Viewpoint.TimeSource.GNSS;
        Instant now = viewpoint.now().utc();
        Instant heard = report.reception().time().orElse(now);
        Optional<Message> readable = report.packet().message().toOptional();
        if (readable.isEmpty()
                || readable.get().payload() instanceof UnknownPayload
                || heard.isBefore(now.minus(EXPIRY))
                || heard.isAfter(
                        now.plus(report.origin().isPresent() ? EARLIEST_FOREIGN_FIX : LATEST_BY_OTHER_CLOCKS))) {
            return Changes.NONE;
        }
        Message message = readable.get();
        Arrival arrival = new Arrival(report, heard.isAfter(now) ? now : heard, viewpoint);
        if (report.origin().isPresent()) {
            arrival.merge(message.sender(), message.payload(), Path.OTHER_RECEIVER);
        } else if (message.payload() instanceof TrafficUplink uplink) {
            uplink.targets().forEach(target -> arrival.merge(target.address(), target.traffic(), Path.UPLINK));
        } else if (!message.payload().isUplink()) {
            arrival.merge(message.sender(), message.payload(), message.isRelayed() ? Path.RELAY : Path.DIRECT);
        }
        return arrival.changes;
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

    private Hearer hearerOf(Report report) {
        if (report.station().isEmpty()) {
            return self;
        }
        Hearer hearer = otherStations.computeIfAbsent(report.station().get(), name -> new Hearer());
        return hearer;
    }

    /** One packet on its way into the picture. */
    private final class Arrival {
        final Changes changes = new Changes(new ArrayList<>(1), new ArrayList<>(0));
        private final Report report;
        private final Instant now;
        private final Optional<Fix> ownPlace;
        private final Optional<Fix> place;
        private final Horizon horizon;
        private final Dating dating;

        Arrival(Report report, Instant heard, Viewpoint viewpoint) {
            this.report = report;
            now = viewpoint.now().utc();
            ownPlace = viewpoint.place();
            place = ownPlace.filter(own -> report.station().isEmpty());
            Hearer hearer = hearerOf(report);
            horizon = hearer.horizon;
            dating = new Dating(
                    heard,
                    now,
                    viewpoint.timeSource() == Viewpoint.TimeSource.GNSS
                            ? Optional.empty()
                            : Optional.of(hearer.clockError));
        }

        void merge(Address given, Payload payload, Path path) {
            if (isIgnored(given, path)) {
                return;
            }
            Aircraft one = aircraftAt(
                    path.isSecondHand() && payload instanceof Traffic traffic
                            ? ownerOfCopy(given, traffic, path)
                            : given);
            one.listing = register.nameOf(one.address());
            one.count(report, dating.heard(), path, now);
            if (report.signature() != SignatureState.STALE) {
                apply(one, payload, path);
            }
            roster.put(one);
        }

        /** Who passes an aircraft on may not know its table, or may have heard it by a system with another. */
        private boolean isIgnored(Address address, Path path) {
            return ignored.contains(address) || (path.isSecondHand() && ignoredValues.contains(address.value()));
        }

        /** A copy belongs to an aircraft of the same 24 bits in the same place, whichever table it names. */
        private Address ownerOfCopy(Address given, Traffic traffic, Path path) {
            if (roster.get(given).isPresent() || traffic.position().isEmpty()) {
                return given;
            }
            Sighting copy = copyOf(given, traffic, path);
            return roster.namesakesOf(given).stream()
                    .filter(other -> isSameFlight(other, given, copy))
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
            return new Aircraft(address, roster.freeNumberFor(address), report, dating.heard());
        }

        private void apply(Aircraft one, Payload payload, Path path) {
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
                    place(one, path == Path.DIRECT ? ownWordOf(one, traffic) : copyOf(one.address(), traffic, path));
                } else {
                    alert(one, traffic, path);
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
            one.groundClaim = one.groundClaim.after(asSent.traffic(), seen.validAt());
            declare(one, seen.traffic(), seen.validAt(), seen.path());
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

        private void alert(Aircraft one, Traffic traffic, Path path) {
            if (PositionRules.isOutrankedBySignature(one, Sighting.signatureOf(report, path), now)) {
                return;
            }
            boolean wasDeclared = one.emergency().isDeclared();
            Instant at = path == Path.DIRECT || path == Path.OTHER_RECEIVER
                    ? dating.heard()
                    : dating.ofCopy(one.address(), traffic).orElseGet(dating::ofUndatedCopy);
            declare(one, traffic, at, path);
            if (wasDeclared || one.emergency().isDeclared()) {
                changes.alerting.add(toPassOn(one));
            }
        }

        /** What a packet has changed is passed on to networks, from one of which another receiver's word may have come. */
        private Aircraft toPassOn(Aircraft one) {
            return report.origin().isPresent() || one.otherSystems().isEmpty() ? one : one.withoutOtherReceivers();
        }

        private void declare(Aircraft one, Traffic traffic, Instant at, Path path) {
            one.declarations = one.declarations.with(
                    Declarations.Said.of(traffic, at, Sighting.signatureOf(report, path), path), now);
        }

        private Sighting ownWordOf(Aircraft one, Traffic traffic) {
            return sighting(traffic, Path.DIRECT, dating.fixTime(traffic, Path.DIRECT), dating.ofOwnWord(one, traffic));
        }

        /** One that cannot be dated loses its timestamp, so that nobody carries it forward or sends it on. */
        private Sighting copyOf(Address address, Traffic traffic, Path path) {
            if (path == Path.OTHER_RECEIVER) {
                // It comes with the whole time of its fix.
                return sighting(traffic, path, dating.heard(), dating.heard());
            }
            return dating.ofCopy(address, traffic)
                    .map(validAt -> sighting(traffic, path, dating.fixTime(traffic, path), validAt))
                    .orElseGet(() -> sighting(
                            traffic.toBuilder()
                                    .code(Traffic.TIMESTAMP, Traffic.TIMESTAMP.maxCode())
                                    .build(),
                            path,
                            dating.ofUndatedCopy(),
                            dating.ofUndatedCopy()));
        }

        private Sighting sighting(Traffic traffic, Path path, Instant fixTime, Instant validAt) {
            return new Sighting(traffic, traffic.position().orElseThrow(), fixTime, validAt, path, report);
        }
    }
}
