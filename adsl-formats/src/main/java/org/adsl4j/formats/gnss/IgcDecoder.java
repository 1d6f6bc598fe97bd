package org.adsl4j.formats.gnss;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.Times;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.protocol.payload.Position;
import org.jspecify.annotations.Nullable;

/** Reads the fixes of an IGC flight log, or of several that follow each other. */
final class IgcDecoder {
    private static final Pattern OPENING = Pattern.compile("A[A-Z0-9]{3}.*|(?i:H[FOP][A-Z]{3}.*|B\\d{13}[NS].*)");
    private static final Pattern DATE =
            Pattern.compile("H[FOP]DTE\\h*(?:DATE)?\\h*:?\\h*(\\d\\d)(\\d\\d)(\\d\\d)(?:\\D.*)?");
    private static final String MINUTES = "([0-5]\\d{4}|60000)";
    private static final Pattern POINT = Pattern.compile("B(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d)" + MINUTES
            + "([NS])(\\d{3})" + MINUTES + "([EW])([AV])[-\\d]{5}(0*-\\d+|\\d{5})(?<=^.{35}).*");

    /** Only records that are out of order go back to before the header's day. */
    private static final Duration LONGEST_STEP_BACK = Duration.ofMinutes(1);

    private final FixOutlet outlet;
    private final Optional<AltitudeDatum> datum;
    private final Stalls points;
    private IgcHeader header;
    private boolean hasDateRecord;
    private boolean hasPoints;
    private @Nullable LocalDate date;
    private @Nullable Instant last;

    IgcDecoder(FixOutlet outlet, Optional<AltitudeDatum> datum) {
        this.outlet = outlet;
        this.datum = datum;
        header = new IgcHeader(outlet, datum);
        points = new Stalls(outlet, new QuarterSeconds(outlet));
    }

    /** Returns whether the line belongs to a flight log. */
    boolean accept(String text) {
        String line = text.toUpperCase(Locale.ROOT);
        if (!(hasDateRecord ? line.matches("[A-N].*") : OPENING.matcher(text).matches() && !text.contains("$"))) {
            return false;
        }
        try {
            if (line.matches("H[FOP]DTE.*")) {
                date(text, DATE.matcher(line));
            } else if (line.matches("B[^A-Z].*|B")) {
                point(line);
            } else if (line.startsWith("A") && hasPoints) {
                finish();
                header = new IgcHeader(outlet, datum);
            } else {
                header.accept(text);
            }
        } catch (DateTimeException e) {
            throw new BadInputException(SafeText.quoted(text) + " has an impossible date or time", e);
        }
        return true;
    }

    void finish() {
        points.flush();
    }

    private void date(String text, Matcher record) {
        hasDateRecord = true;
        date = null;
        last = null;
        hasPoints = false;
        if (!record.matches()) {
            throw new BadInputException(SafeText.quoted(text) + " is not a date such as HFDTE010726");
        }
        date = GnssReader.date(record.group(1), record.group(2), record.group(3));
    }

    private void point(String line) {
        Matcher point = POINT.matcher(line);
        if (!point.matches()) {
            throw new BadInputException(SafeText.quoted(line) + " is not a whole B record");
        }
        if (date == null) {
            // A date that could not be read has been refused already.
            if (!hasDateRecord) {
                outlet.passedOver("a B record has no date, as no HFDTE comes before it");
            }
            return;
        }
        LocalTime clock = LocalTime.of(whole(point, 1), whole(point, 2), whole(point, 3))
                .plusNanos(Math.round(1e9 * fraction("TDS", line)));
        hasPoints = true;
        Position position = new Position(
                degrees(point, 4, fraction("LAD", line)) * (point.group(6).equals("N") ? 1 : -1),
                degrees(point, 7, fraction("LOD", line)) * (point.group(9).equals("E") ? 1 : -1));
        boolean isVoid = point.group(10).equals("V");
        if (isVoid || (position.latitudeDegrees() == 0 && position.longitudeDegrees() == 0)) {
            points.flush();
            outlet.lost(
                    "the receiver has no fix at %s (the B record %s)",
                    GnssReader.clock(clock), isVoid ? "is marked V" : "has zeros for its position");
            return;
        }
        last = timeOf(clock, date);
        points.add(Fix.builder(last, position)
                .altitudeHaeMetres(haeMetres(point.group(11), position, clock))
                .horizontalAccuracyMetres(header.accuracyMetres(line))
                .build());
    }

    /** The header has the date of the first fix. Without a fix, a recorder's clock may show anything. */
    private Instant timeOf(LocalTime clock, LocalDate firstDay) {
        Instant onFirstDay = firstDay.atTime(clock).toInstant(ZoneOffset.UTC);
        Instant nearest = Times.nearest(clock, last == null ? onFirstDay : last);
        boolean hasLeaptBack = last != null && nearest.isBefore(last.minus(LONGEST_STEP_BACK));
        return hasLeaptBack && nearest.isBefore(onFirstDay) ? onFirstDay : nearest;
    }

    /** A recorder with no GNSS altitude writes zeros, and some pad a negative one before its sign. */
    private double haeMetres(String digits, Position position, LocalTime clock) {
        int metres = Integer.parseInt(digits.substring(Math.max(0, digits.indexOf('-'))));
        if (metres == 0) {
            outlet.note(
                    "the fix of %s has no altitude, as its B record has 00000 for the GNSS altitude; a pressure altitude cannot stand in",
                    GnssReader.clock(clock));
            return Double.NaN;
        }
        return header.datum().toHaeMetres(metres, position);
    }

    /** An extension that adds decimal places to a field. */
    private double fraction(String code, String line) {
        return header.extension(code, line)
                .map(digits -> Double.parseDouble("0." + digits))
                .orElse(0.0);
    }

    private static double degrees(Matcher point, int group, double furtherPlaces) {
        return whole(point, group) + (whole(point, group + 1) + furtherPlaces) / 60_000;
    }

    private static int whole(Matcher matcher, int group) {
        return Integer.parseInt(matcher.group(group));
    }
}
