package org.adsl4j.formats.airspace;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.protocol.payload.Position;

/** Positions as OpenAir files write them. The hemispheres must be named, for nothing else tells the order. */
final class Coordinates {
    private static final String GAP = "[\\s,;/]*+";
    private static final String ANGLE = "(?<angle>\\d[^A-Z;/]{0,40}?)";
    private static final Pattern LETTER_LAST = Pattern.compile(ANGLE + "\\s*+(?<side>[NSEW])" + GAP);
    private static final Pattern LETTER_FIRST = Pattern.compile("(?<side>[NSEW])\\s*+" + ANGLE + GAP + "(?=[A-Z(]|$)");

    /** A word that names a point. It stands apart, for a letter that touches a position may be a slip within it. */
    private static final Pattern LABEL = Pattern.compile("(?:(?<=[\\s,;/])|(?=\\()).+");

    private static final Pattern LABEL_OF_FIRST = Pattern.compile("(?<=\\s)[A-Z(][^,:]{0,40},\\s*");

    /** What shows that two lines have run together, or that there is a position too many. */
    private static final Pattern MORE_OUTLINE = Pattern.compile(
            "\\d[:\u00B0\u00BA]\\d|\\d\\W{0,3}[NS](?:\\W{0,3}\\d|$)|\\d\\W{0,3}[EW]\\s?\\d|\\bD[PABCY]\\s+\\d|\\bV\\s*[XD]\\s*=");

    /** A colon, a space, or the signs for degrees, minutes and seconds as keyboards and word processors make them. */
    private static final String MARK = "[\\s:\u00B0\u00BA'\"\u2019\u201D\u2032\u2033]";

    private static final String FRACTION = "(?<fraction>[.,]\\d*)?" + MARK + "*";
    private static final Pattern APART = Pattern.compile("(?<degrees>\\d{1,3})(?:" + MARK + "+(?<minutes>\\d{1,2})(?:"
            + MARK + "+(?<seconds>\\d{1,2}))?)?" + FRACTION);

    /** As an AIP prints them: 473712N 0083300E. */
    private static final String RUN_TOGETHER = "(?<minutes>\\d{2})(?<seconds>\\d{2})?" + FRACTION;

    private enum Axis {
        LATITUDE("N", "S", 2, 90),
        LONGITUDE("E", "W", 3, 180);

        private final String positive;
        private final String negative;
        private final Pattern runTogether;
        private final int mostDegrees;

        Axis(String positive, String negative, int degreeDigits, int mostDegrees) {
            this.positive = positive;
            this.negative = negative;
            this.runTogether = Pattern.compile("(?<degrees>\\d{" + degreeDigits + "})" + RUN_TOGETHER);
            this.mostDegrees = mostDegrees;
        }
    }

    private Coordinates() {}

    /** The text must hold so many positions, and nothing else but a label after each. */
    static List<Position> read(String text, int count) {
        String upper = text.strip().toUpperCase(Locale.ROOT);
        boolean isLetterFirst = !upper.isEmpty() && Character.isLetter(upper.charAt(0));
        Matcher part = (isLetterFirst ? LETTER_FIRST : LETTER_LAST).matcher(upper);
        List<Position> positions = new ArrayList<>();
        while (positions.size() < count) {
            Matcher label = restOf(part, upper, LABEL_OF_FIRST);
            if (!positions.isEmpty() && !part.lookingAt() && label.lookingAt()) {
                part.region(label.end(), upper.length());
            }
            positions.add(new Position(next(part, Axis.LATITUDE, text), next(part, Axis.LONGITUDE, text)));
        }
        if (part.regionStart() < upper.length()
                && (!restOf(part, upper, LABEL).matches()
                        || restOf(part, upper, MORE_OUTLINE).find())) {
            throw new BadInputException(SafeText.quoted(upper.substring(part.regionStart()))
                    + " follows the position; a comment must begin with *");
        }
        return positions;
    }

    static boolean isPosition(String text) {
        try {
            return !read(text, 1).isEmpty();
        } catch (BadInputException somethingElse) {
            return false;
        }
    }

    private static Matcher restOf(Matcher part, String text, Pattern sought) {
        return sought.matcher(text).region(part.regionStart(), text.length()).useTransparentBounds(true);
    }

    private static double next(Matcher part, Axis axis, String text) {
        String side = part.lookingAt() ? part.group("side") : "";
        if (!side.equals(axis.positive) && !side.equals(axis.negative)) {
            throw new BadInputException(SafeText.quoted(text) + " lacks a "
                    + axis.name().toLowerCase(Locale.ROOT) + "; a position reads like 47:37:12 N 008:33:00 E");
        }
        double degrees = degrees(part.group("angle"), axis);
        part.region(part.end(), part.regionEnd());
        return side.equals(axis.negative) ? 0 - degrees : degrees;
    }

    private static double degrees(String angle, Axis axis) {
        Matcher fields = APART.matcher(angle);
        if (!fields.matches() && !fields.usePattern(axis.runTogether).matches()) {
            throw new BadInputException(SafeText.quoted(angle) + " is not degrees, minutes and seconds");
        }
        String fraction = fields.group("fraction") == null ? "" : fields.group("fraction");
        boolean hasMinutes = fields.group("minutes") != null;
        boolean hasSeconds = fields.group("seconds") != null;
        double degrees = number(fields.group("degrees") + (hasMinutes ? "" : fraction));
        double minutes = hasMinutes ? number(fields.group("minutes") + (hasSeconds ? "" : fraction)) : 0;
        double seconds = hasSeconds ? number(fields.group("seconds") + fraction) : 0;
        // Exactly 60 is let pass: national files have it, where 59.5 was rounded up.
        if (seconds > 60 || minutes + seconds / 60 > 60) {
            throw new BadInputException(SafeText.quoted(angle) + " has more than 60 minutes or seconds");
        }
        double total = degrees + minutes / 60 + seconds / 3600;
        if (total > axis.mostDegrees) {
            throw new BadInputException(SafeText.quoted(angle) + " is more than " + axis.mostDegrees + " degrees");
        }
        return total;
    }

    private static double number(String digits) {
        return Double.parseDouble(digits.replace(',', '.'));
    }
}
