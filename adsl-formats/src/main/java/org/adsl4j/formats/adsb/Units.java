package org.adsl4j.formats.adsb;

/** Aviation's units, in SI. */
public final class Units {
    public static final double FOOT = 0.3048;
    public static final double KNOT = 1852.0 / 3600;
    public static final double FOOT_A_MINUTE = FOOT / 60;

    private Units() {}

    /** Rounded, and held within a field's range. */
    public static int within(double value, int least, int most) {
        return (int) Math.max(least, Math.min(most, Math.round(value)));
    }
}
