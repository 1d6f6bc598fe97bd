package org.adsl4j.protocol.payload;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.coding.Explained;
import org.adsl4j.protocol.coding.ExponentialCode;
import org.adsl4j.protocol.coding.Field;

/** An aircraft's position and motion (G.1). A value that is not available is empty. */
public final class Traffic extends Payload {
    public static final int TYPE = 2;
    public static final int BYTES = 15;

    public static final Field TIMESTAMP = Field.at(0, 6, "timestamp", "G.1.1");
    public static final Field FLIGHT_STATE = Field.at(6, 2, "flight state", "G.1.2");
    public static final Field CATEGORY = Field.at(8, 5, "category", "G.1.3");
    public static final Field EMERGENCY = Field.at(13, 3, "emergency", "G.1.4");
    public static final Field LATITUDE = Field.at(16, 24, "latitude", "G.1.5");
    public static final Field LONGITUDE = Field.at(40, 24, "longitude", "G.1.5");
    public static final Field SPEED = Field.at(64, 8, "ground speed", "G.1.8");
    public static final Field ALTITUDE = Field.at(72, 14, "altitude", "G.1.7");
    public static final Field CLIMB = Field.at(86, 9, "vertical rate", "G.1.9");
    public static final Field TRACK = Field.at(95, 9, "ground track", "G.1.10");
    public static final Field SOURCE_INTEGRITY = Field.at(104, 2, "source integrity", "G.1.11");
    public static final Field DESIGN_ASSURANCE = Field.at(106, 2, "design assurance", "G.1.12");
    public static final Field NAVIGATION_INTEGRITY = Field.at(108, 4, "navigation integrity", "G.1.13");
    public static final Field HORIZONTAL_ACCURACY = Field.at(112, 3, "horizontal accuracy", "G.1.14");
    public static final Field VERTICAL_ACCURACY = Field.at(115, 2, "vertical accuracy", "G.1.15");
    public static final Field VELOCITY_ACCURACY = Field.at(117, 2, "velocity accuracy", "G.1.16");
    public static final Field RESERVED = Field.at(119, 1, "reserved", "B.6");

    /** All the fields, in the order in which they are sent. */
    public static final List<Field> FIELDS = List.of(
            TIMESTAMP,
            FLIGHT_STATE,
            CATEGORY,
            EMERGENCY,
            LATITUDE,
            LONGITUDE,
            SPEED,
            ALTITUDE,
            CLIMB,
            TRACK,
            SOURCE_INTEGRITY,
            DESIGN_ASSURANCE,
            NAVIGATION_INTEGRITY,
            HORIZONTAL_ACCURACY,
            VERTICAL_ACCURACY,
            VELOCITY_ACCURACY,
            RESERVED);

    private static final int TIMESTAMP_CODES = 60;
    private static final int TIMESTAMP_STEP_MILLIS = 250;
    private static final int MAX_FIX_LEAD_MILLIS = 3000;
    private static final int MAX_COPY_LEAD_MILLIS = 500;
    private static final double LATITUDE_CODES_PER_DEGREE = 93_206;
    private static final double LONGITUDE_CODES_PER_DEGREE = 46_603;
    private static final int NO_COORDINATE = 0x800000;
    private static final int ALTITUDE_OFFSET_METRES = 320;
    private static final double SPEED_STEP = 0.25;
    private static final double CLIMB_STEP = 0.125;
    private static final int SINKING = 0x100;
    private static final double TRACK_STEP = 360.0 / 512;
    private static final ExponentialCode RATE_CODE = new ExponentialCode(6);
    private static final ExponentialCode ALTITUDE_CODE = new ExponentialCode(12);

    private final boolean maybeVersion0;

    Traffic(byte[] bytes, boolean maybeVersion0) {
        super(TYPE, bytes);
        this.maybeVersion0 = maybeVersion0;
    }

    static Decoded<Payload> read(byte[] bytes, int version) {
        return bytes.length == BYTES
                ? Decoded.valid(new Traffic(bytes, version == 0))
                : Decoded.invalid("G.1", "a Traffic payload has 15 bytes, not " + bytes.length);
    }

    /** Starts with every value undefined or not available. */
    public static Builder builder() {
        return new Builder(new byte[BYTES], false)
                .code(TIMESTAMP, TIMESTAMP.maxCode())
                .code(LATITUDE, NO_COORDINATE)
                .code(LONGITUDE, NO_COORDINATE)
                .code(SPEED, SPEED.maxCode())
                .code(ALTITUDE, ALTITUDE.maxCode())
                .code(CLIMB, CLIMB.maxCode());
    }

    public Builder toBuilder() {
        return new Builder(toBytes(), maybeVersion0);
    }

    /** The time of the fix within its 15 second cycle: 0 to 14.75. */
    public OptionalDouble timestampSeconds() {
        return available(code(TIMESTAMP) < TIMESTAMP_CODES, code(TIMESTAMP) / 4.0);
    }

    /** The full time of the fix: the one instant from 12 s before reception to 3 s after it that fits the timestamp. */
    public Optional<Instant> fixTime(Instant received) {
        return lastFixTimeUpTo(received.toEpochMilli() + MAX_FIX_LEAD_MILLIS);
    }

    /** The same for a relayed or uplinked copy, which is never from the future: from 14.5 s before to 0.5 s after. */
    public Optional<Instant> fixTimeOfCopy(Instant received) {
        return lastFixTimeUpTo(received.toEpochMilli() + MAX_COPY_LEAD_MILLIS);
    }

    private Optional<Instant> lastFixTimeUpTo(long latest) {
        if (code(TIMESTAMP) >= TIMESTAMP_CODES) {
            return Optional.empty();
        }
        long inCycle = (long) code(TIMESTAMP) * TIMESTAMP_STEP_MILLIS;
        return Optional.of(Instant.ofEpochMilli(
                latest - Math.floorMod(latest - inCycle, TIMESTAMP_CODES * TIMESTAMP_STEP_MILLIS)));
    }

    public FlightState flightState() {
        return entry(FlightState.values(), FLIGHT_STATE);
    }

    public Category category() {
        return entry(Category.values(), CATEGORY);
    }

    public Emergency emergency() {
        return entry(Emergency.values(), EMERGENCY);
    }

    /** Empty without a fix, and also where a coordinate lies beyond the pole or the date line. */
    public Optional<Position> position() {
        double latitude = LATITUDE.readSigned(bytes) / LATITUDE_CODES_PER_DEGREE;
        double longitude = LONGITUDE.readSigned(bytes) / LONGITUDE_CODES_PER_DEGREE;
        return Math.abs(latitude) > 90 || Math.abs(longitude) > 180 || (maybeVersion0 && isVersion0NoFix(bytes))
                ? Optional.empty()
                : Optional.of(new Position(latitude, longitude));
    }

    /** The height above the WGS-84 ellipsoid, which is neither above sea level nor a pressure altitude. */
    public OptionalDouble altitudeHaeMetres() {
        int code = code(ALTITUDE);
        return available(code != ALTITUDE.maxCode(), ALTITUDE_CODE.decode(code) - ALTITUDE_OFFSET_METRES);
    }

    /** The speed over the ground. */
    public OptionalDouble speedMetresPerSecond() {
        int code = code(SPEED);
        return available(code != SPEED.maxCode(), RATE_CODE.decode(code) * SPEED_STEP);
    }

    /** The vertical rate, positive upward. Some senders mark a missing one as minus zero. */
    public OptionalDouble climbMetresPerSecond() {
        int code = code(CLIMB);
        double rate = RATE_CODE.decode(code % SINKING) * CLIMB_STEP;
        return available(code != CLIMB.maxCode() && code != SINKING, code < SINKING ? rate : -rate);
    }

    /** The direction of motion, clockwise from true north; empty unless the aircraft moves (G.1.10). */
    public OptionalDouble trackDegrees() {
        return available(speedMetresPerSecond().orElse(0) > 0, code(TRACK) * TRACK_STEP);
    }

    /** SIL, 0 to 3 (G.1.11). */
    public int sourceIntegrity() {
        return code(SOURCE_INTEGRITY);
    }

    /** SDA: 0 for none, then levels D, C and B (G.1.12). */
    public int designAssurance() {
        return code(DESIGN_ASSURANCE);
    }

    /** The class in {@link Quality#CONTAINMENT}. */
    public int navigationIntegrity() {
        return code(NAVIGATION_INTEGRITY);
    }

    /** The class in {@link Quality#HORIZONTAL}. */
    public int horizontalAccuracy() {
        return code(HORIZONTAL_ACCURACY);
    }

    /** The class in {@link Quality#VERTICAL}. */
    public int verticalAccuracy() {
        return code(VERTICAL_ACCURACY);
    }

    /** The class in {@link Quality#VELOCITY}. */
    public int velocityAccuracy() {
        return code(VELOCITY_ACCURACY);
    }

    @Override
    public int lowestVersion() {
        return category().inVersion0() == category() ? 0 : 1;
    }

    @Override
    public List<Explained> explain() {
        return TrafficExplanation.of(this, maybeVersion0);
    }

    /** Issue 1 marked a missing fix by setting every bit of both coordinates. */
    private static boolean isVersion0NoFix(byte[] bytes) {
        return LATITUDE.readSigned(bytes) == -1 && LONGITUDE.readSigned(bytes) == -1;
    }

    private static OptionalDouble available(boolean available, double value) {
        return available ? OptionalDouble.of(value) : OptionalDouble.empty();
    }

    /** Takes physical units. Altitude, speed and climb beyond their range become the limit (G.1.7 to G.1.9). */
    public static final class Builder {
        private final byte[] bytes;
        private final boolean maybeVersion0;

        private Builder(byte[] bytes, boolean maybeVersion0) {
            this.bytes = bytes;
            this.maybeVersion0 = maybeVersion0;
        }

        /** The time of the fix, rounded to the quarter second. */
        public Builder fixTime(Instant time) {
            long quarters = Math.floorDiv(time.toEpochMilli() + TIMESTAMP_STEP_MILLIS / 2, TIMESTAMP_STEP_MILLIS);
            return code(TIMESTAMP, Math.floorMod(quarters, TIMESTAMP_CODES));
        }

        /** The time of the fix within its 15 second cycle. */
        public Builder timestampSeconds(double seconds) {
            if (!(seconds >= 0 && seconds < 15)) {
                throw new FaultException("G.1.1", "the timestamp is " + seconds + " s, but must be 0 to 14.75");
            }
            return code(TIMESTAMP, (int) Math.round(4 * seconds) % TIMESTAMP_CODES);
        }

        public Builder flightState(FlightState state) {
            return code(FLIGHT_STATE, state.code());
        }

        public Builder category(Category category) {
            return code(CATEGORY, category.code());
        }

        public Builder emergency(Emergency emergency) {
            return code(EMERGENCY, emergency.code());
        }

        public Builder position(double latitudeDegrees, double longitudeDegrees) {
            return position(new Position(latitudeDegrees, longitudeDegrees));
        }

        public Builder position(Position position) {
            code(
                    LATITUDE,
                    (int) Math.round(position.latitudeDegrees() * LATITUDE_CODES_PER_DEGREE) & LATITUDE.maxCode());
            code(
                    LONGITUDE,
                    (int) Math.round(position.longitudeDegrees() * LONGITUDE_CODES_PER_DEGREE) & LONGITUDE.maxCode());
            // One step north keeps a real position from reading as "no fix".
            return isVersion0NoFix(bytes) ? code(LATITUDE, 0) : this;
        }

        public Builder altitudeHaeMetres(double metres) {
            int code = ALTITUDE_CODE.encode(units(ALTITUDE, metres + ALTITUDE_OFFSET_METRES));
            return code(ALTITUDE, Math.min(code, ALTITUDE.maxCode() - 1));
        }

        public Builder speedMetresPerSecond(double speed) {
            if (speed < 0) {
                throw new FaultException("G.1.8", "ground speed is " + speed + ", but cannot be negative");
            }
            return code(SPEED, Math.min(RATE_CODE.encode(units(SPEED, speed / SPEED_STEP)), SPEED.maxCode() - 1));
        }

        public Builder climbMetresPerSecond(double climb) {
            int size = RATE_CODE.encode(units(CLIMB, Math.abs(climb) / CLIMB_STEP));
            return code(CLIMB, climb < 0 && size > 0 ? Math.min(SINKING + size, CLIMB.maxCode() - 1) : size);
        }

        /** Any angle: -90 and 630 are both west. */
        public Builder trackDegrees(double degrees) {
            return code(TRACK, Math.floorMod(units(TRACK, degrees % 360 / TRACK_STEP), TRACK.maxCode() + 1));
        }

        /** The 95 % bound of the horizontal error (G.1.14). */
        public Builder horizontalAccuracyMetres(double metres) {
            return code(HORIZONTAL_ACCURACY, Quality.HORIZONTAL.classOf(metres));
        }

        /** The 95 % bound of the vertical error (G.1.15). */
        public Builder verticalAccuracyMetres(double metres) {
            return code(VERTICAL_ACCURACY, Quality.VERTICAL.classOf(metres));
        }

        /** The 95 % bound of the error of the horizontal velocity (G.1.16, accuracy). */
        public Builder velocityAccuracyMetresPerSecond(double error) {
            return code(VELOCITY_ACCURACY, Quality.VELOCITY.classOf(error));
        }

        /** Only for a real horizontal protection level; an accuracy estimate is not one (G.1.17). */
        public Builder containmentRadiusMetres(double metres) {
            return code(NAVIGATION_INTEGRITY, Quality.CONTAINMENT.classOf(metres));
        }

        /** Sets any field to a raw code: a class number, SIL, SDA, or a reserved value for a test. */
        public Builder code(Field field, int code) {
            field.write(bytes, code);
            return this;
        }

        public Traffic build() {
            return new Traffic(bytes.clone(), maybeVersion0);
        }

        private static long units(Field field, double value) {
            if (Double.isNaN(value)) {
                throw new FaultException(field.clause(), field.name() + " is not a number; leave it unset instead");
            }
            return Math.round(value);
        }
    }
}
