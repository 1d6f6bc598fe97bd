package org.adsl4j.node.traffic;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.internal.Payloads;
import org.adsl4j.node.traffic.Aircraft.Path;
import org.adsl4j.node.traffic.Aircraft.Sighting;
import org.adsl4j.node.traffic.PositionRules.Verdict;
import org.adsl4j.node.traffic.TrafficPicture.Changes;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;

/** One observation on its way into the picture. */
final class Arrival {
    /** An aircraft whose position is no older has not stopped giving ones that are believed. */
    private static final double SHOWN_OTHERWISE_SECONDS = 3;

    private final Roster roster;
    private final Hearers hearers;
    private final Register register;
    private final Consumer<LeftOut> leftOut;
    private final Observation observation;
    private final Path path;
    private final Changes changes;
    private final Instant now;
    private final Optional<Fix> ownPlace;
    private final Hearers.Hearer hearer;
    private final Dating dating;

    Arrival(
            Observation observation,
            Viewpoint viewpoint,
            Changes changes,
            Roster roster,
            Hearers hearers,
            Register register,
            Consumer<LeftOut> leftOut) {
        this.roster = roster;
        this.hearers = hearers;
        this.register = register;
        this.leftOut = leftOut;
        this.observation = observation;
        this.changes = changes;
        path = observation.path();
        now = viewpoint.now().utc();
        ownPlace = viewpoint.place();
        hearer = hearers.of(observation, now);
        dating = new Dating(
                observation.time().filter(now::isAfter).orElse(now),
                now,
                viewpoint.timeSource() == Viewpoint.TimeSource.GNSS
                        ? Optional.empty()
                        : Optional.of(hearer.clockError));
    }

    void merge() {
        Aircraft one = aircraftAt(path.isSecondHand() ? ownerOfCopy(observation.address()) : observation.address());
        count(one);
        if (observation instanceof Observation.Reported reported) {
            place(one, sightingOf(reported));
        } else if (observation instanceof Observation.Received received
                && received.carrier().signature() != SignatureState.STALE) {
            apply(one, received.payload());
        }
        roster.put(one);
    }

    private void count(Aircraft one) {
        one.listing = register.nameOf(one.address());
        one.count(observation, dating.heard(), now);
    }

    private void noteStation(Aircraft one) {
        if (path == Path.DIRECT) {
            observation.station().ifPresent(name -> one.heardBy = one.heardBy.with(name, dating.heard()));
        }
    }

    /** A copy belongs to an aircraft of the same 24 bits in the same place, whichever table it names. */
    private Address ownerOfCopy(Address given) {
        if (!roster.at(given).isEmpty()) {
            return given;
        }
        Optional<Sighting> copy = roughSighting(given);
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
        List<Aircraft> twins = new ArrayList<>(1);
        for (Aircraft known : roster.at(address)) {
            // A valid signature shows whose the address is, so the others were forged.
            if (known.hasExpired(dating.heard())
                    || (!twins.isEmpty() && observation.signature() == SignatureState.VALID)) {
                roster.remove(known);
            } else {
                twins.add(known);
            }
        }
        if (twins.isEmpty()) {
            return newAircraft(AircraftId.of(address));
        }
        return twins.size() == 1 ? twins.get(0).copyAt(now) : oneOf(twins, address);
    }

    private Aircraft newAircraft(AircraftId id) {
        return new Aircraft(id, roster.freeNumberFor(id.address()), observation, dating.heard());
    }

    private Aircraft oneOf(List<Aircraft> twins, Address address) {
        Aircraft one = roughSighting(address)
                .map(seen -> Twins.ownerOf(seen, twins))
                .orElseGet(() -> Twins.ownerOfPlaceless(observation, twins))
                .copyAt(now);
        one.sharedAt = twins.stream()
                .filter(other -> !other.id().equals(one.id()))
                .map(Aircraft::lastHeard)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return one;
    }

    private void apply(Aircraft one, Payload payload) {
        if (payload instanceof Traffic traffic && traffic.position().isPresent()) {
            if (path == Path.DIRECT) {
                takeOwnWord(one, ownWordOf(one, traffic));
            } else {
                place(one, copyOf(one.address(), traffic));
            }
            return;
        }
        noteStation(one);
        if (payload instanceof Status status) {
            one.status = Optional.of(status);
        } else if (payload instanceof OgnDiagnostics diagnostics
                && diagnostics.item().isPresent()
                && diagnostics.text().isPresent()) {
            Map<OgnDiagnostics.Item, String> texts = new HashMap<>(one.texts);
            texts.put(diagnostics.item().get(), diagnostics.text().get());
            one.texts = texts;
        } else if (payload instanceof Traffic traffic) {
            alert(one, traffic);
        }
    }

    private void takeOwnWord(Aircraft one, Sighting seen) {
        if (hearers.rulesOut(hearer, seen, now)) {
            refuseBeyondHorizon(one, seen);
            return;
        }
        if (!seen.isProven() && one.rivalry.isReplayed(seen, one.trail)) {
            leftOut.accept(LeftOut.REPLAYED);
            return;
        }
        one.isBeyondHorizon = false;
        one.rivalry = seen.isProven() || PositionRules.isKnownToSign(one, now) ? Rivalry.NONE : one.rivalry.after(seen);
        Optional<Rivalry.Rival> rival = one.rivalry.rivalOf(seen);
        if (rival.isEmpty()) {
            if (place(one, seen) != Verdict.REFUSED || one.sighting.isEmpty()) {
                noteStation(one);
            }
        } else if (rival.get().isSecondSender()) {
            split(one, rival.get());
        } else if (!one.rivalry.keepsWaiting(rival.get())
                && place(one, seen) == Verdict.MOVED
                && rival.get().before().isPresent()) {
            one.rivalry = Rivalry.from(seen);
            noteStation(one);
        }
    }

    /** Unless the aircraft is shown by other packets, this one is still its sign of life, and may call for help. */
    private void refuseBeyondHorizon(Aircraft one, Sighting seen) {
        leftOut.accept(LeftOut.BEYOND_HORIZON);
        if (one.sighting
                .filter(held -> Reach.secondsBetween(held, seen) <= SHOWN_OTHERWISE_SECONDS)
                .isEmpty()) {
            one.isBeyondHorizon = true;
            noteStation(one);
            alert(one, seen.declared());
        }
    }

    /** The rival becomes an aircraft of its own, which explains what had looked like jumps. */
    private void split(Aircraft one, Rivalry.Rival rival) {
        Optional<AircraftId> id = Twins.freeId(one.address(), roster.at(one.address()));
        if (id.isEmpty()) {
            leftOut.accept(LeftOut.TOO_MANY_TWINS);
            return;
        }
        one.rivalry = one.rivalry.without(rival);
        one.doubted = Optional.empty();
        one.jumpedAt = Instant.EPOCH;
        one.sharedAt = dating.heard();
        Aircraft twin = newAircraft(id.get());
        twin.sharedAt = dating.heard();
        twin.sighting = rival.before();
        twin.rivalry = Rivalry.from(rival.last());
        count(twin);
        noteStation(twin);
        place(twin, rival.last());
        roster.put(twin);
    }

    private Verdict place(Aircraft one, Sighting asSent) {
        Sighting seen = asSent.judgedBy(one.groundClaim);
        Optional<Sighting> before = one.sighting;
        Verdict verdict = PositionRules.apply(one, seen, now, lone -> hearers.expects(hearer, lone, ownPlace));
        if (verdict == Verdict.REFUSED) {
            return verdict;
        }
        boolean wasDeclared = one.emergency().isDeclared();
        one.groundClaim = one.groundClaim.after(asSent.declared(), seen.fix(), seen.validAt());
        declare(one, seen.declared(), seen.validAt());
        if (verdict == Verdict.SUPERSEDED) {
            return verdict;
        }
        if (before.filter(held -> Reach.isSameFlight(held, seen)).isEmpty()) {
            one.findings = one.findings.withoutVerdict();
            one.trail.noteJump();
        }
        if (!seen.isCopy()) {
            one.trail.add(seen);
        }
        absorbCopiesOf(one, seen);
        if (one.isContradicted()) {
            leftOut.accept(LeftOut.CONTRADICTED);
            passOnEmergency(one, wasDeclared);
            return verdict;
        }
        if (verdict == Verdict.MOVED) {
            hearers.learn(hearer, seen);
        }
        changes.moved().add(toPassOn(one));
        return verdict;
    }

    /** An aircraft that was known only from an uplink, under another table, keeps the number that it was shown by. */
    private void absorbCopiesOf(Aircraft one, Sighting seen) {
        for (Aircraft other : roster.namesakesOf(one.address())) {
            if (!other.contact.hasSpoken() && isSameFlight(other, one.address(), seen)) {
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
        passOnEmergency(one, wasDeclared);
    }

    private void passOnEmergency(Aircraft one, boolean wasDeclared) {
        if (wasDeclared || one.emergency().isDeclared()) {
            changes.alerting().add(toPassOn(one));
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

    /** Dated well enough to tell whose it is, and without learning from it. Empty if it has no position. */
    private Optional<Sighting> roughSighting(Address address) {
        if (observation instanceof Observation.Received received && received.payload() instanceof Traffic traffic) {
            return traffic.position()
                    .map(position -> path == Path.DIRECT
                            ? sighting(traffic, dating.heard(), dating.heard())
                            : copyOf(address, traffic));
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
