package org.adsl4j.lab.vectors;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;

/** A vector's payload, and the values and codes that it was made from. */
final class Content {
    private static final List<Field> STATUS_LAYOUT = List.of(
            Status.MAX_VERSION,
            Status.M_RECEIVE,
            Status.LDR_RECEIVE,
            Status.HDR_RECEIVE,
            Status.MOBILE,
            Status.RECEIVES,
            Status.TRANSMITS,
            Status.TRANSPONDER,
            Status.TRAFFIC_UPLINK_CLIENT,
            Status.FISB_CLIENT,
            Status.RESERVED);
    private static final List<Field> FISB_LAYOUT = List.of(
            FisbUplink.LATITUDE,
            FisbUplink.LONGITUDE,
            FisbUplink.POSITION_VALID,
            FisbUplink.UTC_COUPLED,
            FisbUplink.DATA_VALID);

    final int type;
    final byte[] bytes;
    final int lowestVersion;
    final boolean isSendable;
    final Description description;

    interface Description {
        void addTo(Members vector, Address sender, int version);
    }

    private Content(int type, byte[] bytes, int lowestVersion, boolean isSendable, Description description) {
        this.type = type;
        this.bytes = bytes;
        this.lowestVersion = lowestVersion;
        this.isSendable = isSendable;
        this.description = description;
    }

    private Content(Payload payload, boolean isSendable, Description description) {
        this(payload.type(), payload.toBytes(), payload.lowestVersion(), isSendable, description);
    }

    static Content of(Aircraft aircraft) {
        return new Content(
                aircraft.traffic(),
                aircraft.isSendable(),
                (vector, sender, version) -> vector.objects("traffic", List.of(aircraft.describe(sender, version))));
    }

    static Content of(Status status) {
        return new Content(
                status, true, (vector, sender, version) -> vector.object("status", codesOf(status, STATUS_LAYOUT)));
    }

    static Content uplink(List<Map.Entry<Address, Aircraft>> targets) {
        TrafficUplink uplink = TrafficUplink.of(targets.stream()
                .map(target -> new TrafficUplink.Target(
                        target.getKey(), target.getValue().traffic()))
                .toList());
        return new Content(
                uplink,
                true,
                (vector, sender, version) -> vector.objects(
                        "traffic",
                        targets.stream()
                                .map(target -> target.getValue().describe(target.getKey(), version))
                                .toList()));
    }

    static Content fisb(Position station, byte[] frames) {
        FisbUplink fisb = FisbUplink.builder()
                .stationPosition(station)
                .utcCoupled(true)
                .applicationData(frames)
                .build();
        return new Content(
                fisb,
                true,
                (vector, sender, version) -> vector.object(
                        "fisb",
                        codesOf(fisb, FISB_LAYOUT)
                                .number("given_lat", station.latitudeDegrees())
                                .number("given_lon", station.longitudeDegrees())
                                .bytes("application_data", frames)));
    }

    /** Any bytes, with no values behind them. */
    static Content opaque(int type, byte[] bytes) {
        return new Content(type, bytes, Payload.NEWEST_VERSION, true, (vector, sender, version) -> {});
    }

    /** The glider's bytes over and over: what a careless receiver would show as an aircraft. */
    static Content decoy(int type, int length) {
        byte[] glider = Aircraft.GLIDER.traffic().toBytes();
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = glider[i % Traffic.BYTES];
        }
        return opaque(type, bytes);
    }

    /** The same fields in bytes that differ only where a receiver must not look. */
    Content withBitsSet(int index, int mask) {
        byte[] changed = bytes.clone();
        changed[index] |= (byte) mask;
        return new Content(type, changed, lowestVersion, false, description);
    }

    /** Each code goes by its field's name. */
    static Members codesOf(Payload payload, List<Field> layout) {
        Members codes = new Members();
        layout.forEach(field -> codes.integer(
                field.name().toLowerCase(Locale.ROOT).replace("-", "").replace(' ', '_'), payload.code(field)));
        return codes;
    }
}
