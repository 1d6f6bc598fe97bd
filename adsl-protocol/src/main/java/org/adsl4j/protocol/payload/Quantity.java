package org.adsl4j.protocol.payload;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToIntFunction;
import org.adsl4j.protocol.coding.Explained;
import org.adsl4j.protocol.coding.Field;

/** A row of a layout that holds a number: its field, its unit, and how a code becomes the value. */
record Quantity(Field field, String unit, ToIntFunction<byte[]> code, IntToDoubleFunction scale, IntPredicate absent) {
    static final String MISSING = "not available";

    static Quantity unsigned(Field field, String unit, IntToDoubleFunction scale) {
        return new Quantity(field, unit, field::read, scale, code -> false);
    }

    static Quantity signed(Field field, String unit, IntToDoubleFunction scale) {
        return new Quantity(field, unit, field::readSigned, scale, code -> false);
    }

    /** A number that is sent as it is. */
    static Quantity plain(Field field, String unit) {
        return unsigned(field, unit, code -> code);
    }

    Quantity absentIf(IntPredicate codes) {
        return new Quantity(field, unit, code, scale, codes);
    }

    OptionalDouble read(byte[] block) {
        int sent = code.applyAsInt(block);
        return absent.test(sent) ? OptionalDouble.empty() : OptionalDouble.of(scale.applyAsDouble(sent));
    }

    /** For a quantity that has no code for "not available". */
    double value(byte[] block) {
        return read(block).orElseThrow();
    }

    Explained explain(byte[] block) {
        return field.explain(block, words(read(block), unit));
    }

    static String words(OptionalDouble value, String unit) {
        if (value.isEmpty()) {
            return MISSING;
        }
        BigDecimal number = BigDecimal.valueOf(value.getAsDouble()).setScale(6, RoundingMode.HALF_EVEN);
        return (number.stripTrailingZeros().toPlainString() + " " + unit).strip();
    }
}
