package org.adsl4j.node.beacon;

import java.util.Optional;
import org.adsl4j.node.access.AccessLimits;
import org.adsl4j.node.access.Band;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.network.NetworkHeader;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Status;

/** What an airborne participant is told once, at its start. */
public final class BeaconSettings {
    /** The HDOP above which a fix is poor, unless another is set. */
    public static final double WORST_DILUTION = 10;

    final Address address;
    final Category category;
    final Band band;
    final Status status;
    final Optional<SigningKey> key;
    final Parity parity;
    final int keyIndex;
    final boolean propagates;
    final AccessLimits limits;
    final double worstDilution;

    private BeaconSettings(Builder builder) {
        address = builder.address;
        category = builder.category;
        band = builder.band;
        status = builder.status;
        key = builder.key;
        parity = builder.parity;
        keyIndex = builder.keyIndex;
        propagates = builder.propagates;
        limits = builder.limits;
        worstDilution = builder.worstDilution;
    }

    /** For privacy mode, pass {@link Address#random}: the address then stays as long as the beacon does (F.2.4). */
    public static Builder builder(Address address, Category category) {
        return new Builder(address, category);
    }

    /** Whether Traffic goes out as version 1 when no older peer is near. */
    public boolean needsVersion1() {
        return category.inVersion0() != category || parity == Parity.FEC || keyIndex != NetworkHeader.KEY_PUBLIC;
    }

    public Address address() {
        return address;
    }

    public Category category() {
        return category;
    }

    static void requireAgreement(Status status, Address address) {
        if (status.requiresIcaoAddress() && !address.isIcao()) {
            throw new FaultException(
                    "F.2.3", "an aircraft with a Mode S transponder or ADS-B must send its ICAO address");
        }
    }

    /** The defaults are the M band, CRC, scrambling and no signature. */
    public static final class Builder {
        private final Address address;
        private final Category category;
        private Band band = Band.M;
        private Status status = Status.builder().build();
        private Optional<SigningKey> key = Optional.empty();
        private Parity parity = Parity.CRC;
        private int keyIndex = NetworkHeader.KEY_PUBLIC;
        private boolean propagates;
        private AccessLimits limits = AccessLimits.DEFAULT;
        private double worstDilution = WORST_DILUTION;

        private Builder(Address address, Category category) {
            this.address = address;
            this.category = category;
        }

        public Builder band(Band band) {
            this.band = band;
            return this;
        }

        public Builder status(Status status) {
            this.status = status;
            return this;
        }

        /** Signs a Traffic packet every ten seconds (E.4), or as often as the {@link Schedule} allows. */
        public Builder signWith(SigningKey signingKey) {
            key = Optional.of(signingKey);
            return this;
        }

        public Builder parity(Parity parity) {
            this.parity = parity;
            return this;
        }

        /** Sends with key index 3 (E.1.3). */
        public Builder unscrambled() {
            keyIndex = NetworkHeader.KEY_NONE;
            return this;
        }

        /** Carries each fix forward to the quarter seconds after it, so that a slow source can use the whole slot. */
        public Builder propagateFixes() {
            propagates = true;
            return this;
        }

        public Builder limits(AccessLimits limits) {
            this.limits = limits;
            return this;
        }

        /** A fix with a higher HDOP, or an accuracy worse than 40 m times this, can only continue a track. */
        public Builder worstDilution(double dilution) {
            worstDilution = dilution;
            return this;
        }

        /** Refuses what the specification forbids with a {@link FaultException}. */
        public BeaconSettings build() {
            requireAgreement(status, address);
            if (address.hasReservedTable()) {
                throw new FaultException("F.2.2", "address table " + address.table() + " is reserved");
            }
            if (category == Category.RESERVED) {
                throw new FaultException("G.1.3", "a reserved category cannot be sent");
            }
            if (band == Band.LDR && (key.isPresent() || parity == Parity.FEC)) {
                throw new FaultException("D.1.2", "LDR carries neither a signature nor FEC");
            }
            return new BeaconSettings(this);
        }
    }
}
