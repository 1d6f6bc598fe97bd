package org.adsl4j.node.traffic;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.internal.GroundClaim;
import org.adsl4j.node.internal.Payloads;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;

/** What is known of one sender at one moment. */
public final class Aircraft {
    private final AircraftId id;
    int number;
    Optional<Sighting> sighting = Optional.empty();
    Optional<Sighting> doubted = Optional.empty();

    /** Whether the time has gone back since its position came, so that no other can be put in order with that. */
    boolean isDateDoubted;

    /** The newest position that had a valid signature. */
    Optional<Sighting> proven = Optional.empty();

    Declarations declarations = Declarations.NONE;
    Dating.Habit habit = Dating.Habit.UNKNOWN;
    GroundClaim groundClaim = GroundClaim.UNREFUTED;
    Optional<Status> status = Optional.empty();
    Map<OgnDiagnostics.Item, String> texts = Map.of();
    Instant jumpedAt = Instant.EPOCH;
    Contact contact;
    HeardBy heardBy = HeardBy.NONE;
    Findings findings = Findings.NONE;
    Rivalry rivalry = Rivalry.NONE;
    final Trail trail;

    /** When another aircraft with its address was last heard. */
    Instant sharedAt = Instant.EPOCH;

    boolean isBeyondHorizon;
    Optional<Listing> listing = Optional.empty();
    private Optional<String> callSign = Optional.empty();
    private List<String> systems = List.of();
    private boolean isAnonymous;

    /** How a position got here, the most trusted first. */
    public enum Path implements Coded {
        DIRECT,
        RELAY,
        UPLINK,
        /** Another receiver has reported it, and perhaps has heard it by another system. */
        OTHER_RECEIVER;

        /** Whether somebody else has put it into words, so that it may lack the table, the category and more. */
        public boolean isSecondHand() {
            return this == UPLINK || this == OTHER_RECEIVER;
        }
    }

    /**
     * An observation that has a position, dated by the picture.
     *
     * @param fix place and motion, with nothing filled in that was not said; its time is as the observation's own clock reads
     * @param declared for the flight state, the category, the emergency and the quality figures; it says "airborne" if the
     *     aircraft says "on ground" but moves as in flight, while the observation has it as sent
     * @param validAt when it was true by the station's clock, which may be wrong; of an undated copy, the earliest such time
     */
    public record Sighting(Fix fix, Traffic declared, Instant validAt, Observation observation) {
        /** A glider in a thermal has turned by a quarter in this time. */
        static final double LONGEST_EXTRAPOLATION_SECONDS = 5;

        private static final double LONGEST_LEAD_SECONDS = 2;

        /** Two times of one fix may differ by the rounding of whoever reports it. */
        private static final double SAME_FIX_SECONDS = 0.25;

        /**
         * A sighting by a packet.
         *
         * @deprecated Use the constructor that takes an observation.
         */
        @Deprecated
        public Sighting(
                Traffic traffic, Position position, Instant fixTime, Instant validAt, Path path, Report report) {
            this(
                    Payloads.fixOf(traffic, position, fixTime),
                    traffic,
                    validAt,
                    new Observation.Received(
                            report.packet()
                                    .message()
                                    .toOptional()
                                    .map(Message::sender)
                                    .orElse(new Address(Address.TABLE_RANDOM, 0)),
                            traffic,
                            path,
                            report));
        }

        public Position position() {
            return fix.position();
        }

        /** As its timestamp reads. */
        public Instant fixTime() {
            return fix.time();
        }

        public Path path() {
            return observation.path();
        }

        /** As ADS-L says it, or would. Of a reported position that loses what does not fit, so show {@link #fix} instead. */
        public Traffic traffic() {
            return observation.report().isPresent() ? declared : Payloads.trafficOf(fix, declared);
        }

        /**
         * Its packet, which for another receiver's target was never on the air.
         *
         * @deprecated Use {@link #observation}.
         */
        @Deprecated
        public Report report() {
            return StandIn.reportOf(observation);
        }

        /** Carried forward along its velocity, for a few seconds at most. It stays where it is if its age or its track is unknown. */
        public Position positionAt(Instant time) {
            return fix.velocity().times(secondsAhead(time)).from(position());
        }

        public OptionalDouble altitudeHaeMetresAt(Instant time) {
            return climbedTo(time, fix.altitudeHaeMetres());
        }

        /** Only another receiver's target can have one. */
        public OptionalDouble pressureAltitudeMetresAt(Instant time) {
            return climbedTo(
                    time,
                    observation.origin().map(Origin::pressureAltitudeMetres).orElse(OptionalDouble.empty()));
        }

        /** How far it is above a fix, at that fix's time: by both heights, or else by both pressure altitudes, never by one of each. */
        public OptionalDouble metresAbove(Fix own) {
            OptionalDouble byHeight = difference(altitudeHaeMetresAt(own.time()), own.altitudeHaeMetres());
            return byHeight.isPresent()
                    ? byHeight
                    : difference(pressureAltitudeMetresAt(own.time()), own.pressureAltitudeMetres());
        }

        private static OptionalDouble difference(OptionalDouble one, OptionalDouble other) {
            return one.isPresent() && other.isPresent()
                    ? OptionalDouble.of(one.getAsDouble() - other.getAsDouble())
                    : OptionalDouble.empty();
        }

        private OptionalDouble climbedTo(Instant time, OptionalDouble altitude) {
            return altitude.isEmpty()
                    ? altitude
                    : OptionalDouble.of(altitude.getAsDouble()
                            + secondsAhead(time) * fix.climbMetresPerSecond().orElse(0));
        }

        /** Whether a cockpit should still show it: ten reports missed in the air, or two on the ground. */
        public boolean isCurrentAt(Instant time) {
            return !isFromTheFuture(time)
                    && Moment.secondsBetween(validAt, time)
                            <= (declared.flightState() == FlightState.ON_GROUND ? 30 : path().isSecondHand() ? 15 : 10);
        }

        /** Whether a relay or an uplink has passed it on. */
        public boolean isCopy() {
            return path() != Path.DIRECT;
        }

        /** Whether its age is known. That of a copy without a timestamp is not. */
        public boolean isDated() {
            return !isCopy() || timestampSeconds().isPresent();
        }

        /** Whether the aircraft itself has signed it, and the signature is valid. */
        public boolean isProven() {
            return observation.signature() == SignatureState.VALID;
        }

        /** The time of the fix within ADS-L's cycle, by which any two sightings can be put in order. */
        OptionalDouble timestampSeconds() {
            return observation.report().isPresent()
                    ? declared.timestampSeconds()
                    : OptionalDouble.of(fix.time().toEpochMilli() % (1000 * ClockError.CYCLE_SECONDS) / 1000);
        }

        /** Whether it only says again what the other has said, and so confirms nothing. */
        boolean repeats(Sighting other) {
            double secondsApart = Math.abs(
                    timestampSeconds().orElse(0) - other.timestampSeconds().orElse(0));
            return declared.equals(other.declared)
                    && position().equals(other.position())
                    && secondsApart < SAME_FIX_SECONDS;
        }

        boolean isFromTheFuture(Instant time) {
            return Moment.secondsBetween(time, validAt) > LONGEST_LEAD_SECONDS;
        }

        Sighting judgedBy(GroundClaim claim) {
            return new Sighting(fix, claim.believed(declared, fix, validAt), validAt, observation);
        }

        Sighting shifted(Duration step) {
            return new Sighting(fix, declared, validAt.plus(step), observation);
        }

        private double secondsAhead(Instant time) {
            return !isDated()
                    ? 0
                    : Math.max(-1, Math.min(LONGEST_EXTRAPOLATION_SECONDS, Moment.secondsBetween(validAt, time)));
        }
    }

    Aircraft(AircraftId id, int number, Observation first, Instant heard) {
        this(id, number, Contact.before(first, heard), new Trail());
    }

    private Aircraft(AircraftId id, int number, Contact contact, Trail trail) {
        this.id = id;
        this.number = number;
        this.contact = contact;
        this.trail = trail;
    }

    /** The picture changes only copies that it has not handed out yet. */
    Aircraft copy() {
        return copyAs(id, number);
    }

    /** A copy without a verdict that has lapsed. */
    Aircraft copyAt(Instant now) {
        Aircraft copy = copy();
        copy.findings = findings.hasLapsed(now) ? findings.withoutVerdict() : findings;
        return copy;
    }

    boolean hasExpired(Instant now) {
        return Math.abs(Moment.secondsBetween(lastHeard(), now)) > TrafficPicture.EXPIRY.toSeconds();
    }

    /** The same without its names, and under another address and number. Its packets still hold the true address. */
    Aircraft under(Address alias, int aliasNumber) {
        Aircraft copy = copyAs(new AircraftId(alias, id.twin()), aliasNumber);
        copy.texts = Map.of();
        copy.listing = Optional.empty();
        copy.callSign = Optional.empty();
        copy.isAnonymous = true;
        return copy;
    }

    /** Without the texts that name a person, and the packets that hold them. Empty if it has sent nothing else. */
    Optional<Aircraft> withoutPersonalTexts() {
        if (!PersonalText.isIn(contact.last()) && texts.keySet().stream().noneMatch(OgnDiagnostics.Item::isPersonal)) {
            return Optional.of(this);
        }
        return contact.impersonal().map(impersonal -> {
            Aircraft copy = copy();
            copy.contact = impersonal;
            copy.texts = new HashMap<>(texts);
            copy.texts.keySet().removeIf(OgnDiagnostics.Item::isPersonal);
            return copy;
        });
    }

    Aircraft withoutOtherReceivers() {
        Aircraft copy = copy();
        copy.callSign = Optional.empty();
        copy.systems = List.of();
        copy.declarations = declarations.withoutOtherReceivers();
        return copy;
    }

    private Aircraft copyAs(AircraftId newId, int newNumber) {
        Aircraft copy = new Aircraft(newId, newNumber, contact, trail);
        copy.listing = listing;
        copy.callSign = callSign;
        copy.systems = systems;
        copy.sighting = sighting;
        copy.doubted = doubted;
        copy.isDateDoubted = isDateDoubted;
        copy.proven = proven;
        copy.declarations = declarations;
        copy.habit = habit;
        copy.groundClaim = groundClaim;
        copy.status = status;
        copy.texts = texts;
        copy.jumpedAt = jumpedAt;
        copy.heardBy = heardBy;
        copy.findings = findings;
        copy.rivalry = rivalry;
        copy.sharedAt = sharedAt;
        copy.isBeyondHorizon = isBeyondHorizon;
        return copy;
    }

    Aircraft withDoubtedDates() {
        Aircraft copy = copy();
        copy.isDateDoubted = true;
        copy.rivalry = Rivalry.NONE;
        return copy;
    }

    /** The same, by a clock that has been set forward by a step. */
    Aircraft shifted(Duration step) {
        Aircraft copy = copy();
        copy.sighting = sighting.map(seen -> seen.shifted(step));
        copy.doubted = doubted.map(seen -> seen.shifted(step));
        copy.proven = proven.map(seen -> seen.shifted(step));
        copy.declarations = declarations.shifted(step);
        copy.habit = habit.shifted(step);
        copy.groundClaim = groundClaim.shifted(step);
        copy.jumpedAt = jumpedAt.plus(step);
        copy.sharedAt = sharedAt.plus(step);
        copy.contact = contact.shifted(step);
        copy.heardBy = heardBy.shifted(step);
        copy.findings = findings.shifted(step);
        copy.rivalry = rivalry.shifted(step);
        return copy;
    }

    /** Notes an observation, whatever becomes of its content. */
    void count(Observation observation, Instant heard, Instant now) {
        contact = contact.after(observation, heard, now);
        observation.origin().ifPresent(origin -> {
            callSign = origin.callSign().or(() -> callSign);
            systems = Stream.concat(systems.stream(), Stream.of(origin.system()))
                    .distinct()
                    .sorted()
                    .toList();
        });
    }

    public AircraftId id() {
        return id;
    }

    public Address address() {
        return id.address();
    }

    /** Whether another sender has used its address in the last minute. Nobody knows which of them has the right to it. */
    public boolean sharesAddress() {
        return lastHeard().isBefore(sharedAt.plus(TrafficPicture.EXPIRY));
    }

    /** What a network of stations says of its position. It says nothing of a copy. */
    public Optional<PositionCheck.Verdict> positionCheck() {
        return sighting.filter(Sighting::isCopy).isPresent() ? Optional.empty() : findings.verdict();
    }

    /** If so, its position must not be passed on as a fact. */
    public boolean isContradicted() {
        return positionCheck().equals(Optional.of(PositionCheck.Verdict.CONTRADICTED));
    }

    /** Where a network of stations last found it, however long ago. This is never its own word. */
    public Optional<PositionCheck.Located> located() {
        return findings.located();
    }

    /** Whether its last position was refused, as the station that heard it cannot hear so far. */
    public boolean isBeyondHorizon() {
        return isBeyondHorizon;
    }

    /** The names of some stations that heard the aircraft itself, in the half minute before it was last heard. */
    public List<String> heardBy() {
        return heardBy.names(lastHeard());
    }

    /**
     * 24 bits that no other aircraft in the picture has, for a format that knows no address tables. They are those of its
     * address unless another aircraft had them first, and they stay the same while it is in the picture.
     */
    public int number() {
        return number;
    }

    /** What it has declared, also in a packet without a position. A copy that says nothing of it does not end it. */
    public Emergency emergency() {
        return declarations.emergency(lastHeard());
    }

    /** As the aircraft itself gives it, or else as an uplink does. */
    public Category category() {
        return declarations.category();
    }

    /** The newest position that is believed. */
    public Optional<Sighting> sighting() {
        return sighting;
    }

    public Optional<Status> status() {
        return status;
    }

    /** What its owner has registered, if that may be shown. */
    public Optional<Listing> listing() {
        return listing;
    }

    /** The systems by which other receivers have heard it, as {@link Origin#system} names them. */
    public List<String> otherSystems() {
        return systems;
    }

    /** Whether its address is an alias. Its packets must then not be shown. */
    public boolean isAnonymous() {
        return isAnonymous;
    }

    /** As its owner has registered it, or else as the sender or its ADS-B gives it. It may hold any text. */
    public Optional<String> registration() {
        return listing.flatMap(Listing::registration)
                .or(() -> text(OgnDiagnostics.Item.REGISTRATION))
                .or(() -> callSign);
    }

    public Optional<String> text(OgnDiagnostics.Item item) {
        return Optional.ofNullable(texts.get(item));
    }

    /** That of the last signed packet in the last minute. It is never valid while the position or the emergency is an unproven one. */
    public SignatureState signature() {
        boolean overstates = contact.signature() == SignatureState.VALID
                && (sighting.filter(seen -> !seen.isProven()).isPresent() || declarations.hasUnprovenEmergency());
        return overstates || lastHeard().isAfter(contact.signedAt().plusSeconds(60))
                ? SignatureState.NONE
                : contact.signature();
    }

    /** Whether, in the last minute, it reported a position that it could not have reached. */
    public boolean hasJumped() {
        return lastHeard().isBefore(jumpedAt.plusSeconds(60));
    }

    public Instant lastHeard() {
        return contact.heardAt();
    }

    /** The last that came in a packet, or if no packet was heard, the last that was reported. */
    public Observation lastObservation() {
        return contact.last();
    }

    /**
     * Its last packet, or if none was heard, one that stands in for the last report of another receiver.
     *
     * @deprecated Use {@link #lastObservation}.
     */
    @Deprecated
    public Report lastReport() {
        return StandIn.reportOf(contact.last());
    }

    public long messages() {
        return contact.messages();
    }
}
