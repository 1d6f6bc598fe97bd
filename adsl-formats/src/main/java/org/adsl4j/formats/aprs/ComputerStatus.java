package org.adsl4j.formats.aprs;

/**
 * What a station's status beacon says about its computer. The beacon cannot leave a figure out.
 *
 * @param load how many processes wanted to run, on average over a minute
 * @param clockErrorMillis how wrong the clock may be
 * @param clockCorrectionPpm how much the clock is sped up to keep it right
 */
public record ComputerStatus(
        double load, long freeBytes, long totalBytes, double clockErrorMillis, double clockCorrectionPpm) {
    /** The error by which NTP marks a clock that nothing keeps right. */
    public static final double UNSYNCHRONISED_MILLIS = 16_000;

    public static final ComputerStatus UNKNOWN = new ComputerStatus(0, 0, 0, UNSYNCHRONISED_MILLIS, 0);

    public ComputerStatus {
        if (!(load >= 0 && freeBytes >= 0 && totalBytes >= 0 && clockErrorMillis >= 0)
                || !Double.isFinite(load + clockErrorMillis + clockCorrectionPpm)) {
            throw new IllegalArgumentException("the figures must be finite, and only the correction may be negative");
        }
    }
}
