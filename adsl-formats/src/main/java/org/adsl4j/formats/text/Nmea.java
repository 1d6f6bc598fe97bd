package org.adsl4j.formats.text;

import java.util.HexFormat;
import java.util.List;

/** The framing of NMEA 0183 sentences. */
public final class Nmea {
    private Nmea() {}

    /** Adds the dollar sign, the checksum and the line end. */
    public static String sentence(String body) {
        return "$" + body + "*" + HexFormat.of().withUpperCase().toHexDigits(checksum(body)) + "\r\n";
    }

    /** The fields of a sentence whose checksum holds, beginning with its name. */
    public static List<String> fields(String sentence) {
        int star = sentence.indexOf('*');
        if (star < 1 || sentence.length() < star + 3) {
            throw new BadInputException("the sentence has no checksum");
        }
        String body = sentence.substring(1, star);
        if (!HexFormat.of().toHexDigits(checksum(body)).equalsIgnoreCase(sentence.substring(star + 1, star + 3))) {
            throw new BadInputException("the sentence's checksum is wrong");
        }
        return List.of(body.split(",", -1));
    }

    private static byte checksum(String body) {
        return (byte) body.chars().reduce(0, (sum, character) -> sum ^ character);
    }
}
