package org.adsl4j.node.network;

import java.util.Arrays;
import java.util.OptionalInt;
import org.adsl4j.node.geo.Offset;

/** How far an antenna has heard in each direction. */
public final class Coverage {
    public static final int SECTORS = 36;

    /** Beyond any radio horizon: the position must be wrong. */
    public static final double FURTHEST_METRES = 600e3;

    private final double[] rangesMetres = new double[SECTORS];

    /** Counted clockwise from north. An aircraft that is too far away to be true is in none. */
    public static OptionalInt sectorOf(Offset way) {
        return way.length() < FURTHEST_METRES
                ? OptionalInt.of((int) (way.bearingDegrees() / 360 * SECTORS) % SECTORS)
                : OptionalInt.empty();
    }

    public void add(Offset way) {
        sectorOf(way).ifPresent(sector -> rangesMetres[sector] = Math.max(rangesMetres[sector], way.length()));
    }

    public double[] rangesMetres() {
        return rangesMetres.clone();
    }

    void forget() {
        Arrays.fill(rangesMetres, 0);
    }
}
