package org.adsl4j.lab.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.adsl4j.node.access.Band;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.node.traffic.Report;
import org.adsl4j.node.traffic.SignatureChecker;
import org.adsl4j.protocol.fisb.Apdu;
import org.adsl4j.protocol.fisb.ProductTime;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Reception;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.FisbUplink;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.TrafficUplink;
import org.adsl4j.protocol.payload.Transponder;
import org.adsl4j.protocol.payload.UnknownPayload;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** For each check, a device with one fault; and the same device without it, also with a fifth of its packets lost. */
class CheckerTest {
    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");
    private static final Position HOME = new Position(47.5, 8.5);
    private static final Address OWN = Address.ogn(1);
    private static final SigningKey KEY = SigningKey.of(new byte[32]);

    /** Climbs north at 40 m/s for 200 s, with an older peer beside it, and sends uplinks as well. */
    static final class Device {
        Address address = OWN;
        UnaryOperator<Traffic.Builder> traffic = fields -> fields;
        UnaryOperator<Status.Builder> status = fields -> fields;
        UnaryOperator<Packet.Builder> packet = fields -> fields;
        UnaryOperator<Packet> onAir = built -> built;
        IntFunction<Channel> channel = second -> second % 2 == 0 ? Channel.M1 : Channel.M2;
        Payload extra = FisbUplink.builder()
                .applicationData(Apdu.of(70, ProductTime.of(1, 1), new byte[90])
                        .toFrame()
                        .toBytes())
                .build();
        Parity extraParity = Parity.FEC;
        Channel extraChannel = Channel.HDR;
        SigningKey key = KEY;
        int period = 1;
        int statusPeriod = 10;
        int signingPeriod = 10;
        int extraMillis = 210;
        int fixMillis = 500;
        int signedLate;
        int targetAge = 2;
        int seconds = 200;
        int copies = 1;
        int wrongEach = 1000;
        double aheadMetres;

        List<Finding> check(double lost) {
            Checker checker = new Checker(Tolerances.DEFAULT, Optional.of(address));
            SignatureChecker signatures = new SignatureChecker(Map.of(address, KEY.verifyingKey()));
            Random random = new Random(3);
            for (int second = 0; second < seconds; second++) {
                Instant start = NOON.plusSeconds(second);
                Fix fix = Fix.builder(
                                start.plusMillis(fixMillis), new Offset(40 * (second + fixMillis / 1e3), 0).from(HOME))
                        .altitudeHaeMetres(1000 + 2 * second)
                        .velocity(new Offset(40, 0))
                        .climbMetresPerSecond(2)
                        .horizontalAccuracyMetres(8)
                        .verticalAccuracyMetres(20)
                        .build();
                checker.addReference(fix);
                Traffic.Builder own = fix.toTraffic()
                        .position(new Offset(second % wrongEach == wrongEach - 1 ? 50_000 : aheadMetres, 0)
                                .from(fix.position()))
                        .flightState(FlightState.AIRBORNE)
                        .category(Category.GLIDER);
                Packet.Builder report = packet.apply(
                        Packet.builder(Message.of(address, traffic.apply(own).build())));
                Traffic target = Traffic.builder()
                        .fixTime(start.minusSeconds(targetAge))
                        .position(HOME)
                        .build();
                List<Reception> sent = new ArrayList<>();
                BiConsumer<Packet, Map.Entry<Channel, Integer>> send =
                        (built, place) -> sent.add(Reception.builder(built)
                                .channel(place.getKey())
                                .time(start.plusMillis(place.getValue()))
                                .build());
                send.accept(
                        Packet.builder(Message.of(address, extra))
                                .parity(extraParity)
                                .build(),
                        Map.entry(extraChannel, extraMillis));
                send.accept(
                        Packet.of(Message.of(
                                address, TrafficUplink.of(List.of(new TrafficUplink.Target(Address.icao(9), target))))),
                        Map.entry(Channel.HDR, 330));
                send.accept(
                        Packet.of(Message.of(Address.flarm(2), fix.toTraffic().build())), Map.entry(Channel.M1, 520));
                for (int copy = 0; copy < copies && second % period == 0; copy++) {
                    send.accept(
                            onAir.apply((second % signingPeriod == 0 && copy == 0
                                            ? report.signed(key, start.minusSeconds(signedLate))
                                            : report)
                                    .build()),
                            Map.entry(channel.apply(second / period), 600 + 20 * copy));
                }
                if (second % statusPeriod == 1) {
                    send.accept(
                            Packet.of(Message.of(
                                    address,
                                    status.apply(Status.builder().mBandReceive(ReceiveCapability.FULL))
                                            .build())),
                            Map.entry(channel.apply(second / statusPeriod), 900));
                }
                sent.stream()
                        .filter(any -> random.nextDouble() >= lost)
                        .forEach(heard -> checker.add(signatures.check(Report.of(heard))));
            }
            return checker.finish().findings();
        }
    }

    static Stream<Arguments> faults() {
        Map<String, Consumer<Device>> faults = new LinkedHashMap<>();
        faults.put("soft versioning", device -> device.traffic = fields -> fields.category(Category.PARAMOTOR));
        faults.put("alternation", device -> device.channel = second -> Channel.M1);
        faults.put("time slot", device -> device.extraMillis = 50);
        faults.put("LDR restrictions", device -> device.channel = second -> Channel.LDR);
        faults.put("pause on one frequency", device -> device.copies = 2);
        faults.put("airtime", device -> {
            device.copies = 12;
            device.seconds = 800;
        });
        faults.put("lowest version", device -> device.packet = fields -> fields.version(1));
        faults.put("choice of parity", device -> device.extraParity = Parity.CRC);
        faults.put("signature spacing", device -> device.signingPeriod = 5);
        faults.put(
                "signature flag",
                device -> device.onAir = built -> Packet.decode(built.toBytes()).orElseThrow());
        faults.put("sign of zero", device -> device.traffic = fields -> fields.code(Traffic.CLIMB, 0x100));
        faults.put("signature time", device -> device.signedLate = 7);
        faults.put(
                "signature", device -> device.key = SigningKey.of("x".repeat(32).getBytes(UTF_8)));
        faults.put("payload type", device -> device.extra = UnknownPayload.of(99, new byte[3]));
        faults.put("address table", device -> device.address = new Address(2, 1));
        faults.put("ICAO address", device -> device.status = fields -> fields.transponder(Transponder.MODE_S));
        faults.put("Traffic values", device -> device.traffic = fields -> fields.code(Traffic.CATEGORY, 25));
        faults.put("timestamp range", device -> device.traffic = fields -> fields.code(Traffic.TIMESTAMP, 61));
        faults.put("position", device -> device.traffic = fields -> fields.code(Traffic.LATITUDE, 0x7FFFFF));
        faults.put("timestamp against the reference", device -> device.aheadMetres = 8);
        faults.put("position against the reference", device -> device.aheadMetres = 80);
        faults.put(
                "altitude against the reference", device -> device.traffic = fields -> fields.altitudeHaeMetres(900));
        faults.put(
                "speed against positions",
                device -> device.traffic = fields -> fields.speedMetresPerSecond(40 / 0.514));
        faults.put("track against positions", device -> device.traffic = fields -> fields.trackDegrees(90));
        faults.put("climb against altitudes", device -> device.traffic = fields -> fields.climbMetresPerSecond(-2));
        faults.put("jumps", device -> device.wrongEach = 5);
        faults.put("Traffic rate", device -> device.period = 2);
        faults.put(
                "rate on the ground", device -> device.traffic = fields -> fields.flightState(FlightState.ON_GROUND));
        faults.put("data age", device -> device.fixMillis = 0);
        faults.put("SIL and SDA", device -> device.traffic = fields -> fields.code(Traffic.SOURCE_INTEGRITY, 3));
        faults.put(
                "accuracy classes",
                device -> device.traffic =
                        fields -> fields.code(Traffic.HORIZONTAL_ACCURACY, 0).code(Traffic.VERTICAL_ACCURACY, 0));
        faults.put("Status values", device -> device.status = fields -> fields.code(Status.TRANSPONDER, 3));
        faults.put("Status rate", device -> device.statusPeriod = 30);
        faults.put("uplink channel", device -> device.extraChannel = Channel.M1);
        faults.put("age of uplinked targets", device -> device.targetAge = 11);
        faults.put(
                "FIS-B reserved fields",
                device -> device.extra =
                        FisbUplink.builder().code(FisbUplink.RESERVED, 7).build());
        faults.put(
                "FIS-B frames",
                device -> device.extra =
                        FisbUplink.builder().applicationData(new byte[80]).build());
        return faults.entrySet().stream().map(fault -> Arguments.of(fault.getKey(), fault.getValue()));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("faults")
    void aFaultyDeviceFailsItsCheck(String check, Consumer<Device> fault) {
        Device device = new Device();
        fault.accept(device);
        Finding.Verdict expected =
                Set.of("choice of parity", "payload type", "sign of zero").contains(check)
                        ? Finding.Verdict.WARN
                        : Finding.Verdict.FAIL;

        assertThat(device.check(0))
                .filteredOn(finding -> finding.check().equals(check))
                .anyMatch(finding -> finding.verdict() == expected);
    }

    @Test
    void g19AClimbOfZeroThatStandsForNoneIsNamed() {
        Device device = new Device();
        device.traffic = fields -> fields.climbMetresPerSecond(0);

        assertThat(verdictsOn("unknown climb", device.check(0))).containsExactly(Finding.Verdict.WARN);
        device.traffic = fields -> fields.climbMetresPerSecond(0).altitudeHaeMetres(1000);
        assertThat(verdictsOn("unknown climb", device.check(0))).containsExactly(Finding.Verdict.NOT_OBSERVED);
    }

    @ParameterizedTest
    @CsvSource({"45, 0, WARN", "10, -4, WARN", "10, 0, NOT_OBSERVED"})
    void g12ALonePacketThatFliesOnTheGroundIsWarnedOf(double speed, double climb, Finding.Verdict expected) {
        Traffic traffic = Traffic.builder()
                .position(HOME)
                .flightState(FlightState.ON_GROUND)
                .speedMetresPerSecond(speed)
                .climbMetresPerSecond(climb)
                .build();
        Checker checker = new Checker(Tolerances.DEFAULT, Optional.empty());

        checker.add(
                Report.of(Reception.builder(Packet.of(Message.of(OWN, traffic))).build()));

        assertThat(verdictsOn("flight state", checker.finish().findings())).containsExactly(expected);
    }

    @Test
    void aRareStatusAndAThirdOfRepeatsFail() {
        Device device = new Device();
        device.statusPeriod = 500;
        device.channel = second -> second % 3 == 0 ? Channel.M1 : Channel.M2;

        assertThat(device.check(0))
                .filteredOn(finding -> finding.verdict() == Finding.Verdict.FAIL)
                .extracting(Finding::check)
                .containsExactly("alternation", "Status rate");
    }

    @Test
    void halfTheRateOnOneChannelMayBeTheOtherChannelUnheard() {
        Device device = new Device();
        device.period = 2;
        device.channel = second -> Channel.M1;

        assertThat(device.check(0))
                .filteredOn(finding -> finding.check().equals("Traffic rate"))
                .extracting(Finding::verdict)
                .containsExactly(Finding.Verdict.WARN);
    }

    @ParameterizedTest
    @CsvSource({"HDR, 3, FAIL", "LDR, 4, FAIL", "M, 5, FAIL", "HDR, 8, FAIL", "HDR, 10, WARN"})
    void secondsThatAreLeftOutInTurnAreNotTakenForLosses(Band band, int each, Finding.Verdict expected) {
        Trial trial = new Trial(1);
        trial.band = band;
        trial.seconds = 180;

        assertThat(verdictsOn("Traffic rate", trial.check(second -> second.sendsTraffic = second.number % each > 0, 1)))
                .containsExactly(expected);
    }

    @Test
    void oneLongGapInStatusWarnsWhereNoTrafficIsLost() {
        List<Finding> findings = new Trial(1).check(second -> second.sendsStatus &= second.number / 30 != 1, 1);

        assertThat(verdictsOn("Status rate", findings)).containsExactly(Finding.Verdict.WARN);
    }

    @Test
    void luckWithAFewTrafficPacketsDoesNotConvictTheStatus() {
        assertThat(verdictsOn("Status rate", Trial.ofAnyKind(7606).check())).containsExactly(Finding.Verdict.WARN);
    }

    @Test
    void aSlowGliderThatKeepsSinkingOnTheGroundWarns() {
        Device device = new Device();
        device.traffic = fields -> fields.flightState(FlightState.ON_GROUND)
                .speedMetresPerSecond(10)
                .climbMetresPerSecond(-1.1);

        assertThat(verdictsOn("flight state", device.check(0))).containsExactly(Finding.Verdict.WARN);
    }

    private static List<Finding.Verdict> verdictsOn(String check, List<Finding> findings) {
        return findings.stream()
                .filter(finding -> finding.check().equals(check))
                .map(Finding::verdict)
                .toList();
    }

    @Test
    void aDeviceWithoutAFixMayReportNoAccuracy() {
        Device device = new Device();
        device.traffic = fields -> Traffic.builder().timestampSeconds(0);

        assertThat(device.check(0))
                .filteredOn(finding -> Set.of("accuracy classes", "position").contains(finding.check()))
                .extracting(Finding::verdict)
                .containsExactly(Finding.Verdict.PASS, Finding.Verdict.NOT_OBSERVED);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2})
    void aGoodDevicePassesAllThatCanBeObserved(double lost) {
        assertThat(new Device().check(lost))
                .filteredOn(finding -> finding.verdict() != Finding.Verdict.PASS)
                .allMatch(finding -> finding.verdict() == Finding.Verdict.NOT_OBSERVED)
                .extracting(Finding::check)
                .containsExactlyInAnyOrder(
                        "waveform",
                        "radiated power",
                        "listening before talking",
                        "silence after forcing",
                        "privacy address",
                        "verbatim copies",
                        "LDR restrictions",
                        "timestamp against the reference",
                        "rate on the ground",
                        "nominal power",
                        "antenna",
                        "continuity");
    }
}
