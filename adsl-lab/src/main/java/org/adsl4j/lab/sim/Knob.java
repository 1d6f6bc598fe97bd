package org.adsl4j.lab.sim;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.radio.iq.Hertz;

/**
 * One setting of an impairment. Its value is a number, a range {@code 5..20}, or a choice of these: {@code 1/5..20}.
 *
 * @param usual the value that holds unless another is given
 */
record Knob(String name, Form form, double least, double most, String usual) {
    enum Form {
        NUMBER,
        WHOLE,
        HERTZ,
        /** Up is 0, and down is 1. */
        DIRECTION
    }

    record Range(double from, double to) {}

    static Knob number(String name, double least, double most, String usual) {
        return new Knob(name, Form.NUMBER, least, most, usual);
    }

    static Knob whole(String name, int least, int most, String usual) {
        return new Knob(name, Form.WHOLE, least, most, usual);
    }

    static Knob hertz(String name, double least, double most, String usual) {
        return new Knob(name, Form.HERTZ, least, most, usual);
    }

    List<Range> parse(String value) {
        return Arrays.stream(value.split("/", -1)).map(this::range).toList();
    }

    double draw(List<Range> choices, RandomGenerator random) {
        Range range = choices.get(random.nextInt(choices.size()));
        return form == Form.WHOLE || form == Form.DIRECTION
                ? random.nextInt((int) range.from, (int) range.to + 1)
                : range.from + (range.to - range.from) * random.nextDouble();
    }

    private Range range(String text) {
        if (text.contains("...")) {
            throw refusal("a range such as 1..4", text);
        }
        String[] ends = text.split("\\.\\.", 2);
        Range range = new Range(bounded(ends[0].strip()), bounded(ends[ends.length - 1].strip()));
        if (range.from > range.to) {
            throw refusal("a range with its lower end first", text);
        }
        return range;
    }

    private double bounded(String text) {
        double value = read(text);
        if (value < least || value > most) {
            throw refusal("from " + show(least) + " to " + show(most), text);
        }
        return value;
    }

    private double read(String text) {
        return switch (form) {
            case NUMBER ->
                Double.parseDouble(matching(
                        text,
                        "[+-]?(\\d{1,12}|\\d{0,12}\\.\\d{1,12})",
                        "a number such as 2.5 or a range such as 1..4"));
            case WHOLE ->
                matching(text, "\\d{1,9}|0x[0-9a-f]{1,7}", "a whole number or a range such as 7..9")
                                .startsWith("0x")
                        ? Integer.decode(text)
                        : Integer.parseInt(text);
            case HERTZ -> readHertz(text);
            case DIRECTION -> matching(text, "up|down", "up or down").equals("up") ? 0 : 1;
        };
    }

    private double readHertz(String text) {
        try {
            return Hertz.parse(text);
        } catch (IllegalArgumentException e) {
            throw refusal("a frequency such as 868.3M or 125k, or a range such as 1k..4k", text);
        }
    }

    private String matching(String text, String pattern, String wanted) {
        if (!text.matches(pattern)) {
            throw refusal(wanted, text);
        }
        return text;
    }

    private String show(double value) {
        return form == Form.HERTZ
                ? Hertz.format(value).replace(" ", "")
                : BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private BadInputException refusal(String wanted, String text) {
        return new BadInputException(name + " must be " + wanted + ", not " + SafeText.quoted(text));
    }
}
