package org.adsl4j.formats.gdl90;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.HexFormat;
import org.adsl4j.formats.adsb.Units;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Test;

/** The vectors are those of the format's own document, as corrected by recomputing them. */
class Gdl90Test {
    private static final HexFormat HEX = HexFormat.of();

    @Test
    void theChecksumAndTheHeartbeatMatchTheVectors() {
        assertThat(Gdl90.crc("123456789".getBytes(US_ASCII))).isEqualTo(0xBEEF);
        assertThat(HEX.formatHex(Gdl90.frame(HEX.parseHex("008141dbd00802")))).isEqualTo("7e008141dbd00802b38b7e");
        assertThat(HEX.formatHex(Gdl90.heartbeat(Instant.ofEpochSecond(0xD0DB), true, 1, 2)))
                .startsWith("7e008101dbd00802");
        assertThat(HEX.formatHex(Gdl90.heartbeat(Instant.ofEpochSecond(0x10203), false, 0, 0)))
                .startsWith("7e0001810302");
        assertThat(HEX.formatHex(Gdl90.frame(HEX.parseHex("7d7e")))).startsWith("7e7d5d7d5e");
    }

    @Test
    void aTrafficReportMatchesTheVector() {
        Traffic traffic = Traffic.builder()
                .flightState(FlightState.AIRBORNE)
                .category(Category.LIGHT_FIXED_WING)
                .containmentRadiusMetres(20)
                .horizontalAccuracyMetres(20)
                .build();

        Position position = new Position(44.90708, -122.99488);
        Fix fix = Fix.builder(Instant.EPOCH, position)
                .speedMetresPerSecond(123 * Units.KNOT)
                .climbMetresPerSecond(0.325)
                .trackDegrees(45)
                .build();

        byte[] report = Gdl90.report(0x14, Address.icao(0xAB4549), traffic, fix, 5000 * Units.FOOT, 0, "N825V");

        assertThat(HEX.formatHex(report))
                .isEqualTo("7e1400ab45491fef15a889780f09a907b00120014e3832355620202000" + "57d67e");
    }
}
