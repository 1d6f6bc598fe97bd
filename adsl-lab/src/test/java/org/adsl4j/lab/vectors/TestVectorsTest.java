package org.adsl4j.lab.vectors;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.network.SigningKey;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Message;
import org.adsl4j.protocol.payload.Payload;
import org.adsl4j.protocol.payload.UnknownPayload;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestVectorsTest {
    private static final Map<String, String> FILES = new TestVectors().files();
    private static final List<JsonNode> VECTORS = new ArrayList<>();

    @BeforeAll
    static void readAsAUserWould() throws JsonProcessingException {
        ObjectMapper json = new ObjectMapper();
        for (String line : FILES.get("adsl_vectors.jsonl").lines().toList()) {
            VECTORS.add(json.readTree(line));
        }
    }

    /** These bytes were worked out by a separate program. */
    @ParameterizedTest
    @CsvSource({
        "worked-traffic-m1, clear, 02058d440fa824158e435e0b06c4280552400056",
        "worked-traffic-m1, packet, 008e16bec50353f1adc14404eb66e8ebe8c8b511709359d7",
        "worked-traffic-ldr, frame, 000000001871008e16bec50353f1adc14404eb66e8ebe8c8b511709359d772",
        "worked-key-3, packet, 6002058d440fa824158e435e0b06c42805524000564962c8",
        "worked-status-m1, payload, b1111160000000",
        "worked-status-m1, packet, 01a7454713b8aec173e1e48c7c2ea13f",
        "worked-status-ldr, packet, 01b26c5a30f2867af6af5c2cb7ecb5cac8e42b4f8401e827",
        "worked-uplink, packet, 81e734a2a1f724932eb391534b122ac5b8c97a8bb7e51ac3dc84fa6e18bd4f2ad740daa17aeea02fdf720951e6e8a2336663f9baac220c1eb4",
        "worked-signed, packet, 108e16bec50353f1adc14404eb66e8ebe8c8b51170a3f08a",
        "worked-signed, signature, 4a01456a3c5f27b8a9fd8afd9942fa2f11e04982b35bf963d69c86ae225c3e22977ec02d58f4e5f95167c16caee61c2129c61e4d057510f76de7d0c1b97cdecaf246840f"
    })
    void holdsTheWorkedExamples(String name, String stage, String hex) {
        assertThat(named(name).get(stage).asText()).isEqualTo(hex);
    }

    /** The tables of G.1.7 to G.1.9, and the limits and the rounding as this project reads them. */
    @ParameterizedTest
    @CsvSource({
        "altitude-minus-321, altitude, 0x0000, alt_hae_m, -320",
        "altitude-0, altitude, 0x0140, alt_hae_m, 0",
        "altitude-1000, altitude, 0x0528, alt_hae_m, 1000",
        "altitude-3777, altitude, 0x1000, alt_hae_m, 3776",
        "altitude-61112, altitude, 0x3ffe, alt_hae_m, 61104",
        "no-altitude, altitude, 0x3fff, alt_hae_m, null",
        "ground-speed-0, ground_speed, 0x00, track_deg, null",
        "ground-speed-0.75, ground_speed, 0x03, speed_mps, 0.75",
        "ground-speed-120, ground_speed, 0xc4, speed_mps, 120",
        "ground-speed-121.75, ground_speed, 0xc4, speed_mps, 120",
        "ground-speed-238, ground_speed, 0xfe, speed_mps, 236",
        "no-speed, ground_speed, 0xff, speed_mps, null",
        "vertical-rate-minus-0.05, vertical_rate, 0x000, climb_mps, 0",
        "vertical-rate-minus-0.125, vertical_rate, 0x101, climb_mps, -0.125",
        "vertical-rate-10, vertical_rate, 0x048, climb_mps, 10",
        "vertical-rate-minus-10, vertical_rate, 0x148, climb_mps, -10",
        "vertical-rate-200, vertical_rate, 0x0ff, climb_mps, 119",
        "vertical-rate-minus-119, vertical_rate, 0x1fe, climb_mps, -118",
        "no-climb, vertical_rate, 0x1ff, climb_mps, null",
        "climb-minus-zero, vertical_rate, 0x100, climb_mps, null",
        "no-position, latitude, 0x800000, lat, null",
        "all-ones-version-0, latitude, 0xffffff, lat, null",
        "all-ones-version-1, latitude, 0xffffff, lat, -0.000010729",
        "timestamp-3599.75, timestamp, 59, timestamp_s, 14.75"
    })
    void holdsTheSpecificationsExamples(String name, String field, String code, String value, String decoded)
            throws JsonProcessingException {
        JsonNode aircraft = named(name).at("/traffic/0");
        assertThat(aircraft.get("codes").get(field).asInt()).isEqualTo(Integer.decode(code));
        assertThat(aircraft.get("decoded").get(value)).isEqualTo(new ObjectMapper().readTree(decoded));
    }

    @Test
    void ourDecoderDoesWithEachFrameWhatIsExpected() {
        for (JsonNode vector : VECTORS) {
            Optional<Packet> packet = Frame.decode(channelOf(vector), bytes(vector, "frame"))
                    .toOptional()
                    .map(Frame::packet);
            boolean isUsable = packet.flatMap(read -> read.payload(Payload.class))
                    .filter(payload -> !(payload instanceof UnknownPayload))
                    .isPresent();
            String name = vector.get("name").asText();
            assertThat(isUsable ? "accept" : packet.isPresent() ? "survive" : "refuse")
                    .as(name)
                    .isEqualTo(vector.get("expect").asText());
            packet.ifPresent(read -> {
                assertThat(read.toHex()).as(name).isEqualTo(vector.get("packet").asText());
                String check = switch (read.verify(TestKey.verifyingKey())) {
                    case ABSENT -> read.header().signed() ? "incomplete" : "unsigned";
                    case VALID, VALID_OVER_PARITY -> "valid";
                    case INVALID -> "invalid";
                };
                assertThat(check)
                        .as(name)
                        .isEqualTo(vector.get("signature_check").asText());
            });
        }
    }

    @Test
    void ourSenderBuildsEachSendableVector() {
        List<JsonNode> sendable = VECTORS.stream()
                .filter(vector -> vector.get("sendable").asBoolean())
                .toList();
        assertThat(sendable).hasSizeGreaterThan(150);
        for (JsonNode vector : sendable) {
            Message message = Message.of(
                    new Address(
                            vector.get("address_table").asInt(),
                            vector.get("address").asInt()),
                    Payload.decode(vector.get("payload_type").asInt(), bytes(vector, "payload"), 1)
                            .orElseThrow());
            Packet.Builder packet = Packet.builder(vector.get("relay").asBoolean() ? message.relayed() : message)
                    .keyIndex(vector.get("key_index").asInt());
            if (vector.get("fec").asBoolean()) {
                packet.parity(Parity.FEC);
            }
            if (vector.get("is_signed").asBoolean()) {
                packet.signed(SigningKey.of(TestKey.secret()), TestKey.SIGNED_AT);
            }
            assertThat(Bits.unpack(bytes(vector, "chips")))
                    .as(vector.get("name").asText())
                    .isEqualTo(Frame.of(channelOf(vector), packet.build()).chips());
        }
    }

    @Test
    void aValueThatIsRoundedAndNotClampedSaysSo() {
        for (JsonNode vector : VECTORS) {
            for (JsonNode aircraft : vector.path("traffic")) {
                boolean isChanged = Stream.of("lat", "lon", "alt_hae_m", "speed_mps", "climb_mps", "track_deg")
                        .anyMatch(key -> aircraft.has("given")
                                && !aircraft.get("decoded").get(key).isNull()
                                && !aircraft.get("given")
                                        .get(key)
                                        .equals(aircraft.get("decoded").get(key)));
                if (isChanged && !vector.get("note").asText().contains("beyond the range")) {
                    assertThat(vector.get("readings").asText())
                            .as(vector.get("name").asText())
                            .contains("rounding");
                }
            }
        }
    }

    @Test
    void namesAndAddressesTellTheVectorsApart() {
        assertThat(VECTORS.stream().map(vector -> vector.get("name").asText())).doesNotHaveDuplicates();
        assertThat(VECTORS.stream()
                        .filter(vector -> !vector.get("name").asText().startsWith("worked-"))
                        .map(vector -> vector.get("address").asInt()))
                .doesNotHaveDuplicates();
    }

    @Test
    void theReadmeExplainsEveryMemberAndEveryReading() {
        String readme = FILES.get("README.md");
        assertThat(VECTORS.stream().flatMap(TestVectorsTest::keysOf).distinct())
                .allSatisfy(key -> assertThat(readme).contains("`" + key + "`"));
        assertThat(VECTORS.stream()
                        .flatMap(vector ->
                                Stream.of(vector.get("readings").asText().split(" ", -1)))
                        .distinct())
                .hasSize(Reading.values().length)
                .allSatisfy(reading -> assertThat(readme).contains("| `" + reading + "` |"));
        assertThat(readme)
                .contains("03a107bff3ce10be1d70dd18e74bc09967e4d6309ba50d5f1ddc8664125531b8")
                .doesNotContain("@");
    }

    private static Stream<String> keysOf(JsonNode node) {
        List<String> keys = new ArrayList<>();
        node.fieldNames().forEachRemaining(keys::add);
        node.forEach(child -> keysOf(child).forEach(keys::add));
        return keys.stream();
    }

    private static JsonNode named(String name) {
        return VECTORS.stream()
                .filter(vector -> vector.get("name").asText().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static Channel channelOf(JsonNode vector) {
        return Channel.valueOf(vector.get("channel").asText().toUpperCase(Locale.ROOT));
    }

    private static byte[] bytes(JsonNode vector, String stage) {
        return HexFormat.of().parseHex(vector.get(stage).asText());
    }
}
