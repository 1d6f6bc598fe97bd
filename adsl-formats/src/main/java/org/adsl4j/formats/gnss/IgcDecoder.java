package org.adsl4j.formats.gnss;

import java.time.DateTimeException;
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

/** Reads the fixes of an IGC flight log. */
final class IgcDecoder {
    private static final Pattern DATE = Pattern.compile("H[FOP]DTE(?:DATE)?:?\\h*(\\d\\d)(\\d\\d)(\\d\\d)(?:,.*)?");
    private static final Pattern POINT = Pattern.compile(
            "B(\\d\\d)(\\d\\d)(\\d\\d)(\\d\\d)([0-5]\\d{4})([NS])(\\d{3})([0-5]\\d{4})([EW])([AV])[-\\d]\\d{4}([-\\d]\\d{4}).*");
    private static final Pattern ACCURACY_COLUMNS =
            Pattern.compile("I\\d\\d(?:\\d{4}[A-Z]{3}){0,99}?(\\d\\d)(\\d\\d)FXA.*");

    private final FixListener listener;
    private final QuarterSeconds interpolation;
    private Optional<AltitudeDatum> datum;
    private @Nullable LocalDate date;
    private @Nullable Instant last;
    private int accuracyFrom;
    private int accuracyTo;

    IgcDecoder(FixListener listener, Optional<AltitudeDatum> datum) {
        this.listener = listener;
        this.datum = datum;
        interpolation = new QuarterSeconds(listener);
    }

    /** Returns whether the line belongs to a flight log. */
    boolean accept(String text) {
        String line = text.toUpperCase(Locale.ROOT);
        Matcher dateLine = DATE.matcher(line);
        Matcher columns = ACCURACY_COLUMNS.matcher(line);
        try {
            if (dateLine.matches()) {
                int year = Integer.parseInt(dateLine.group(3));
                date = LocalDate.of(
                        year + (year < 90 ? 2000 : 1900),
                        Integer.parseInt(dateLine.group(2)),
                        Integer.parseInt(dateLine.group(1)));
                last = null;
            } else if (line.matches("H[FOP]ALG.*(ELL|GEO|MSL)")) {
                datum = datum.or(() -> Optional.of(line.endsWith("ELL") ? AltitudeDatum.HAE : AltitudeDatum.MSL));
            } else if (columns.matches()) {
                accuracyFrom = Math.max(0, Integer.parseInt(columns.group(1)) - 1);
                accuracyTo = Math.max(accuracyFrom, Integer.parseInt(columns.group(2)));
            } else if (line.matches("B\\d{6}.*")) {
                point(line);
            }
        } catch (DateTimeException e) {
            throw new BadInputException(SafeText.quoted(text) + " has an impossible date or time", e);
        }
        return date != null;
    }

    void finish() {
        interpolation.flush();
    }

    private void point(String line) {
        Matcher point = POINT.matcher(line);
        if (!point.matches() || date == null) {
            throw new BadInputException(
                    date == null
                            ? "a fix comes before the log's date (HFDTE)"
                            : SafeText.quoted(line) + " is not a whole B record");
        }
        LocalTime clock = LocalTime.of(whole(point, 1), whole(point, 2), whole(point, 3));
        last = last == null ? date.atTime(clock).toInstant(ZoneOffset.UTC) : Times.nearest(clock, last);
        if (point.group(10).equals("V")) {
            interpolation.flush();
            listener.lost();
            return;
        }
        Position position = new Position(
                (whole(point, 4) + whole(point, 5) / 60_000.0) * (point.group(6).equals("N") ? 1 : -1),
                (whole(point, 7) + whole(point, 8) / 60_000.0) * (point.group(9).equals("E") ? 1 : -1));
        if (datum.isEmpty()) {
            listener.note(
                    "the log does not say what its GNSS altitude is above, so it is taken as the ellipsoid, as IGC's rules have it;"
                            + " give --gnss-altitude msl if it is sea level");
            datum = Optional.of(AltitudeDatum.HAE);
        }
        String accuracy = line.length() >= accuracyTo ? line.substring(accuracyFrom, accuracyTo) : "";
        // A logger with no GNSS altitude writes zeros.
        interpolation.add(Fix.builder(last, position)
                .altitudeHaeMetres(
                        whole(point, 11) == 0
                                ? Double.NaN
                                : datum.orElseThrow().toHaeMetres(whole(point, 11), position))
                .horizontalAccuracyMetres(accuracy.matches("\\d{1,5}") ? Integer.parseInt(accuracy) : Double.NaN)
                .build());
    }

    private static int whole(Matcher matcher, int group) {
        return Integer.parseInt(matcher.group(group));
    }
}
