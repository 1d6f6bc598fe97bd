package org.adsl4j.protocol.fisb;

import java.util.OptionalInt;

/** A UTC time of which FIS-B gives only some parts; the year never. */
public record ProductTime(OptionalInt month, OptionalInt day, int hour, int minute, OptionalInt second) {
    public static ProductTime of(int hour, int minute) {
        return new ProductTime(OptionalInt.empty(), OptionalInt.empty(), hour, minute, OptionalInt.empty());
    }

    public static ProductTime of(int month, int day, int hour, int minute) {
        return new ProductTime(OptionalInt.of(month), OptionalInt.of(day), hour, minute, OptionalInt.empty());
    }

    /** Such as {@code 10-30 08:45} or {@code 08:45}. */
    @Override
    public String toString() {
        return part(month, "", "-")
                + part(day, "", " ")
                + part(OptionalInt.of(hour), "", ":")
                + part(OptionalInt.of(minute), "", "")
                + part(second, ":", "");
    }

    private static String part(OptionalInt value, String before, String after) {
        return value.isEmpty() ? "" : before + (value.getAsInt() < 10 ? "0" : "") + value.getAsInt() + after;
    }
}
