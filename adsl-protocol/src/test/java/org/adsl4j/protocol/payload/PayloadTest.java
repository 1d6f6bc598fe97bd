package org.adsl4j.protocol.payload;

import static org.adsl4j.protocol.Examples.bytes;
import static org.adsl4j.protocol.Examples.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.adsl4j.protocol.Examples;
import org.adsl4j.protocol.Fault;
import org.adsl4j.protocol.FaultException;
import org.adsl4j.protocol.coding.Explained;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.network.Packet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PayloadTest {
    @Test
    void g2StatusOfTheWorkedExample() {
        assertThat(hex(Examples.STATUS.toBytes())).isEqualTo("b1111160000000");
        Status status = (Status) Payload.decode(3, bytes("b1111160ffffff"), 1).orElseThrow();
        assertThat(List.of(status.mBandReceive(), status.ldrReceive(), status.hdrReceive()))
                .containsExactly(ReceiveCapability.FULL, ReceiveCapability.PARTIAL, ReceiveCapability.OCCASIONAL);
        assertThat(status.receives()).containsExactly(ConspicuitySystem.FLARM, ConspicuitySystem.ADSB_1090);
        assertThat(status.transmits()).containsExactly(ConspicuitySystem.FLARM);
        assertThat(status.isTrafficUplinkClient()).isTrue();
        assertThat(status.isFisbClient()).isFalse();
        assertThat(status.requiresIcaoAddress()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({
        "2,11,G.1",
        "2,19,G.1",
        "3,3,G.2",
        "3,19,G.2",
        "4,15,G.3",
        "4,23,G.3",
        "4,211,G.3",
        "5,7,G.4",
        "5,219,G.4",
        "99,8,F.2.5",
        "99,247,F.2.5"
    })
    void aWrongLengthNamesItsClause(int type, int length, String clause) {
        assertThat(Payload.decode(type, new byte[length], 1).fault().map(Fault::clause))
                .contains(clause);
    }

    @Property(seed = "7", tries = 200)
    void g3TargetsAreCopiedVerbatim(@ForAll @IntRange(min = 1, max = 10) int count, @ForAll long seed) {
        Random random = new Random(seed);
        List<TrafficUplink.Target> targets = Stream.generate(() -> new TrafficUplink.Target(
                        new Address(random.nextInt(64), random.nextInt(1 << 24)), (Traffic) random(2, 15, random)))
                .limit(count)
                .toList();
        TrafficUplink uplink = TrafficUplink.of(targets);
        assertThat(uplink.length() % 4).isEqualTo(3);
        assertThat(uplink.length() - 19 * count).isBetween(0, 3);
        assertThat(overTheAir(uplink, TrafficUplink.class).targets()).isEqualTo(targets);
    }

    @Test
    void g3RefusesNoneOrElevenTargets() {
        TrafficUplink.Target target = new TrafficUplink.Target(Examples.SENDER, Examples.GLIDER);
        assertThatThrownBy(() -> TrafficUplink.of(List.of())).hasMessageContaining("G.3");
        assertThatThrownBy(() -> TrafficUplink.of(Collections.nCopies(11, target)))
                .hasMessageContaining("not 11");
    }

    @Test
    void g4ReadsAndWritesARealUatHeader() {
        FisbUplink real = (FisbUplink)
                Payload.decode(5, bytes("3514C952D65CA7B0010203"), 1).orElseThrow();
        assertThat(real.stationPosition().latitudeDegrees()).isCloseTo(37.32270, within(1e-5));
        assertThat(real.stationPosition().longitudeDegrees()).isCloseTo(-121.75499, within(1e-5));
        assertThat(List.of(real.isPositionValid(), real.isUtcCoupled(), real.isApplicationDataValid()))
                .containsExactly(false, true, true);
        FisbUplink ours = FisbUplink.builder()
                .stationPosition(real.stationPosition())
                .utcCoupled(true)
                .applicationData(bytes("01"))
                .build();
        assertThat(hex(ours.toBytes())).isEqualTo("3514c952d65da000010000");
    }

    @Test
    void g4SendsAtMost215Bytes() {
        assertThat(Packet.of(Message.of(
                                Examples.SENDER,
                                FisbUplink.builder()
                                        .applicationData(new byte[207])
                                        .build()))
                        .length())
                .isEqualTo(253);
        assertThatThrownBy(() -> FisbUplink.builder().applicationData(new byte[208]))
                .hasMessageContaining("G.4");
    }

    @Test
    void ognTextHasItsItemInTheLowBits() {
        OgnDiagnostics text = OgnDiagnostics.ofText(OgnDiagnostics.Item.REGISTRATION, "D-1234");
        assertThat(hex(text.toBytes())).isEqualTo("45442d313233340000000000000000");
        assertThat(overTheAir(text, OgnDiagnostics.class).text()).contains("D-1234");
        assertThat(((OgnDiagnostics) Payload.decode(66, bytes("c54142"), 1).orElseThrow()).text())
                .isEmpty();
        assertThatThrownBy(() -> OgnDiagnostics.ofText(OgnDiagnostics.Item.PILOT, "fifteen letters"))
                .isInstanceOf(FaultException.class);
    }

    @Test
    void f21TheUpperHalfIsUnicast() {
        assertThat(UnknownPayload.of(127, new byte[1]).isUnicast()).isFalse();
        assertThat(overTheAir(UnknownPayload.of(128, new byte[4]), UnknownPayload.class)
                        .isUnicast())
                .isTrue();
        assertThatThrownBy(() -> UnknownPayload.of(2, new byte[15])).hasMessageContaining("F.2.1");
    }

    @Property(seed = "8", tries = 200)
    void everyPayloadKeepsItsBytesAndExplainsEveryBit(@ForAll long seed) {
        Random random = new Random(seed);
        int[][] shapes = {
            {2, 15},
            {3, 7},
            {3, 15},
            {4, 19},
            {4, 39},
            {4, 191},
            {5, 11 + 4 * random.nextInt(52)},
            {6, 3 + 4 * random.nextInt(61)},
            {66, 15},
            {67 + random.nextInt(189), 3 + 4 * random.nextInt(61)}
        };
        for (int[] shape : shapes) {
            Payload payload = random(shape[0], shape[1], random);
            assertThat(overTheAir(payload, payload.getClass()).toBytes()).isEqualTo(payload.toBytes());
            int next = 0;
            for (Explained field : payload.explain()) {
                assertThat(field.offset()).isEqualTo(next);
                next += field.width();
            }
            assertThat(next).isEqualTo(8 * shape[1]);
        }
    }

    @Test
    void f22AddressesHaveTablesAndPrefixes() {
        Address made = Address.manufacturer(54, 0xAB, 0x1234);
        assertThat(made).hasToString("63:1234AB").isEqualTo(Address.parse("63:1234ab"));
        assertThat(List.of(made.manufacturerPage(), made.manufacturerPrefix(), made.baseAddress()))
                .containsExactly(OptionalInt.of(54), OptionalInt.of(0xAB), OptionalInt.of(0x1234));
        assertThat(Address.parse(" ICAO:0x3d1234")).isEqualTo(new Address(5, 0x3D1234));
        assertThat(List.of(Address.flarm(1), Address.ogn(1), Address.fanet(1)))
                .map(Address::table)
                .containsExactly(6, 7, 8);
        assertThat(Address.icao(1).manufacturerPrefix()).isEmpty();
        assertThat(Address.random(new Random(1)).isRandom()).isTrue();
        assertThatThrownBy(() -> Address.parse("3D1234")).hasMessageContaining("icao:3D1234");
        assertThatThrownBy(() -> Address.parse("64:3D1234")).hasMessageContaining("0 to 63");
    }

    @Test
    void f2TheRelayFlagIsTheLastBitOfTheHeader() {
        assertThat(hex(Examples.MESSAGE.relayed().toBytes())).startsWith("02058d448f");
        assertThat(Packet.of(Examples.MESSAGE.relayed()).message().orElseThrow().isRelayed())
                .isTrue();
    }

    private static Payload random(int type, int length, Random random) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return Payload.decode(type, bytes, 1).orElseThrow();
    }

    private static <P extends Payload> P overTheAir(Payload payload, Class<P> type) {
        byte[] sent =
                Frame.of(Channel.HDR, Message.of(Examples.SENDER, payload)).toBytes();
        return Frame.decode(Channel.HDR, sent)
                .orElseThrow()
                .packet()
                .payload(type)
                .orElseThrow();
    }
}
