package org.adsl4j.formats.gnss;

import java.time.LocalTime;
import java.util.Locale;
import java.util.Optional;
import org.adsl4j.formats.adsb.Units;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.protocol.payload.Position;

/** Works out a fix's height above the ellipsoid from GGA or GNS, and from GSA's word on whether the fix has one. */
final class NmeaHeight {
    private static final int SATELLITES_FOR_HEIGHT = 4;
    private static final double MODE_LASTS_SECONDS = 2.5;

    /** Many receivers send GSA, and some GGA, only with every fifth fix. */
    private static final double RARE_SENTENCE_SECONDS = 5;

    private final FixOutlet outlet;
    private final Optional<AltitudeDatum> datum;
    private Recent dimensions = Recent.NONE;
    private Recent latest = Recent.NONE;
    private Recent before = Recent.NONE;
    private String doubt = "";

    NmeaHeight(FixOutlet outlet, Optional<AltitudeDatum> datum) {
        this.outlet = outlet;
        this.datum = datum;
    }

    /** There is a GSA for each satellite system, and one that is not in use may say "no fix". */
    void onGsa(NmeaSentence gsa, LocalTime now) {
        double said = gsa.number(2);
        if (!(dimensions.within(0, now) > said)) {
            dimensions = new Recent(said, now);
        }
    }

    double measuredMetres(NmeaSentence source, Position position, LocalTime now) {
        doubt = doubtAbout(source, now);
        before = latest.at().equals(now) ? before : latest;
        latest = new Recent(doubt.isEmpty() ? haeMetres(source, position) : Double.NaN, now);
        return latest.value();
    }

    /** For an instant without GGA: the last height, carried on at the last rate of climb. */
    double carriedMetres(LocalTime now) {
        double climb = (latest.value() - before.within(2 * RARE_SENTENCE_SECONDS, latest.at()))
                / before.ageSeconds(latest.at());
        double metres = latest.within(RARE_SENTENCE_SECONDS, now)
                + (Double.isFinite(climb) ? climb * latest.ageSeconds(now) : 0);
        doubt = Double.isNaN(metres) ? "no GGA gives one" : "";
        return metres;
    }

    double ageSeconds(LocalTime now) {
        return Math.abs(latest.ageSeconds(now));
    }

    /** Says what was amiss with the height, once the instant's last sentence has had its say. */
    void endInstant(LocalTime now) {
        if (!doubt.isEmpty()) {
            outlet.note("the fix of %s has no altitude, as %s", GnssReader.clock(now), doubt);
        } else if (ageSeconds(now) > 0) {
            outlet.note("some fixes have no GGA, so their altitude is carried on from the last one, for up to 5 s");
        }
    }

    private String doubtAbout(NmeaSentence source, LocalTime now) {
        double satellites = source.number(7);
        // No fix is made from no satellites, so such a count says nothing against an older GSA.
        double mode = dimensions.within(satellites == 0 ? RARE_SENTENCE_SECONDS : MODE_LASTS_SECONDS, now);
        if (mode == 2) {
            return "GSA says that it is 2D";
        }
        if (mode != 3 && satellites < SATELLITES_FOR_HEIGHT) {
            return source.kind() + " counts " + source.text(7) + " satellites and no GSA says that it is 3D";
        }
        return Double.isNaN(source.number(9) * metresPerUnit(source))
                ? source.kind() + " gives " + SafeText.quoted(source.text(9) + "," + source.text(10)) + " for it"
                : "";
    }

    private double haeMetres(NmeaSentence source, Position position) {
        double altitude = source.number(9) * metresPerUnit(source);
        double separation = source.kind().equals("GNS") ? source.number(10) : source.number(11) * unit(source.text(12));
        if (Math.abs(separation) > 0) {
            return altitude + separation;
        }
        if (datum.isEmpty()) {
            outlet.note(
                    "%s has no geoid separation, so its altitude is taken as above the ellipsoid; give --gnss-altitude msl if it is above sea level",
                    source.kind());
        }
        return datum.orElse(AltitudeDatum.HAE).toHaeMetres(altitude, position);
    }

    private static double metresPerUnit(NmeaSentence source) {
        return source.kind().equals("GNS") ? 1 : unit(source.text(10));
    }

    static double unit(String letter) {
        return switch (letter.toUpperCase(Locale.ROOT)) {
            case "M", "" -> 1;
            case "F" -> Units.FOOT;
            default -> Double.NaN;
        };
    }
}
