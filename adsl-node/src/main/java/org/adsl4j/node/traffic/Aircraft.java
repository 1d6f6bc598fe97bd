package org.adsl4j.node.traffic;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.OgnDiagnostics;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;

/** What is known of one sender at one moment. */
public final class Aircraft {
    /** A glider in a thermal has turned by a quarter in this time. */
    private static final double LONGEST_EXTRAPOLATION_SECONDS = 5;

    private final Address address;
    Optional<Sighting> sighting = Optional.empty();
    Optional<Sighting> doubted = Optional.empty();
    Optional<Status> status = Optional.empty();
    Map<OgnDiagnostics.Item, String> texts = Map.of();
    SignatureState signature = SignatureState.NONE;
    Instant signedAt = Instant.EPOCH;

    Instant jumpedAt = Instant.EPOCH;
    Instant lastHeard;
    Report lastReport;
    long messages;

    /** How a position got here, the most trusted first. */
    public enum Path implements Coded {
        DIRECT,
        RELAY,
        UPLINK
    }

    /**
     * A Traffic payload that has a position.
     *
     * @param fixTime by its timestamp, which orders the payloads of one sender
     * @param validAt the same, unless the station's clock is evidently wrong
     */
    public record Sighting(
            Traffic traffic, Position position, Instant fixTime, Instant validAt, Path path, Report report) {
        /** Carried forward along its velocity, for a few seconds at most. */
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
            return Moment.secondsBetween(validAt, time)
                    <= (traffic.flightState() == FlightState.ON_GROUND ? 30 : path == Path.UPLINK ? 15 : 10);
        }

        private double secondsAhead(Instant time) {
            return Math.max(-1, Math.min(LONGEST_EXTRAPOLATION_SECONDS, Moment.secondsBetween(validAt, time)));
        }
    }

    Aircraft(Address address, Report report, Instant heard) {
        this.address = address;
        this.lastReport = report;
        this.lastHeard = heard;
    }

    /** The picture changes only copies that it has not handed out yet. */
    Aircraft copy() {
        Aircraft copy = new Aircraft(address, lastReport, lastHeard);
        copy.sighting = sighting;
        copy.doubted = doubted;
        copy.status = status;
        copy.texts = texts;
        copy.signature = signature;
        copy.signedAt = signedAt;

        copy.jumpedAt = jumpedAt;
        copy.messages = messages;
        return copy;
    }

    public Address address() {
        return address;
    }

    /** The newest position that is believed. */
    public Optional<Sighting> sighting() {
        return sighting;
    }

    public Optional<Status> status() {
        return status;
    }

    /** As the sender itself gives it; it is text from the air. */
    public Optional<String> registration() {
        return text(OgnDiagnostics.Item.REGISTRATION);
    }

    public Optional<String> text(OgnDiagnostics.Item item) {
        return Optional.ofNullable(texts.get(item));
    }

    /** That of the last signed packet, if there was one in the last minute. */
    public SignatureState signature() {
        return lastHeard.isAfter(signedAt.plusSeconds(60)) ? SignatureState.NONE : signature;
    }

    /** Whether, in the last minute, it reported a position that it could not have reached. */
    public boolean hasJumped() {
        return lastHeard.isBefore(jumpedAt.plusSeconds(60));
    }

    public Instant lastHeard() {
        return lastHeard;
    }

    public Report lastReport() {
        return lastReport;
    }

    public long messages() {
        return messages;
    }
}
