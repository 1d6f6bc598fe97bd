package org.adsl4j.formats.gnss;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.InstantSource;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.adsl4j.formats.json.JsonObject;
import org.adsl4j.formats.text.TextLines;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;

/** Reads NMEA, UBX, gpsd's JSON or an IGC log, and tells them apart by their content. */
public final class GnssReader {
    /** G.1.14: twice the range error of 6 m, for each unit of dilution. */
    static final double METRES_PER_DOP = 12;

    /** From one standard deviation to 95 %: along a line, as a radial error, and along the major axis of an ellipse. */
    static final double LINEAR_95 = 1.96;

    static final double RADIAL_95 = 2;
    static final double MAJOR_AXIS_95 = 2.45;

    /** While UBX keeps coming, the NMEA beside it is the poorer copy. */
    private static final double UBX_LASTS_SECONDS = 3;

    /** GPS began in 1980. */
    private static final int FIRST_YEAR = 1980;

    private static final Pattern SENTENCE = Pattern.compile("[$!]([A-Z][A-Z0-9]{2,9})[,*]");
    private static final Pattern BEFORE_SENTENCE = Pattern.compile("(?=\\$)");
    private static final Pattern REPORT = Pattern.compile("^\\{\\s*\"|\\{\"class\"");

    private final FixOutlet outlet;
    private final Barometer barometer;
    private final NmeaDecoder nmea;
    private final GpsdDecoder gpsd;
    private final IgcDecoder igc;
    private Instant lastUbx = Instant.EPOCH;

    /**
     * The datum is for sources that leave it open. Without one, NMEA and IGC are taken to give ellipsoid height, and an
     * old gpsd height above sea level.
     */
    public GnssReader(FixListener listener, Optional<AltitudeDatum> datum) {
        this(listener, datum, InstantSource.system());
    }

    /** The clock serves only to tell which dates look like a week rollover. */
    GnssReader(FixListener listener, Optional<AltitudeDatum> datum, InstantSource clock) {
        outlet = new FixOutlet(listener, clock);
        barometer = new Barometer(outlet);
        VelocityFromPositions velocities = new VelocityFromPositions(outlet);
        Latecomers latecomers = new Latecomers(outlet);
        Consumer<Fix> onFix = fix -> {
            if (latecomers.admits(fix)) {
                outlet.fix(barometer.complete(velocities.complete(fix)));
            }
        };
        nmea = new NmeaDecoder(outlet, datum, fix -> {
            if (Math.abs(Moment.secondsBetween(lastUbx, fix.time())) > UBX_LASTS_SECONDS) {
                onFix.accept(fix);
            }
        });
        gpsd = new GpsdDecoder(outlet, datum, onFix);
        igc = new IgcDecoder(outlet, datum);
    }

    /** Reads to the end of the stream. */
    public void read(InputStream in, TextLines.Complaints complaints) throws IOException {
        BufferedInputStream buffered = new BufferedInputStream(in);
        buffered.mark(2);
        int first = buffered.read();
        int second = buffered.read();
        buffered.reset();
        boolean isWideText = second >= 0 && TextLines.isUtf16(first, second) && !startsLikeBinary(buffered);
        Leftovers leftovers = new Leftovers(outlet, complaints);
        TextLines lines = new TextLines(
                isWideText
                        ? buffered
                        : new UbxSplitter(buffered, this::onUbx, () -> leftovers.known("other UBX messages")));
        lines.forEach(line -> onLine(line, lines, leftovers), leftovers);
        nmea.finish();
        gpsd.finish();
        igc.finish();
        leftovers.finish();
    }

    /** A year of two digits lies from 1980 to 2079. */
    static LocalDate date(String day, String month, String year) {
        int number = Integer.parseInt(year);
        return LocalDate.of(
                year.length() > 2 ? number : FIRST_YEAR + Math.floorMod(number - FIRST_YEAR, 100),
                Integer.parseInt(month),
                Integer.parseInt(day));
    }

    /** A time of day for a message, which unlike {@link LocalTime#toString} always has its seconds. */
    static String clock(LocalTime time) {
        return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
    }

    /** A stream that is joined in the middle of a UBX frame often has a zero among its first two bytes. */
    private static boolean startsLikeBinary(BufferedInputStream in) throws IOException {
        in.mark(32);
        byte[] start = in.readNBytes(32);
        in.reset();
        return IntStream.range(1, start.length / 2).anyMatch(i -> (start[2 * i] == 0) == (start[2 * i + 1] == 0));
    }

    private void onUbx(ByteBuffer navigation) {
        UbxSplitter.decodePvt(navigation)
                .ifPresentOrElse(
                        fix -> {
                            lastUbx = fix.time();
                            outlet.fix(barometer.complete(fix));
                            if (fix.altitudeHaeMetres().isEmpty()) {
                                outlet.note("the fix of %s has no altitude, as NAV-PVT says that it is 2D", fix.time());
                            }
                        },
                        () -> outlet.lost("the receiver has no fix (NAV-PVT has no valid position and time)"));
    }

    /** A logger may have put its own time before a report or a sentence. */
    private void onLine(String line, TextLines lines, Leftovers leftovers) {
        Matcher report = REPORT.matcher(line);
        Matcher sentence = SENTENCE.matcher(line);
        if (report.find() && gpsd.accept(JsonObject.parse(line.substring(report.start())))) {
            leftovers.known("gpsd's reports");
        } else if (igc.accept(line)) {
            leftovers.known("an IGC header");
        } else if (sentence.find()) {
            leftovers.known(sentence.group(1));
            // Where a line end was lost, a damaged sentence must not cost the next one.
            for (String one : BEFORE_SENTENCE.split(line, -1)) {
                try {
                    barometer.accept(one);
                    nmea.accept(one);
                } catch (IllegalArgumentException e) {
                    lines.markUnusable();
                    leftovers.badLine(lines.number(), String.valueOf(e.getMessage()));
                }
            }
        } else {
            lines.markUnusable();
            leftovers.strange(lines.number(), line);
        }
    }
}
