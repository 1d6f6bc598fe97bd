package org.adsl4j.protocol;

import java.time.Instant;
import java.util.HexFormat;
import java.util.Set;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.coding.Xxtea;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.ConspicuitySystem;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.ReceiveCapability;
import org.adsl4j.protocol.payload.Status;
import org.adsl4j.protocol.payload.Traffic;
import org.adsl4j.protocol.payload.Transponder;

/** The worked examples that the tests share. */
public final class Examples {
    public static final Address SENDER = Address.icao(0x3D1234);
    public static final Traffic GLIDER = Traffic.builder()
            .timestampSeconds(10)
            .flightState(FlightState.AIRBORNE)
            .category(Category.GLIDER)
            .emergency(Emergency.NONE)
            .position(47.5, 8.5)
            .altitudeHaeMetres(1000)
            .speedMetresPerSecond(120)
            .climbMetresPerSecond(-10)
            .trackDegrees(90)
            .horizontalAccuracyMetres(5)
            .verticalAccuracyMetres(20)
            .velocityAccuracyMetresPerSecond(2)
            .build();
    public static final Status STATUS = Status.builder()
            .mBandReceive(ReceiveCapability.FULL)
            .ldrReceive(ReceiveCapability.PARTIAL)
            .hdrReceive(ReceiveCapability.OCCASIONAL)
            .receives(Set.of(ConspicuitySystem.FLARM, ConspicuitySystem.ADSB_1090))
            .transmits(Set.of(ConspicuitySystem.FLARM))
            .transponder(Transponder.MODE_S)
            .trafficUplinkClient(true)
            .build();
    public static final Message MESSAGE = Message.of(SENDER, GLIDER);
    public static final String PACKET = "008e16bec50353f1adc14404eb66e8ebe8c8b511709359d7";
    public static final SigningKey KEY =
            SigningKey.of(bytes("000102030405060708090a0b0c0d0e0f101112131415161718191a1b1c1d1e1f"));
    public static final Instant SIGNED_AT = Instant.ofEpochSecond(1782907210);

    private Examples() {}

    public static byte[] bytes(String hex) {
        return HexFormat.of().parseHex(hex);
    }

    public static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(bytes);
    }

    /** A packet with a good CRC around any header and clear data, built without the checks of the real builder. */
    public static Packet forge(int header, byte[] data) {
        byte[] sent = data.clone();
        if ((header & 0x60) == 0 && data.length % 4 == 0) {
            Xxtea.SCRAMBLER.encrypt(sent);
        }
        byte[] bytes = Bits.join(new byte[] {(byte) header}, sent, new byte[3]);
        Crc24.append(bytes);
        return Packet.decode(bytes).orElseThrow();
    }
}
