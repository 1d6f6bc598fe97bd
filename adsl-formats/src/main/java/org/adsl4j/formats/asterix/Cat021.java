package org.adsl4j.formats.asterix;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Locale;
import org.adsl4j.formats.adsb.Adsb;
import org.adsl4j.formats.adsb.CategoryCodes;
import org.adsl4j.formats.adsb.Units;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Observation;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Traffic;

/** Writes target reports of ASTERIX category 021, edition 2. An item whose value is unknown is left out. */
public final class Cat021 {
    /** The items that are written, with their place in the field specification. */
    private enum Item {
        SOURCE_010(0),
        DESCRIPTOR_040(1),
        POSITION_TIME_071(4),
        POSITION_131(6),
        ADDRESS_080(10),
        RECEPTION_TIME_073(11),
        HEIGHT_140(15),
        QUALITY_090(16),
        VERSION_210(17),
        STATUS_200(22),
        VERTICAL_RATE_157(24),
        GROUND_VECTOR_160(25),
        IDENTIFICATION_170(28),
        CATEGORY_020(29);

        private final int place;

        Item(int place) {
            this.place = place;
        }
    }

    private static final int SPECIFICATION_BYTES = 5;
    private static final int ANONYMOUS = 3;
    private static final int ALTITUDE_STEP_UNKNOWN = 2;
    private static final int LNAV_NOT_ENGAGED = 0x40;

    private final byte[] specification = {1, 1, 1, 1, 0};
    private final ByteArrayOutputStream items = new ByteArrayOutputStream();

    private Cat021() {}

    /** One data block with the aircraft's newest position. The two codes name the area and the station. */
    public static byte[] block(Aircraft aircraft, int areaCode, int stationCode) {
        Aircraft.Sighting seen = aircraft.sighting().orElseThrow();
        Traffic traffic = seen.traffic();
        Cat021 report = new Cat021();
        report.put(Item.SOURCE_010, 2, areaCode << 8 | stationCode);
        report.putDescriptor(aircraft, seen.observation(), traffic.flightState());
        report.put(Item.POSITION_TIME_071, 3, timeOfDay(seen.validAt()));
        report.put(
                Item.POSITION_131,
                8,
                angle(seen.position().latitudeDegrees()) << 32
                        | (angle(seen.position().longitudeDegrees()) & 0xFFFF_FFFFL));
        report.put(Item.ADDRESS_080, 3, Adsb.shownAddress(aircraft).value());
        report.put(Item.RECEPTION_TIME_073, 3, timeOfDay(aircraft.lastHeard()));
        traffic.altitudeHaeMetres()
                .ifPresent(metres -> report.put(
                        Item.HEIGHT_140,
                        2,
                        metres / Units.FOOT > 150_000 ? 0x7FFF : Math.round(metres / Units.FOOT / 6.25)));
        report.put(
                Item.QUALITY_090,
                3,
                (traffic.velocityAccuracy() << 5 | Adsb.nic(traffic) << 1 | 1) << 16
                        | (traffic.sourceIntegrity() << 5 | Adsb.nacP(traffic) << 1 | 1) << 8
                        | traffic.designAssurance() << 3
                        | Adsb.gva(traffic) << 1);
        // Version 2 gives the quality figures their meaning; the link is "other", as ADS-L has no code.
        report.put(Item.VERSION_210, 1, 2 << 3);
        report.putStatus(aircraft);
        traffic.climbMetresPerSecond()
                .ifPresent(climb ->
                        report.put(Item.VERTICAL_RATE_157, 2, Math.round(climb / Units.FOOT_A_MINUTE / 6.25) & 0x7FFF));
        traffic.speedMetresPerSecond()
                .ifPresent(speed -> report.put(
                        Item.GROUND_VECTOR_160,
                        4,
                        Math.round(speed / 1852 * 0x1p14) << 16
                                | (Math.round(traffic.trackDegrees().orElse(0) / 360 * 0x1p16) & 0xFFFF)));
        if (!Adsb.callSign(aircraft).isEmpty()) {
            report.put(
                    Item.IDENTIFICATION_170,
                    6,
                    String.format(Locale.ROOT, "%-8s", Adsb.callSign(aircraft))
                            .chars()
                            .asLongStream()
                            .reduce(0, (packed, character) -> packed << 6 | (character & 0x3F)));
        }
        report.put(Item.CATEGORY_020, 1, CategoryCodes.of(aircraft.category()).asterix());
        return report.toBytes();
    }

    /** One data block with the emergency of an aircraft that has no position. */
    public static byte[] emergencyBlock(Aircraft aircraft, int areaCode, int stationCode) {
        Cat021 report = new Cat021();
        report.put(Item.SOURCE_010, 2, areaCode << 8 | stationCode);
        report.putDescriptor(aircraft, aircraft.lastObservation(), FlightState.UNDEFINED);
        report.put(Item.ADDRESS_080, 3, Adsb.shownAddress(aircraft).value());
        report.put(Item.QUALITY_090, 1, 0);
        report.putStatus(aircraft);
        report.put(Item.CATEGORY_020, 1, CategoryCodes.of(aircraft.category()).asterix());
        return report.toBytes();
    }

    private void putDescriptor(Aircraft aircraft, Observation source, FlightState state) {
        put(
                Item.DESCRIPTOR_040,
                2,
                ((Adsb.shownAddress(aircraft).isIcao() ? 0 : ANONYMOUS) << 5 | ALTITUDE_STEP_UNKNOWN << 3 | 1) << 8
                        | (state == FlightState.ON_GROUND ? 0x40 : 0)
                        | (source.isReplay() ? 0x20 : 0)
                        | 0x08
                        | (aircraft.hasJumped() ? 2 : 0));
    }

    private void putStatus(Aircraft aircraft) {
        put(
                Item.STATUS_200,
                1,
                LNAV_NOT_ENGAGED
                        | Adsb.emergency(aircraft.emergency()) << 2
                        | (aircraft.emergency().isDeclared() ? 1 : 0));
    }

    private byte[] toBytes() {
        int length = 3 + SPECIFICATION_BYTES + items.size();
        return ByteBuffer.allocate(length)
                .put((byte) 21)
                .putShort((short) length)
                .put(specification)
                .put(items.toByteArray())
                .array();
    }

    private void put(Item item, int bytes, long value) {
        specification[item.place / 7] |= (byte) (0x80 >> item.place % 7);
        items.write(ByteBuffer.allocate(Long.BYTES).putLong(value).array(), Long.BYTES - bytes, bytes);
    }

    private static long angle(double degrees) {
        return Math.round((degrees == 180 ? -180 : degrees) / 180 * 0x1p30);
    }

    private static long timeOfDay(Instant time) {
        return LocalTime.ofInstant(time, ZoneOffset.UTC).toNanoOfDay() / (1_000_000_000 / 128);
    }
}
