package org.adsl4j.app.options;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;

/** Reads TOML as people type and paste it, and says what is wrong with the rest. */
public final class Toml {
    /** Text in quotes and comments, which stay as they are; and outside them, what needs mending. */
    private static final Pattern PIECES =
            Pattern.compile("(?s)(\"{3}.*?\"{3}|'{3}.*?'{3}|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'[^'\\n]*+'|#[^\\n]*+)"
                    + "|(\\d\\d:\\d\\d:\\d\\d(?:\\.\\d+)?)\\h?([+-]\\d\\d):?(\\d\\d)?|[\\h&&[^ \\t]]|[\\p{Cf}\\x1A]");

    private Toml() {}

    public static JsonNode parse(String text) {
        String mended = PIECES.matcher(text).replaceAll(Toml::mend);
        try {
            return new com.fasterxml.jackson.dataformat.toml.TomlMapper().readTree(mended);
        } catch (JsonProcessingException e) {
            List<String> lines = mended.lines().toList();
            int number = faultyLine(
                    lines, e.getLocation() == null ? 1 : e.getLocation().getLineNr());
            throw new BadInputException(
                    "line " + number + ": this is not valid TOML: "
                            + cause(lines.get(number - 1).strip(), e.getOriginalMessage()),
                    e);
        }
    }

    private static String mend(MatchResult piece) {
        if (piece.group(1) != null) {
            return "$1";
        }
        return piece.group(2) == null ? " " : piece.group(4) == null ? "$2$3:00" : "$2$3:$4";
    }

    /** The parser may have read on beyond a setting before it finds fault with it. */
    private static int faultyLine(List<String> lines, int reported) {
        int number = Math.max(1, Math.min(reported, lines.size()));
        while (number > 1
                && !isValid(lines.subList(0, number - 1))
                && number > reported - 20
                && isValid(List.of(lines.get(number - 1)))) {
            number--;
        }
        return number;
    }

    private static boolean isValid(List<String> lines) {
        try {
            new com.fasterxml.jackson.dataformat.toml.TomlMapper().readTree(String.join("\n", lines) + "\n");
            return true;
        } catch (JsonProcessingException e) {
            return false;
        }
    }

    /** No value is quoted, as it may hold a password. */
    private static String cause(String line, String parsersWords) {
        if (!line.matches("[^=:]+=.*")) {
            return line.startsWith("[") || line.matches("[\"'\\]].*")
                    ? parsersWords
                    : "a setting is written as name = value, and a comment begins with #";
        }
        String key = SafeText.quoted(line.substring(0, line.indexOf('=')).strip());
        String value = line.substring(line.indexOf('=') + 1).strip();
        if (parsersWords.contains("Duplicate")) {
            return key + " is set twice";
        } else if (value.isEmpty() || value.startsWith("#")) {
            return key + " has no value";
        } else if (value.matches("[^#]*[\\u2018-\\u201F\\u00AB\\u00BB].*")) {
            return key + " has curly quotes; use straight ones";
        } else if (value.matches("\".*\\\\.*")) {
            return key + " has a backslash; put such text in single quotes";
        } else if (value.matches("\"[^\"]*|'[^']*")) {
            return key + " lacks its closing quote";
        } else if (value.matches("[+-]?\\d+,\\d+\\h*(#.*)?")) {
            return key + " has a comma; write a number with a point";
        } else if (value.matches("(?i)(true|false|yes|no|on|off)\\h*(#.*)?")) {
            return key + " must be true or false, in small letters";
        }
        return value.matches("[\"'\\[{].*") ? parsersWords : "the text of " + key + " needs quotes";
    }
}
