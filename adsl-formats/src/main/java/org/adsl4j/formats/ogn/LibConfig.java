package org.adsl4j.formats.ogn;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;

/** Reads a file in libconfig's syntax into its plain values, by their dotted names. Arrays and lists are passed over. */
final class LibConfig {
    private static final int DEEPEST = 32;
    private static final Pattern TOKEN = Pattern.compile(
            "\\G(?:(?<blank>[\\s\\h]++|(?:#|//)[^\\r\\n]*+|/\\*[\\s\\S]*?\\*/)|\"(?<text>(?:[^\"\\\\]++|\\\\[\\s\\S])*+)\"|[\\w*+.-]++|[=:;,{}\\[\\]()])");

    private final String file;
    private final Matcher matcher;
    private final Map<String, Value> values = new HashMap<>();
    private int at;
    private String token = "";
    private Optional<String> text = Optional.empty();

    /** {@code isText} tells a string from a number or a truth value. */
    record Value(String content, boolean isText) {}

    private LibConfig(String file) {
        this.file = file;
        matcher = TOKEN.matcher(file);
    }

    static Map<String, Value> parse(String file) {
        LibConfig parser = new LibConfig(file);
        parser.advance();
        parser.settings("", 0);
        parser.require(parser.token.isEmpty(), "a setting");
        return parser.values;
    }

    private void settings(String prefix, int depth) {
        require(depth < DEEPEST, "fewer nested groups");
        while (token.matches("[A-Za-z*][\\w*-]*")) {
            String name = prefix + token;
            advance();
            require(token.matches("[=:]"), "= or : after " + name);
            advance();
            value(name, depth);
            while (token.matches("[;,]")) {
                advance();
            }
        }
    }

    private void value(String name, int depth) {
        if (token.equals("{")) {
            advance();
            settings(name + ".", depth + 1);
            require(token.equals("}"), "the } that ends " + name);
            advance();
        } else if (token.matches("[\\[(]")) {
            skipList(name);
        } else if (text.isPresent()) {
            StringBuilder joined = new StringBuilder();
            for (; text.isPresent(); advance()) {
                joined.append(text.get().replaceAll("\\\\([\"\\\\])", "$1"));
            }
            values.put(name, new Value(joined.toString(), true));
        } else {
            require(token.matches("[\\w+.-]+"), "a value for " + name);
            values.put(name, new Value(token, false));
            advance();
        }
    }

    private void skipList(String name) {
        int open = 0;
        do {
            require(!token.isEmpty(), "the end of the list " + name);
            open += token.matches("[\\[(]") ? 1 : token.matches("[\\])]") ? -1 : 0;
            advance();
        } while (open > 0);
    }

    private void advance() {
        int end = at + token.length();
        token = "";
        text = Optional.empty();
        for (at = end; at < file.length(); at = matcher.end()) {
            if (!matcher.find()) {
                throw fault("it cannot go on with "
                        + SafeText.quoted(file.substring(at).lines().findFirst().orElse("")));
            } else if (matcher.group("blank") == null) {
                token = matcher.group();
                text = Optional.ofNullable(matcher.group("text"));
                return;
            }
        }
    }

    private void require(boolean holds, String expected) {
        if (!holds) {
            throw fault("expected " + expected + ", not " + (token.isEmpty() ? "the end" : SafeText.quoted(token)));
        }
    }

    private BadInputException fault(String cause) {
        return new BadInputException(
                "line " + (file.substring(0, at) + ".").lines().count() + ": " + cause);
    }
}
