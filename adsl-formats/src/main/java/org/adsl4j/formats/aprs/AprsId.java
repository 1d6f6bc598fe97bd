package org.adsl4j.formats.aprs;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.adsl4j.protocol.payload.Address;

/**
 * Who an APRS line is about.
 *
 * @param aircraftType as FLARM numbers them
 * @param refusesTracking whether it has the stealth or the no-track flag
 */
record AprsId(Address address, int aircraftType, boolean refusesTracking) {
    private static final Pattern ID = Pattern.compile(" id(\\p{XDigit}{2})(\\p{XDigit}{2})?(\\p{XDigit}{6})(?= |$)");
    private static final Pattern CALL_SIGN = Pattern.compile("([A-Z]{3})(\\p{XDigit}{6})>");
    private static final Pattern SERVICE = Pattern.compile(CALL_SIGN + "OG(?:LT24|SKYL|SPOT|SPID|INRE|CAPT)");

    static Optional<AprsId> in(String line) {
        return allIn(line).findFirst();
    }

    /** An id begins with the two flags and 4 bits of aircraft type. OGN's then has 2 bits of address type, and Naviter's 6. */
    static Stream<AprsId> allIn(String line) {
        return ID.matcher(line)
                .results()
                .filter(id -> !isNumberOfService(id, line))
                .map(id -> {
                    int head = Integer.parseInt(id.group(1), 16);
                    int addressType =
                            id.group(2) == null ? head & 3 : (head & 3) << 4 | Integer.parseInt(id.group(2), 16) >> 4;
                    Address address = new Address(tableOf(line, addressType), Integer.parseInt(id.group(3), 16));
                    return new AprsId(address, head >> 2 & 0xF, head >> 6 != 0);
                });
    }

    /** A tracking service's own number may happen to be as long as an id. It then contradicts the call sign. */
    private static boolean isNumberOfService(MatchResult id, String line) {
        return SERVICE.matcher(line).lookingAt() && !line.regionMatches(true, 3, id.group(3), 0, 6);
    }

    /** For a line whose id is missing, or is a service's own number. */
    static Optional<AprsId> ofCallSign(String line) {
        Matcher callSign = CALL_SIGN.matcher(line);
        if (!callSign.lookingAt()) {
            return Optional.empty();
        }
        int addressType = switch (callSign.group(1)) {
            case "ICA" -> 1;
            case "FLR" -> 2;
            case "OGN" -> 3;
            default -> 0;
        };
        return Optional.of(
                new AprsId(new Address(tableOf(line, addressType), Integer.parseInt(callSign.group(2), 16)), 0, false));
    }

    /** The address types 1 to 3 are ICAO, FLARM and OGN. The call sign of an ADS-L sender may name any other table. */
    private static int tableOf(String line, int addressType) {
        if (line.matches("A\\p{XDigit}{8}>.*")) {
            return Integer.parseInt(line.substring(1, 3), 16) % 64;
        }
        return addressType >= 1 && addressType <= 3 ? Address.TABLE_ICAO - 1 + addressType : Address.TABLE_RANDOM;
    }
}
