package org.adsl4j.node.geo;

import org.adsl4j.protocol.payload.Position;
import org.adsl4j.protocol.payload.Traffic;

/** A horizontal displacement in metres, or a velocity in metres a second. */
public record Offset(double north, double east) {
    public static final Offset ZERO = new Offset(0, 0);

    private static final double METRES_PER_DEGREE = 111_200;

    /** Along the geodesic, as seen at its start. */
    public static Offset between(Position from, Position to) {
        net.sf.geographiclib.GeodesicData line = net.sf.geographiclib.Geodesic.WGS84.Inverse(
                from.latitudeDegrees(), from.longitudeDegrees(), to.latitudeDegrees(), to.longitudeDegrees());
        return toward(line.azi1, line.s12);
    }

    /** As if the Earth were flat, which is many times quicker, and good to a few parts in a thousand over 100 km. */
    public static Offset roughlyBetween(Position from, Position to) {
        double east = Math.IEEEremainder(to.longitudeDegrees() - from.longitudeDegrees(), 360)
                * Math.cos(Math.toRadians(to.latitudeDegrees()));
        return new Offset(to.latitudeDegrees() - from.latitudeDegrees(), east).times(METRES_PER_DEGREE);
    }

    public static Offset toward(double bearingDegrees, double length) {
        double bearing = Math.toRadians(bearingDegrees);
        return new Offset(length * Math.cos(bearing), length * Math.sin(bearing));
    }

    /** Zero if the speed is unknown. */
    public static Offset velocityOf(Traffic traffic) {
        return toward(
                traffic.trackDegrees().orElse(0), traffic.speedMetresPerSecond().orElse(0));
    }

    /** Where this displacement leads. */
    public Position from(Position start) {
        net.sf.geographiclib.GeodesicData line = net.sf.geographiclib.Geodesic.WGS84.Direct(
                start.latitudeDegrees(), start.longitudeDegrees(), bearingDegrees(), length());
        return new Position(line.lat2, line.lon2);
    }

    public double length() {
        return Math.sqrt(north * north + east * east);
    }

    /** Clockwise from true north, from 0 up to 360. */
    public double bearingDegrees() {
        return (Math.toDegrees(Math.atan2(east, north)) + 360) % 360;
    }

    public Offset plus(Offset other) {
        return new Offset(north + other.north, east + other.east);
    }

    public Offset minus(Offset other) {
        return new Offset(north - other.north, east - other.east);
    }

    public Offset times(double factor) {
        return new Offset(north * factor, east * factor);
    }

    public double dot(Offset other) {
        return north * other.north + east * other.east;
    }
}
