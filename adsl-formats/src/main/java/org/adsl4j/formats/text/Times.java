package org.adsl4j.formats.text;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Locale;

/** Instants in ISO 8601. */
public final class Times {

    private Times() {}

    /** To the microsecond, and always of one length. */
    public static String format(Instant time) {
        // With a nanosecond that is never zero, LocalDateTime prints all nine digits.
        String text = LocalDateTime.ofEpochSecond(time.getEpochSecond(), time.getNano() | 1, ZoneOffset.UTC)
                .toString();
        return text.substring(0, text.length() - 3) + "Z";
    }

    /** The instant with this UTC time of day that lies within twelve hours of another. */
    public static Instant nearest(LocalTime clock, Instant near) {
        Instant sameDay =
                LocalDate.ofInstant(near, ZoneOffset.UTC).atTime(clock).toInstant(ZoneOffset.UTC);
        return sameDay.plus(Math.round((near.getEpochSecond() - sameDay.getEpochSecond()) / 86_400.0), ChronoUnit.DAYS);
    }

    /** Refuses a time without a zone, which could be anyone's. */
    public static Instant parse(String text) {
        String time = text.strip()
                .toUpperCase(Locale.ROOT)
                .replace(" UTC", "Z")
                .replace(' ', 'T')
                .replace(',', '.');
        try {
            OffsetDateTime parsed = OffsetDateTime.parse(time);
            if (parsed.getYear() < 1970 || parsed.getYear() > 2105) {
                throw new BadInputException(SafeText.quoted(text) + " is not in the years 1970 to 2105");
            }
            return parsed.toInstant();
        } catch (DateTimeParseException e) {
            boolean lacksZone = time.matches("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+");
            throw new BadInputException(
                    SafeText.quoted(text)
                            + (lacksZone
                                    ? " has no time zone; add Z if it is UTC"
                                    : " is not a time such as 2026-07-01T12:00:00Z"),
                    e);
        }
    }
}
