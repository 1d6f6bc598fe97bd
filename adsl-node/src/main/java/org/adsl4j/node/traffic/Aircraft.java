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
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.internal.GroundClaim;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;

/** What is known of one sender at one moment. */
public final class Aircraft {
    /** OGN's radio program hands its samples on once a second. */
    private static final double LONGEST_LATENESS_SECONDS = 2;

    private final Address address;
    int number;
    Optional<Sighting> sighting = Optional.empty();
    Optional<Sighting> doubted = Optional.empty();

    /** The newest position that had a valid signature. */
    Optional<Sighting> proven = Optional.empty();

    Declarations declarations = Declarations.NONE;
    Dating.Habit habit = Dating.Habit.UNKNOWN;
    GroundClaim groundClaim = GroundClaim.UNREFUTED;
    Optional<Status> status = Optional.empty();
    Map<OgnDiagnostics.Item, String> texts = Map.of();
    SignatureState signature = SignatureState.NONE;
    Instant signedAt = Instant.EPOCH;
    Instant jumpedAt = Instant.EPOCH;
    Instant lastHeard;
    Report lastReport;
    long messages;
    Optional<Listing> listing = Optional.empty();
    private Optional<Report> lastImpersonalReport = Optional.empty();
    private Optional<String> callSign = Optional.empty();
    private List<String> systems = List.of();
    private boolean isAnonymous;

    /** How long its last own packet took from the antenna to the picture. */
    double latenessSeconds;

    /** Whether its address has come from anything but an uplink. */
    boolean hasSpoken;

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
     * A Traffic payload that has a position.
     *
     * @param traffic says "airborne" if the aircraft says "on ground" but moves as in flight; the report has it as sent
     * @param fixTime as its timestamp reads
     * @param validAt when it was true by the station's clock, which may be wrong; of an undated copy, the earliest such time
     */
    public record Sighting(
            Traffic traffic, Position position, Instant fixTime, Instant validAt, Path path, Report report) {
        /** A glider in a thermal has turned by a quarter in this time. */
        static final double LONGEST_EXTRAPOLATION_SECONDS = 5;

        private static final double LONGEST_LEAD_SECONDS = 2;

        /** Carried forward along its velocity, for a few seconds at most. An undated copy stays where it is. */
        public Position positionAt(Instant time) {
            return Offset.velocityOf(traffic).times(secondsAhead(time)).from(position);
        }

        public OptionalDouble altitudeHaeMetresAt(Instant time) {
            OptionalDouble altitude = traffic.altitudeHaeMetres();
            return altitude.isEmpty()
                    ? altitude
                    : OptionalDouble.of(altitude.getAsDouble()
                            + secondsAhead(time)
                                    * traffic.climbMetresPerSecond().orElse(0));
        }

        /** Whether a cockpit should still show it: ten reports missed in the air, or two on the ground. */
        public boolean isCurrentAt(Instant time) {
            return !isFromTheFuture(time)
                    && Moment.secondsBetween(validAt, time)
                            <= (traffic.flightState() == FlightState.ON_GROUND ? 30 : path.isSecondHand() ? 15 : 10);
        }

        /** Whether a relay or an uplink has passed it on. */
        public boolean isCopy() {
            return path != Path.DIRECT;
        }

        /** Whether its age is known. That of a copy without a timestamp is not. */
        public boolean isDated() {
            return !isCopy() || traffic.timestampSeconds().isPresent();
        }

        /** Whether the aircraft itself has signed it, and the signature is valid. */
        public boolean isProven() {
            return signature() == SignatureState.VALID;
        }

        SignatureState signature() {
            return signatureOf(report, path);
        }

        /** An uplink's signature is the station's, and proves nothing of the aircraft. */
        static SignatureState signatureOf(Report report, Path path) {
            return path.isSecondHand() ? SignatureState.NONE : report.signature();
        }

        boolean isFromTheFuture(Instant time) {
            return Moment.secondsBetween(time, validAt) > LONGEST_LEAD_SECONDS;
        }

        Sighting judgedBy(GroundClaim claim) {
            return new Sighting(claim.believed(traffic, validAt), position, fixTime, validAt, path, report);
        }

        Sighting shifted(Duration step) {
            return new Sighting(traffic, position, fixTime, validAt.plus(step), path, report);
        }

        private double secondsAhead(Instant time) {
            return !isDated()
                    ? 0
                    : Math.max(-1, Math.min(LONGEST_EXTRAPOLATION_SECONDS, Moment.secondsBetween(validAt, time)));
        }
    }

    Aircraft(Address address, int number, Report report, Instant heard) {
        this.number = number;
        this.address = address;
        this.lastReport = report;
        this.lastHeard = heard;
    }

    /** The picture changes only copies that it has not handed out yet. */
    Aircraft copy() {
        return copyAs(address, number);
    }

    /** The same without its names, and under another address. Its packets still hold the true one. */
    Aircraft under(Address alias) {
        Aircraft copy = copyAs(alias, alias.value());
        copy.texts = Map.of();
        copy.listing = Optional.empty();
        copy.callSign = Optional.empty();
        copy.isAnonymous = true;
        return copy;
    }

    /** Without the texts that name a person, and the packets that hold them. Empty if it has sent nothing else. */
    Optional<Aircraft> withoutPersonalTexts() {
        if (!PersonalText.isIn(lastReport.packet())
                && texts.keySet().stream().noneMatch(OgnDiagnostics.Item::isPersonal)) {
            return Optional.of(this);
        }
        return lastImpersonalReport.map(report -> {
            Aircraft copy = copy();
            copy.lastReport = report;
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

    private Aircraft copyAs(Address newAddress, int newNumber) {
        Aircraft copy = new Aircraft(newAddress, newNumber, lastReport, lastHeard);
        copy.lastImpersonalReport = lastImpersonalReport;
        copy.listing = listing;
        copy.callSign = callSign;
        copy.systems = systems;
        copy.latenessSeconds = latenessSeconds;
        copy.sighting = sighting;
        copy.doubted = doubted;
        copy.proven = proven;
        copy.declarations = declarations;
        copy.habit = habit;
        copy.groundClaim = groundClaim;
        copy.hasSpoken = hasSpoken;
        copy.status = status;
        copy.texts = texts;
        copy.signature = signature;
        copy.signedAt = signedAt;
        copy.jumpedAt = jumpedAt;
        copy.messages = messages;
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
        copy.signedAt = signedAt.plus(step);
        copy.jumpedAt = jumpedAt.plus(step);
        copy.lastHeard = lastHeard.plus(step);
        return copy;
    }

    /** Notes a packet, whatever becomes of its content. */
    void count(Report report, Instant heard, Path path, Instant now) {
        messages++;
        hasSpoken |= !path.isSecondHand();
        report.origin().ifPresent(origin -> {
            callSign = origin.callSign().or(() -> callSign);
            systems = Stream.concat(systems.stream(), Stream.of(origin.system()))
                    .distinct()
                    .sorted()
                    .toList();
        });
        if (path == Path.DIRECT) {
            latenessSeconds = Math.min(LONGEST_LATENESS_SECONDS, Moment.secondsBetween(heard, now));
        }
        boolean isNewest = !heard.isBefore(lastHeard) || lastHeard.isAfter(now);
        lastHeard = isNewest ? heard : lastHeard;
        boolean isLast =
                lastReport.origin().isPresent() || (isNewest && report.origin().isEmpty());
        lastReport = isLast ? report : lastReport;
        if ((isLast || lastImpersonalReport.isEmpty()) && !PersonalText.isIn(report.packet())) {
            lastImpersonalReport = Optional.of(report);
        }
        if (Sighting.signatureOf(report, path) != SignatureState.NONE) {
            signature = report.signature();
            signedAt = heard;
        }
    }

    public Address address() {
        return address;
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
        return declarations.emergency(lastHeard);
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
        boolean overstates = signature == SignatureState.VALID
                && (sighting.filter(seen -> !seen.isProven()).isPresent() || declarations.hasUnprovenEmergency());
        return overstates || lastHeard.isAfter(signedAt.plusSeconds(60)) ? SignatureState.NONE : signature;
    }

    /** Whether, in the last minute, it reported a position that it could not have reached. */
    public boolean hasJumped() {
        return lastHeard.isBefore(jumpedAt.plusSeconds(60));
    }

    public Instant lastHeard() {
        return lastHeard;
    }

    /** Its last packet, or if none was heard, the last report of another receiver. */
    public Report lastReport() {
        return lastReport;
    }

    public long messages() {
        return messages;
    }
}
