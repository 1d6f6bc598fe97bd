package org.adsl4j.protocol.payload;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.coding.Explained;
import org.adsl4j.protocol.coding.Field;

/** What a sender can receive and send (G.2). */
public final class Status extends Payload {
    public static final int TYPE = 3;
    public static final int BYTES = 7;

    public static final Field MAX_VERSION = Field.at(0, 4, "highest version", "G.2.1");
    public static final Field M_RECEIVE = Field.at(4, 2, "receives M band", "G.2.2");
    public static final Field LDR_RECEIVE = Field.at(6, 2, "receives LDR", "G.2.3");
    public static final Field HDR_RECEIVE = Field.at(8, 2, "receives HDR", "G.2.4");
    public static final Field MOBILE = Field.at(10, 2, "ADS-L 4 Mobile", "G.2.5");
    public static final Field RECEIVES = Field.at(12, 8, "also receives", "G.2.6");
    public static final Field TRANSMITS = Field.at(20, 8, "also sends", "G.2.7");
    public static final Field TRANSPONDER = Field.at(28, 2, "transponder", "G.2.8");
    public static final Field TRAFFIC_UPLINK_CLIENT = Field.at(30, 1, "uses Traffic Uplink", "G.2.9");
    public static final Field FISB_CLIENT = Field.at(31, 1, "uses FIS-B Uplink", "G.2.10");
    public static final Field RESERVED = Field.at(32, 24, "reserved", "B.6");

    private Status(byte[] bytes) {
        super(TYPE, bytes);
    }

    static Decoded<Payload> read(byte[] bytes) {
        return bytes.length == BYTES || bytes.length == LDR_BYTES
                ? Decoded.valid(new Status(bytes))
                : Decoded.invalid("G.2", "a Status payload has 7 bytes, or 15 when padded, not " + bytes.length);
    }

    /** Starts with a sender that speaks Issue 2 and has no other capability. */
    public static Builder builder() {
        return new Builder(new byte[BYTES]).maxVersion(NEWEST_VERSION);
    }

    public Builder toBuilder() {
        return new Builder(toBytes());
    }

    public int maxVersion() {
        return code(MAX_VERSION);
    }

    public ReceiveCapability mBandReceive() {
        return entry(ReceiveCapability.values(), M_RECEIVE);
    }

    public ReceiveCapability ldrReceive() {
        return entry(ReceiveCapability.values(), LDR_RECEIVE);
    }

    public ReceiveCapability hdrReceive() {
        return entry(ReceiveCapability.values(), HDR_RECEIVE);
    }

    public MobileState mobile() {
        return entry(MobileState.values(), MOBILE);
    }

    public Set<ConspicuitySystem> receives() {
        return systems(code(RECEIVES));
    }

    public Set<ConspicuitySystem> transmits() {
        return systems(code(TRANSMITS) & ~(1 << ConspicuitySystem.MODE_S.code()));
    }

    public Transponder transponder() {
        return entry(Transponder.values(), TRANSPONDER);
    }

    public boolean isTrafficUplinkClient() {
        return code(TRAFFIC_UPLINK_CLIENT) == 1;
    }

    public boolean isFisbClient() {
        return code(FISB_CLIENT) == 1;
    }

    /** Whether the aircraft has Mode S or sends ADS-B, and so must use its ICAO address (F.2.3). */
    public boolean requiresIcaoAddress() {
        return transponder() == Transponder.MODE_S
                || transmits().contains(ConspicuitySystem.ADSB_1090)
                || transmits().contains(ConspicuitySystem.ADSB_UAT);
    }

    @Override
    public List<Explained> explain() {
        List<Explained> fields = new ArrayList<>(List.of(
                MAX_VERSION.explain(bytes, Integer.toString(maxVersion())),
                M_RECEIVE.explain(bytes, mBandReceive().label()),
                LDR_RECEIVE.explain(bytes, ldrReceive().label()),
                HDR_RECEIVE.explain(bytes, hdrReceive().label()),
                MOBILE.explain(bytes, mobile().label()),
                RECEIVES.explain(bytes, labels(receives())),
                TRANSMITS.explain(bytes, labels(transmits())),
                TRANSPONDER.explain(bytes, transponder().label()),
                TRAFFIC_UPLINK_CLIENT.explain(bytes, isTrafficUplinkClient() ? "yes" : "no"),
                FISB_CLIENT.explain(bytes, isFisbClient() ? "yes" : "no"),
                RESERVED.explain(bytes, "ignored")));
        if (bytes.length > BYTES) {
            fields.add(Explained.bytes("padding", bytes, BYTES, bytes.length, "ignored", "D.1.2"));
        }
        return List.copyOf(fields);
    }

    private static Set<ConspicuitySystem> systems(int bitmap) {
        Set<ConspicuitySystem> systems = EnumSet.allOf(ConspicuitySystem.class);
        systems.removeIf(system -> ((bitmap >> system.code()) & 1) == 0);
        return Collections.unmodifiableSet(systems);
    }

    private static String labels(Set<ConspicuitySystem> systems) {
        return systems.isEmpty()
                ? "nothing"
                : systems.stream().map(Coded::label).collect(Collectors.joining(" "));
    }

    /** Builds a Status. */
    public static final class Builder {
        private final byte[] bytes;

        private Builder(byte[] bytes) {
            this.bytes = bytes;
        }

        public Builder maxVersion(int version) {
            return code(MAX_VERSION, version);
        }

        public Builder mBandReceive(ReceiveCapability capability) {
            return code(M_RECEIVE, capability.code());
        }

        public Builder ldrReceive(ReceiveCapability capability) {
            return code(LDR_RECEIVE, capability.code());
        }

        public Builder hdrReceive(ReceiveCapability capability) {
            return code(HDR_RECEIVE, capability.code());
        }

        public Builder mobile(MobileState state) {
            return code(MOBILE, state.code());
        }

        public Builder receives(Set<ConspicuitySystem> systems) {
            return code(RECEIVES, bitmap(systems));
        }

        public Builder transmits(Set<ConspicuitySystem> systems) {
            if (systems.contains(ConspicuitySystem.MODE_S)) {
                throw new FaultException(
                        "G.2.7", "Mode S has no bit among the systems sent; declare it as the transponder");
            }
            return code(TRANSMITS, bitmap(systems));
        }

        public Builder transponder(Transponder transponder) {
            return code(TRANSPONDER, transponder.code());
        }

        public Builder trafficUplinkClient(boolean client) {
            return code(TRAFFIC_UPLINK_CLIENT, client ? 1 : 0);
        }

        public Builder fisbClient(boolean client) {
            return code(FISB_CLIENT, client ? 1 : 0);
        }

        /** Sets any field to a raw code. */
        public Builder code(Field field, int code) {
            field.write(bytes, code);
            return this;
        }

        public Status build() {
            return new Status(bytes.clone());
        }

        private static int bitmap(Set<ConspicuitySystem> systems) {
            return systems.stream().mapToInt(system -> 1 << system.code()).sum();
        }
    }
}
