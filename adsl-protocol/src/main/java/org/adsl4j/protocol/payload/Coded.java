package org.adsl4j.protocol.payload;

import java.util.Locale;
import java.util.StringJoiner;

/** An entry of one of the specification's tables. The constants stand in the order of their codes. */
public interface Coded {
    /** The number that is sent. A constant named {@code RESERVED} gives the first of the reserved numbers. */
    @SuppressWarnings("EnumOrdinal")
    default int code() {
        return ((Enum<?>) this).ordinal();
    }

    /** The name in lower snake case, as JSON and the command line spell it. */
    default String label() {
        return ((Enum<?>) this).name().toLowerCase(Locale.ROOT);
    }

    /** Finds an entry by its label, in any letter case and with hyphens or spaces for underscores. */
    static <E extends Enum<E> & Coded> E byLabel(Class<E> table, String label) {
        String wanted = label.strip().replace('-', '_').replace(' ', '_');
        StringJoiner known = new StringJoiner(", ");
        for (E entry : table.getEnumConstants()) {
            if (entry.label().equals("reserved")) {
                continue;
            }
            if (entry.label().equalsIgnoreCase(wanted)) {
                return entry;
            }
            known.add(entry.label());
        }
        throw new IllegalArgumentException("'" + label + "' is not one of " + known);
    }
}
