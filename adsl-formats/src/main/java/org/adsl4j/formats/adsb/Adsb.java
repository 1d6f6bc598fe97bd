package org.adsl4j.formats.adsb;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.adsl4j.node.traffic.Aircraft;
import org.adsl4j.protocol.payload.Address;
import org.adsl4j.protocol.payload.Emergency;
import org.adsl4j.protocol.payload.Traffic;

/** Quality, emergency and call sign as ADS-B numbers and spells them. */
public final class Adsb {
    /** By ADS-B's number. */
    public static final List<String> EMERGENCY_NAMES =
            List.of("none", "general", "lifeguard", "minfuel", "nordo", "unlawful", "downed");

    private static final int CALL_SIGN_LENGTH = 8;

    private Adsb() {}

    public static int nic(Traffic traffic) {
        int code = traffic.navigationIntegrity();
        return code >= 2 && code <= 12 ? code - 1 : 0;
    }

    public static int nacP(Traffic traffic) {
        return traffic.horizontalAccuracy() == 0 ? 0 : traffic.horizontalAccuracy() + 4;
    }

    public static int gva(Traffic traffic) {
        return Math.min(2, traffic.verticalAccuracy());
    }

    public static int emergency(Emergency emergency) {
        return switch (emergency) {
            case UNDEFINED, NONE, RESERVED -> 0;
            case GENERAL -> 1;
            case MEDICAL -> 2;
            case NO_COMMUNICATIONS -> 4;
            case UNLAWFUL_INTERFERENCE -> 5;
            case DOWNED -> 6;
        };
    }

    /** ADS-L has no code for low fuel, which is therefore a general emergency. */
    public static Emergency emergencyNamed(String name) {
        int number = EMERGENCY_NAMES.indexOf(name.replace("minfuel", "general"));
        return Arrays.stream(Emergency.values())
                .filter(one -> one != Emergency.UNDEFINED && emergency(one) == number)
                .findFirst()
                .orElse(Emergency.UNDEFINED);
    }

    /** A tilde marks an address that is not ICAO's, and whose table is unknown. */
    public static Address address(String hex) {
        return Address.parse(hex.startsWith("~") ? "random:" + hex.substring(1) : "icao:" + hex);
    }

    /** For a format that says only whether an address is ICAO's. No two aircraft of a picture get the same. */
    public static Address shownAddress(Aircraft aircraft) {
        Address address = aircraft.address();
        if (!aircraft.id().isFirst()) {
            return new Address(Address.TABLE_RANDOM, aircraft.number());
        }
        return address.isIcao() ? address : new Address(address.table(), aircraft.number());
    }

    /** For a format whose readers go by the 24 bits alone. It is ICAO's only if it is the aircraft's true one. */
    public static Address uniqueAddress(Aircraft aircraft) {
        return aircraft.number() == aircraft.address().value()
                ? aircraft.address()
                : new Address(Address.TABLE_RANDOM, aircraft.number());
    }

    /** The registration's letters and digits, which is all that can be passed on without becoming syntax; or empty. */
    public static String callSign(Aircraft aircraft) {
        String plain =
                aircraft.registration().orElse("").toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "");
        return plain.substring(0, Math.min(CALL_SIGN_LENGTH, plain.length()));
    }
}
