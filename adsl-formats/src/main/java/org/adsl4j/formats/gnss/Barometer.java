package org.adsl4j.formats.gnss;

import java.time.Instant;
import java.util.Optional;
import java.util.regex.Pattern;
import org.adsl4j.formats.adsb.Units;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.node.access.Moment;
import org.adsl4j.node.beacon.Fix;

/**
 * Gives fixes the pressure altitude of PGRMZ. Garmin's receivers put their GNSS altitude into that sentence, or an altimeter's
 * that is set to the day's pressure, so a source must first show that it means pressure altitude.
 */
final class Barometer {
    private static final Pattern WANTED = Pattern.compile("\\$(PGRM[ZEMFTV]|[A-OQ-Z][A-Z]GGA),.*", Pattern.DOTALL);
    private static final double LASTS_SECONDS = 2.5;

    /** What rounding can put between two writings of one altitude. */
    private static final double ROUNDING_METRES = 2;

    private static final int DIFFERENCES_AS_PROOF = 3;

    /** No weather puts a pressure altitude further from the height at which light aircraft fly. */
    private static final double FURTHEST_FROM_HEIGHT_METRES = 1500;

    private final FixOutlet outlet;
    private double metres = Double.NaN;

    /** PGRMZ has no time. It is dated by the fix before it, so that it never seems newer than it is. */
    private Optional<Instant> readAfter = Optional.empty();

    private Optional<Instant> lastFix = Optional.empty();
    private double lastGgaMetres = Double.NaN;
    private boolean awaitsGga;
    private int differences;
    private boolean isProven;
    private boolean isGarmin;

    Barometer(FixOutlet outlet) {
        this.outlet = outlet;
    }

    void accept(String text) {
        if (!WANTED.matcher(text).matches()) {
            return;
        }
        NmeaSentence sentence = new NmeaSentence(text, outlet);
        switch (sentence.kind()) {
            case "GGA" -> compareWith(sentence.number(9) * NmeaHeight.unit(sentence.text(10)));
            case "RMZ" -> read(sentence);
            default -> isGarmin = true;
        }
    }

    Fix complete(Fix fix) {
        lastFix = Optional.of(fix.time());
        readAfter = readAfter.or(() -> lastFix);
        if (Double.isNaN(metres)) {
            return fix;
        }
        if (isGarmin) {
            outlet.note("PGRMZ is not used, as the receiver is a Garmin, which does not put pressure altitude there");
        } else if (Math.abs(Moment.secondsBetween(readAfter.orElseThrow(), fix.time())) > LASTS_SECONDS) {
            outlet.note("the fix of %s has no pressure altitude, as the last PGRMZ is too old", fix.time());
        } else if (Math.abs(metres - fix.altitudeHaeMetres().orElse(metres)) > FURTHEST_FROM_HEIGHT_METRES) {
            outlet.note("PGRMZ is not used while it is over %.0f m from the GNSS height", FURTHEST_FROM_HEIGHT_METRES);
        } else if (isProven) {
            return fix.toBuilder().pressureAltitudeMetres(metres).build();
        }
        return fix;
    }

    private void read(NmeaSentence sentence) {
        String unit = sentence.text(2);
        double metresPerUnit = unit.isEmpty() ? Units.FOOT : NmeaHeight.unit(unit);
        if (Double.isNaN(metresPerUnit)) {
            outlet.note("PGRMZ has the unit %s, so the pressure altitude is unknown", SafeText.quoted(unit));
        }
        metres = sentence.number(1) * metresPerUnit;
        readAfter = lastFix;
        awaitsGga = true;
        // That is how FLARM writes its barometer's altitude. Garmin's "f" is small.
        isProven |= unit.equals("F") && sentence.text(3).equals("2");
    }

    /** A copy of the GNSS altitude is that of the GGA before it, or of the one after it. */
    private void compareWith(double ggaMetres) {
        double beyondBoth =
                Math.max(Math.min(lastGgaMetres, ggaMetres) - metres, metres - Math.max(lastGgaMetres, ggaMetres));
        if (awaitsGga && !isProven && !Double.isNaN(beyondBoth)) {
            differences = beyondBoth > ROUNDING_METRES ? differences + 1 : 0;
            isProven = differences == DIFFERENCES_AS_PROOF;
            if (differences == 0) {
                outlet.note("PGRMZ is not taken for a pressure altitude until it differs from GGA's altitude");
            }
        }
        awaitsGga = false;
        lastGgaMetres = ggaMetres;
    }
}
