package org.adsl4j.formats.airspace;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One line of an OpenAir file, without its comment.
 *
 * @param type such as "AC" or "V"; empty if the line is no record, and then the value is all of it
 */
record OpenAirLine(long number, String type, String value) {
    /** In one case throughout, so that a title such as "An example" is no record. In "AP!", the mark means "except". */
    private static final Pattern RECORD = Pattern.compile("(?s)(?<type>A[A-Z]!|a[a-z]!|[ADST][A-Z]|[adst][a-z]|[Vv])"
            + "(?:\\s+|$|(?<=!)|(?<=D[PABC])(?=\\d)|(?<=V)(?=[XD]\\s*=))(?<value>.*)");

    /** A star that touches a word is part of a name or a limit, where it marks a footnote. */
    private static final Pattern COMMENT_AFTER_WORDS = Pattern.compile("\\s\\*");

    private static final Pattern COMMENT_AFTER_NUMBERS = Pattern.compile("\\*|#|//|;(?!\\s*[NSEW]?\\s*\\d)");
    private static final char DOS_END_OF_FILE = 0x1A;

    static OpenAirLine of(long number, String line) {
        // Files that were joined end to end keep their marks in the middle.
        String text = line.replace('\u00A0', ' ')
                .replace('\uFEFF', ' ')
                .replace(DOS_END_OF_FILE, ' ')
                .strip();
        if (text.startsWith("*") || text.startsWith("#") || text.startsWith("//") || text.startsWith(";")) {
            return new OpenAirLine(number, "", "");
        }
        Matcher record = RECORD.matcher(text);
        if (!record.matches()) {
            return new OpenAirLine(number, "", text);
        }
        String type = record.group("type").toUpperCase(Locale.ROOT);
        String value = " " + record.group("value");
        Matcher comment = (type.startsWith("A") ? COMMENT_AFTER_WORDS : COMMENT_AFTER_NUMBERS).matcher(value);
        return new OpenAirLine(number, type, (comment.find() ? value.substring(0, comment.start()) : value).strip());
    }

    boolean isBlank() {
        return type.isEmpty() && value.isEmpty();
    }

    boolean isOutline() {
        return type.startsWith("D");
    }

    boolean isStyle() {
        return type.equals("SP") || type.equals("SB");
    }

    boolean isTerrain() {
        return type.equals("TO") || type.equals("TC");
    }

    String text() {
        return (type + " " + value).strip();
    }
}
