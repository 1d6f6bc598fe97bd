package org.adsl4j.formats.airspace;

import java.util.ArrayList;
import java.util.List;
import org.adsl4j.formats.text.BadInputException;
import org.adsl4j.node.geo.Offset;
import org.adsl4j.protocol.payload.Position;

/** An outline in the making, of lines that are short enough to be drawn straight on any map. */
final class Ring {
    /** An outline is held as objects until it is whole. */
    static final int MOST_POINTS = 200_000;

    /** How far a chord may lie inside its arc. */
    private static final double ARC_ERROR_METRES = 5;

    private static final double WIDEST_ARC_STEP_DEGREES = 5;

    /** Over this length, a geodesic and a straight line on the map part by 4 m at 60 degrees of latitude. */
    private static final double LONGEST_EDGE_METRES = 10_000;

    /** Shorter than that anywhere, which spares most edges the geodesic's arithmetic. */
    private static final double SHORT_EDGE_DEGREES = 0.06;

    /** About a square metre. */
    private static final double SMALLEST_SQUARE_DEGREES = 1e-10;

    private final List<Position> points = new ArrayList<>();

    boolean isEmpty() {
        return points.isEmpty();
    }

    int size() {
        return points.size();
    }

    void add(Position point) {
        if (points.size() == MOST_POINTS) {
            throw new BadInputException("its outline has more than " + MOST_POINTS + " points");
        }
        if (points.isEmpty() || !last().equals(point)) {
            points.add(point);
        }
    }

    /** Goes the shortest way. But between points of one latitude, a boundary is meant to follow that parallel. */
    void addGeodesicTo(Position end) {
        if (!points.isEmpty() && last().latitudeDegrees() != end.latitudeDegrees() && !isNear(last(), end)) {
            Position start = last();
            Offset edge = Offset.between(start, end);
            int steps = (int) Math.ceil(edge.length() / LONGEST_EDGE_METRES);
            for (int step = 1; step < steps; step++) {
                add(edge.times((double) step / steps).from(start));
            }
        }
        add(end);
    }

    /**
     * Adds an arc's points between its ends, which are given as seen from its centre. The sweep is clockwise if it is
     * positive. The radius changes evenly, since rounded ends seldom lie on one circle.
     */
    void addInsideOfArc(Position centre, Offset start, double sweepDegrees, double endRadiusMetres) {
        double radiusMetres = Math.max(start.length(), endRadiusMetres);
        double stepDegrees = Math.toDegrees(Math.sqrt(8 * ARC_ERROR_METRES / radiusMetres));
        int steps = (int) Math.ceil(Math.abs(sweepDegrees) / Math.min(stepDegrees, WIDEST_ARC_STEP_DEGREES));
        for (int step = 1; step < steps; step++) {
            double share = (double) step / steps;
            double metres = start.length() + share * (endRadiusMetres - start.length());
            add(Offset.toward(start.bearingDegrees() + share * sweepDegrees, metres)
                    .from(centre));
        }
    }

    List<Position> closedByGeodesic() {
        if (!points.isEmpty()) {
            addGeodesicTo(points.get(0));
        }
        return closed();
    }

    List<Position> closed() {
        if (points.isEmpty()) {
            throw new BadInputException("it has no outline");
        }
        add(points.get(0));
        double eastDegrees = 0;
        double squareDegrees = 0;
        for (int i = 1; i < points.size(); i++) {
            Position from = points.get(i - 1);
            Position to = points.get(i);
            double step = Math.IEEEremainder(to.longitudeDegrees() - from.longitudeDegrees(), 360);
            eastDegrees += step;
            squareDegrees += step * (from.latitudeDegrees() + to.latitudeDegrees()) / 2;
        }
        if (Math.abs(eastDegrees) > 180) {
            throw new BadInputException("its outline goes round a pole, which a flat map cannot show");
        }
        if (Math.abs(squareDegrees) < SMALLEST_SQUARE_DEGREES) {
            throw new BadInputException("its outline encloses no area");
        }
        return points;
    }

    private Position last() {
        return points.get(points.size() - 1);
    }

    private static boolean isNear(Position one, Position other) {
        return Math.abs(one.latitudeDegrees() - other.latitudeDegrees()) < SHORT_EDGE_DEGREES
                && Math.abs(one.longitudeDegrees() - other.longitudeDegrees()) < SHORT_EDGE_DEGREES;
    }
}
