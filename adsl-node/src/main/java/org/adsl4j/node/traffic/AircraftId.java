package org.adsl4j.node.traffic;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.protocol.payload.Address;

/**
 * Names one aircraft, also where several send with one address.
 *
 * @param twin 1 for the first that was heard with this address, 2 for the second, and so on
 */
public record AircraftId(Address address, int twin) {
    private static final Pattern OF_LATER_TWIN = Pattern.compile("(.+)-([2-9])");

    public AircraftId {
        if (twin < 1) {
            throw new IllegalArgumentException("twins count from 1, not from " + twin);
        }
    }

    /** The first, and usually the only, aircraft with this address. */
    public static AircraftId of(Address address) {
        return new AircraftId(address, 1);
    }

    /** Reads what {@link #toString} writes. */
    public static AircraftId parse(String text) {
        Matcher later = OF_LATER_TWIN.matcher(text);
        return later.matches()
                ? new AircraftId(Address.parse(later.group(1)), Integer.parseInt(later.group(2)))
                : of(Address.parse(text));
    }

    public boolean isFirst() {
        return twin == 1;
    }

    /** Such as {@code icao:3D1234} for the first, and {@code icao:3D1234-2} for the second. */
    @Override
    public String toString() {
        return isFirst() ? address.toString() : address + "-" + twin;
    }
}
