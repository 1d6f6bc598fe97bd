package org.adsl4j.lab.vectors;

import static org.adsl4j.lab.vectors.Aircraft.GLIDER;

import java.util.ArrayList;
import java.util.List;
import org.adsl4j.lab.vectors.Aircraft.Value;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Quality;
import org.adsl4j.protocol.payload.Traffic;

/** The edges of each field of the Traffic payload (G.1) and of the ADS-L header (F.2). */
final class FieldVectors {
    private static final String EXACT = "A value that has a code of its own.";
    private static final String ROUNDED = "A value between two codes.";
    private static final String CLAMPED = "A value beyond the range takes the last valid code.";
    private static final int BEST_CONTAINMENT_CLASS = 12;

    private final List<Vector> vectors = new ArrayList<>();

    private FieldVectors() {}

    static List<Vector> all() {
        FieldVectors set = new FieldVectors();
        set.timeAndPosition();
        set.motion();
        set.notAvailable();
        set.tables();
        set.accuracies();
        set.addresses();
        return set.vectors;
    }

    private void timeAndPosition() {
        vary(
                Traffic.TIMESTAMP,
                Value.FIX_S,
                "The quarter seconds since the full hour, modulo 60.",
                0,
                0.25,
                14.75,
                15,
                3599.75);
        vary(Traffic.LATITUDE, Value.LAT, EXACT, -90, -33.5, 0, 90);
        vary(Traffic.LONGITUDE, Value.LON, EXACT, -180, -70, 0, 180);
        restOn(Reading.ROUNDING, vary(Traffic.LATITUDE, Value.LAT, ROUNDED, -0.00001, 0.000004, 0.00001));
        restOn(Reading.ROUNDING, vary(Traffic.LONGITUDE, Value.LON, ROUNDED, -0.00002, 0.00002, 179.99999));
        add(
                "position-south-west",
                "G.1.5",
                "Both coordinates are negative.",
                GLIDER.with(Value.LAT, -33.5).with(Value.LON, -70));
        add(
                "position-zero",
                "G.1.5",
                "Zero in both coordinates is a position.",
                GLIDER.with(Value.LAT, 0).with(Value.LON, 0));
    }

    /** The examples of G.1.7 to G.1.9, and both sides of each change of exponent. */
    private void motion() {
        vary(
                Traffic.ALTITUDE,
                Value.ALT_HAE_M,
                EXACT,
                -320,
                -1,
                0,
                1000,
                3775,
                3776,
                11_966,
                11_968,
                28_348,
                28_352,
                61_104);
        vary(Traffic.ALTITUDE, Value.ALT_HAE_M, CLAMPED, -321);
        restOn(Reading.LIMITS, vary(Traffic.ALTITUDE, Value.ALT_HAE_M, CLAMPED, 61_112, 100_000));
        restOn(
                Reading.ROUNDING,
                vary(Traffic.ALTITUDE, Value.ALT_HAE_M, ROUNDED, -0.6, 1000.4, 1000.6, 3775.6, 3777, 28_359));

        vary(Traffic.SPEED, Value.SPEED_MPS, "At a speed of zero the track is not available (G.1.10).", 0);
        vary(Traffic.SPEED, Value.SPEED_MPS, EXACT, 0.25, 0.75, 15.75, 16, 47.5, 48, 111, 112, 120, 236);
        restOn(Reading.LIMITS, vary(Traffic.SPEED, Value.SPEED_MPS, CLAMPED, 238, 400));
        restOn(Reading.ROUNDING, vary(Traffic.SPEED, Value.SPEED_MPS, ROUNDED, 0.1, 0.2, 15.9, 16.25, 121.75));

        vary(
                Traffic.CLIMB,
                Value.CLIMB_MPS,
                EXACT,
                -118,
                -10,
                -8,
                -7.875,
                -0.125,
                0,
                0.125,
                7.875,
                8,
                10,
                23.75,
                24,
                55.5,
                56,
                119);
        vary(Traffic.CLIMB, Value.CLIMB_MPS, CLAMPED, -200, -119, 200);
        restOn(Reading.ROUNDING, vary(Traffic.CLIMB, Value.CLIMB_MPS, ROUNDED, -8.125, -0.1, 0.1, 56.875));
        restOn(
                Reading.ROUNDING,
                vary(Traffic.CLIMB, Value.CLIMB_MPS, "A rate that rounds to zero has no sign bit (G.1.6).", -0.05));

        vary(Traffic.TRACK, Value.TRACK_DEG, EXACT, 0, 0.703125, 180, 270, 359.296875);
        restOn(
                Reading.ROUNDING,
                vary(Traffic.TRACK, Value.TRACK_DEG, "A value between two codes, next to north.", 0.3, 0.4, 359.9));
    }

    private void notAvailable() {
        add(
                "no-position",
                "G.1.5",
                "Without a fix both coordinates are 0x800000.",
                GLIDER.without(Value.LAT, Value.LON));
        add("no-altitude", "G.1.7", "The altitude is invalid.", GLIDER.without(Value.ALT_HAE_M));
        add(
                "no-speed",
                "G.1.8",
                "The speed is invalid, and so is the track, whatever its code.",
                GLIDER.without(Value.SPEED_MPS));
        add("no-climb", "G.1.9", "The vertical rate is invalid.", GLIDER.without(Value.CLIMB_MPS));
        add(
                "no-values",
                "G.1",
                "Only the time is known.",
                GLIDER.without(Value.values()).with(Value.FIX_S, 10));

        Aircraft allOnes = GLIDER.withOddCode(Traffic.LATITUDE, 0xFFFFFF).withOddCode(Traffic.LONGITUDE, 0xFFFFFF);
        restOn(
                Reading.NOT_AVAILABLE,
                List.of(
                        add(
                                "timestamp-code-60",
                                "G.1.1",
                                "A code that may not be sent gives no time.",
                                GLIDER.withOddCode(Traffic.TIMESTAMP, 60)),
                        add(
                                "timestamp-code-63",
                                "G.1.1",
                                "A code that may not be sent gives no time.",
                                GLIDER.withOddCode(Traffic.TIMESTAMP, 63)),
                        add(
                                "climb-minus-zero",
                                "G.1.6",
                                "Some senders mark a missing rate as 0x100.",
                                GLIDER.withOddCode(Traffic.CLIMB, 0x100)),
                        add(
                                "no-latitude",
                                "G.1.5",
                                "One coordinate alone is no position.",
                                GLIDER.withOddCode(Traffic.LATITUDE, 0x800000)),
                        add(
                                "no-longitude",
                                "G.1.5",
                                "One coordinate alone is no position.",
                                GLIDER.withOddCode(Traffic.LONGITUDE, 0x800000)),
                        add(
                                "beyond-the-pole",
                                "G.1.5",
                                "A latitude above 90 degrees is no position.",
                                GLIDER.withOddCode(Traffic.LATITUDE, 0x7FFFFF)),
                        add(
                                "beyond-the-date-line",
                                "G.1.5",
                                "A longitude above 180 degrees is no position.",
                                GLIDER.withOddCode(Traffic.LONGITUDE, 0x7FFFFF)),
                        add(
                                "all-ones-version-0",
                                "G.1.5",
                                "Issue 1 marked a missing fix with 0xFFFFFF in both coordinates.",
                                allOnes),
                        add("all-ones-version-1", "G.1.5", "In version 1 the same codes are a position.", allOnes)
                                .inVersion(1)));
    }

    private void tables() {
        entries(Traffic.FLIGHT_STATE, 2);
        entries(Traffic.EMERGENCY, 6);
        restOn(Reading.VERSION, entries(Traffic.CATEGORY, Category.PARAMOTOR.code()));
        reserved(Traffic.FLIGHT_STATE, 3);
        reserved(Traffic.EMERGENCY, 7);
        reserved(Traffic.CATEGORY, 18);
        reserved(Traffic.CATEGORY, 31);
        reserved(Traffic.NAVIGATION_INTEGRITY, 15);
        for (Field field : List.of(Traffic.SOURCE_INTEGRITY, Traffic.DESIGN_ASSURANCE)) {
            add(
                    nameOf(field, 3),
                    field.clause(),
                    "The highest level, which an uncertified device may not claim (G.1.17).",
                    GLIDER.withOddCode(field, 3));
        }
        add(
                "traffic-reserved-bit",
                "B.6",
                "The payload's reserved bit is set, and is ignored.",
                GLIDER.withOddCode(Traffic.RESERVED, 1));
    }

    private void accuracies() {
        for (int number = 1; number <= BEST_CONTAINMENT_CLASS; number++) {
            add(
                    "class-" + number + "-missed",
                    "G.1.13 to G.1.16",
                    "Each error is at the bound of this class, or just over, and so is a class lower.",
                    nearBound(number, 0));
            add(
                    "class-" + number + "-met",
                    "G.1.13 to G.1.16",
                    "Each error is just under the bound of this class.",
                    nearBound(number, -0.5));
        }
    }

    /** A table that has no such class gets no error. */
    private static Aircraft nearBound(int number, double change) {
        return GLIDER.with(Value.CONTAINMENT_M, boundOf(Quality.CONTAINMENT, number) + change)
                .with(Value.HORIZONTAL_ERROR_M, boundOf(Quality.HORIZONTAL, number) + change)
                .with(Value.VERTICAL_ERROR_M, boundOf(Quality.VERTICAL, number) + change)
                .with(Value.VELOCITY_ERROR_MPS, boundOf(Quality.VELOCITY, number) + change);
    }

    /** Rounded up to a half, which a float holds exactly. */
    private static double boundOf(Quality table, int number) {
        return Math.ceil(2 * table.bound(number).orElse(Double.NaN)) / 2;
    }

    private void addresses() {
        for (int table : new int[] {5, 6, 7, 8, 9, 63}) {
            add("address-table-" + table, "F.2.2", "An address from this mapping table.", GLIDER)
                    .fromTable(table);
        }
        add("address-table-1", "F.2.2", "A reserved mapping table.", GLIDER)
                .fromTable(1)
                .onlyForReceivers()
                .restingOn(Reading.RESERVED_VALUE);
        add("address-lowest", "F.2.2", "All 30 bits of the address are clear.", GLIDER)
                .from(new Address(0, 0));
        add("address-highest", "F.2.2", "All 30 bits of the address are set.", GLIDER)
                .from(new Address(63, 0xFFFFFF));
        add("relayed", "F.2", "Somebody else has sent this on the aircraft's behalf.", GLIDER)
                .relayed();
        add("header-reserved-bit", "B.6", "The ADS-L header's reserved bit is set, and is ignored.", GLIDER)
                .withReservedHeaderBit();
    }

    private List<Vector> vary(Field field, Value value, String note, double... measured) {
        List<Vector> made = new ArrayList<>();
        for (double each : measured) {
            made.add(add(nameOf(field, each), field.clause(), note, GLIDER.with(value, each)));
        }
        return made;
    }

    private List<Vector> entries(Field field, int lastCode) {
        List<Vector> made = new ArrayList<>();
        for (int code = 0; code <= lastCode; code++) {
            made.add(add(nameOf(field, code), field.clause(), "An entry of the table.", GLIDER.declaring(field, code)));
        }
        return made;
    }

    private void reserved(Field field, int code) {
        add(
                        nameOf(field, code),
                        field.clause(),
                        "A reserved value does not spoil the other fields.",
                        GLIDER.withOddCode(field, code))
                .restingOn(Reading.RESERVED_VALUE);
    }

    private Vector add(String name, String clause, String note, Aircraft aircraft) {
        Vector vector = new Vector(name, clause, note, aircraft);
        vectors.add(vector);
        return vector;
    }

    private static void restOn(Reading reading, List<Vector> some) {
        some.forEach(vector -> vector.restingOn(reading));
    }

    private static String nameOf(Field field, double value) {
        return field.name().replace(' ', '-') + "-" + Members.digits(value).replace("-", "minus-");
    }
}
