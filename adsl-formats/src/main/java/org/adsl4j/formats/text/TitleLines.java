package org.adsl4j.formats.text;

import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Holds back the complaints about words at the top of a file: if data follows them, they were its title. */
final class TitleLines {
    private static final int MOST_LINES = 10;

    /** A date and a time have 14; any line of data has more, or is nearly all hex. */
    private static final int MOST_DIGITS = 20;

    private static final Pattern WORDS_OR_RULE = Pattern.compile("[^{$].{0,300}(?<=\\p{L}{3}).{0,300}|[=*_~+-]{3,300}");

    private final Map<Long, String> held = new LinkedHashMap<>();
    private boolean isOver;

    void holdOrRefuse(long number, String line, String cause, TextLines.Complaints complaints) {
        if (!isOver && held.size() < MOST_LINES && readsAsTitle(line)) {
            held.put(number, cause);
        } else {
            refuse(complaints);
            complaints.badLine(number, cause);
        }
    }

    void accept(TextLines.Complaints complaints) {
        if (!isOver) {
            held.keySet().forEach(complaints::title);
            held.clear();
            isOver = true;
        }
    }

    void refuse(TextLines.Complaints complaints) {
        held.forEach(complaints::badLine);
        held.clear();
        isOver = true;
    }

    private static boolean readsAsTitle(String line) {
        long signs = line.chars().filter(Character::isLetterOrDigit).count();
        return WORDS_OR_RULE.matcher(line).matches()
                && line.chars().filter(Character::isDigit).count() <= MOST_DIGITS
                && 6 * line.chars().filter(HexFormat::isHexDigit).count() <= 5 * signs;
    }
}
