package org.adsl4j.formats.gnss;

import org.adsl4j.protocol.payload.Coded;
import org.adsl4j.protocol.payload.Position;

/** What an altitude is measured from, where a source does not say. */
public enum AltitudeDatum implements Coded {
    /** The WGS-84 ellipsoid. */
    HAE,
    /** Mean sea level. */
    MSL;

    public double toHaeMetres(double metres, Position position) {
        return this == HAE ? metres : metres + Geoid.heightMetres(position);
    }
}
