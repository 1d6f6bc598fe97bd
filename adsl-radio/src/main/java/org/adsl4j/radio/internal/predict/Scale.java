package org.adsl4j.radio.internal.predict;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import org.adsl4j.protocol.coding.Field;
import org.adsl4j.protocol.payload.Traffic;

/** The values that a Traffic field's codes stand for, in rising order, and where the field lies in a packet's data. */
final class Scale {
    static final Scale SPEED = new Scale(Traffic.SPEED, Traffic::speedMetresPerSecond);
    static final Scale CLIMB = new Scale(Traffic.CLIMB, Traffic::climbMetresPerSecond);

    private final int[] codes;
    private final double[] values;

    private Scale(Field field, Function<Traffic, OptionalDouble> reader) {
        NavigableMap<Double, Integer> byValue = new TreeMap<>();
        for (int code = 0; code <= field.maxCode(); code++) {
            OptionalDouble value =
                    reader.apply(Traffic.builder().code(field, code).build());
            if (value.isPresent()) {
                // Adding zero makes minus zero the same key as zero.
                byValue.putIfAbsent(value.getAsDouble() + 0.0, code);
            }
        }
        codes = byValue.values().stream().mapToInt(code -> code).toArray();
        values = byValue.keySet().stream().mapToDouble(value -> value).toArray();
    }

    int code(int index) {
        return codes[index];
    }

    double value(int index) {
        return values[index];
    }

    /** How far apart the values are near this one. */
    double stepAt(double value) {
        int index = Math.min(values.length - 2, indexNear(value));
        return values[index + 1] - values[index];
    }

    /** The likely indexes for a quantity of this mean and spread. */
    Choices choices(double mean, double spread) {
        return Choices.around(
                indexNear(mean),
                0,
                values.length - 1,
                index -> index <= 0
                        ? Double.NEGATIVE_INFINITY
                        : index >= values.length
                                ? Double.POSITIVE_INFINITY
                                : ((values[index - 1] + values[index]) / 2 - mean) / spread);
    }

    private int indexNear(double value) {
        int found = Arrays.binarySearch(values, value);
        return Math.min(values.length - 1, found >= 0 ? found : -found - 1);
    }
}
