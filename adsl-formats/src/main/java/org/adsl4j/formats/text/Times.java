package org.adsl4j.formats.text;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntBinaryOperator;

/** Instants in ISO 8601. */
public final class Times {

    /** What {@link #format} writes in this century, with a 9 for each digit that may vary. */
    private static final String AS_WRITTEN = "2099-99-99T99:99:99.999999Z";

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

    /** The multiple of a quarter hour, as the zones are, by which a local time is behind this one; or zero if no zone is so far off. */
    public static Duration zoneBetween(Instant local, Instant utc) {
        long quarters = Math.round(Duration.between(local, utc).toMillis() / 900_000.0);
        return Math.abs(quarters) <= 4 * 14 ? Duration.ofMinutes(15 * quarters) : Duration.ZERO;
    }

    /** Refuses a time without a zone, which could be anyone's. */
    public static Instant parse(String text) {
        return asWritten(text).orElseGet(() -> asTyped(text));
    }

    /** The general parser takes longer than all else on a line of the log. */
    private static Optional<Instant> asWritten(String text) {
        boolean fits = text.length() == AS_WRITTEN.length();
        for (int i = 0; fits && i < text.length(); i++) {
            char found = text.charAt(i);
            fits = AS_WRITTEN.charAt(i) == '9' ? found >= '0' && found <= '9' : found == AS_WRITTEN.charAt(i);
        }
        IntBinaryOperator part = (from, to) -> Integer.parseInt(text, from, to, 10);
        try {
            return !fits
                    ? Optional.empty()
                    : Optional.of(LocalDate.of(part.applyAsInt(0, 4), part.applyAsInt(5, 7), part.applyAsInt(8, 10))
                            .atTime(
                                    part.applyAsInt(11, 13),
                                    part.applyAsInt(14, 16),
                                    part.applyAsInt(17, 19),
                                    1000 * part.applyAsInt(20, 26))
                            .toInstant(ZoneOffset.UTC));
        } catch (DateTimeException explainedByTheGeneralParser) {
            return Optional.empty();
        }
    }

    private static Instant asTyped(String text) {
        String time = text.strip()
                .toUpperCase(Locale.ROOT)
                .replaceAll("\\h+", " ")
                .replaceFirst(" ?(UTC|GMT|Z)$", "Z")
                .replaceFirst(
                        "^(\\d{4})[/-]?(\\d\\d)[/-]?(\\d\\d)[ T](\\d\\d):?(\\d\\d)(?::?(\\d\\d))?", "$1-$2-$3T$4:$5:$6")
                .replaceFirst(":(?!\\d)", "")
                .replaceFirst("(T[\\d:.,]+) ?(?:UTC|GMT)?([+-]\\d\\d):?(\\d\\d)?$", "$1$2:$3")
                .replaceFirst(":$", ":00")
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
