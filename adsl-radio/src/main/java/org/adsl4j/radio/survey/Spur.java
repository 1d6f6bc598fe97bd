package org.adsl4j.radio.survey;

/**
 * A steady carrier, as it was last measured.
 *
 * @param levelDbfs its power, where a carrier at full scale is 0
 * @param isPresent whether it is still there
 */
public record Spur(double frequencyHz, double levelDbfs, boolean isPresent) {}
