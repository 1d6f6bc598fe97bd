package org.adsl4j.formats.text;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A line, and the time that a logger wrote before it. The stamp is empty if there is none. */
public record LoggedLine(String stamp, String text) {
    /** Bytes with colons between them can begin like a time of day. */
    private static final String NOT_BYTES = "(?!(?:\\p{XDigit}{2}:){8})";

    private static final Pattern STAMPED = Pattern.compile("(?i)" + NOT_BYTES + "[\\[(]?\\h*(" + Stamp.ANY
            + ")(?:[\\])][\\h,;:|]*|[\\h,;:|]+|(?=>))(?:- |-?>\\h*)?(?<text>\\S.*)");

    private static final Pattern AMID_WORDS =
            Pattern.compile("(?i)(?<![\\p{Alnum}:./-])" + NOT_BYTES + "(?:" + Stamp.WITH_CLOCK + ")(?!\\p{Alnum})");

    public static LoggedLine of(String line) {
        Matcher stamped = STAMPED.matcher(line);
        return stamped.matches() ? new LoggedLine(stamped.group(1), stamped.group("text")) : new LoggedLine("", line);
    }

    /** For a line that has no time of its own, so that the logger's may stand anywhere in it. */
    public static LoggedLine withStampAnywhere(String line) {
        LoggedLine logged = of(line);
        Matcher stamp = AMID_WORDS.matcher(line);
        return logged.stamp.isEmpty() && stamp.find()
                ? new LoggedLine(stamp.group(), line.substring(0, stamp.start()) + "|" + line.substring(stamp.end()))
                : logged;
    }

    /** Whether there is a stamp that does not say which zone it is of. It is read as UTC. */
    public boolean lacksZone() {
        return Stamp.lacksZone(stamp);
    }

    /** Whether the stamp's date is another one if day and month change places, as 01/07/2026 is. */
    public boolean hasAmbiguousDate() {
        return Stamp.isAmbiguous(stamp);
    }

    /**
     * A stamp without a date, or without a year, takes the one that brings it nearest to {@code near}. An ambiguous date
     * is the one within two days of that; failing which the day comes first, unless the clock has AM or PM.
     */
    public Optional<Instant> time(Instant near) {
        try {
            return Stamp.time(stamp, near);
        } catch (DateTimeException e) {
            throw new BadInputException(SafeText.quoted(stamp) + " is not a time", e);
        }
    }

    /** For a stamp that counts from the device's start. */
    public OptionalDouble uptimeSeconds() {
        return Stamp.uptimeSeconds(stamp);
    }
}
