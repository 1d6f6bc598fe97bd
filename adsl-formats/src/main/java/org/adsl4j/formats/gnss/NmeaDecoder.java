package org.adsl4j.formats.gnss;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.adsb.Units;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.Nmea;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.Times;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.protocol.payload.Position;
import org.jspecify.annotations.Nullable;

/**
 * Joins the sentences of one instant into a fix. It goes out as soon as GGA and RMC are in, since a fix may be only 500
 * ms old; the error estimates, which come later, are those of the instant before.
 */
final class NmeaDecoder {
    private static final Pattern WANTED = Pattern.compile("\\$[A-Z]{2}(GGA|RMC|GSA|GST|GBS|ZDA),.*");
    private static final Pattern TIME = Pattern.compile("([01]\\d|2[0-3])([0-5]\\d)([0-5]\\d(?:\\.\\d{1,9})?)");
    private static final Pattern ANGLE = Pattern.compile("(\\d{1,3})([0-5]\\d(?:\\.\\d{1,12})?)");

    private static final double ESTIMATES_LAST_SECONDS = 2.5;

    /** After so many instants without GGA or RMC, the source is taken not to send it, and it is not waited for. */
    private static final int MISSED_UNTIL_ABSENT = 2;

    private final FixListener listener;
    private final Optional<AltitudeDatum> datum;
    private final Set<String> notes = new HashSet<>();
    private List<String> gga = List.of();
    private List<String> rmc = List.of();
    private @Nullable LocalTime clock;
    private @Nullable Instant lastDated;
    private boolean isSent;
    private long withoutGga;
    private long withoutRmc;
    private boolean hadUndatedFix;
    private Estimate twoDimensional = Estimate.NONE;
    private Estimate verticalDilution = Estimate.NONE;
    private Estimate horizontalError = Estimate.NONE;
    private Estimate verticalError = Estimate.NONE;

    private record Estimate(double value, LocalTime at) {
        static final Estimate NONE = new Estimate(Double.NaN, LocalTime.MIDNIGHT);

        double valueAt(LocalTime now) {
            double age = Math.floorMod(
                            now.toNanoOfDay() - at.toNanoOfDay(),
                            Duration.ofDays(1).toNanos())
                    / 1e9;
            return age <= ESTIMATES_LAST_SECONDS && value > 0 ? value : Double.NaN;
        }
    }

    NmeaDecoder(FixListener listener, Optional<AltitudeDatum> datum) {
        this.listener = listener;
        this.datum = datum;
    }

    void accept(String sentence) {
        if (!WANTED.matcher(sentence).matches()) {
            return;
        }
        List<String> fields = Nmea.fields(sentence);
        String kind = fields.get(0).substring(2);
        if (kind.equals("GSA")) {
            twoDimensional = estimate(text(fields, 2).equals("2") ? 1 : 0);
            verticalDilution = estimate(number(fields, 17));
            return;
        }
        Matcher time = TIME.matcher(text(fields, 1));
        if (!time.matches()) {
            listener.lost();
            return;
        }
        beginInstant(LocalTime.parse(time.group(1) + ":" + time.group(2) + ":" + time.group(3)));
        switch (kind) {
            case "GGA" -> gga = fields;
            case "RMC" -> {
                rmc = fields;
                date(text(fields, 9).replaceFirst("^(\\d\\d)(\\d\\d)(\\d\\d)$", "20$3-$2-$1"));
            }
            case "ZDA" -> date(text(fields, 4) + "-" + text(fields, 3) + "-" + text(fields, 2));
            case "GST" -> errors(number(fields, 3), number(fields, 6), number(fields, 7), number(fields, 8));
            default -> errors(Double.NaN, number(fields, 2), number(fields, 3), number(fields, 4));
        }
        if ((withoutGga >= MISSED_UNTIL_ABSENT || !gga.isEmpty())
                && (withoutRmc >= MISSED_UNTIL_ABSENT || !rmc.isEmpty())) {
            send();
        }
    }

    void finish() {
        send();
        if (hadUndatedFix && lastDated == null) {
            note("the NMEA has no date; switch on RMC or ZDA sentences");
        }
    }

    private void beginInstant(LocalTime time) {
        if (time.equals(clock)) {
            return;
        }
        try {
            send();
        } finally {
            if (!gga.isEmpty() || !rmc.isEmpty()) {
                withoutGga = gga.isEmpty() ? withoutGga + 1 : 0;
                withoutRmc = rmc.isEmpty() ? withoutRmc + 1 : 0;
            }
            gga = List.of();
            rmc = List.of();
            isSent = false;
            clock = time;
        }
    }

    private void date(String iso) {
        if (iso.matches("\\d{4}-\\d\\d-\\d\\d") && clock != null) {
            try {
                lastDated = LocalDate.parse(iso).atTime(clock).toInstant(ZoneOffset.UTC);
            } catch (DateTimeParseException e) {
                throw new BadInputException(iso + " is not a date", e);
            }
        }
    }

    private void errors(double majorAxis, double north, double east, double up) {
        horizontalError = estimate(GnssReader.MAJOR_AXIS_95 * (majorAxis > 0 ? majorAxis : Math.max(north, east)));
        verticalError = estimate(GnssReader.LINEAR_95 * up);
    }

    private void send() {
        if (isSent || clock == null || (gga.isEmpty() && rmc.isEmpty())) {
            return;
        }
        isSent = true;
        boolean isSimulated = text(gga, 6).equals("8") || text(rmc, 12).equals("S");
        if (!(gga.isEmpty() || text(gga, 6).matches("[1-589]"))
                || !(rmc.isEmpty()
                        || (text(rmc, 2).equals("A") && !text(rmc, 12).matches("[NEM]")))) {
            listener.lost();
            return;
        }
        if (lastDated == null) {
            hadUndatedFix = true;
            return;
        }
        lastDated = Times.nearest(clock, lastDated);
        Position position = gga.isEmpty() ? position(rmc, 3) : position(gga, 2);
        double horizontal = horizontalError.valueAt(clock);
        double vertical = verticalError.valueAt(clock);
        listener.fix(Fix.builder(lastDated, position)
                .altitudeHaeMetres(
                        twoDimensional.valueAt(clock) > 0 || number(gga, 7) < 4
                                ? Double.NaN
                                : altitudeHaeMetres(position))
                .speedMetresPerSecond(number(rmc, 7) * Units.KNOT)
                .trackDegrees(number(rmc, 8))
                .horizontalAccuracyMetres(horizontal > 0 ? horizontal : GnssReader.METRES_PER_DOP * number(gga, 8))
                .verticalAccuracyMetres(
                        vertical > 0 ? vertical : GnssReader.METRES_PER_DOP * verticalDilution.valueAt(clock))
                .simulated(isSimulated)
                .build());
    }

    private double altitudeHaeMetres(Position position) {
        double altitude = number(gga, 9);
        double separation = number(gga, 11);
        if (Double.isNaN(altitude) || !text(gga, 10).equals("M")) {
            return Double.NaN;
        }
        if (Math.abs(separation) > 0) {
            return altitude + separation;
        }
        if (datum.isEmpty()) {
            note(
                    "GGA has no geoid separation, so its altitude is taken as above the ellipsoid; give --gnss-altitude msl if it is above sea level");
        }
        return datum.orElse(AltitudeDatum.HAE).toHaeMetres(altitude, position);
    }

    private Estimate estimate(double value) {
        return clock == null ? Estimate.NONE : new Estimate(value, clock);
    }

    private void note(String message) {
        if (notes.add(message)) {
            listener.note(message);
        }
    }

    private static Position position(List<String> fields, int first) {
        return new Position(degrees(fields, first, "N", "S"), degrees(fields, first + 2, "E", "W"));
    }

    private static double degrees(List<String> fields, int index, String positive, String negative) {
        Matcher angle = ANGLE.matcher(text(fields, index));
        String side = text(fields, index + 1);
        if (!angle.matches() || !(side.equals(positive) || side.equals(negative))) {
            throw new BadInputException(SafeText.quoted(text(fields, index) + "," + side) + " is not a coordinate");
        }
        return (Integer.parseInt(angle.group(1)) + Double.parseDouble(angle.group(2)) / 60)
                * (side.equals(positive) ? 1 : -1);
    }

    private static double number(List<String> fields, int index) {
        return text(fields, index).matches("[+-]?\\d{1,9}(\\.\\d{0,12})?")
                ? Double.parseDouble(fields.get(index))
                : Double.NaN;
    }

    private static String text(List<String> fields, int index) {
        return index < fields.size() ? fields.get(index) : "";
    }
}
