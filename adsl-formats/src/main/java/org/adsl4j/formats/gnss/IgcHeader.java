package org.adsl4j.formats.gnss;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.text.SafeText;

/** What an IGC log's H and I records say about its points. */
final class IgcHeader {
    private static final Pattern EXTENSION = Pattern.compile("(\\d\\d)(\\d\\d)([A-Z]{3})");

    /** The code is ALG, but some recorders write only its long name. */
    private static final Pattern DATUM_RECORD =
            Pattern.compile("H[A-Z] ?(ALG.*|(ALT\\w* ?(GPS|GNSS)|(GPS|GNSS) ?ALT)[^:]*:.*)");

    /** "WGS84 geoid" is sea level, so these words are looked for first. */
    private static final Pattern SEA_LEVEL = Pattern.compile("GEO(?!DE|ME)|MSL|EGM|SEA|ORTHO");

    private static final Pattern ELLIPSOID = Pattern.compile("ELL|HAE|WGS");

    private static final Pattern ACCURACY_RECORD = Pattern.compile("H[A-Z] ?FXA\\D*(\\d{1,4})(?:\\D.*)?");

    /** Recorders write this, or more, into the header for want of a figure. */
    private static final int NO_ACCURACY_METRES = 500;

    /** Any receiver with a fix does better. */
    private static final int MODEST_ACCURACY_METRES = 50;

    private final FixOutlet outlet;
    private final Optional<AltitudeDatum> given;
    private final Map<String, Columns> extensions = new HashMap<>();
    private Optional<AltitudeDatum> stated = Optional.empty();
    private String datumRecord = "";
    private Optional<Integer> usualAccuracyMetres = Optional.empty();
    private boolean hasPoints;

    private record Columns(int from, int to) {}

    IgcHeader(FixOutlet outlet, Optional<AltitudeDatum> given) {
        this.outlet = outlet;
        this.given = given;
    }

    void accept(String text) {
        String line = text.toUpperCase(Locale.ROOT);
        Matcher accuracy = ACCURACY_RECORD.matcher(line);
        if (accuracy.matches()) {
            usualAccuracyMetres = Optional.of(Integer.parseInt(accuracy.group(1)))
                    .filter(metres -> metres > 0 && metres < NO_ACCURACY_METRES);
        } else if (DATUM_RECORD.matcher(line).matches()) {
            if (hasPoints) {
                outlet.note("%s comes after B records, so it holds only for the later ones", SafeText.quoted(text));
            }
            datumRecord = text;
            String value = line.substring(line.indexOf(':') + 1);
            stated = SEA_LEVEL.matcher(value).find() && !value.strip().startsWith("ELL")
                    ? Optional.of(AltitudeDatum.MSL)
                    : Optional.of(AltitudeDatum.HAE)
                            .filter(datum -> ELLIPSOID.matcher(value).find());
        } else if (line.matches("H[A-Z]DTM.*:.*\\w.*") && !line.matches(".*(DTM100|84).*")) {
            outlet.note(
                    "%s names another datum than WGS-84, but the positions are not converted", SafeText.quoted(text));
        } else if (line.matches("I\\d{6}.*")) {
            extensions.clear();
            for (Matcher found = EXTENSION.matcher(line.substring(3)); found.find(); ) {
                extensions.put(
                        found.group(3),
                        new Columns(Integer.parseInt(found.group(1)) - 1, Integer.parseInt(found.group(2))));
            }
        }
    }

    /** The log's own word comes before the user's. */
    AltitudeDatum datum() {
        hasPoints = true;
        if (stated.isPresent() && given.isPresent() && !stated.equals(given)) {
            outlet.note(
                    "the log says %s, so --gnss-altitude %s is not used",
                    SafeText.quoted(datumRecord), given.get().label());
        } else if (stated.isEmpty() && given.isEmpty()) {
            outlet.note(
                    "%s does not say what its GNSS altitude is above, so it is taken as the ellipsoid, as IGC's rules have it;"
                            + " give --gnss-altitude msl if it is sea level",
                    datumRecord.isEmpty() ? "the log" : "the log's " + SafeText.quoted(datumRecord));
        }
        return stated.or(() -> given).orElse(AltitudeDatum.HAE);
    }

    /** A B record's own figure comes before the header's. Zero is none, and a packet must state one (G.1.17). */
    int accuracyMetres(String point) {
        Optional<Integer> known = extension("FXA", point)
                .map(Integer::parseInt)
                .filter(metres -> metres > 0)
                .or(() -> usualAccuracyMetres);
        if (known.isEmpty()) {
            outlet.note(
                    "where neither a B record (FXA) nor the header (HFFXA) has a usable accuracy, a modest %d m is assumed",
                    MODEST_ACCURACY_METRES);
        }
        return known.orElse(MODEST_ACCURACY_METRES);
    }

    /** The digits that a B record has for this three-letter code. */
    Optional<String> extension(String code, String point) {
        return Optional.ofNullable(extensions.get(code))
                .filter(columns -> columns.from >= 0 && columns.from < columns.to && columns.to <= point.length())
                .map(columns -> point.substring(columns.from, columns.to))
                .filter(digits -> digits.matches("\\d{1,5}"));
    }
}
