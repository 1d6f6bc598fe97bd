package org.adsl4j.app.options;

import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.node.beacon.Fix;
import org.adsl4j.protocol.payload.Position;

/** Where a station is. */
public record Site(Position position, Optional<Double> altitudeHaeMetres) {
    /** Where the demonstrations take place. */
    public static final String OF_THE_DEMO = "47.62,8.55,450";

    private static final Pattern COORDINATE = Pattern.compile("([NSEW]?)([+-]?\\d{1,3}(?:\\.\\d+)?)\u00B0?([NSEW]?)");

    public static Site of(Fix place) {
        return new Site(
                place.position(), place.altitudeHaeMetres().stream().boxed().findAny());
    }

    /** As a position source would give it, but for the time. The user's word is taken to be good to a few metres. */
    public Fix toFix() {
        return Fix.builder(Instant.EPOCH, position)
                .altitudeHaeMetres(altitudeHaeMetres.orElse(Double.NaN))
                .speedMetresPerSecond(0)
                .horizontalAccuracyMetres(9)
                .build();
    }

    /** Takes LAT,LON[,ALT] with signs or with N, S, E and W. With semicolons between them, commas are decimal marks. */
    public static Site parse(String text) {
        String plain = text.toUpperCase(Locale.ROOT).replace('\u2212', '-').strip();
        String[] parts = (plain.contains(";") ? plain.replace(',', '.') : plain)
                .replaceAll("\\h+(?=[NSEW](\\h|[,;]|$))", "")
                .split("\\h*[,;]\\h*|\\h+", -1);
        if (parts.length < 2
                || parts.length > 3
                || (parts.length == 3 && !parts[2].matches("[+-]?\\d{1,5}(\\.\\d+)?M?"))) {
            throw new BadInputException(
                    SafeText.quoted(text) + " is not LAT,LON or LAT,LON,ALT with decimal points, such as 47.5,8.5,450");
        }
        return new Site(
                new Position(degrees(parts[0], "NS"), degrees(parts[1], "EW")),
                parts.length == 3 ? Optional.of(Double.valueOf(parts[2].replace("M", ""))) : Optional.empty());
    }

    /** The option parser asks for it at every start, and a record's own is slow to link. */
    @Override
    public String toString() {
        return position.latitudeDegrees() + "," + position.longitudeDegrees()
                + altitudeHaeMetres.map(metres -> "," + metres).orElse("");
    }

    private static double degrees(String text, String hemispheres) {
        Matcher parts = COORDINATE.matcher(text);
        String letter = parts.matches() ? parts.group(1) + parts.group(3) : "?";
        if (letter.length() > 1
                || !hemispheres.contains(letter)
                || (!letter.isEmpty() && parts.group(2).startsWith("-"))) {
            throw new BadInputException(
                    SafeText.quoted(text) + " is not a " + (hemispheres.equals("NS") ? "latitude" : "longitude")
                            + " in degrees; the latitude comes first, and has either a sign or a letter");
        }
        return Double.parseDouble(parts.group(2)) * (letter.equals(hemispheres.substring(1)) ? -1 : 1);
    }
}
