package org.adsl4j.lab.vectors;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.adsl4j.formats.json.JsonOut;

/** Named values that are written both as a JSON object and as a C initialiser, so that the two cannot differ. */
final class Members {
    private static final int DECIMALS = 9;
    private static final int BYTES_PER_LINE = 32;
    private static final HexFormat C_BYTES = HexFormat.ofDelimiter(",").withPrefix("0x");

    private final List<Consumer<JsonOut>> json = new ArrayList<>();
    private final List<String> c = new ArrayList<>();

    Members text(String key, String value) {
        return add(key, out -> out.text(key, value), '"' + value.replaceAll("[\\\\\"?]", "\\\\$0") + '"');
    }

    Members integer(String key, int value) {
        return add(key, out -> out.integer(key, value), Integer.toString(value));
    }

    Members flag(String key, boolean value) {
        return add(key, out -> out.flag(key, value), Boolean.toString(value));
    }

    /** NaN stands for "not available". */
    Members number(String key, double value) {
        return add(key, out -> out.number(key, value, DECIMALS), Double.isNaN(value) ? "NAN" : digits(value));
    }

    Members constant(String key, Enum<?> value) {
        return add(key, out -> out.text(key, value.name().toLowerCase(Locale.ROOT)), "ADSLV_" + value.name());
    }

    Members bytes(String key, byte[] value) {
        return add(
                key,
                out -> out.text(key, HexFormat.of().formatHex(value)),
                value.length == 0 ? "{0, NULL}" : "{" + value.length + ", (const uint8_t[])" + cArray(value) + "}");
    }

    /** In C it is a pointer to the struct of the key's name. */
    Members object(String key, Members value) {
        return add(key, out -> out.object(key, value::writeTo), "&(const struct adslv_" + key + ")" + value.toC());
    }

    /** In C it is an array of the struct of the key's name, with its count beside it. */
    Members objects(String key, List<Members> values) {
        c.add("." + key + "_count = " + values.size());
        return add(
                key,
                out -> out.objects(key, values, (item, value) -> value.writeTo(item)),
                values.stream()
                        .map(Members::toC)
                        .collect(Collectors.joining(", ", "(const struct adslv_" + key + "[]){", "}")));
    }

    String toJson() {
        return JsonOut.object(this::writeTo);
    }

    String toC() {
        return "{\n" + String.join(",\n", c).indent(1) + "}";
    }

    static String cArray(byte[] bytes) {
        List<String> lines = new ArrayList<>();
        for (int at = 0; at < bytes.length; at += BYTES_PER_LINE) {
            lines.add(C_BYTES.formatHex(bytes, at, Math.min(bytes.length, at + BYTES_PER_LINE)));
        }
        return "{" + String.join(",\n ", lines) + "}";
    }

    static String digits(double value) {
        return BigDecimal.valueOf(value)
                .setScale(DECIMALS, RoundingMode.HALF_UP)
                .stripTrailingZeros()
                .toPlainString();
    }

    private void writeTo(JsonOut out) {
        json.forEach(member -> member.accept(out));
    }

    private Members add(String key, Consumer<JsonOut> asJson, String asC) {
        json.add(asJson);
        c.add("." + key + " = " + asC);
        return this;
    }
}
