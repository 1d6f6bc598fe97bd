package org.adsl4j.node.locate;

import net.sf.geographiclib.Constants;
import org.adsl4j.protocol.payload.Position;

/** A point near the Earth, with its three directions. */
record Place(Position position, double heightMetres, Vector point, Vector east, Vector north, Vector up) {
    private static final double ECCENTRICITY_SQUARED = Constants.WGS84_f * (2 - Constants.WGS84_f);

    /** The height is above the ellipsoid. */
    static Place of(Position position, double heightMetres) {
        double sinLat = Math.sin(Math.toRadians(position.latitudeDegrees()));
        double cosLat = Math.cos(Math.toRadians(position.latitudeDegrees()));
        double sinLon = Math.sin(Math.toRadians(position.longitudeDegrees()));
        double cosLon = Math.cos(Math.toRadians(position.longitudeDegrees()));
        double radius = Constants.WGS84_a / Math.sqrt(1 - ECCENTRICITY_SQUARED * sinLat * sinLat);
        Vector up = new Vector(cosLat * cosLon, cosLat * sinLon, sinLat);
        return new Place(
                position,
                heightMetres,
                new Vector(0, 0, -radius * ECCENTRICITY_SQUARED * sinLat).plus(up, radius + heightMetres),
                new Vector(-sinLon, cosLon, 0),
                new Vector(-sinLat * cosLon, -sinLat * sinLon, cosLat),
                up);
    }

    /** By about so many metres, as on a sphere. That does for a step of a search, and has no trouble at a pole. */
    Place moved(double eastMetres, double northMetres, double upMetres) {
        Vector tilted = up.plus(east, eastMetres / Constants.WGS84_a).plus(north, northMetres / Constants.WGS84_a);
        return of(
                new Position(
                        Math.toDegrees(Math.atan2(tilted.z(), Math.hypot(tilted.x(), tilted.y()))),
                        Math.toDegrees(Math.atan2(tilted.y(), tilted.x()))),
                heightMetres + upMetres);
    }

    double groundDistanceTo(Place other) {
        return Constants.WGS84_a * up.distanceTo(other.up);
    }
}
