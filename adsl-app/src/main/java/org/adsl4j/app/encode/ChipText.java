package org.adsl4j.app.encode;

import java.math.BigDecimal;
import java.util.HexFormat;
import java.util.List;
import org.adsl4j.protocol.link.Channel;
import org.adsl4j.protocol.link.Frame;
import org.adsl4j.radio.device.Sx1262Burst;

/** Writes frames as a radio chip's buffers, each under the chip's settings unless they are those of the one before. */
final class ChipText {
    private static final int BYTES_A_LINE = 12;
    private static final HexFormat IN_C =
            HexFormat.ofDelimiter(", ").withPrefix("0x").withUpperCase();

    private final boolean isC;
    private List<String> lastSettings = List.of();
    private int count;

    ChipText(boolean isC) {
        this.isC = isC;
    }

    String of(Frame frame) {
        Sx1262Burst burst = new Sx1262Burst(frame);
        byte[] buffer = burst.buffer();
        List<String> settings = settings(frame.channel(), burst);
        StringBuilder text = new StringBuilder();
        if (!settings.equals(lastSettings)) {
            settings.forEach(
                    line -> text.append(isC ? "// " : "# ").append(line).append('\n'));
            lastSettings = settings;
        }
        if (!isC) {
            return text + HexFormat.of().formatHex(buffer) + "\n";
        }
        count++;
        text.append("const unsigned char adsl_packet_")
                .append(count)
                .append('[')
                .append(buffer.length)
                .append("] = {\n");
        for (int from = 0; from < buffer.length; from += BYTES_A_LINE) {
            text.append("    ")
                    .append(IN_C.formatHex(buffer, from, Math.min(buffer.length, from + BYTES_A_LINE)))
                    .append(",\n");
        }
        return text + "};\n";
    }

    private static List<String> settings(Channel channel, Sx1262Burst burst) {
        return List.of(
                "SX1262 on " + channel + ": GFSK at " + scaled(channel.frequencyHz(), 6) + " MHz, "
                        + scaled(channel.chipsPerSecond(), 3) + " kbit/s, deviation " + scaled(channel.deviationHz(), 3)
                        + " kHz, Gaussian filter BT " + channel.gaussianBt(),
                "preamble " + burst.preambleBits() + " bits, sync word "
                        + HexFormat.ofDelimiter(" ").withUpperCase().formatHex(burst.sync()) + ", fixed length "
                        + burst.buffer().length + " bytes",
                "the chip's CRC, whitening and address filter are off"
                        + (channel.isMBand() ? "; the buffer is already Manchester coded" : ""));
    }

    private static String scaled(int value, int decimals) {
        return BigDecimal.valueOf(value, decimals).stripTrailingZeros().toPlainString();
    }
}
