package org.adsl4j.radio.internal.demod;

/**
 * How a burst lies in its band.
 *
 * @param start the band position of the first known chip
 * @param deviationScale the transmitter's deviation over the specified one
 */
public record Alignment(double start, double samplesPerChip, double frequencyHz, double deviationScale) {}
