package org.adsl4j.node.traffic;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.adsl4j.protocol.payload.Address;

/** The picture as the public may see it. */
public final class PublicView {
    private final Register register;
    private final byte[] secret;

    /** Whoever knows {@code secret} can tell the address behind an alias, so it should be random. */
    public PublicView(Register register, byte[] secret) {
        this.register = register;
        this.secret = secret.clone();
    }

    public Situation of(Situation situation) {
        return new Situation(situation.now(), shown(situation.aircraft()), situation.own(), situation.packets());
    }

    public TrafficPicture.Changes of(TrafficPicture.Changes changes) {
        return new TrafficPicture.Changes(shown(changes.moved()), shown(changes.alerting()));
    }

    /** The aircraft under its own address, or under an alias, or not at all; and never with a text that names a person. */
    public Optional<Aircraft> of(Aircraft aircraft) {
        return switch (register.disclosureOf(aircraft.address())) {
            case OPEN -> aircraft.withoutPersonalTexts();
            case ANONYMOUS -> aircraft.withoutPersonalTexts().map(this::underAlias);
            case WITHHELD -> Optional.empty();
        };
    }

    /** A packet is passed on whole or not at all, and what it has changed only with it. */
    public boolean allows(Report report) {
        return register.allowsPublishing(report.packet());
    }

    private List<Aircraft> shown(List<Aircraft> aircraft) {
        return aircraft.stream().flatMap(one -> of(one).stream()).toList();
    }

    /** Twins share an alias as they share an address, but not a number. */
    private Aircraft underAlias(Aircraft one) {
        return one.under(
                aliasOf(AircraftId.of(one.address())), aliasOf(one.id()).value());
    }

    private Address aliasOf(AircraftId id) {
        try {
            java.security.MessageDigest digest = java.security.MessageDigest.getInstance("SHA-256");
            digest.update(secret);
            byte[] mixed = digest.digest(ByteBuffer.allocate(12)
                    .putInt(id.twin())
                    .putInt(id.address().table())
                    .putInt(id.address().value())
                    .array());
            return new Address(Address.TABLE_RANDOM, ByteBuffer.wrap(mixed).getInt() >>> 8);
        } catch (java.security.NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java has SHA-256", e);
        }
    }
}
