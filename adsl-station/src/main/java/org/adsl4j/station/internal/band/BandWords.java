package org.adsl4j.station.internal.band;

import java.math.BigDecimal;
import java.math.MathContext;
import org.adsl4j.radio.survey.Interferer;
import org.adsl4j.radio.survey.Region;

/** The words that the page, the advice and the closing summary share. */
public final class BandWords {
    private BandWords() {}

    public static String nameOf(Interferer kind) {
        return switch (kind) {
            case SPUR -> "spurs";
            case IMPULSES -> "impulses";
            case LORA -> "LoRa";
            case FLARM -> "FLARM";
            case OGN_TRACKER -> "OGN trackers";
            case UNKNOWN -> "unknown senders";
            case UNREAD -> "unread ADS-L";
        };
    }

    public static String nameOf(Region region) {
        return switch (region) {
            case M_BAND -> "M band";
            case O_BAND -> "O band";
            case ELSEWHERE -> "elsewhere";
        };
    }

    /** To two digits. */
    public static String percent(double share) {
        return BigDecimal.valueOf(100 * share)
                        .round(new MathContext(2))
                        .stripTrailingZeros()
                        .toPlainString() + " %";
    }
}
