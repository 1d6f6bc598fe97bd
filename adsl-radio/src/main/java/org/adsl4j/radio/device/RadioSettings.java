package org.adsl4j.radio.device;

import java.util.OptionalDouble;
import org.adsl4j.radio.iq.Tuning;

/**
 * How to set up a radio.
 *
 * @param gainDb empty for automatic
 * @param ppm how fast its crystal runs, in parts per million
 */
public record RadioSettings(Tuning tuning, OptionalDouble gainDb, double ppm, boolean biasTee) {}
