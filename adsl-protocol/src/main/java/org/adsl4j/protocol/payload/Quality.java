package org.adsl4j.protocol.payload;

import java.util.OptionalDouble;

/** The tables that turn an error bound into a class number, where a higher class is better. */
public enum Quality {
    /** Navigation integrity: the containment radius, in metres (G.1.13). Class 1 has no upper bound. */
    CONTAINMENT(Double.POSITIVE_INFINITY, 37_040, 14_816, 7408, 3704, 1852, 1111.2, 370.4, 185.2, 75, 25, 7.5),
    /** The 95 % horizontal error, in metres (G.1.14). */
    HORIZONTAL(926, 555.6, 185.2, 92.6, 30, 10, 3),
    /** The 95 % vertical error, in metres (G.1.15). In version 0, class 3 promises only 15 m. */
    VERTICAL(150, 45, 10),
    /** The 95 % error of the horizontal velocity, in metres a second (G.1.16, accuracy). */
    VELOCITY(10, 3, 1);

    @SuppressWarnings("ImmutableEnumChecker") // never written or handed out
    private final double[] bounds;

    Quality(double... bounds) {
        this.bounds = bounds;
    }

    /** The best class whose bound the error is under; 0 where there is none. */
    public int classOf(double error) {
        if (!(error >= 0)) {
            throw new IllegalArgumentException("an error bound is 0 or more, not " + error);
        }
        int best = 0;
        while (best < bounds.length && error < bounds[best]) {
            best++;
        }
        return best;
    }

    /** What a class promises that the error is under; empty if it promises nothing or is reserved. */
    public OptionalDouble bound(int qualityClass) {
        return qualityClass < 1 || qualityClass > bounds.length || Double.isInfinite(bounds[qualityClass - 1])
                ? OptionalDouble.empty()
                : OptionalDouble.of(bounds[qualityClass - 1]);
    }
}
