package org.adsl4j.formats.gdl90;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntSupplier;
import org.adsl4j.formats.adsb.Adsb;
import org.adsl4j.formats.adsb.CategoryCodes;
import org.adsl4j.formats.adsb.Units;
import org.adsl4j.formats.gnss.Geoid;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.node.traffic.Identity;
import org.adsl4j.node.traffic.Situation;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.fisb.Apdu;
import org.adsl4j.protocol.fisb.InfoFrame;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/**
 * GDL 90 messages, framed for sending. Apps subtract the own report's altitude from a traffic report's, so both have one
 * datum: pressure altitude if the own fix has one, and otherwise height above sea level.
 */
public final class Gdl90 {
    private static final int FLAG = 0x7E;
    private static final int ESCAPE = 0x7D;
    private static final int UNKNOWN_12_BITS = 0xFFF;
    private static final int UPLINK_BYTES = 432;
    private static final int OWNSHIP = 0x0A;
    private static final int OWNSHIP_HEIGHT = 0x0B;
    private static final int TRAFFIC = 0x14;
    private static final int MOST_TARGETS = 200;
    private static final int MOST_UNLOCATED = 20;

    /** For a station that sends nothing: self-assigned, and outside the blocks that ICAO has given to states. */
    private static final Address STATION_ADDRESS = new Address(Address.TABLE_RANDOM, 0xF00000);

    /** Longer than apps keep the altitude of the last ownship report. */
    private static final Duration DATUM_LASTS = Duration.ofSeconds(60);

    private Gdl90() {}

    /** What an app expects each second. Every position, the own one too, is carried to the heartbeat's second. */
    public static List<byte[]> eachSecond(Situation situation, int uplinks, int others) {
        return eachSecond(situation, Optional.empty(), uplinks, others);
    }

    /** The same, given the own fix that the app last got. While the fix is lost, targets keep to that one's datum. */
    public static List<byte[]> eachSecond(Situation situation, Optional<Fix> lastOwn, int uplinks, int others) {
        Instant second = situation.now().truncatedTo(ChronoUnit.SECONDS);
        List<byte[]> messages = new ArrayList<>(
                List.of(heartbeat(second, situation.own().isPresent(), uplinks, others), identification()));
        Optional<Fix> current = situation.own().map(own -> own.propagatedTo(second));
        Optional<Fix> barometric = current.or(() -> lastOwn.filter(own ->
                                Duration.between(own.time(), second).abs().compareTo(DATUM_LASTS) < 0)
                        .map(own -> own.propagatedTo(second)))
                .filter(own -> own.pressureAltitudeMetres().isPresent());
        current.ifPresent(own -> {
            Traffic.Builder traffic = own.toTraffic()
                    .flightState(
                            own.speedMetresPerSecond().orElse(0) > 5 ? FlightState.AIRBORNE : FlightState.ON_GROUND);
            situation
                    .aboard()
                    .ifPresent(identity ->
                            traffic.code(Traffic.CATEGORY, identity.category().code()));
            Address address = situation.aboard().map(Identity::address).orElse(STATION_ADDRESS);
            double metres =
                    own.pressureAltitudeMetres().orElseGet(() -> mslMetres(own.altitudeHaeMetres(), own.position()));
            messages.add(report(OWNSHIP, address, traffic.build(), own, metres, 0, ""));
            own.altitudeHaeMetres()
                    .ifPresent(height -> messages.add(geometricAltitude(height, own.verticalAccuracyMetres())));
        });
        for (Aircraft aircraft : situation.nearest(MOST_TARGETS)) {
            Aircraft.Sighting seen = aircraft.sighting().orElseThrow();
            int flags = (seen.path().isSecondHand() ? 0x20 : 0)
                    | (Math.abs(Moment.secondsBetween(seen.validAt(), second)) > 1 ? 4 : 0);
            messages.add(report(
                    TRAFFIC,
                    addressOf(aircraft, situation),
                    declared(aircraft, seen.declared().toBuilder()),
                    seen.fix().movedTo(second, seen.positionAt(second)).build(),
                    barometric
                            .map(own -> pressureAltitudeMetres(seen, own))
                            .orElseGet(() -> mslMetres(seen.altitudeHaeMetresAt(second), seen.position())),
                    flags,
                    Adsb.callSign(aircraft)));
        }
        // Zeros for latitude, longitude and integrity say that a target has no position.
        situation.unlocatedEmergencies().stream()
                .limit(MOST_UNLOCATED)
                .forEach(aircraft -> messages.add(report(
                        TRAFFIC,
                        addressOf(aircraft, situation),
                        declared(aircraft, Traffic.builder()),
                        Fix.builder(second, new Position(0, 0)).build(),
                        Double.NaN,
                        0,
                        Adsb.callSign(aircraft))));
        return messages;
    }

    /** Whether a framed message gives the place or the height of an aircraft, which an app forgets unless it is repeated. */
    public static boolean isOfAnAircraft(byte[] message) {
        return message[1] == OWNSHIP || message[1] == OWNSHIP_HEIGHT || message[1] == TRAFFIC;
    }

    /** What puts the target at its true height above the own aircraft. NaN if that is unknown. */
    private static double pressureAltitudeMetres(Aircraft.Sighting seen, Fix own) {
        return own.pressureAltitudeMetres().orElseThrow()
                + seen.metresAbove(own).orElse(Double.NaN);
    }

    private static double mslMetres(OptionalDouble haeMetres, Position position) {
        return haeMetres.orElse(Double.NaN) - Geoid.heightMetres(position);
    }

    /** An app hides a target that has the own aircraft's 24 bits. */
    private static Address addressOf(Aircraft aircraft, Situation situation) {
        boolean isNamesake = situation
                .aboard()
                .filter(own -> own.address().value() == aircraft.address().value())
                .isPresent();
        return isNamesake ? Adsb.uniqueAddress(aircraft) : Adsb.shownAddress(aircraft);
    }

    private static Traffic declared(Aircraft aircraft, Traffic.Builder traffic) {
        return traffic.code(Traffic.CATEGORY, aircraft.category().code())
                .code(Traffic.EMERGENCY, aircraft.emergency().code())
                .build();
    }

    /** Whole products as UAT ground uplinks under the header of the packet that completed them, segmented only as UAT needs. */
    public static List<byte[]> uplinks(FisbUplink packet, List<Apdu> products, IntSupplier fileIds) {
        int room = UPLINK_BYTES - FisbUplink.HEADER_BYTES - InfoFrame.HEADER_BYTES;
        List<ByteBuffer> messages = new ArrayList<>();
        for (Apdu product : products) {
            for (Apdu part : product.split(room, product.toBytes().length > room ? fileIds.getAsInt() : 0)) {
                byte[] frame = part.toFrame().toBytes();
                if (messages.isEmpty() || messages.get(messages.size() - 1).remaining() < frame.length) {
                    // The three bytes after the id say that the time of reception is unknown.
                    messages.add(ByteBuffer.allocate(4 + UPLINK_BYTES)
                            .putInt(0x07FFFFFF)
                            .put(packet.toBytes(), 0, FisbUplink.HEADER_BYTES));
                }
                messages.get(messages.size() - 1).put(frame);
            }
        }
        return messages.stream()
                .map(message -> frame(ByteBuffer.allocate(message.capacity())
                        .put(message.rewind())
                        .array()))
                .toList();
    }

    static byte[] heartbeat(Instant time, boolean hasPosition, int uplinks, int others) {
        int seconds = LocalTime.ofInstant(time, ZoneOffset.UTC).toSecondOfDay();
        return frame(ByteBuffer.allocate(7)
                .put((byte) 0)
                .put((byte) (hasPosition ? 0x81 : 0x01))
                .put((byte) (seconds >> 16 << 7 | 1))
                .putShort(Short.reverseBytes((short) seconds))
                .putShort((short) (Math.min(31, uplinks) << 11 | Math.min(1023, others)))
                .array());
    }

    /** Of the flags, 0x20 marks a target from the ground and 4 one that is extrapolated. */
    static byte[] report(
            int id, Address address, Traffic traffic, Fix fix, double altitudeMetres, int flags, String callSign) {
        Position position = fix.position();
        OptionalDouble speed = fix.speedMetresPerSecond();
        int altitude = Double.isNaN(altitudeMetres)
                ? UNKNOWN_12_BITS
                : Units.within((altitudeMetres / Units.FOOT + 1000) / 25, 0, UNKNOWN_12_BITS - 1);
        int state = (traffic.flightState() == FlightState.ON_GROUND ? 0 : 8)
                | (flags & 4)
                | (fix.trackDegrees().isPresent() ? 1 : 0);

        OptionalDouble climb = fix.climbMetresPerSecond();
        int knots = speed.isEmpty()
                ? UNKNOWN_12_BITS
                : Units.within(speed.getAsDouble() / Units.KNOT, 0, UNKNOWN_12_BITS - 1);
        int rate = climb.isEmpty()
                ? 0x800
                : Units.within(climb.getAsDouble() / Units.FOOT_A_MINUTE / 64, -510, 510) & 0xFFF;
        ByteBuffer message =
                ByteBuffer.allocate(28).put((byte) id).put((byte) ((flags >> 4) + (address.isIcao() ? 0 : 1)));
        put24(message, address.value());
        put24(message, (int) (position.latitudeDegrees() / 180 * 0x1p23));
        put24(message, (int) (position.longitudeDegrees() / 180 * 0x1p23));
        message.putShort((short) (altitude << 4 | state)).put((byte) (Adsb.nic(traffic) << 4 | Adsb.nacP(traffic)));
        put24(message, knots << 12 | rate);
        return frame(message.put((byte) Math.round(fix.trackDegrees().orElse(0) * 256 / 360))
                .put((byte) CategoryCodes.of(traffic.category()).gdl90())
                .put((callSign + " ".repeat(8 - callSign.length())).getBytes(US_ASCII))
                .put((byte) (Adsb.emergency(traffic.emergency()) << 4))
                .array());
    }

    static byte[] frame(byte[] message) {
        int crc = crc(message);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(FLAG);
        for (byte value : Bits.join(message, new byte[] {(byte) crc, (byte) (crc >> 8)})) {
            boolean isEscaped = value == FLAG || value == ESCAPE;
            out.writeBytes(isEscaped ? new byte[] {ESCAPE, (byte) (value ^ 0x20)} : new byte[] {value});
        }
        out.write(FLAG);
        return out.toByteArray();
    }

    /** Each byte enters at the low end, so this is not the usual CRC-16. */
    static int crc(byte[] message) {
        int crc = 0;
        for (byte value : message) {
            for (int bit = 0; bit < 8; bit++) {
                crc = (crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : 0x11021);
            }
            crc ^= value & 0xFF;
        }
        return crc;
    }

    /** Above the ellipsoid, as the format defines it and as {@link #identification} declares. */
    private static byte[] geometricAltitude(double metres, OptionalDouble accuracy) {
        return frame(ByteBuffer.allocate(5)
                .put((byte) OWNSHIP_HEIGHT)
                .putShort((short) Units.within(metres / Units.FOOT / 5, Short.MIN_VALUE, Short.MAX_VALUE))
                .putShort((short) (accuracy.isEmpty() ? 0x7FFF : Units.within(accuracy.getAsDouble(), 0, 0x7FFE)))
                .array());
    }

    /** ForeFlight's extension. */
    private static byte[] identification() {
        byte[] name = "adsl4j".getBytes(US_ASCII);
        return frame(ByteBuffer.allocate(39)
                .put(new byte[] {0x65, 0, 1})
                .putLong(-1)
                .put(11, name)
                .put(19, name)
                .array());
    }

    private static void put24(ByteBuffer buffer, int value) {
        buffer.put((byte) (value >> 16)).putShort((short) value);
    }
}
