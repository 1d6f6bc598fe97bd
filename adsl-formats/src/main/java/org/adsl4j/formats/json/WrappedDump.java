package org.adsl4j.formats.json;

import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.chip.Dump;
import org.adsl4j.formats.text.Hex;
import org.adsl4j.formats.text.LoggedLine;
import org.adsl4j.protocol.link.Reception;

/** The rows of a hex dump that wraps after 16 bytes, as those of ESP-IDF, Zephyr, hexdump and xxd do. */
final class WrappedDump {
    private static final int ROW_BYTES = 16;
    private static final int MOST_BYTES = 1024;

    /** The bytes may be followed by the same as characters. */
    private static final Pattern ROW =
            Pattern.compile("(\\p{XDigit}{2}(?: {0,2}\\p{XDigit}{2}){0,15}+)(?: ++\\|.*| {2,}+.{1,16})?");

    /** A length byte or none, and a header that announces FEC and version 1. */
    private static final Pattern WITH_FEC = Pattern.compile("(?:[2-9a-f].)?[89]1");

    final long firstLine;
    private final String stamp;
    private final String head;
    private String hex;
    private boolean isOver;

    private WrappedDump(long firstLine, String stamp, String head, String hex) {
        this.firstLine = firstLine;
        this.stamp = stamp;
        this.head = head;
        this.hex = hex;
    }

    /** It is empty unless the line is a full row with spaces, and no packet by itself. */
    static Optional<WrappedDump> beginningWith(LoggedLine line, LogEntry entry) {
        String text = line.text();
        if (entry.report().isEmpty() && entry.hex().length() == 2 * ROW_BYTES) {
            for (int start = 0; start < text.length(); start++) {
                if (rowAt(start, text).equals(entry.hex())) {
                    return Optional.of(
                                    new WrappedDump(entry.line(), line.stamp(), text.substring(0, start), entry.hex()))
                            .filter(dump -> !text.regionMatches(true, dump.head.length(), dump.hex, 0, 2 * ROW_BYTES));
                }
            }
        }
        return Optional.empty();
    }

    /** Adds a line if it is the next row, which has the first row's words but for their numbers, or has none. */
    boolean takes(LoggedLine line) {
        String text = line.text();
        boolean hasHead = text.length() > head.length()
                && withoutNumbers(text.substring(0, head.length())).equals(withoutNumbers(head));
        String row = rowAt(hasHead ? head.length() : 0, text);
        boolean isFull = row.length() == 2 * ROW_BYTES;
        // A Status is as long as a row, so a second full one needs a sign that it belongs to the first.
        boolean isSecond = hex.length() == 2 * ROW_BYTES;
        if (row.isEmpty() || (isFull && isSecond && !isLong(hex + row))) {
            return false;
        }
        hex += row;
        isOver = !isFull || isWhole(hex) || hex.length() >= 2 * MOST_BYTES;
        return true;
    }

    boolean hasSeveralRows() {
        return hex.length() > 2 * ROW_BYTES;
    }

    boolean isOver() {
        return isOver;
    }

    /** All the rows as one line. */
    PacketLine joined() {
        return new PacketLine(new LoggedLine(stamp, head.isEmpty() ? hex : head + "|" + hex));
    }

    private static String rowAt(int start, String text) {
        Matcher row = ROW.matcher(text).region(start, text.length());
        return row.matches() ? HexFormat.of().formatHex(Hex.parse(row.group(1))) : "";
    }

    private static String withoutNumbers(String text) {
        return text.replaceAll("\\p{XDigit}", "0");
    }

    /** Chips, a frame and a packet with FEC take three rows or more, and so does one that holds and has a signature. */
    private static boolean isLong(String twoRows) {
        return Dump.of(bytesOf(twoRows)).size() > 1
                || WITH_FEC.matcher(twoRows).lookingAt()
                || Dump.read(bytesOf(twoRows)).fault().isEmpty();
    }

    private static boolean isWhole(String hex) {
        return Dump.read(bytesOf(hex))
                .toOptional()
                .map(Reception::packet)
                .filter(packet ->
                        !packet.header().signed() || packet.signature().isPresent())
                .isPresent();
    }

    private static byte[] bytesOf(String hex) {
        return HexFormat.of().parseHex(hex);
    }
}
