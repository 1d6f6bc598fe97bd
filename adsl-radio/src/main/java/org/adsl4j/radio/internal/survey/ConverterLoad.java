package org.adsl4j.radio.internal.survey;

/**
 * How a run of samples fills the radio's converter, whatever its number of bits.
 *
 * @param clippedShare the part of the values that are at full scale
 * @param repeatedShare the part that equal the value before them
 * @param exceedsFullScale whether some lie beyond it, as floating-point samples on a scale of their own do
 */
record ConverterLoad(double clippedShare, double repeatedShare, boolean exceedsFullScale) {
    private static final float FULL_SCALE = 0.99f;

    static ConverterLoad of(float[] iq) {
        int clipped = 0;
        int beyond = 0;
        int repeated = 0;
        for (int i = 2; i < iq.length; i++) {
            float size = Math.abs(iq[i]);
            if (size > FULL_SCALE) {
                clipped++;
                beyond += size > 1 ? 1 : 0;
            }
            repeated += iq[i] == iq[i - 2] ? 1 : 0;
        }
        double values = iq.length - 2;
        return new ConverterLoad(beyond > 0 ? 0 : clipped / values, repeated / values, beyond > 0);
    }
}
