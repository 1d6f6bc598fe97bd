package org.adsl4j.lab.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.adsl4j.formats.json.PacketLine;
import org.adsl4j.protocol.coding.Crc24;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Category;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.FlightState;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Traffic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MistakesTest {
    /** For a measurement, give more with -Dadsl.trials. */
    private static final int TRIALS = Integer.getInteger("adsl.trials", 3000);

    private final Mistakes mistakes = new Mistakes();

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void randomBytesGetNoDiagnosis(boolean hasRightCrc) {
        Random random = new Random(1);
        int accused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            byte[] bytes = new byte[trial % 2 == 0 ? 24 : hasRightCrc ? 16 : 25];
            random.nextBytes(bytes);
            if (hasRightCrc) {
                bytes[0] = (byte) (trial % 2);
                Crc24.append(bytes);
            }
            accused += in(HexFormat.of().formatHex(bytes)).isPresent() ? 1 : 0;
        }
        System.out.println(
                accused + " of " + TRIALS + " diagnosed, " + (hasRightCrc ? "with" : "without") + " a right CRC");

        assertThat(accused).isLessThanOrEqualTo(TRIALS / 3000);
    }

    @Test
    void soundPacketsWithAnyUsualValuesAreNotAccused() {
        Random random = new Random(2);
        for (int trial = 0; trial < TRIALS; trial++) {
            Traffic traffic = Traffic.builder()
                    .timestampSeconds(random.nextInt(15))
                    .category(List.of(Category.values()).get(random.nextInt(3)))
                    .flightState(List.of(FlightState.values()).get(random.nextInt(3)))
                    .emergency(List.of(Emergency.values()).get(random.nextInt(7)))
                    .position(random.nextDouble(-90, 90), random.nextDouble(-180, 180))
                    .altitudeHaeMetres(random.nextDouble(-300, 15_000))
                    .speedMetresPerSecond(random.nextDouble(300))
                    .climbMetresPerSecond(random.nextDouble(-60, 30))
                    .trackDegrees(random.nextDouble(360))
                    .horizontalAccuracyMetres(random.nextDouble(200))
                    .verticalAccuracyMetres(random.nextDouble(200))
                    .build();

            assertThat(in(Packet.of(Message.of(Address.icao(1 + trial % 7), traffic))
                            .toHex()))
                    .isEmpty();
        }
    }

    @Test
    void aMistakeIsFoundBeforeTheRestOfABuffer() {
        String right = "008e16bec50353f1adc14404eb66e8ebe8c8b511709359d7";
        for (String rest : new String[] {"", "00", "0000000000000000", "c3a5e1907b"}) {
            assertThat(in(right.replace("9359d7", "d75993") + rest).map(Diagnosis::rightHex))
                    .contains(right);
            assertThat(in("19" + right + rest).map(Diagnosis::rightHex)).contains("18" + right);
            assertThat(in(right + rest)).isEmpty();
        }
    }

    @Test
    void oneParagliderPacketShowsASpeedThatNoneFlies() {
        Traffic traffic = Traffic.builder()
                .category(Category.PARAGLIDER)
                .position(47, 8)
                .altitudeHaeMetres(900)
                .speedMetresPerSecond(72)
                .build();

        assertThat(in(Packet.of(Message.of(Address.icao(1), traffic)).toHex())).hasValueSatisfying(found -> {
            assertThat(found.fault().cause()).contains("km/h");
            assertThat(found.meant().payload(Traffic.class).orElseThrow().speedMetresPerSecond())
                    .hasValue(20);
        });
    }

    private Optional<Diagnosis> in(String line) {
        return mistakes.in(PacketLine.read(line, Instant.EPOCH));
    }
}
