package org.adsl4j.formats.airspace;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.formats.text.SafeText;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.payload.Position;
import org.jspecify.annotations.Nullable;

/** Follows the V and D records of one airspace. Only the centre carries over from the airspace before. */
final class OpenAirOutline {
    private static final double METRES_PER_NAUTICAL_MILE = 1852;
    private static final int LARGEST_RADIUS_NAUTICAL_MILES = 500;
    private static final int FEWEST_CORNERS = 3;

    /** An arc's radii may differ by the larger of these. More than that is a wrong centre, and not rounding. */
    private static final double RADIUS_SLACK_SHARE = 0.1;

    private static final double RADIUS_SLACK_METRES = 200;

    private static final Pattern VARIABLE = Pattern.compile("([A-Z])\\s*=\\s*(.*)");
    private static final Pattern RADIUS = Pattern.compile("(?i)(\\d+(?:[.,]\\d*)?|\\.\\d+)\\s*(?:NM)?");
    private static final String BEARING = "(?:\\s*,\\s*|\\s+)(-?\\d{1,3}(?:\\.\\d*)?)";
    private static final Pattern ARC = Pattern.compile("([\\d.]++)" + BEARING + BEARING);

    private final Ring ring = new Ring();
    private final Set<Position> firstCorners = new HashSet<>();
    private @Nullable Position centre;
    private boolean isClockwise = true;
    private boolean isCircle;
    private boolean hasArc;

    /** Of an arc that ends where it begins. */
    private @Nullable Position centreOfEmptyArc;

    OpenAirOutline(@Nullable Position centre) {
        this.centre = centre;
    }

    /** A centre holds until the next. After a line that may have been meant as one but cannot be read, there is none. */
    static @Nullable Position centreAfter(OpenAirLine line, @Nullable Position before) {
        if (!line.type().equals("V")) {
            return line.type().isEmpty() ? null : before;
        }
        OpenAirOutline trial = new OpenAirOutline(before);
        try {
            trial.set(line.value());
            return trial.centre;
        } catch (BadInputException toldByItsAirspace) {
            return null;
        }
    }

    void accept(OpenAirLine line) {
        if (line.isOutline() && (isCircle || (line.type().equals("DC") && !ring.isEmpty()))) {
            throw new BadInputException("it has a circle (DC) and a further outline; give each an AC of its own");
        }
        switch (line.type()) {
            case "V" -> set(line.value());
            case "DP" -> addCorner(Coordinates.read(line.value(), 1).get(0));
            case "DA" -> addArcByBearings(line.value());
            case "DB" -> addArcByEnds(Coordinates.read(line.value(), 2));
            case "DC" -> addCircle(radiusMetres(line.value()));
            case "DY" -> throw new BadInputException("an airway (DY) is not read; give its outline with DP");
            default -> throw new BadInputException(SafeText.quoted(line.text()) + " is no OpenAir record");
        }
    }

    int pointCount() {
        return ring.size();
    }

    List<Position> closed() {
        // Among other points such an arc is a point, but by itself it can only mean the whole turn.
        if (centreOfEmptyArc != null && ring.size() == 1) {
            Position point = firstCorners.iterator().next();
            Offset start = Offset.between(centreOfEmptyArc, point);
            centre = centreOfEmptyArc;
            addArc(point, start, 360, point, start.length());
        }
        if (!hasArc && !ring.isEmpty() && firstCorners.size() < FEWEST_CORNERS) {
            throw new BadInputException("its outline has fewer than three points");
        }
        return ring.closedByGeodesic();
    }

    private void set(String assignment) {
        Matcher variable = VARIABLE.matcher(assignment.toUpperCase(Locale.ROOT));
        switch (variable.matches() ? variable.group(1) : "") {
            case "X" -> centre = Coordinates.read(variable.group(2), 1).get(0);
            case "D" -> isClockwise = isClockwise(variable.group(2));
            case "W", "Z" -> {
                // An airway's width, and the zoom from which to draw: neither moves an outline.
            }
            default -> throw new BadInputException("V must set X, D, W or Z, but has " + SafeText.quoted(assignment));
        }
    }

    private static boolean isClockwise(String direction) {
        if (!direction.equals("+") && !direction.equals("-")) {
            throw new BadInputException("the direction is " + SafeText.quoted(direction) + ", but must be + or -");
        }
        return direction.equals("+");
    }

    private void addCorner(Position corner) {
        ring.addGeodesicTo(corner);
        if (firstCorners.size() < FEWEST_CORNERS) {
            firstCorners.add(corner);
        }
    }

    private void addCircle(double radiusMetres) {
        Offset start = Offset.toward(0, radiusMetres);
        addArc(start.from(centre()), start, 360, start.from(centre()), radiusMetres);
        isCircle = true;
    }

    private void addArcByBearings(String text) {
        Matcher arc = ARC.matcher(text);
        if (!arc.matches()) {
            throw new BadInputException("DA needs a radius and two bearings, but has " + SafeText.quoted(text));
        }
        double radiusMetres = radiusMetres(arc.group(1));
        double startDegrees = Double.parseDouble(arc.group(2));
        double endDegrees = Double.parseDouble(arc.group(3));
        if (Math.max(Math.abs(startDegrees), Math.abs(endDegrees)) > 360) {
            throw new BadInputException("a bearing in " + SafeText.quoted(text) + " is more than 360 degrees");
        }
        Offset start = Offset.toward(startDegrees, radiusMetres);
        Position end = Offset.toward(endDegrees, radiusMetres).from(centre());
        addArc(start.from(centre()), start, sweepDegrees(startDegrees, endDegrees), end, radiusMetres);
    }

    private void addArcByEnds(List<Position> ends) {
        Offset start = Offset.between(centre(), ends.get(0));
        Offset end = Offset.between(centre(), ends.get(1));
        double radiusMetres = Math.max(start.length(), end.length());
        if (Math.abs(start.length() - end.length()) > Math.max(RADIUS_SLACK_METRES, RADIUS_SLACK_SHARE * radiusMetres)
                || radiusMetres > LARGEST_RADIUS_NAUTICAL_MILES * METRES_PER_NAUTICAL_MILE) {
            throw new BadInputException("the arc's ends are " + Math.round(start.length()) + " m and "
                    + Math.round(end.length()) + " m from its centre, so one of the three is wrong");
        }
        double sweepDegrees = sweepDegrees(start.bearingDegrees(), end.bearingDegrees());
        addArc(ends.get(0), start, sweepDegrees, ends.get(1), end.length());
    }

    private void addArc(Position first, Offset start, double sweepDegrees, Position last, double endRadiusMetres) {
        if (sweepDegrees == 0) {
            addCorner(first);
            addCorner(last);
            centreOfEmptyArc = centre();
            return;
        }
        ring.addGeodesicTo(first);
        ring.addInsideOfArc(centre(), start, sweepDegrees, endRadiusMetres);
        ring.add(last);
        hasArc = true;
    }

    /** From 0 to 360 is a whole turn. From a bearing to the same is none. */
    private double sweepDegrees(double startDegrees, double endDegrees) {
        if (startDegrees == endDegrees) {
            return 0;
        }
        int sign = isClockwise ? 1 : -1;
        double turned = (sign * (endDegrees - startDegrees) + 720) % 360;
        return sign * (turned == 0 ? 360 : turned);
    }

    private Position centre() {
        if (centre == null) {
            throw new BadInputException("an arc or circle comes before its centre (V X=)");
        }
        return centre;
    }

    private static double radiusMetres(String text) {
        Matcher radius = RADIUS.matcher(text);
        double miles = radius.matches() ? Double.parseDouble(radius.group(1).replace(',', '.')) : 0;
        if (miles <= 0 || miles > LARGEST_RADIUS_NAUTICAL_MILES) {
            throw new BadInputException("the radius is " + SafeText.quoted(text)
                    + ", but must be in nautical miles, above 0 and up to " + LARGEST_RADIUS_NAUTICAL_MILES);
        }
        return miles * METRES_PER_NAUTICAL_MILE;
    }
}
