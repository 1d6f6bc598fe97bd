package org.adsl4j.formats.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.protocol.coding.Bits;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.protocol.network.Packet;
import org.adsl4j.protocol.network.Parity;
import org.adsl4j.protocol.network.SignatureBlock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SerialLogTest {
    private static final Instant NOON = Instant.parse("2026-07-01T12:00:00Z");
    private static final String PACKET = "0007d305547226eccd434f9472a7b7bd430cfd5e95d8da00";
    private static final String STATUS = "01ace382e73d520d69cee1083c5caac4";

    private final List<String> told = new ArrayList<>();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%s",
                "TX[24]: %s",
                "TX 24: %s",
                "TX len=24 %s",
                "tx #17 ch 1 %s RSSI -87 dBm",
                "%s -87",
                "%s rssi=-101.5 snr=12",
                "123456 ADS-L > %s (24 bytes)",
                "uint8_t buf[24] = { %s }; // sent",
                "\033[0;32mI (5123) radio: %s\033[0m",
                "[00:00:05.123,456] <inf> adsl: %s",
                "[    5.123456] %s",
                "12:00:00.000 -> %s",
                "17,M1,\"%s\",-87",
                "12:00:00 %s"
            })
    void theBytesAreFoundAmongWords(String form) {
        for (String packet : List.of(PACKET, STATUS)) {
            byte[] bytes = HexFormat.of().parseHex(packet);
            for (String written : List.of(
                    packet,
                    HexFormat.ofDelimiter(" ").withUpperCase().formatHex(bytes),
                    HexFormat.ofDelimiter(" ").formatHex(bytes).replaceAll("\\b0", ""),
                    HexFormat.ofDelimiter(":").formatHex(bytes),
                    HexFormat.ofDelimiter(", ").withPrefix("0x").formatHex(bytes))) {
                String line = form.replace("24", "" + bytes.length).replace("%s", written);
                // Without leading zeros, a digit before the bytes cannot be told from one of them.
                if (!(form.contains("ch 1") && written.length() < 3 * bytes.length - 1 && written.contains(" "))) {
                    assertThat(PacketLine.read(line, NOON)
                                    .report()
                                    .map(report -> report.packet().toHex()))
                            .as(line)
                            .contains(packet);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2026-07-01T12:00:00Z",
                "[2026-07-01 14:00:00.000 CEST]",
                "01/07/2026 14:00:00+02:00:",
                "7/1/2026 12:00:00 PM",
                "01.07.26 12:00:00",
                "Wed Jul  1 14:00:00 CEST 2026",
                "Jul  1 12:00:00 pi adsl[17]:",
                "01-Jul-2026 12:00:00",
                "20260701_120000",
                "[12:00:00:000]",
                "12:00:00.000 ->",
                "12:00:00.000>",
                "1782907200.000",
                "INFO 2026-07-01 12:00:00,000 tx"
            })
    void theLoggersTimeIsThePackets(String stamp) {
        assertThat(PacketLine.parse(stamp + " " + PACKET, NOON.plusSeconds(4000))
                        .reception()
                        .time())
                .contains(NOON);
    }

    @ParameterizedTest
    @ValueSource(strings = {"I (5123) radio:", "[00:00:05.123,000]", "[    5.123000]"})
    void aTimeSinceTheStartIsAnOffset(String stamp) {
        assertThat(PacketLine.parse(stamp + " " + PACKET).reception().offsetSeconds())
                .hasValue(5.123);
        assertThat(PacketLine.parse(stamp + " " + PACKET).reception().time()).isEmpty();
    }

    /** Zeros keep the CRC right, and a Status that is read with eight of them has the length of Traffic. */
    @Test
    void theRestOfABufferIsNoPartOfThePacket() {
        Packet traffic = PacketLine.parse(PACKET).packet();
        Packet withFec = Packet.builder(traffic.message().orElseThrow())
                .parity(Parity.FEC)
                .build();
        for (String packet : List.of(PACKET, STATUS, withFec.toHex())) {
            for (String head : List.of("", HexFormat.of().toHexDigits((byte) (packet.length() / 2)))) {
                for (String filler : List.of("00", "ff", "5a")) {
                    for (int count = 0; count <= 40; count++) {
                        assertThat(PacketLine.parse(head + packet + filler.repeat(count))
                                        .packet()
                                        .toHex())
                                .isEqualTo(packet);
                    }
                }
            }
        }
    }

    @Test
    void chipsMayBeginAnywhereBeforeThePacketAndKeepTheirSignature() {
        Packet signed = PacketLine.parse(
                        "108e16bec50353f1adc14404eb66e8ebe8c8b51170a3f08a" + "5a".repeat(SignatureBlock.BYTES))
                .packet();
        for (Packet packet : List.of(
                PacketLine.parse(PACKET).packet(), PacketLine.parse(STATUS).packet(), signed)) {
            byte[] chips = Frame.of(Channel.M1, packet).chips();
            for (int skipped : new int[] {0, 1, 2, 3, 4, 5, 6, 7, 9}) {
                byte[] buffer = Bits.pack(chips, 8 * skipped, chips.length / 8 - skipped);

                assertThat(PacketLine.fromBytes(buffer).packet()).isEqualTo(packet);
                assertThat(PacketLine.fromBytes(Bits.join(buffer, new byte[17])).packet())
                        .isEqualTo(packet);
            }
        }
    }

    @Test
    void anArrayMayTakeSeveralLines() throws IOException {
        String bytes = HexFormat.ofDelimiter(", ")
                .withPrefix("0x")
                .formatHex(HexFormat.of().parseHex(STATUS));
        String lines = bytes.substring(0, 48) + " // header\n  " + bytes.substring(48) + " /* CRC */\n";

        assertThat(read("uint8_t a[] = {\n" + lines + "};\nuint8_t b[16] =\n{\n" + lines + "};\nx = { " + lines
                        + "},\n{\n\"raw\":\"" + STATUS + "\"\n}"))
                .containsExactly("1 " + STATUS, "6 " + STATUS, "10 " + STATUS, "13 " + STATUS);
        assertThat(told).containsExactly("lines passed over, as they hold no bytes: 1");
    }

    @Test
    void aSerialLogsMessagesAreCountedAndItsBrokenPacketsAreNot() throws IOException {
        String cut = PACKET.substring(0, 31);

        assertThat(read("boot ok\n".repeat(15) + "TX: " + PACKET + "\nGPS fix\nTX: " + cut + "\nTX: 01"
                        + PACKET.substring(2)))
                .containsExactly("16 " + PACKET, "18 ", "19 01" + PACKET.substring(2));
        assertThat(told).hasSize(3);
        assertThat(told.toString()).contains("18: ", "odd number", "19: the CRC is", "no bytes: 16");
    }

    private List<String> read(String text) throws IOException {
        List<String> entries = new ArrayList<>();
        TextLines.Complaints complaints = new TextLines.Complaints() {
            @Override
            public void badLine(long number, String cause) {
                told.add(number + ": " + cause);
            }

            @Override
            public void note(String message) {
                told.add(message);
            }
        };
        new PacketLog(new ByteArrayInputStream(text.getBytes(UTF_8)), NOON, complaints)
                .forEach(line -> false, entry -> {
                    entries.add(entry.line() + " " + entry.hex());
                    return false;
                });
        return entries;
    }
}
