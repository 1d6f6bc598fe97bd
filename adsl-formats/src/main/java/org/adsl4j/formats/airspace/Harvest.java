package org.adsl4j.formats.airspace;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.formats.text.TextLines;
import org.jspecify.annotations.Nullable;

/** The airspaces of a file so far, and the account of what was left out. */
final class Harvest {
    /** They take 32 MB. A few bytes of OpenAir can ask for a circle of a thousand points. */
    static final int MOST_POINTS = 2_000_000;

    static final int MOST_AIRSPACES = 50_000;

    private static final int LONGEST_TEXT = 200;

    private final TextLines.Complaints complaints;
    private final List<Airspace> earlier;
    private final List<Airspace> airspaces = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private @Nullable String firstFault;
    private long pointCount;
    private int leftOutCount;

    Harvest(List<Airspace> earlier, TextLines.Complaints complaints) {
        this.earlier = earlier;
        this.complaints = complaints;
        pointCount = earlier.stream().mapToLong(Harvest::pointsOf).sum();
    }

    /** Some files put whole notices into a name. Unlike a limit, it can be cut without harm. */
    static String name(String text) {
        return label(text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT - 3) + "..." : text);
    }

    /** On one line, and short enough to show. */
    static String label(String text) {
        if (text.length() > LONGEST_TEXT) {
            throw new BadInputException(SafeText.quoted(text) + " is longer than " + LONGEST_TEXT + " characters");
        }
        return SafeText.printable(text.replaceAll("[\\s\\h]+", " ").strip());
    }

    /** Joins them as in "D CTR", without the words that stand for having none. */
    static String classAndType(String airspaceClass, String type) {
        boolean hasClass = !airspaceClass.matches("(?i)|UNC|UNCLASSIFIED");
        boolean hasType = !type.matches("(?i)|NONE|UNCLASSIFIED|CLASS") && !type.equalsIgnoreCase(airspaceClass);
        return hasType ? (hasClass ? airspaceClass + " " : "") + type : airspaceClass;
    }

    void keep(Airspace airspace) {
        count(pointsOf(airspace));
        airspaces.add(airspace);
    }

    private static int pointsOf(Airspace airspace) {
        return airspace.rings().stream().mapToInt(List::size).sum();
    }

    private void count(int points) {
        pointCount += points;
        if (pointCount > MOST_POINTS) {
            throw tooMany(MOST_POINTS + " points");
        } else if (earlier.size() + airspaces.size() + leftOutCount >= MOST_AIRSPACES) {
            throw tooMany(MOST_AIRSPACES + " airspaces");
        }
    }

    private BadInputException tooMany(String limit) {
        return new BadInputException((earlier.isEmpty() ? "it has" : "with the files before it, it has") + " more than "
                + limit + ", which is the limit; use the file of a smaller region");
    }

    /** The points that were worked out for it count too, as they have taken their time. */
    void leaveOut(long line, String what, int points, String cause) {
        count(points);
        leftOutCount++;
        fault(line, what + " is left out: " + cause);
    }

    void fault(long line, String cause) {
        if (firstFault == null) {
            firstFault = "line " + line + ": " + cause;
        }
        complaints.badLine(line, cause);
    }

    void title(long line) {
        complaints.title(line);
    }

    void note(String message) {
        notes.add(message);
    }

    List<Airspace> finish(String causeOfNothing) {
        if (airspaces.isEmpty()) {
            throw new BadInputException(
                    firstFault == null ? causeOfNothing : "none of its airspaces can be read; " + firstFault);
        }
        notes.forEach(complaints::note);
        if (leftOutCount > 0) {
            complaints.note("airspaces left out: " + leftOutCount + " of " + (leftOutCount + airspaces.size()));
        }
        return Stream.concat(earlier.stream(), airspaces.stream()).toList();
    }
}
