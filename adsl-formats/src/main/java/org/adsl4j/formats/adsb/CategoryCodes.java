package org.adsl4j.formats.adsb;

import java.util.Arrays;
import java.util.function.Predicate;
import org.adsl4j.protocol.payload.Category;

/** A category in each of the other formats. No authority publishes this mapping; it is made by comparing their tables. */
public record CategoryCodes(int gdl90, int flarm, String adsb, int asterix) {
    public static Category fromAdsb(String code) {
        return code.matches("A[3-6]") ? Category.HEAVY_FIXED_WING : first(codes -> codes.adsb.equals(code));
    }

    /** A tug and a drop plane are light aeroplanes, and an airship is lighter than air. */
    public static Category fromFlarm(int type) {
        return first(codes -> codes.flarm == (type == 2 || type == 5 ? 8 : type == 0xC ? 0xB : type));
    }

    private static Category first(Predicate<CategoryCodes> matches) {
        return Arrays.stream(Category.values())
                .filter(category -> matches.test(of(category)))
                .findFirst()
                .orElse(Category.UNKNOWN);
    }

    public static CategoryCodes of(Category category) {
        return switch (category) {
            case UNKNOWN, RESERVED -> new CategoryCodes(0, 0, "A0", 0);
            case LIGHT_FIXED_WING -> new CategoryCodes(1, 8, "A1", 1);
            case HEAVY_FIXED_WING -> new CategoryCodes(2, 9, "A2", 2);
            case LIGHT_ROTORCRAFT, HEAVY_ROTORCRAFT, EVTOL, GYROCOPTER -> new CategoryCodes(7, 3, "A7", 10);
            case GLIDER -> new CategoryCodes(9, 1, "B1", 11);
            case LIGHTER_THAN_AIR -> new CategoryCodes(10, 0xB, "B2", 12);
            case ULTRALIGHT -> new CategoryCodes(12, 8, "B4", 15);
            case PARAGLIDER, PARAMOTOR -> new CategoryCodes(12, 7, "B4", 15);
            case HANG_GLIDER -> new CategoryCodes(12, 6, "B4", 15);
            case PARACHUTIST -> new CategoryCodes(11, 4, "B3", 16);
            case UAS_OPEN, UAS_SPECIFIC, UAS_CERTIFIED, MODEL_PLANE -> new CategoryCodes(14, 0xD, "B6", 13);
        };
    }
}
