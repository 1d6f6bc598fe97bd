package org.adsl4j.protocol.payload;

import java.util.Arrays;
import java.util.List;
import org.adsl4j.protocol.Decoded;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Explained;
import org.adsl4j.protocol.coding.Field;

/** Flight information from a ground station: a UAT ground uplink message without its zero fill (G.4). */
public final class FisbUplink extends Payload {
    public static final int TYPE = 5;
    public static final int HEADER_BYTES = 8;

    /** G.4 allows 217 bytes in all, and 215 is the longest legal length under that (F.2.5). */
    public static final int MAX_APPLICATION_BYTES = 215 - HEADER_BYTES;

    public static final Field LATITUDE = Field.fromTopAt(0, 23, "station latitude", "G.4");
    public static final Field LONGITUDE = Field.fromTopAt(23, 24, "station longitude", "G.4");
    public static final Field POSITION_VALID = Field.fromTopAt(47, 1, "position valid", "G.4");
    public static final Field UTC_COUPLED = Field.fromTopAt(48, 1, "UTC coupled", "G.4");
    public static final Field RESERVED_BIT = Field.fromTopAt(49, 1, "reserved", "G.4");
    public static final Field DATA_VALID = Field.fromTopAt(50, 1, "application data valid", "G.4");
    public static final Field RESERVED = Field.fromTopAt(51, 13, "reserved", "G.4");

    private static final double STEP_DEGREES = 360.0 / (1 << 24);

    private FisbUplink(byte[] bytes) {
        super(TYPE, bytes);
    }

    static Decoded<Payload> read(byte[] bytes) {
        return bytes.length >= HEADER_BYTES && bytes.length <= HEADER_BYTES + MAX_APPLICATION_BYTES
                ? Decoded.valid(new FisbUplink(bytes))
                : Decoded.invalid(
                        "G.4", "a FIS-B Uplink has a header of 8 bytes and at most 215 in all, not " + bytes.length);
    }

    /** Starts with no position, no time source and no data. */
    public static Builder builder() {
        return new Builder();
    }

    /** The position as sent. Real UAT stations send a good one and still clear {@link #isPositionValid}. */
    public Position stationPosition() {
        return new Position(LATITUDE.readSigned(bytes) * STEP_DEGREES, LONGITUDE.readSigned(bytes) * STEP_DEGREES);
    }

    public boolean isPositionValid() {
        return code(POSITION_VALID) == 1;
    }

    public boolean isUtcCoupled() {
        return code(UTC_COUPLED) == 1;
    }

    public boolean isApplicationDataValid() {
        return code(DATA_VALID) == 1;
    }

    /** The information frames, followed by up to three zero bytes of padding. */
    public byte[] applicationData() {
        return Arrays.copyOfRange(bytes, HEADER_BYTES, bytes.length);
    }

    @Override
    public List<Explained> explain() {
        return List.of(
                LATITUDE.explain(
                        bytes, TrafficExplanation.degrees(stationPosition().latitudeDegrees())),
                LONGITUDE.explain(
                        bytes, TrafficExplanation.degrees(stationPosition().longitudeDegrees())),
                POSITION_VALID.explain(bytes, isPositionValid() ? "yes" : "no"),
                UTC_COUPLED.explain(bytes, isUtcCoupled() ? "yes" : "no"),
                RESERVED_BIT.explain(bytes, "ignored"),
                DATA_VALID.explain(bytes, isApplicationDataValid() ? "yes" : "no"),
                RESERVED.explain(bytes, "ignored"),
                Explained.bytes(
                        "application data",
                        bytes,
                        HEADER_BYTES,
                        bytes.length,
                        (bytes.length - HEADER_BYTES) + " bytes",
                        "G.4"));
    }

    /** Builds a FIS-B Uplink. */
    public static final class Builder {
        private final byte[] header = new byte[HEADER_BYTES];
        private byte[] data = {};

        private Builder() {}

        /** Sets the position and marks it valid. */
        public Builder stationPosition(Position position) {
            long latitude = Math.min(Math.round(position.latitudeDegrees() / STEP_DEGREES), LATITUDE.maxCode() / 2);
            code(LATITUDE, (int) latitude & LATITUDE.maxCode());
            code(LONGITUDE, (int) Math.round(position.longitudeDegrees() / STEP_DEGREES) & LONGITUDE.maxCode());
            return code(POSITION_VALID, 1);
        }

        public Builder utcCoupled(boolean coupled) {
            return code(UTC_COUPLED, coupled ? 1 : 0);
        }

        /** Sets the information frames and marks them valid. */
        public Builder applicationData(byte[] frames) {
            if (frames.length > MAX_APPLICATION_BYTES) {
                throw new FaultException(
                        "G.4",
                        "application data has at most " + MAX_APPLICATION_BYTES + " bytes, not " + frames.length);
            }
            data = frames.clone();
            return code(DATA_VALID, 1);
        }

        /** Sets any field of the header to a raw code. */
        public Builder code(Field field, int code) {
            field.write(header, code);
            return this;
        }

        public FisbUplink build() {
            return new FisbUplink(padded(Bits.join(header, data)));
        }
    }
}
