package org.adsl4j.protocol.payload;

import org.adsl4j.protocol.FaultException;

/** A place on the WGS-84 ellipsoid. North and east are positive (G.1.5). */
public record Position(double latitudeDegrees, double longitudeDegrees) {
    public Position {
        if (!(Math.abs(latitudeDegrees) <= 90)) {
            throw new FaultException("G.1.5", "latitude is " + latitudeDegrees + ", but must be -90 to 90");
        }
        if (!(Math.abs(longitudeDegrees) <= 180)) {
            throw new FaultException("G.1.5", "longitude is " + longitudeDegrees + ", but must be -180 to 180");
        }
    }
}
