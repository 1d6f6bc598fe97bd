package org.adsl4j.formats.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.adsl4j.formats.json.PacketLine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextInputTest {
    private static final String PACKET = "008e16bec50353f1adc14404eb66e8ebe8c8b511709359d7";

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-8, false",
        "UTF-16LE, true",
        "UTF-16LE, false",
        "UTF-16BE, true",
        "UTF-16BE, false",
        "windows-1252, false"
    })
    void readsAnyEncodingAndLineEnd(String encoding, boolean hasMark) throws IOException {
        byte[] bytes = ((hasMark ? "\uFEFF" : "") + "one\r\n\r\n# note\rZ\u00fcrich \nlast")
                .getBytes(Charset.forName(encoding));

        assertThat(lines(bytes)).containsExactly("one", "Z\u00fcrich", "last");
    }

    @Test
    void anOverlongLineCostsOnlyItself() throws IOException {
        byte[] bytes = ("a\n" + "x".repeat(TextLines.MAX_LINE_LENGTH + 1) + "\nb").getBytes(UTF_8);

        assertThat(lines(bytes)).containsExactly("a", "2: the line is longer than the limit of 131072 characters", "b");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "%s",
                "18%s",
                "724b18%s",
                "2DD4 18 %s # heard",
                "%s72",
                "000000001871%s72",
                "b42b000000001871%s72"
            })
    void findsThePacketInAnyFraming(String form) {
        assertThat(PacketLine.parse(form.replace("%s", PACKET)).packet().toHex())
                .isEqualTo(PACKET);
    }

    @ParameterizedTest
    @ValueSource(strings = {"0a0B", "0A 0b", "0a:0b", "0x0a, 0x0B,", "{0xa, 0xb}", "0x0a0b", "0A-0B"})
    void readsHexAsItIsTyped(String text) {
        assertThat(Hex.parse(text)).containsExactly(10, 11);
    }

    @Test
    void namesTheCauseOfABadPacket() {
        assertThatThrownBy(() -> PacketLine.parse("18" + PACKET.replace("d7", "d8")))
                .hasMessageContaining("E.3.1")
                .hasMessageContaining("9359d8");
        assertThatThrownBy(() -> PacketLine.parse("abc")).hasMessageContaining("odd number");
    }

    @Test
    void aTimeNeedsItsZone() {
        assertThat(Times.format(Times.parse("2026-07-01 14:00:00+02:00"))).isEqualTo("2026-07-01T12:00:00.000000Z");
        assertThatThrownBy(() -> Times.parse("2026-07-01T12:00:00")).hasMessageContaining("no time zone");
    }

    private static List<String> lines(byte[] bytes) throws IOException {
        List<String> lines = new ArrayList<>();
        new TextLines(new ByteArrayInputStream(bytes))
                .forEach(lines::add, (number, cause) -> lines.add(number + ": " + cause));
        return lines;
    }
}
