package org.adsl4j.lab.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.adsl4j.lab.check.Finding.Verdict.FAIL;
import static org.adsl4j.lab.check.Finding.Verdict.WARN;

import java.util.List;
import java.util.function.Consumer;
import org.adsl4j.formats.gnss.Geoid;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.Transponder;
import org.adsl4j.protocol.payload.UnknownPayload;

/**
 * A fault that one check is there to find.
 *
 * @param setting what the device must be doing for the fault to show
 * @param worst the verdict that the check gives at most
 */
record Defect(
        String check, String fault, Finding.Verdict worst, Consumer<Trial> setting, Consumer<Trial.Second> change) {
    private static final SigningKey OTHER_KEY = SigningKey.of("x".repeat(32).getBytes(UTF_8));

    static List<Defect> all() {
        Consumer<Trial> signing = trial -> trial.signs = true;
        Consumer<Trial> station = trial -> {
            trial.uplinks = true;
            trial.hasOlderPeer = true;
        };
        return List.of(
                of("readable packets", "not scrambled", second -> second.onAir = Defect::unscrambled),
                of(
                        "field order",
                        "packed from the top bit",
                        second -> second.traffic = fromTopBit(second.traffic.build())),
                of(
                                "soft versioning",
                                "version 1 beside an older peer",
                                second -> second.traffic.category(Category.PARAMOTOR))
                        .when(trial -> trial.hasOlderPeer = true),
                of("alternation", "the channel is kept", second -> second.changesChannel = false),
                of("time slot", "an uplink at 50 ms", second -> second.bulletinMillis = 50)
                        .when(station),
                of("LDR restrictions", "FEC on LDR", second -> second.packet = fields -> fields.parity(Parity.FEC))
                        .when(trial -> trial.band = Band.LDR),
                of("pause on one frequency", "a repeat after 20 ms", second -> second.copies = 2),
                of("airtime", "three bursts for one", second -> second.copies = 3)
                        .warning(),
                of(
                                "silence after forcing",
                                "a packet a second after a forced one",
                                second -> second.sendsTraffic |= second.number % 10 == 1)
                        .when(trial -> trial.isHeldBusy = true),
                of("header bit order", "0x80 for version 1", second -> second.onAir = Defect::withReversedHeader),
                of("lowest version", "version 1 without need", second -> second.packet = fields -> fields.version(1)),
                of(
                                "signature flag",
                                "the signature is left out",
                                second -> second.onAir =
                                        built -> Packet.decode(built.toBytes()).orElseThrow())
                        .when(signing),
                of("choice of parity", "a long packet with a CRC", second -> second.bulletinParity = Parity.CRC)
                        .when(station)
                        .warning(),
                of("signature spacing", "signed out of turn", second -> second.isSigned = true)
                        .when(signing),
                of("signature time", "7 s old", second -> second.signedLate = 7).when(signing),
                of("signature", "another key", second -> second.key = OTHER_KEY).when(signing),
                of("payload type", "type 99", second -> second.bulletin = UnknownPayload.of(99, new byte[3]))
                        .when(station)
                        .warning(),
                of("address table", "table 2", second -> second.address = new Address(2, 1)),
                of(
                        "ICAO address",
                        "Mode S with an OGN address",
                        second -> second.status.transponder(Transponder.MODE_S)),
                of(
                                "privacy address",
                                "a new random address",
                                second -> second.address = new Address(0, 1 + second.number))
                        .when(trial -> trial.address = new Address(0, 1)),
                of("Traffic values", "category 25", second -> second.traffic.code(Traffic.CATEGORY, 25)),
                of("timestamp range", "code 61", second -> second.traffic.code(Traffic.TIMESTAMP, 61)),
                of(
                        "timestamp against the reference",
                        "1 s late",
                        second -> second.shift(second.fix.velocity().times(-1))),
                of(
                        "flight state",
                        "\"on ground\" in flight",
                        second -> second.traffic
                                .flightState(FlightState.ON_GROUND)
                                .climbMetresPerSecond(2)),
                of("position", "beyond the pole", second -> second.traffic.code(Traffic.LATITUDE, 0x7FFFFF)),
                of("jumps", "kilometres off", second -> second.shift(Offset.toward(137.0 * second.number, 5000))),
                of("sign of zero", "minus zero", second -> second.traffic.code(Traffic.CLIMB, 0x100))
                        .warning(),
                of(
                        "altitude against the reference",
                        "above sea level",
                        second -> second.traffic.altitudeHaeMetres(
                                second.fix.altitudeHaeMetres().orElseThrow()
                                        - Geoid.heightMetres(second.fix.position()))),
                of("invalid speed", "0xFF beside a track", second -> second.traffic.code(Traffic.SPEED, 0xFF))
                        .warning(),
                of(
                        "speed against positions",
                        "knots",
                        second -> second.traffic.speedMetresPerSecond(
                                second.fix.velocity().length() / 0.514)),
                of(
                        "climb against altitudes",
                        "the sign is reversed",
                        second -> second.traffic.climbMetresPerSecond(
                                -second.fix.climbMetresPerSecond().orElseThrow())),
                of("unknown climb", "0 is sent for it", second -> second.traffic.climbMetresPerSecond(0))
                        .warning(),
                of(
                        "track against positions",
                        "90 degrees off",
                        second -> second.traffic.trackDegrees(
                                second.fix.velocity().bearingDegrees() + 90)),
                of(
                        "position against the reference",
                        "25 m off, claiming 10",
                        second -> second.shift(new Offset(0, 25))),
                of(
                        "vertical accuracy",
                        "30 m off, claiming 15",
                        second -> second.traffic.altitudeHaeMetres(
                                second.fix.altitudeHaeMetres().orElseThrow() + 30)),
                of("data age", "sent 530 ms later", second -> second.extraMillis = 530),
                of(
                        "Traffic rate",
                        "every other packet is left out",
                        second -> second.sendsTraffic = second.number % 2 == 0),
                of("rate on the ground", "sent out of turn", second -> second.sendsTraffic = true)
                        .when(trial -> trial.motion = Trial.Motion.TAXIING),
                of("SIL and SDA", "SIL 3", second -> second.traffic.code(Traffic.SOURCE_INTEGRITY, 3)),
                of(
                        "accuracy classes",
                        "all 0",
                        second -> second.traffic
                                .code(Traffic.HORIZONTAL_ACCURACY, 0)
                                .code(Traffic.VERTICAL_ACCURACY, 0)),
                of("Status values", "transponder 3", second -> second.status.code(Status.TRANSPONDER, 3)),
                of("Status rate", "Status is left out", second -> second.sendsStatus = false)
                        .when(trial -> trial.statusSeconds = 20),
                of("uplink channel", "FIS-B on the M band", second -> second.bulletinChannel = Channel.M1)
                        .when(station),
                of("age of uplinked targets", "over 10 s old", second -> second.targetAge = 10)
                        .when(station),
                of(
                                "verbatim copies",
                                "a class is changed",
                                second -> second.copy = fields -> fields.code(Traffic.HORIZONTAL_ACCURACY, 5))
                        .when(station),
                of(
                                "FIS-B reserved fields",
                                "a slot number",
                                second -> second.bulletin = FisbUplink.builder()
                                        .code(FisbUplink.RESERVED, 7)
                                        .build())
                        .when(station),
                of(
                                "FIS-B frames",
                                "zero fill",
                                second -> second.bulletin = FisbUplink.builder()
                                        .applicationData(new byte[80])
                                        .build())
                        .when(station));
    }

    /** The findings of this defect's check on a device that has it in a share of its seconds. */
    List<Finding> findings(long seed, double share, double lost) {
        Trial trial = new Trial(seed);
        trial.lost = lost;
        setting.accept(trial);
        return trial.check(change, share).stream()
                .filter(finding -> finding.check().equals(check))
                .toList();
    }

    @Override
    public String toString() {
        return check;
    }

    private static Defect of(String check, String fault, Consumer<Trial.Second> change) {
        return new Defect(check, fault, FAIL, trial -> {}, change);
    }

    private Defect when(Consumer<Trial> other) {
        return new Defect(check, fault, worst, other, change);
    }

    private Defect warning() {
        return new Defect(check, fault, WARN, setting, change);
    }

    private static Packet unscrambled(Packet packet) {
        byte[] bytes = Bits.join(new byte[1], packet.message().orElseThrow().toBytes(), new byte[3]);
        Crc24.append(bytes);
        return Packet.decode(bytes).orElseThrow();
    }

    static Packet withReversedHeader(Packet packet) {
        byte[] bytes = Packet.of(packet.message().orElseThrow()).toBytes();
        bytes[0] = (byte) 0x80;
        Crc24.append(bytes);
        return Packet.decode(bytes).orElseThrow();
    }

    private static Traffic.Builder fromTopBit(Traffic traffic) {
        byte[] bytes = new byte[Traffic.BYTES];
        traffic.explain()
                .forEach(field -> Field.fromTopAt(field.offset(), field.width(), "", "")
                        .write(bytes, traffic.code(Field.at(field.offset(), field.width(), "", ""))));
        return ((Traffic) Payload.decode(Traffic.TYPE, bytes, 1).orElseThrow()).toBuilder();
    }
}
