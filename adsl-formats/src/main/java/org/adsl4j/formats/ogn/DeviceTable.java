package org.adsl4j.formats.ogn;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The rows of the device database's text form, also as a spreadsheet saves it again. */
final class DeviceTable {
    static final List<String> COLUMNS =
            List.of("device_type", "device_id", "aircraft_model", "registration", "cn", "tracked", "identified");

    private static final Pattern FIRST_SEPARATOR = Pattern.compile("[,;\\t]");
    private static final Pattern NO_VALUES = Pattern.compile("(?i)[,;\\s]*|sep=.");

    private char separator = ',';
    private boolean hasSeparator;
    private List<Integer> places = IntStream.range(0, COLUMNS.size()).boxed().toList();

    /** The line's values in the order of {@link #COLUMNS}, empty where it lacks one. A header or a comment gives no row. */
    Optional<List<String>> row(String line) {
        boolean isHeader = line.toLowerCase(Locale.ROOT).contains("device_id");
        if (NO_VALUES.matcher(line).matches() || (!isHeader && (line.startsWith("#") || line.startsWith("//")))) {
            return Optional.empty();
        }
        Matcher first = FIRST_SEPARATOR.matcher(line);
        if ((isHeader || !hasSeparator) && first.find()) {
            separator = first.group().charAt(0);
            hasSeparator = isHeader;
        }
        List<String> cells = cells(line);
        if (isHeader) {
            List<String> names = cells.stream()
                    .map(name -> name.replace("#", "").strip().toLowerCase(Locale.ROOT))
                    .toList();
            places = names.contains("device_id")
                    ? COLUMNS.stream().map(names::indexOf).toList()
                    : places;
            return Optional.empty();
        }
        return Optional.of(places.stream()
                .map(place -> place >= 0 && place < cells.size() ? cells.get(place) : "")
                .toList());
    }

    /** Whether a file's last line ends inside a value, or where one should begin. */
    static boolean isCutOff(String line) {
        return line.startsWith("'")
                && (line.matches(".*[,;\\t]'[^']*|'[^']*")
                        || (line.endsWith(",")
                                && line.chars().filter(next -> next == ',').count() < COLUMNS.size()));
    }

    private List<String> cells(String line) {
        List<String> cells = new ArrayList<>();
        for (int from = 0; from <= line.length(); ) {
            int to = endOfCell(line, from);
            cells.add(unquoted(unquoted(line.substring(from, to), "\""), "'"));
            from = to + 1;
        }
        return cells;
    }

    /** OGN escapes neither quotes nor commas, so a quoted value ends only at a quote before a separator. */
    private int endOfCell(String line, int from) {
        char quote = 0;
        char last = 0;
        int length = 0;
        for (int i = from; i < line.length(); i++) {
            char next = line.charAt(i);
            if (next == separator && (quote == 0 || (last == quote && length > 1))) {
                return i;
            } else if (next != ' ') {
                quote = length++ == 0 && (next == '\'' || next == '"') ? next : quote;
                last = next;
            }
        }
        return line.length();
    }

    private static String unquoted(String cell, String quote) {
        String text = cell.strip();
        return text.length() > 1 && text.startsWith(quote) && text.endsWith(quote)
                ? text.substring(1, text.length() - 1).strip()
                : text;
    }
}
