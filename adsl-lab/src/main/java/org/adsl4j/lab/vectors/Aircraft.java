package org.adsl4j.lab.vectors;

import static java.lang.Double.NaN;

import java.time.Instant;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/**
 * What a sender has measured and declares, from which a Traffic payload follows.
 *
 * @param given NaN where a value is not available
 * @param isSendable false if it has a code that no conforming sender would choose
 */
record Aircraft(Map<Value, Double> given, Map<Field, Integer> codes, boolean isSendable) {
    /** Each of its values has an exact code, so that a vector made from it rests on no rounding. */
    static final Aircraft GLIDER = new Aircraft(Map.of(), Map.of(), true)
            .with(Value.FIX_S, 10)
            .with(Value.LAT, 47.5)
            .with(Value.LON, 8)
            .with(Value.ALT_HAE_M, 1000)
            .with(Value.SPEED_MPS, 120)
            .with(Value.CLIMB_MPS, -10)
            .with(Value.TRACK_DEG, 90)
            .with(Value.HORIZONTAL_ERROR_M, 5)
            .with(Value.VERTICAL_ERROR_M, 20)
            .with(Value.VELOCITY_ERROR_MPS, 2)
            .declaring(Traffic.FLIGHT_STATE, FlightState.AIRBORNE.code())
            .declaring(Traffic.CATEGORY, Category.GLIDER.code())
            .declaring(Traffic.EMERGENCY, Emergency.NONE.code());

    enum Value {
        /** Seconds since the full hour. */
        FIX_S,
        LAT,
        LON,
        ALT_HAE_M,
        SPEED_MPS,
        CLIMB_MPS,
        TRACK_DEG,
        HORIZONTAL_ERROR_M,
        VERTICAL_ERROR_M,
        VELOCITY_ERROR_MPS,
        CONTAINMENT_M
    }

    Aircraft with(Value value, double measured) {
        Map<Value, Double> changed = new EnumMap<>(Value.class);
        changed.putAll(given);
        changed.put(value, measured);
        return new Aircraft(changed, codes, isSendable);
    }

    Aircraft without(Value... values) {
        Aircraft changed = this;
        for (Value value : values) {
            changed = changed.with(value, NaN);
        }
        return changed;
    }

    /** An entry of a table. */
    Aircraft declaring(Field field, int code) {
        Map<Field, Integer> changed = new HashMap<>(codes);
        changed.put(field, code);
        return new Aircraft(given, changed, isSendable);
    }

    /** A code that only a receiver has to cope with. */
    Aircraft withOddCode(Field field, int code) {
        return new Aircraft(given, declaring(field, code).codes, false);
    }

    Traffic traffic() {
        Traffic.Builder traffic = Traffic.builder();
        ifGiven(Value.FIX_S, seconds -> traffic.fixTime(Instant.ofEpochMilli(Math.round(1000 * seconds))));
        ifGiven(Value.LAT, latitude -> traffic.position(latitude, valueOf(Value.LON)));
        ifGiven(Value.ALT_HAE_M, traffic::altitudeHaeMetres);
        ifGiven(Value.SPEED_MPS, traffic::speedMetresPerSecond);
        ifGiven(Value.CLIMB_MPS, traffic::climbMetresPerSecond);
        ifGiven(Value.TRACK_DEG, traffic::trackDegrees);
        ifGiven(Value.HORIZONTAL_ERROR_M, traffic::horizontalAccuracyMetres);
        ifGiven(Value.VERTICAL_ERROR_M, traffic::verticalAccuracyMetres);
        ifGiven(Value.VELOCITY_ERROR_MPS, traffic::velocityAccuracyMetresPerSecond);
        ifGiven(Value.CONTAINMENT_M, traffic::containmentRadiusMetres);
        codes.forEach(traffic::code);
        return traffic.build();
    }

    /** The values that go in, their codes, and the values that come out of a packet of that version. */
    Members describe(Address address, int version) {
        Members members =
                new Members().integer("address_table", address.table()).integer("address", address.value());
        if (isSendable) {
            Members values = new Members();
            for (Value value : Value.values()) {
                values.number(value.name().toLowerCase(Locale.ROOT), valueOf(value));
            }
            members.object("given", values);
        }
        Traffic read = (Traffic)
                Payload.decode(Traffic.TYPE, traffic().toBytes(), version).orElseThrow();
        return members.object("codes", Content.codesOf(read, Traffic.FIELDS))
                .object(
                        "decoded",
                        new Members()
                                .number("timestamp_s", read.timestampSeconds().orElse(NaN))
                                .number(
                                        "lat",
                                        read.position()
                                                .map(Position::latitudeDegrees)
                                                .orElse(NaN))
                                .number(
                                        "lon",
                                        read.position()
                                                .map(Position::longitudeDegrees)
                                                .orElse(NaN))
                                .number("alt_hae_m", read.altitudeHaeMetres().orElse(NaN))
                                .number("speed_mps", read.speedMetresPerSecond().orElse(NaN))
                                .number("climb_mps", read.climbMetresPerSecond().orElse(NaN))
                                .number("track_deg", read.trackDegrees().orElse(NaN)));
    }

    private double valueOf(Value value) {
        return given.getOrDefault(value, NaN);
    }

    private void ifGiven(Value value, DoubleConsumer use) {
        if (!Double.isNaN(valueOf(value))) {
            use.accept(valueOf(value));
        }
    }
}
